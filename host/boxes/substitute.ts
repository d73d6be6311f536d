// Puts new text in a box tree. Only the boxes around it are copied, so all others keep what layout has cached for them.
import type { ComputedStyle } from '../style/computed.js';
import type { BlockContainer, BlockLevelBox, TableBox } from './box.js';
import type { InlineContent, InlineItem } from './inline-content.js';
import { transformText } from './text-transform.js';

/** The text for the items of a style, or undefined to leave them. */
export type Substitution = (style: ComputedStyle) => string | undefined;

/** Gives the box itself if nothing in it changes. */
export function substitute(box: BlockLevelBox, textFor: Substitution): BlockLevelBox {
  if (box.kind === 'replaced') return box;
  return box.kind === 'table' ? inTable(box, textFor) : inContainer(box, textFor);
}

/** The same array if no item changes. */
function mapped<Item>(items: readonly Item[], change: (item: Item) => Item): readonly Item[] {
  let copy: Item[] | null = null;
  for (let index = 0; index < items.length; index++) {
    const item = change(items[index]);
    if (item === items[index]) continue;
    copy ??= [...items];
    copy[index] = item;
  }
  return copy ?? items;
}

function inContainer(box: BlockContainer, textFor: Substitution): BlockContainer {
  const inline = box.inline && inContent(box.inline, textFor);
  const children = mapped(box.children, (child) => substitute(child, textFor));
  return inline === box.inline && children === box.children ? box : { ...box, inline, children, intrinsic: null };
}

function inContent(content: InlineContent, textFor: Substitution): InlineContent {
  const items = mapped(content.items, (item): InlineItem => {
    if (item.kind === 'text') {
      const text = textFor(item.style);
      // A text item is never empty, and a word joiner takes no room.
      const shown = text === undefined ? item.text : transformText(text, item.style, '') || '\u2060';
      return shown === item.text ? item : { ...item, text: shown };
    }
    if (!('box' in item)) return item;
    const box = substitute(item.box, textFor);
    return box === item.box ? item : { ...item, box };
  });
  return items === content.items ? content : { ...content, items, shaped: null };
}

function inTable(table: TableBox, textFor: Substitution): TableBox {
  const captions = mapped(table.captions, (caption) => inContainer(caption, textFor));
  const sections = mapped(table.sections, (section) => {
    const rows = mapped(section.rows, (row) => {
      const cells = mapped(row.cells, (cell) => {
        const box = inContainer(cell.box, textFor);
        return box === cell.box ? cell : { ...cell, box };
      });
      return cells === row.cells ? row : { ...row, cells };
    });
    return rows === section.rows ? section : { ...section, rows };
  });
  return captions === table.captions && sections === table.sections ? table : { ...table, captions, sections };
}
