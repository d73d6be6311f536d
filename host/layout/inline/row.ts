import type { Fragment } from '../fragment.js';

/** Sets the children of a line or an inline box side by side from `left`, and returns where they end. */
export function placeInRow(children: Fragment[], left: number, isRtl: boolean): number {
  let pen = left;
  for (const child of isRtl ? visualOrder(children) : children) {
    if (child.kind === 'box') {
      child.x = pen + child.edges.marginLeft;
      pen = child.x + child.width + child.edges.marginRight;
    } else {
      child.x = pen;
      if (child.kind === 'text') pen += child.width;
    }
  }
  return pen;
}

/**
 * The order in a right-to-left container whose letters are all left-to-right: whatever lies between the first and the
 * last of them keeps its order, and the rest runs from the right.
 */
function visualOrder(children: readonly Fragment[]): readonly Fragment[] {
  const first = children.findIndex(hasGlyphs);
  if (first < 0) return children.toReversed();
  const end = children.findLastIndex(hasGlyphs) + 1;
  return children.slice(end).reverse().concat(children.slice(first, end), children.slice(0, first).reverse());
}

function hasGlyphs(fragment: Fragment): boolean {
  if (fragment.kind === 'box') return fragment.role === 'inline' && fragment.children.some(hasGlyphs);
  if (fragment.kind !== 'text') return false;
  for (let at = fragment.start; at < fragment.end; at++) if (!fragment.words[at].isSpace) return true;
  return false;
}
