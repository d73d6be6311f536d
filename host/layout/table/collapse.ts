import type { TableBox, TableRow } from '../../boxes/box.js';
import { BorderPalette, type BorderSet, type CollapsedBorder, NO_BORDER, NO_BORDERS, stronger } from './conflict.js';
import type { Tracks } from './structure.js';

/** A border that won from one line between tracks to another. A vertical one has `from` equal to `to`. */
export interface BorderStretch {
  readonly border: CollapsedBorder;
  readonly from: number;
  readonly to: number;
}

/** The outcome of CSS 2.1 §17.6.2. Rows are counted through all sections, and rows that look alike share their lists. */
export interface CollapsedBorders {
  /** For each section, the count of rows before it. */
  readonly rowsBefore: readonly number[];
  /** Above each row, and then below the last. */
  readonly horizontal: readonly (readonly BorderStretch[])[];
  /** Beside the cells of each row. */
  readonly vertical: readonly (readonly BorderStretch[])[];
  /** For each row, where its first cell is in `widths`. */
  readonly slots: readonly number[];
  /** The widest border on each side of the table, in slot 0, and of each cell. A slot is `SIDES` long. */
  readonly widths: Float32Array;
}

export const TOP = 0;
export const END = 1;
export const BOTTOM = 2;
export const START = 3;
export const SIDES = 4;
export const TABLE_SLOT = 0;

/** Stands in the tracks of a row that no cell covers. */
const HOLE = -1;

/** Which cell covers each track of one row. */
class Band {
  readonly slots: Int32Array;
  readonly sets: BorderSet[];
  /** No cell covers a track from here on, so a short row of a wide table costs only its own cells. */
  reach = 0;
  row = NO_BORDERS;
  section = NO_BORDERS;

  constructor(count: number) {
    this.slots = new Int32Array(count).fill(HOLE);
    this.sets = new Array<BorderSet>(count).fill(NO_BORDERS);
  }
}

/** The stretches of a line from `start` on, where there are no cells. `last` is the border at its end. */
type RestOfLine = (start: number, last: CollapsedBorder) => BorderStretch[];

/** Collects the winners along one line after another, and gives the same list while they stay the same. */
class LineBuilder {
  private readonly winners: CollapsedBorder[];
  private readonly horizontal: boolean;
  private readonly restOf: RestOfLine;
  private stretches: readonly BorderStretch[] = [];
  private length = -1;
  private last = NO_BORDER;
  private changed = false;

  constructor(count: number, horizontal: boolean, restOf: RestOfLine) {
    this.winners = new Array<CollapsedBorder>(count).fill(NO_BORDER);
    this.horizontal = horizontal;
    this.restOf = restOf;
  }

  set(at: number, border: CollapsedBorder): void {
    if (this.winners[at] === border) return;
    this.winners[at] = border;
    this.changed = true;
  }

  /** The first `length` winners are set. */
  finish(length: number, last: CollapsedBorder): readonly BorderStretch[] {
    if (!this.changed && length === this.length && last === this.last) return this.stretches;
    const { winners, horizontal } = this;
    const stretches: BorderStretch[] = [];
    for (let from = 0, next = 1; from < length; from = next++) {
      const border = winners[from];
      while (horizontal && next < length && winners[next] === border) next++;
      if (border.width > 0) stretches.push({ border, from, to: horizontal ? next : from });
    }
    this.changed = false;
    this.length = length;
    this.last = last;
    this.stretches = length < winners.length ? stretches.concat(this.restOf(length, last)) : stretches;
    return this.stretches;
  }
}

export function collapseBorders(box: TableBox, tracks: Tracks): CollapsedBorders {
  return new BorderSweep(box, tracks).run();
}

/** Goes down the table once, holding only the row above and the row at hand. */
class BorderSweep {
  private readonly box: TableBox;
  private readonly tracks: Tracks;
  private readonly palette: BorderPalette;
  private readonly table: BorderSet;
  /** What columns, their groups and the table put on each line between tracks. */
  private readonly columnLines: CollapsedBorder[];
  private readonly across: LineBuilder;
  private readonly down: LineBuilder;
  private readonly widths: Float32Array;
  /** For each track, the first row that no cell from above reaches. */
  private readonly freeFrom: Int32Array;
  private above: Band;
  private below: Band;

  constructor(box: TableBox, tracks: Tracks) {
    const count = tracks.columns.length;
    let cells = 0;
    for (const section of box.sections) for (const row of section.rows) cells += row.cells.length;
    this.box = box;
    this.tracks = tracks;
    this.palette = new BorderPalette(box.style.direction);
    this.table = this.palette.of(box.style);
    this.columnLines = Array.from({ length: count + 1 }, (_, line) => this.columnLine(line));
    const ruled = this.columnLines.flatMap((border, from) =>
      border.width > 0 && from < count ? { border, from, to: from } : [],
    );
    const upTo = (from: number, border: CollapsedBorder): BorderStretch[] =>
      border.width > 0 ? [{ border, from, to: count }] : [];
    this.across = new LineBuilder(count, true, upTo);
    this.down = new LineBuilder(count + 1, false, (start, last) => [
      ...ruled.filter(({ from }) => from >= start),
      ...upTo(count, last),
    ]);
    this.widths = new Float32Array((cells + 1) * SIDES);
    this.freeFrom = new Int32Array(count);
    this.above = new Band(count);
    this.below = new Band(count);
  }

  run(): CollapsedBorders {
    const rowsBefore: number[] = [];
    const slots: number[] = [];
    const horizontal: (readonly BorderStretch[])[] = [];
    const vertical: (readonly BorderStretch[])[] = [];
    let slot = TABLE_SLOT + SIDES;
    for (const section of this.box.sections) {
      const first = slots.length;
      const sectionSet = this.palette.of(section.style);
      rowsBefore.push(first);
      for (const row of section.rows) {
        const index = slots.length;
        this.advance(row, sectionSet, index, slot);
        horizontal.push(this.resolveAcross(index === first, index === 0 ? 'top' : null));
        vertical.push(this.resolveDown());
        slots.push(slot);
        slot += row.cells.length * SIDES;
      }
    }
    if (slots.length > 0) {
      this.advance(null, NO_BORDERS, slots.length, slot);
      horizontal.push(this.resolveAcross(true, 'bottom'));
    }
    return { rowsBefore, horizontal, vertical, slots, widths: this.widths };
  }

  private columnLine(line: number): CollapsedBorder {
    const { palette, table } = this;
    const { columns } = this.tracks;
    const before = line > 0 ? columns[line - 1] : null;
    const after = line < columns.length ? columns[line] : null;
    let border = stronger(palette.of(before?.column?.style).end, palette.of(after?.column?.style).start);
    if (before?.group !== after?.group) {
      border = stronger(border, stronger(palette.of(before?.group?.style).end, palette.of(after?.group?.style).start));
    }
    if (line === 0) border = stronger(border, table.start);
    return line === columns.length ? stronger(border, table.end) : border;
  }

  private advance(row: TableRow | null, section: BorderSet, index: number, firstSlot: number): void {
    const { above: below, below: above, freeFrom } = this;
    const { lineOf } = this.tracks;
    this.above = above;
    this.below = below;
    below.row = this.palette.of(row?.style);
    below.section = section;
    const stale = Math.max(above.reach, below.reach);
    below.reach = 0;
    for (let track = 0; track < stale; track++) {
      const spanned = freeFrom[track] > index;
      if (spanned) below.reach = track + 1;
      below.slots[track] = spanned ? above.slots[track] : HOLE;
      below.sets[track] = spanned ? above.sets[track] : NO_BORDERS;
    }
    if (!row) return;
    let slot = firstSlot;
    for (const cell of row.cells) {
      const set = this.palette.of(cell.box.style);
      const end = lineOf[cell.column + cell.columnSpan];
      below.reach = Math.max(below.reach, end);
      for (let track = lineOf[cell.column]; track < end; track++) {
        // Where spans overlap, the earlier cell keeps the place.
        if (below.slots[track] !== HOLE) continue;
        below.slots[track] = slot;
        below.sets[track] = set;
        freeFrom[track] = index + cell.rowSpan;
      }
      slot += SIDES;
    }
  }

  private resolveAcross(betweenSections: boolean, tableSide: 'top' | 'bottom' | null): readonly BorderStretch[] {
    const { above, below, across } = this;
    let shared = stronger(above.row.bottom, below.row.top);
    if (betweenSections) shared = stronger(shared, stronger(above.section.bottom, below.section.top));
    const reach = tableSide ? below.slots.length : Math.max(above.reach, below.reach);
    for (let track = 0; track < reach; track++) {
      const upper = above.slots[track];
      const lower = below.slots[track];
      if (upper === lower && upper !== HOLE) {
        across.set(track, NO_BORDER);
        continue;
      }
      let border = stronger(stronger(above.sets[track].bottom, below.sets[track].top), shared);
      if (tableSide) {
        border = stronger(border, this.outerBorder(track, tableSide));
        this.widen(TABLE_SLOT, tableSide === 'top' ? TOP : BOTTOM, border);
      }
      across.set(track, border);
      this.widen(upper, BOTTOM, border);
      this.widen(lower, TOP, border);
    }
    return across.finish(reach, shared);
  }

  private outerBorder(track: number, side: 'top' | 'bottom'): CollapsedBorder {
    const column = this.tracks.columns[track];
    const own = stronger(this.palette.of(column?.column?.style)[side], this.palette.of(column?.group?.style)[side]);
    return stronger(own, this.table[side]);
  }

  private resolveDown(): readonly BorderStretch[] {
    const { slots, sets, row, section, reach } = this.below;
    const count = slots.length;
    for (let line = 0; line <= reach; line++) {
      const before = line > 0 ? slots[line - 1] : HOLE;
      const after = line < count ? slots[line] : HOLE;
      if (before === after && before !== HOLE) {
        this.down.set(line, NO_BORDER);
        continue;
      }
      let border = stronger(line > 0 ? sets[line - 1].end : NO_BORDER, line < count ? sets[line].start : NO_BORDER);
      if (line === 0) border = stronger(border, stronger(row.start, section.start));
      if (line === count) border = stronger(border, stronger(row.end, section.end));
      border = stronger(border, this.columnLines[line]);
      if (line === 0) this.widen(TABLE_SLOT, START, border);
      if (line === count) this.widen(TABLE_SLOT, END, border);
      this.down.set(line, border);
      this.widen(before, END, border);
      this.widen(after, START, border);
    }
    const last = reach < count ? stronger(stronger(row.end, section.end), this.columnLines[count]) : NO_BORDER;
    this.widen(TABLE_SLOT, END, last);
    return this.down.finish(reach + 1, last);
  }

  private widen(slot: number, side: number, { width }: CollapsedBorder): void {
    if (slot !== HOLE && width > this.widths[slot + side]) this.widths[slot + side] = width;
  }
}
