import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeSlots, type Slot, UNPLACED } from '../../../host/layout/grid/placement.js';

/** CSS Grid 1 §8.5 step by step, a cell at a time. */
function placeByTheBook(slots: Slot[], explicitColumns: number, dense: boolean) {
  const placed = slots.filter((slot) => slot.row !== UNPLACED && slot.column !== UNPLACED);
  const overlaps = ({ rowSpan, columnSpan }: Slot, row: number, column: number) =>
    placed.some(
      (other) =>
        row < other.row + other.rowSpan &&
        other.row < row + rowSpan &&
        column < other.column + other.columnSpan &&
        other.column < column + columnSpan,
    );
  const rowEnds = new Map<number, number>();
  for (const slot of slots.filter(({ row, column }) => row !== UNPLACED && column === UNPLACED)) {
    slot.column = dense ? 0 : (rowEnds.get(slot.row) ?? 0);
    while (overlaps(slot, slot.row, slot.column)) slot.column++;
    rowEnds.set(slot.row, slot.column + slot.columnSpan);
    placed.push(slot);
  }
  const columns = Math.max(explicitColumns, ...slots.map((slot) => Math.max(0, slot.column) + slot.columnSpan));
  let row = 0;
  let column = 0;
  for (const slot of slots.filter((slot) => slot.row === UNPLACED)) {
    if (dense) row = column = 0;
    if (slot.column !== UNPLACED) {
      if (slot.column < column) row++;
      column = slot.column;
      while (overlaps(slot, row, column)) row++;
    } else {
      while (column + slot.columnSpan > columns || overlaps(slot, row, column)) {
        [row, column] = column + slot.columnSpan < columns ? [row, column + 1] : [row + 1, 0];
      }
    }
    placed.push(Object.assign(slot, { row, column }));
  }
}

test('placement agrees with the steps of the specification', () => {
  const line = fc.oneof({ weight: 3, arbitrary: fc.constant(UNPLACED) }, { weight: 1, arbitrary: fc.nat(5) });
  const span = fc.integer({ min: 1, max: 4 });
  const slots = fc.array(fc.record({ row: line, column: line, rowSpan: span, columnSpan: span }), { maxLength: 25, size: 'max' });
  const property = fc.property(slots, fc.nat(7), fc.boolean(), (given, columns, dense) => {
    const [actual, expected] = [structuredClone(given), structuredClone(given)];
    placeSlots(actual, columns, dense);
    placeByTheBook(expected, columns, dense);
    expect(actual).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('items that need a row each are never cut short', () => {
  const slots = Array.from({ length: 50_000 }, (): Slot => ({ row: UNPLACED, column: UNPLACED, rowSpan: 1, columnSpan: 1 }));
  expect(placeSlots(slots, 1, true)).toBe(true);
  expect(slots.at(-1)?.row).toBe(49_999);
});
