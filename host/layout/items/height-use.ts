// Most boxes look the same whether or not a height around them is definite. Knowing that saves laying them out twice.
import { type BlockLevelBox, hasItems } from '../../boxes/box.js';
import type { ComputedStyle } from '../../style/computed.js';
import type { LayoutContext } from '../context.js';
import { alignsContent } from '../sizing.js';

/** Whether a box reads the height of its containing block. */
export function refersToHeight({ height, minHeight, maxHeight, top, bottom, sizing }: ComputedStyle): boolean {
  return (
    typeof height === 'object' ||
    typeof minHeight === 'object' ||
    typeof maxHeight === 'object' ||
    typeof top === 'object' ||
    typeof bottom === 'object' ||
    sizing.height === 'stretch' ||
    sizing.minHeight === 'stretch' ||
    sizing.maxHeight === 'stretch'
  );
}

function hasRatio(box: BlockLevelBox): boolean {
  return box.kind === 'replaced' || box.style.sizing.aspectRatio !== null;
}

/** Whether the content of a box may change if the height that it has anyway becomes definite. */
export function contentNeedsHeight(context: LayoutContext, box: BlockLevelBox): boolean {
  if (box.kind !== 'block') return false;
  const { display, flex, align } = box.style;
  if (display === 'grid' || display === 'inline-grid') return true;
  if (display === 'flex' || display === 'inline-flex') {
    if (flex.direction.startsWith('column') || typeof align.rowGap === 'object' || box.children.some(hasRatio)) return true;
  }
  const reads = (child: BlockLevelBox): boolean =>
    refersToHeight(child.style) || ((child.element === null || context.mode === 'quirks') && contentNeedsHeight(context, child));
  return box.inline ? box.inline.items.some((item) => 'box' in item && reads(item.box)) : box.children.some(reads);
}

/** Whether the content of a box stays where it is at any height. */
export function keepsContentAtTop(context: LayoutContext, box: BlockLevelBox): boolean {
  const isPlain = box.kind === 'block' && !hasItems(box.style) && !alignsContent(box.style);
  return isPlain && !contentNeedsHeight(context, box);
}
