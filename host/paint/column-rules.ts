// CSS Multi-column 1 §4.
import type { BoxFragment } from '../layout/fragment.js';
import type { ComputedStyle } from '../style/computed.js';
import { paintRule, ruleOf } from './border.js';
import { snap } from './bounds.js';
import type { Phase } from './layer.js';

/** Paints a rule in the middle of the gap between each two columns of a row, whose corner is at `x` and `y`. */
export function paintColumnRules(phase: Phase, row: BoxFragment, container: ComputedStyle, x: number, y: number): void {
  const { ruleWidth, ruleStyle, ruleColor } = container.columns;
  const side = ruleOf(ruleWidth, ruleStyle, ruleColor === 'currentcolor' ? container.color : ruleColor);
  if (side.width === 0) return;
  const columns = row.children.filter((child): child is BoxFragment => child.kind === 'box' && child.role === 'column');
  for (let i = 1; i < columns.length; i++) {
    const middle = (columns[i - 1].x + columns[i].x + columns[i].width) / 2;
    const left = snap(x + middle - side.width / 2);
    paintRule(phase, { left, top: snap(y), right: left + side.width, bottom: snap(y + row.height) }, side, false);
  }
}
