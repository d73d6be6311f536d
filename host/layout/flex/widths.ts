// The intrinsic widths of a flex container (CSS Flexbox 1 §9.9), in the web-compatible form that browsers have.
import type { BlockContainer, IntrinsicWidths } from '../../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { Item, itemBoxes, MAX_CONTENT, MIN_CONTENT } from '../items/item.js';
import { clamp, heightsWhileMeasured } from '../sizing.js';
import { type FlexContainer, type FlexItem, flexContainer, flexItems } from './item.js';
import { collectLines, crossSizeOf } from './line.js';

/** Of the content box. */
export function flexWidths(context: LayoutContext, box: BlockContainer, height: number | null): IntrinsicWidths {
  const { style } = box;
  const heights = heightsWhileMeasured(context, style, height);
  const container = flexContainer(style, null, heights.size === null ? null : clamp(heights.size, heights));
  if (container.isRow) return rowWidths(flexItems(context, box, container), container);
  let min = 0;
  let max = 0;
  for (const child of itemBoxes(box)) {
    const item = new Item(context, child, null, container.height, style.direction);
    min = Math.max(min, item.contribution(MIN_CONTENT, item.height) + item.marginX);
    max = Math.max(max, item.contribution(MAX_CONTENT, item.height) + item.marginX);
  }
  if (!container.wraps) return { min, max };
  const available = clamp(heights.size ?? heights.max, heights);
  const lines = collectLines(flexItems(context, box, container), container, available);
  for (const line of lines) line.measure(container);
  return { min, max: Math.max(min, crossSizeOf(lines, container)) };
}

function rowWidths(items: readonly FlexItem[], { wraps, mainGap }: FlexContainer): IntrinsicWidths {
  const gaps = Math.max(0, items.length - 1) * mainGap;
  let min = wraps ? 0 : gaps;
  let max = gaps;
  for (const flexItem of items) {
    const { item, margins, knownHeight } = flexItem;
    const least = item.contribution(MIN_CONTENT, knownHeight);
    min = wraps ? Math.max(min, least + margins) : min + reachable(flexItem, least) + margins;
    max += reachable(flexItem, item.contribution(MAX_CONTENT, knownHeight)) + margins;
  }
  return { min: Math.max(0, min), max: Math.max(0, min, max) };
}

/** An item that cannot flex from its basis towards its contribution keeps its hypothetical size. */
function reachable({ base, grow, shrink, size, hasDefiniteBasis }: FlexItem, contribution: number): number {
  const isStuck = (shrink === 0 && base > contribution) || (grow === 0 && base < contribution);
  return isStuck && hasDefiniteBasis ? size : contribution;
}
