import type { ComputedStyle, ContentItem, CounterChange } from './computed.js';

function changesPage({ name }: CounterChange): boolean {
  return name === 'page';
}

function dependsOnPages(item: ContentItem): boolean {
  if (item.kind === 'counter') return item.name === 'page' || item.name === 'pages';
  return ['named-string', 'element', 'target-counter', 'target-text', 'leader'].includes(item.kind);
}

/** Whether a box takes text from the pages, or gives them some. `content` counts only where it is generated. */
export function refersToPages(style: ComputedStyle, isGenerated: boolean): boolean {
  const { paged, content, counterReset, counterIncrement, counterSet } = style;
  return (
    paged.running !== null ||
    paged.stringSet.length > 0 ||
    counterReset.some(changesPage) ||
    counterIncrement.some(changesPage) ||
    counterSet.some(changesPage) ||
    (isGenerated && typeof content !== 'string' && content.some(dependsOnPages))
  );
}
