// Finishes the parts of a table that a page break runs through.
import { type BoxFragment, COMPLETE } from '../layout/fragment.js';
import { copyOf } from './assemble.js';
import type { Reserve } from './records.js';

function contentBottomOf({ children }: BoxFragment): number {
  return children.reduce((lowest, child) => Math.max(lowest, child.y + ('height' in child ? child.height : 0)), 0);
}

/** A row group that is broken between two rows ends with the first, as do the cells that span the break. */
export function endSectionAtLastRow(section: BoxFragment): void {
  const rows = section.children as BoxFragment[];
  const spanning: { cell: BoxFragment; top: number }[] = [];
  let bottom = 0;
  for (const row of rows) {
    bottom = Math.max(bottom, row.y + row.height);
    for (const cell of row.children as BoxFragment[]) {
      if (cell.next === COMPLETE) continue;
      spanning.push({ cell, top: row.y });
      bottom = Math.max(bottom, row.y + contentBottomOf(cell));
    }
  }
  if (rows.length > 0) section.height = Math.min(section.height, bottom);
  for (const { cell, top } of spanning) cell.height = Math.max(0, section.height - top);
}

/** Adds the header to a grid that goes on from an earlier page, and the footer to one that goes on to a later page. */
export function repeatSections(grid: BoxFragment, { header, footer, footerGap }: Reserve, isContinued: boolean): void {
  const sections = grid.children as BoxFragment[];
  const last = sections.at(-1);
  // A grid that starts past the foot of the page has no row on it.
  if (!last || grid.height === 0 || sections.every((section) => section.repeats)) return;
  if (header && isContinued && sections[0].box !== header.box)
    sections.unshift(Object.assign(copyOf(header), { y: grid.edges.top }));
  if (footer && last.box !== footer.box) sections.push(Object.assign(copyOf(footer), { y: last.y + last.height + footerGap }));
}
