import type { Fragment } from '../../host/layout/fragment.js';
import type { Page } from '../../host/paginate/page.js';

export function textIn(fragment: Fragment): string {
  if (fragment.kind === 'placeholder') return fragment.fragment ? textIn(fragment.fragment) : '';
  if (fragment.kind !== 'text') return fragment.children.map(textIn).join('');
  const words = fragment.words.slice(fragment.start, fragment.end);
  return words.map(({ text }) => text.replace('\u2060', '')).join('');
}

/** What each page shows in its margins, with a bar between boxes. */
export function marginTexts(pages: readonly Page[]) {
  return pages.map(({ marginBoxes }) => marginBoxes.map(textIn).join('|'));
}
