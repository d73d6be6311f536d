// Packs a table's grid: the cells of a row are parallel flows, and a repeated header or footer is room reserved on each page.
import { abi } from '../core/galley.js';
import { NO_MORE, type ResumeToken } from '../layout/context.js';
import { type BoxFragment, COMPLETE } from '../layout/fragment.js';
import { EPSILON } from '../layout/sizing.js';
import type { Packer } from './pack.js';
import { tokenFor } from './remainder.js';

/** A row that a height stretches stays whole unless it takes more than this share of a page. */
const WHOLE_ROW_SHARE = 0.5;

/** A cell whose last row is still to come. */
interface Span {
  readonly row: BoxFragment;
  readonly cell: BoxFragment;
  readonly fork: number;
  /** A position among the section's rows. */
  readonly lastRow: number;
}

function boxesOf(fragment: BoxFragment): BoxFragment[] {
  return fragment.children as BoxFragment[];
}

export function packGrid(packer: Packer, grid: BoxFragment, top: number, token: ResumeToken | null): void {
  const { records, namesPages } = packer;
  const sections = boxesOf(grid);
  const bodies = sections.filter((section) => !section.repeats);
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

function packSection(packer: Packer, section: BoxFragment, top: number, token: ResumeToken | null): void {
  const outer = packer.open(section, top, packer.flagsBefore(section, token, false));
  const rows = boxesOf(section);
  const spans: Span[] = [];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    const resumed = token && index < token.children.length ? tokenFor(row, token) : null;
    const endsSpan = spans.length > 0 && spans.some((span) => span.lastRow === index);
    if (!resumed && !endsSpan && isUnbreakable(packer, row)) packer.packAtom(row, top + row.y, 0);
    else packRow(packer, { row, index, spans }, top + row.y, resumed);
  }
  if (rows.length === 0 && section.height > 0) packer.content(abi.GAP, 0, top, top + section.height);
  packer.packStop(section);
  packer.close(section, top + section.height, packer.flagsAfter(section, false), outer);
  // These reach rows that are not laid out.
  for (const span of spans) endSpan(span, section.close);
}

/** Most rows hold one line in each cell, and need no flows. */
function isUnbreakable(packer: Packer, row: BoxFragment): boolean {
  if (row.height > packer.settings.pageHeight * WHOLE_ROW_SHARE || row.next !== COMPLETE) return false;
  for (const { children, cell, next } of boxesOf(row)) {
    if (next !== COMPLETE || (cell?.rowSpan ?? 1) > 1 || children.length > 1 || children[0]?.kind === 'box') return false;
  }
  return true;
}

interface RowInSection {
  readonly row: BoxFragment;
  readonly index: number;
  readonly spans: Span[];
}

function packRow(packer: Packer, { row, index, spans }: RowInSection, top: number, token: ResumeToken | null): void {
  const { records } = packer;
  const bottom = top + row.height;
  const outer = packer.open(row, top, packer.flagsBefore(row, token, true));
  let needed = 0;
  for (const cell of boxesOf(row)) {
    const fork = packCell(packer, cell, top, tokenFor(cell, token));
    const lastRow = cell.next === NO_MORE ? Number.POSITIVE_INFINITY : index + (cell.cell?.rowSpan ?? 1) - 1;
    spans.push({ row, cell, fork, lastRow });
    if (lastRow === index) needed = Math.max(needed, cell.contentBottom + cell.edges.bottom);
  }
  if (row.height > needed + EPSILON || row.children.length === 0) {
    packer.content(row.height > packer.settings.pageHeight * WHOLE_ROW_SHARE || token ? abi.GAP : abi.ATOM, 0, top, bottom);
  }
  const ending = spans.filter((span) => span.lastRow === index);
  records.join(
    ending.map(({ fork }) => fork),
    bottom,
  );
  packer.atBreak = row.ended;
  packer.close(row, bottom, packer.flagsAfter(row, true) | (row.ended ? abi.BREAK_NEVER : 0), outer);
  for (const span of ending) endSpan(span, row.close);
  spans.splice(0, spans.length, ...spans.filter((span) => span.lastRow !== index));
}

/** A cell's box ends with its last row, however short its content is. */
function endSpan({ row, cell }: Span, close: number): void {
  cell.close = cell.lastRecord = close;
  row.lastRecord = Math.max(row.lastRecord, close);
}

/** Gives its FORK. The content is packed at the top of the cell, which is where it is if the row is split. */
function packCell(packer: Packer, cell: BoxFragment, top: number, token: ResumeToken | null): number {
  const { records } = packer;
  const contentBottom = top + Math.min(cell.contentBottom, cell.height - cell.edges.bottom);
  const bottom = contentBottom + cell.edges.bottom;
  const fork = records.fork(0, top, bottom);
  const outer = packer.open(cell, top, 0);
  packer.packContent(cell, top, token, true, cell.open);
  packer.close(cell, contentBottom, 0, outer);
  records.end(bottom);
  cell.firstRecord = fork;
  return fork;
}
