import type { BlockLevelBox } from '../../host/boxes/box.js';
import type { InlineItem } from '../../host/boxes/inline-content.js';
import { type LayOptions, lay } from '../helpers/layout.js';

/** The boxes inside `<div id=root>`, in brief: `p[...]` is an element's box, `[...]` an anonymous one, and `<b>` an inline's edge. */
export async function boxesOf(html: string, options: LayOptions = {}) {
  const { box } = (await lay(`<div id=root>${html}</div>`, options)).fragment('root');
  return contentsOf(box as BlockLevelBox);
}

/** The text of each line, markers included, joined by bars. */
export async function linesOf(html: string, options: LayOptions = {}) {
  const { lines } = await lay(html, options);
  return lines()
    .map(({ text }) => text.trim())
    .join('|');
}

function outline(box: BlockLevelBox): string {
  return `${box.element?.name ?? ''}[${contentsOf(box)}]`;
}

function contentsOf(box: BlockLevelBox): string {
  if (box.kind === 'replaced') return `${box.naturalWidth}×${box.naturalHeight}`;
  if (box.kind === 'block') return box.inline ? box.inline.items.map(itemOutline).join('') : box.children.map(outline).join('');
  const rows = box.sections.flatMap((section) => section.rows);
  return `table: ${rows.map(({ cells }) => cells.map((cell) => `${cell.column}=${contentsOf(cell.box)}`).join(' ')).join(' / ')}`;
}

function itemOutline(item: InlineItem): string {
  if (item.kind === 'text') return item.text;
  if ('box' in item) return outline(item.box);
  if ('clear' in item) return item.kind === 'break' ? '⏎' : '·';
  return `<${item.kind === 'close' ? '/' : ''}${item.span.box.element?.name}>`;
}
