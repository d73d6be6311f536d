// How far content sticks out of the page area at the end of its lines, which is what `scale: 'fit'` undoes.
import type { Fragment } from '../layout/fragment.js';
import type { Direction } from '../style/computed.js';
import type { PageList } from './page-list.js';

export interface Overflow {
  /** In layout px. */
  readonly length: number;
  /** The content's width over the page area's, where that is greatest. */
  readonly ratio: number;
}

export function overflowOf(pages: PageList, direction: Direction): Overflow {
  let worst: Overflow = { length: 0, ratio: 1 };
  for (const [index, page] of pages.pages.entries()) {
    const { width } = pages.areaOf(index);
    const end = farthest(page.fragments, 0, direction === 'ltr' ? 1 : -1);
    const length = direction === 'ltr' ? end - width : end;
    if (1 + length / width > worst.ratio) worst = { length, ratio: 1 + length / width };
  }
  return worst;
}

/** The greatest `sign * x` that the fragments reach. Fixed boxes may be in the margins on purpose. */
function farthest(fragments: readonly Fragment[], origin: number, sign: 1 | -1): number {
  let end = Number.NEGATIVE_INFINITY;
  for (const fragment of fragments) {
    const x = origin + fragment.x + (fragment.kind === 'box' ? fragment.offsetX : 0);
    if (fragment.kind === 'placeholder') end = Math.max(end, farthest(fragment.fragment ? [fragment.fragment] : [], x, sign));
    else if (fragment.kind === 'line') end = Math.max(end, farthest(fragment.children, x, sign));
    else if (fragment.kind === 'text' || fragment.style.position !== 'fixed') {
      if (fragment.style.visibility === 'visible') end = Math.max(end, sign > 0 ? x + fragment.width : -x);
      const shows = fragment.kind === 'box' && (fragment.style.overflowX === 'visible' || fragment.role === 'inline');
      if (shows) end = Math.max(end, farthest(fragment.children, x, sign));
    }
  }
  return end;
}
