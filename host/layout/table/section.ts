import type { TableSection } from '../../boxes/box.js';
import { NO_MORE, type ResumeToken, UNBREAKABLE } from '../context.js';
import { NO_EDGES } from '../edges.js';
import { BoxFragment, COMPLETE } from '../fragment.js';
import { applyRelativeOffset } from '../sizing.js';
import { cellBaseline, finishCell, type GridRun, specifiedHeight } from './cell.js';
import { fitSpans, heightOf, type RowSpan, type SectionBand, stretchRows } from './heights.js';
import { percentOf, sum } from './lengths.js';
import { OpenRow } from './row.js';

/** A row group whose rows are laid out, while its height is being settled. */
export class OpenSection implements SectionBand {
  readonly fragment: BoxFragment;
  readonly percent: number;
  readonly constrained: boolean;
  readonly isBody: boolean;
  /** With the spacing between its rows, and as if none were collapsed. */
  height = 0;
  /** The height that it shows, as far as that is known before it is stretched. */
  extent = 0;
  /** It has a row that takes room, and so has spacing around it. */
  hasRows = false;
  private readonly run: GridRun;
  private readonly box: TableSection;
  private readonly spacing: number;
  /** Rows that ended on an earlier page, and only carry their spanning cells. */
  private readonly carriers: OpenRow[] = [];
  private readonly rows: OpenRow[] = [];
  /** The first row that no unfinished cell reaches. */
  private spanEnd = 0;

  constructor(run: GridRun, index: number) {
    const { structure } = run.geometry;
    this.run = run;
    this.box = structure.box.sections[index];
    this.spacing = structure.spacingY;
    this.fragment = new BoxFragment(this.box, this.box.style, 'section', NO_EDGES);
    this.fragment.index = index;
    this.percent = percentOf(this.box.style.height);
    this.constrained = this.box.style.height !== 'auto';
    this.isBody = this.box.role === 'body';
  }

  /** Stops at the galley's limit, but not within `wanted`: a height that may have to be shared out among all the rows. */
  layOutRows(galleyTop: number, wanted: number, token: ResumeToken | null): this {
    const { box, fragment, run } = this;
    fragment.heightBefore = token?.heightBefore ?? 0;
    const ownHeight = typeof box.style.height === 'number' ? box.style.height - fragment.heightBefore : 0;
    for (const child of token?.children ?? []) this.noteSpans(this.addRow(child.index, galleyTop + this.nextTop(), child));
    // Only the first layout looks that far ahead, or resuming on every page would be quadratic.
    const needed = token ? 0 : Math.max(wanted, ownHeight);
    let index = token?.next ?? 0;
    for (; index < box.rows.length; index++) {
      const y = this.nextTop();
      const late = this.hasRows && galleyTop + y > run.context.limit;
      if ((late || fragment.next !== COMPLETE) && index >= this.spanEnd && y >= needed) break;
      // A row past the limit is made only for its height, so all of it is needed.
      const row = this.addRow(index, late ? UNBREAKABLE : galleyTop + y, null);
      if (!late && row.startsSpan) this.noteSpans(row);
    }
    if (index < box.rows.length || fragment.next !== COMPLETE) fragment.next = Math.min(index, box.rows.length);
    this.settleHeight(fragment.next === COMPLETE ? ownHeight : 0);
    return this;
  }

  private nextTop(): number {
    return this.hasRows ? this.extent + this.spacing : this.extent;
  }

  private addRow(index: number, galleyTop: number, resumed: ResumeToken | null): OpenRow {
    const { run, fragment } = this;
    const box = this.box.rows[index];
    const token = resumed?.started ? resumed : null;
    const collapsed = box.style.visibility === 'collapse' || this.box.style.visibility === 'collapse';
    const row = new OpenRow(box, index, collapsed ? UNBREAKABLE : galleyTop, collapsed, token);
    row.layOutCells(run, run.geometry.cellEdges.rowKey(fragment.index, index), token);
    if (row.fragment.next !== COMPLETE) fragment.next = index + 1;
    (row.fragment.ended ? this.carriers : this.rows).push(row);
    if (collapsed || row.fragment.ended) return row;
    this.extent = this.nextTop() + row.height;
    this.hasRows = true;
    return row;
  }

  /** A cell whose content is all on earlier pages asks nothing of its rows, so a long span is still laid out page by page. */
  private noteSpans({ box, cells, fragment, resumed }: OpenRow): void {
    for (const { children, index } of cells) {
      if (!resumed || children.length > 0) this.spanEnd = Math.max(this.spanEnd, fragment.index + box.cells[index].rowSpan);
    }
  }

  private settleHeight(ownHeight: number): void {
    const { rows, spacing } = this;
    const spans: RowSpan[] = [];
    for (const row of this.carriers) this.collectSpans(row, 0, spans);
    for (let at = 0; at < rows.length; at++) if (rows[at].startsSpan) this.collectSpans(rows[at], at, spans);
    fitSpans(rows, spans, spacing);
    const natural = sum(rows, heightOf) + spacing * Math.max(0, rows.length - 1);
    if (spans.length > 0 || ownHeight > natural) {
      stretchRows(rows, ownHeight, spacing);
      this.extent = Math.max(ownHeight, this.placeRows());
    }
    this.height = Math.max(natural, ownHeight);
  }

  private collectSpans(row: OpenRow, from: number, spans: RowSpan[]): void {
    for (const cell of row.cells) {
      if (row.box.cells[cell.index].rowSpan === 1 && !row.fragment.ended) continue;
      const lift = (row.resumed ? 0 : row.baseline - cellBaseline(cell)) || 0;
      const height = Math.max(cell.height + lift, specifiedHeight(this.run.context, cell));
      const to = this.reach(row, cell);
      if (to <= from) row.height = Math.max(row.height, height);
      else if (!this.outruns(row, cell)) spans.push({ from, to, height });
    }
  }

  /** The position in `rows` after the last one that a cell reaches. */
  private reach(row: OpenRow, cell: BoxFragment): number {
    const { rows } = this;
    if (rows.length === 0) return 0;
    const end = row.fragment.index + row.box.cells[cell.index].rowSpan - rows[0].fragment.index;
    return Math.max(0, Math.min(end, rows.length));
  }

  /** Whether a cell reaches rows that are left for later. */
  private outruns(row: OpenRow, cell: BoxFragment): boolean {
    return this.fragment.next !== COMPLETE && row.fragment.index + row.box.cells[cell.index].rowSpan > this.fragment.next;
  }

  /** Sets the place and height of each row's fragment, and returns the height of them all. */
  private placeRows(): number {
    let bottom = 0;
    for (const { fragment, height } of this.carriers) {
      fragment.height = height;
      bottom = Math.max(bottom, height);
    }
    let gap = 0;
    for (const { fragment, height, collapsed } of this.rows) {
      fragment.y = collapsed ? bottom : bottom + gap;
      fragment.height = collapsed ? 0 : height;
      bottom = fragment.y + fragment.height;
      if (!collapsed) gap = this.spacing;
    }
    return bottom;
  }

  /** Shares `height` out among the rows, and gives every cell its final size. */
  finish(): BoxFragment {
    const { fragment, rows, carriers } = this;
    const { rowWidth, structure } = this.run.geometry;
    if (fragment.next === COMPLETE) stretchRows(rows, this.height, this.spacing);
    fragment.width = rowWidth;
    fragment.height = rows.length + carriers.length > 0 ? this.placeRows() : this.height;
    fragment.contentBottom = fragment.height;
    for (let at = 0; at < carriers.length; at++) this.finishRow(carriers[at], at - carriers.length);
    for (let at = 0; at < rows.length; at++) this.finishRow(rows[at], at);
    if (rows.length > 0) fragment.firstBaseline = rows[0].fragment.y + rows[0].fragment.firstBaseline;
    if (fragment.style.position === 'relative') {
      applyRelativeOffset(fragment, { width: rowWidth, height: null, direction: structure.box.style.direction });
    }
    return fragment;
  }

  /** `at` is the row's position in `rows`, and negative for a carrier. */
  private finishRow(row: OpenRow, at: number): void {
    const { run, rows } = this;
    const { fragment, cells, baseline, galleyTop } = row;
    if (row.collapsed) {
      cells.length = 0;
      fragment.contentBottom = 0;
    }
    const ownRoom = { height: fragment.height, rowSpan: 1, clipped: false, baseline, galleyTop };
    for (let i = 0; i < cells.length; i++) {
      const cell = row.box.cells[cells[i].index];
      const to = cell.rowSpan > 1 ? this.reach(row, cells[i]) : 0;
      if (to <= Math.max(0, at)) {
        cells[i] = finishCell(run, cell, cells[i], ownRoom, row.resumed);
        continue;
      }
      const last = rows[to - 1].fragment;
      const clipped = rows.slice(Math.max(0, at), to).some((reached) => reached.collapsed);
      const room = { ...ownRoom, height: last.y + last.height - fragment.y, rowSpan: to - at, clipped };
      cells[i] = finishCell(run, cell, cells[i], room, row.resumed);
      if (this.outruns(row, cells[i])) cells[i].next = NO_MORE;
    }
    fragment.width = run.geometry.rowWidth;
    fragment.firstBaseline = row.finalBaseline();
    if (fragment.style.position === 'relative') {
      applyRelativeOffset(fragment, { width: fragment.width, height: null, direction: this.box.style.direction });
    }
    this.fragment.children.push(fragment);
  }
}
