// Packs a table's grid. A repeated header or footer is room reserved on each page.
import { abi } from '../../core/galley.js';
import type { ResumeToken } from '../../layout/context.js';
import { type BoxFragment, COMPLETE, type Fragment } from '../../layout/fragment.js';
import { tokenFor } from '../remainder.js';
import type { Packer } from './packer.js';
import { boxesOf, RowPacker } from './rows.js';

export function packGrid(packer: Packer, grid: BoxFragment, top: number, token: ResumeToken | null): void {
  const { records, namesPages } = packer;
  const sections = boxesOf(grid);
  const bodies = sections.filter((section) => !section.repeats);
  if (!token && isVoid(grid)) {
    const outer = packer.open(grid, top, packer.flagsBefore(grid, null, false));
    packer.close(grid, top, packer.flagsAfter(grid, true), outer);
    return;
  }
  if (bodies.length === 0 && !token) {
    packer.packAtom(grid, top, 0);
    return;
  }
  const header = sections[0]?.repeats ? sections[0] : null;
  const footer = sections.length > 1 && sections[sections.length - 1].repeats ? sections[sections.length - 1] : null;
  // A caption stays with its table.
  const afterCaption = grid.index > 0 ? abi.BREAK_AVOID : 0;
  const outer = packer.open(grid, top, packer.flagsBefore(grid, token, true) | afterCaption);
  packer.namesPages = false;
  if (header) packer.packAtom(header, top + header.y, abi.REPEATED, abi.BREAK_NEVER);

  const start = bodies[0]?.y ?? grid.edges.top;
  const last = bodies.at(-1);
  const end = last ? last.y + last.height : start;
  const body = records.mark(abi.OPEN, 0, top + start);
  const above = header ? start - header.y : 0;
  const below = footer ? footer.y + footer.height - end : 0;
  if ((header || footer) && packer.reserve(body, above, below)) {
    const cloned = records.reserves.get(grid);
    const footerGap = footer ? footer.y - end : 0;
    records.reserves.set(grid, {
      top: above + (cloned?.top ?? 0),
      bottom: below + (cloned?.bottom ?? 0),
      header,
      footer,
      footerGap,
    });
  }
  packer.atBreak ||= token !== null;
  for (const section of bodies) packSection(packer, section, top + section.y, tokenFor(section, token));
  packer.packStop(grid);
  records.mark(abi.CLOSE, 0, top + end);

  if (footer) packer.packAtom(footer, top + footer.y, abi.REPEATED | abi.BREAK_NEVER);
  packer.namesPages = namesPages;
  packer.close(grid, top + grid.height - grid.edges.bottom, packer.flagsAfter(grid, true), outer);
}

/** A table with nothing in it, as a clearfix makes, is part of the margin around it, like an empty block. */
function isVoid(fragment: Fragment): boolean {
  return fragment.kind === 'box' && fragment.height === 0 && fragment.next === COMPLETE && fragment.children.every(isVoid);
}

function packSection(packer: Packer, section: BoxFragment, top: number, token: ResumeToken | null): void {
  const outer = packer.open(section, top, packer.flagsBefore(section, token, false));
  const rows = boxesOf(section);
  const rowPacker = new RowPacker(packer);
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    rowPacker.pack(row, index, top + row.y, token && index < token.children.length ? tokenFor(row, token) : null);
  }
  if (rows.length === 0 && section.height > 0) packer.content(abi.GAP, 0, top, top + section.height);
  packer.packStop(section);
  packer.close(section, top + section.height, packer.flagsAfter(section, false), outer);
  rowPacker.finish(section.close);
}
