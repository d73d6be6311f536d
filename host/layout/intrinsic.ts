// Min-content and max-content widths, for shrink-to-fit boxes and table columns.
import { type BlockContainer, type BlockLevelBox, type IntrinsicWidths, isAbsolute } from '../boxes/box.js';
import { type Bases, usedWidths } from './box-size.js';
import { columnSetWidths } from './columns.js';
import type { LayoutContext } from './context.js';
import { type Edges, edgesOf } from './edges.js';
import { flexWidths } from './flex/flex.js';
import { gridWidths } from './grid/grid.js';
import { isIndependent } from './independent.js';
import { inlineWidths } from './inline/lines.js';
import { isFlex, isItemContainer } from './items/arrangement.js';
import { replacedSize } from './replaced.js';
import { clamp, heightsOf, UNCONSTRAINED } from './sizing.js';
import { tableWidths } from './table/table.js';

const INDEFINITE: Bases = { width: null, height: null };

/** Of the content box. */
export function contentWidths(context: LayoutContext, box: BlockContainer): IntrinsicWidths {
  box.intrinsic ??= measureWidths(context, box);
  return box.intrinsic;
}

function measureWidths(context: LayoutContext, box: BlockContainer): IntrinsicWidths {
  if (box.columnSet) return columnSetWidths(context, box, box.columnSet);
  if (isItemContainer(box)) return (isFlex(box) ? flexWidths : gridWidths)(context, box);
  return box.inline ? inlineWidths(context, box) : stackedWidths(context, box.children);
}

/** Of the margin box. Percentages count as `auto` or 0, since what they refer to is being found. */
export function outerWidths(context: LayoutContext, box: BlockLevelBox): IntrinsicWidths {
  const edges = edgesOf(box.style, 0);
  const { min, max } = borderWidths(context, box, edges);
  const margins = edges.marginLeft + edges.marginRight;
  return { min: min + margins, max: max + margins };
}

function borderWidths(context: LayoutContext, box: BlockLevelBox, edges: Edges): IntrinsicWidths {
  if (box.kind === 'table') return tableWidths(context, box);
  const { style } = box;
  // `fit-content` is the min-content width in no room, and the max-content width in endless room.
  const least = usedWidths(context, box, edges, INDEFINITE, 0);
  const most = least === UNCONSTRAINED ? least : usedWidths(context, box, edges, INDEFINITE, Number.POSITIVE_INFINITY);
  const inset = edges.left + edges.right;
  if (box.kind === 'replaced') {
    const { width } = replacedSize(box, most, heightsOf(context, style, edges, null));
    const compressible = typeof style.width === 'object' || typeof style.maxWidth === 'object';
    return { min: (compressible ? least.min : width) + inset, max: width + inset };
  }
  return {
    min: clamp(least.size ?? contentWidths(context, box).min, least) + inset,
    max: clamp(most.size ?? contentWidths(context, box).max, most) + inset,
  };
}

/** Floats stand side by side until one clears or a block follows, and beside a block that must avoid them. */
function stackedWidths(context: LayoutContext, children: readonly BlockLevelBox[]): IntrinsicWidths {
  let min = 0;
  let max = 0;
  let left = 0;
  let right = 0;
  for (const child of children) {
    const { style } = child;
    if (isAbsolute(style)) continue;
    const outer = outerWidths(context, child);
    if (style.clear === 'left' || style.clear === 'both') left = 0;
    if (style.clear === 'right' || style.clear === 'both') right = 0;
    min = Math.max(min, outer.min);
    // Lines run beside the floats before them, as they would if the anonymous block were not there.
    const isBeside = style.float !== 'none' || isIndependent(child) || child.element === null;
    max = Math.max(max, outer.max + (isBeside ? left + right : 0));
    if (style.float === 'left') left += Math.max(0, outer.max);
    else if (style.float === 'right') right += Math.max(0, outer.max);
    else left = right = 0;
  }
  return { min, max: Math.max(min, max) };
}
