import type { Fragment } from '../fragment.js';

/** Sets the children of a line or an inline box side by side from `left`, and returns where they end. */
export function placeInRow(children: readonly Fragment[], left: number): number {
  let pen = left;
  for (const child of children) {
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
