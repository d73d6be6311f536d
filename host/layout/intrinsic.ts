// Min-content and max-content widths, for shrink-to-fit boxes and table columns.
import { type BlockContainer, type BlockLevelBox, type IntrinsicWidths, isAbsolute } from '../boxes/box.js';
import type { LayoutContext } from './context.js';
import { type Edges, edgesOf } from './edges.js';
import { isIndependent } from './independent.js';
import { inlineWidths } from './inline/lines.js';
import { replacedSize } from './replaced.js';
import { clamp, heightsOf, widthsOf } from './sizing.js';
import { tableWidths } from './table/table.js';

/** Of the content box. */
export function contentWidths(context: LayoutContext, box: BlockContainer): IntrinsicWidths {
  box.intrinsic ??= box.inline ? inlineWidths(context, box) : stackedWidths(context, box.children);
  return box.intrinsic;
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
  const widths = widthsOf(style, edges, null);
  const inset = edges.left + edges.right;
  if (box.kind === 'replaced') {
    const { width } = replacedSize(box, widths, heightsOf(context, style, edges, null));
    const compressible = typeof style.width === 'object' || typeof style.maxWidth === 'object';
    return { min: (compressible ? widths.min : width) + inset, max: width + inset };
  }
  const { min, max } = widths.size === null ? contentWidths(context, box) : { min: widths.size, max: widths.size };
  return { min: clamp(min, widths) + inset, max: clamp(max, widths) + inset };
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
