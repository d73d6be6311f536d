// Labels each page with its number, in the counter style that its margins show.
import type { BlockLevelBox } from '../../boxes/box.js';
import { itemsOf, type References } from '../../boxes/references.js';
import { substitute } from '../../boxes/substitute.js';
import type { ContentItem } from '../../style/computed.js';
import type { Page } from '../page.js';
import type { PageFacts } from './page-facts.js';

export function labelPages(pages: readonly Page[], facts: PageFacts, references: References | null): void {
  const shown = pages.map((page, index) => numberingOf(page, index, facts, references));
  let style = 'decimal';
  for (const [index, page] of pages.entries()) {
    // A page that shows no number is numbered as the last of its name that does, or else as the next.
    if (page.name !== pages[index - 1]?.name) {
      let next = index;
      while (!shown[next] && pages[next + 1]?.name === page.name) next++;
      style = shown[next] ?? 'decimal';
    }
    style = shown[index] ?? style;
    page.label = { value: facts.pageCounter('page', index) ?? index + 1, style };
  }
}

function numberingOf({ style }: Page, index: number, facts: PageFacts, references: References | null): string | null {
  for (const box of style.marginBoxes.values()) {
    for (const own of itemsOf(box)) {
      const items = own.kind === 'element' ? itemsIn(facts.elements.get(own.name, index, own.which), references) : [own];
      for (const item of items) if (item.kind === 'counter' && item.name === 'page') return item.style;
    }
  }
  return null;
}

function itemsIn(box: BlockLevelBox | null, references: References | null): ContentItem[] {
  const items: ContentItem[] = [];
  if (!box) return items;
  substitute(box, (style) => {
    const reference = references?.byStyle.get(style);
    if (reference) items.push(reference.item);
    return undefined;
  });
  return items;
}
