// The grid item placement algorithm (CSS Grid 1 §8.5), told for `grid-auto-flow: row`. For `column`, the caller swaps the axes.
import { MAX_TRACKS } from '../../style/types/grid.js';

/** Tracks count from 0 at the start of the implicit grid. */
export interface Slot {
  row: number;
  column: number;
  rowSpan: number;
  columnSpan: number;
}

/** The `row` or `column` of a slot that is still to be found. */
export const UNPLACED = -1;

/** Automatic placement may add this many tracks for each item, beyond the largest grid that lines can name. */
const TRACKS_PER_ITEM = 16;

/** The cells that are taken: for each row, the starts and ends of its runs of columns by turns, ascending. */
class Occupancy {
  private readonly rows: number[][] = [];
  /** The row in which `firstFit` met the obstacle that ends soonest. */
  lowestObstacle = 0;

  take({ row, column, rowSpan, columnSpan }: Slot): void {
    const { rows } = this;
    while (rows.length < row + rowSpan) rows.push([]);
    for (let index = row; index < row + rowSpan; index++) addRun(rows[index], column, column + columnSpan);
  }

  /** The first column from `from` to `to` at which the slot is free in `row`, or `UNPLACED`. */
  firstFit({ rowSpan, columnSpan }: Slot, row: number, from: number, to: number): number {
    const { rows } = this;
    const bottom = Math.min(rows.length, row + rowSpan) - 1;
    let column = from;
    this.lowestObstacle = Number.POSITIVE_INFINITY;
    for (let index = bottom; index >= row && column <= to; index--) {
      const runs = rows[index];
      const run = firstEndingAfter(runs, column);
      if (run === runs.length || runs[run] >= column + columnSpan) continue;
      column = runs[run + 1];
      this.lowestObstacle = Math.min(this.lowestObstacle, index);
      index = bottom + 1;
    }
    return column <= to ? column : UNPLACED;
  }
}

function firstEndingAfter(runs: readonly number[], column: number): number {
  let low = 0;
  let high = runs.length / 2;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (runs[2 * middle + 1] > column) high = middle;
    else low = middle + 1;
  }
  return 2 * low;
}

function addRun(runs: number[], start: number, end: number): void {
  const first = firstEndingAfter(runs, start - 1);
  let after = first;
  while (after < runs.length && runs[after] <= end) after += 2;
  if (after === first) {
    runs.splice(first, 0, start, end);
    return;
  }
  runs[first] = Math.min(start, runs[first]);
  runs[first + 1] = Math.max(end, runs[after - 1]);
  if (after > first + 2) runs.splice(first + 2, after - first - 2);
}

interface Cursor {
  row: number;
  column: number;
}

/** Cells only fill up, so a dense search goes on from where the last one for the same shape of slot ended. */
function cursorFor(cursors: Map<string, Cursor>, key: string): Cursor {
  const cursor = cursors.get(key) ?? { row: 0, column: 0 };
  cursors.set(key, cursor);
  return cursor;
}

function shapeOf({ row, column, rowSpan, columnSpan }: Slot): string {
  return `${row} ${column} ${rowSpan} ${columnSpan}`;
}

/** Moves the cursor to the slot's place. */
function search(taken: Occupancy, slot: Slot, cursor: Cursor, columns: number): void {
  const isFixed = slot.column !== UNPLACED;
  const first = isFixed ? slot.column : 0;
  const last = isFixed ? slot.column : columns - slot.columnSpan;
  let from = Math.max(first, cursor.column);
  for (;;) {
    cursor.column = taken.firstFit(slot, cursor.row, from, last);
    if (cursor.column !== UNPLACED) return;
    // The obstacles that barred a whole row bar the next rows too, until one of them has been passed.
    cursor.row = from === first ? taken.lowestObstacle + 1 : cursor.row + 1;
    from = first;
  }
}

/** Places every slot in a grid of at least `columns` columns. Returns false if some had to overlap to keep the grid bounded. */
export function placeSlots(slots: readonly Slot[], columns: number, dense: boolean): boolean {
  const limit = 2 * MAX_TRACKS + TRACKS_PER_ITEM * slots.length;
  const taken = new Occupancy();
  const cursors = new Map<string, Cursor>();
  let fits = true;
  function settle(slot: Slot, row: number, column: number): void {
    slot.row = Math.min(row, limit - 1);
    slot.column = Math.min(column, limit - 1);
    fits &&= row + slot.rowSpan <= limit && column + slot.columnSpan <= limit;
    slot.rowSpan = Math.min(slot.rowSpan, limit - slot.row);
    slot.columnSpan = Math.min(slot.columnSpan, limit - slot.column);
    taken.take(slot);
  }

  if (slots.every((slot) => slot.row !== UNPLACED && slot.column !== UNPLACED)) return true;
  for (const slot of slots) if (slot.row !== UNPLACED && slot.column !== UNPLACED) taken.take(slot);
  for (const slot of slots) {
    if (slot.row === UNPLACED || slot.column !== UNPLACED) continue;
    const cursor = cursorFor(cursors, dense ? shapeOf(slot) : `${slot.row}`);
    settle(slot, slot.row, taken.firstFit(slot, slot.row, cursor.column, Number.POSITIVE_INFINITY));
    cursor.column = slot.column + slot.columnSpan;
  }

  const width = slots.reduce((most, slot) => Math.max(most, Math.max(0, slot.column) + slot.columnSpan), columns);
  const sparse: Cursor = { row: 0, column: 0 };
  for (const slot of slots) {
    if (slot.row !== UNPLACED) continue;
    const cursor = dense ? cursorFor(cursors, shapeOf(slot)) : sparse;
    search(taken, slot, cursor, width);
    settle(slot, cursor.row, cursor.column);
  }
  return fits;
}
