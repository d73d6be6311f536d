import type { Box } from '../boxes/box.js';
import type { BoxFragment, Fragment } from '../layout/fragment.js';
import type { Page } from '../paginate/page.js';
import { isWrapper } from './wrapper.js';

const heightsByDocument = new WeakMap<readonly Page[], Map<Box, number>>();

/** The height of a split box over all its pages. The pages are searched when the first is asked for. */
export function wholeHeight(pages: readonly Page[], fragment: BoxFragment): number {
  let heights = heightsByDocument.get(pages);
  if (!heights) {
    heights = new Map();
    for (const page of pages) noteContinued(page.fragments, heights);
    heightsByDocument.set(pages, heights);
  }
  return heights.get(fragment.box) ?? fragment.heightBefore + fragment.height;
}

/** Later parts overwrite earlier ones. A table's background is its grid's, so its wrapper does not count. */
function noteContinued(fragments: readonly Fragment[], heights: Map<Box, number>): void {
  for (const child of fragments) {
    const part = child.kind === 'placeholder' ? child.fragment : child;
    if (part?.kind !== 'box' || part.heightBefore === 0) continue;
    if (!part.ended && !isWrapper(part)) heights.set(part.box, part.heightBefore + part.height);
    noteContinued(part.children, heights);
  }
}
