// A cursor is where a page starts: the positions of the running flows, each after those of the flows inside it.
// Flows that only wait for the last one are left out, so a single running flow is a single position.
import { AT_PLACE, SLICED, WAITING } from './abi';
import { List } from './list';
import { Position, pushPosition, records } from './memory';

/** Where the page that is being cut starts. */
export const cursor = new List<Position>();

export function startOfGalley(cursor: List<Position>): void {
  cursor.length = 0;
  pushPosition(cursor, 0, 1, AT_PLACE, 0);
}

export function dropWaitingAncestors(cursor: List<Position>): void {
  while (cursor.length > 1 && cursor.last().kind === WAITING && cursor.at(cursor.length - 2).descendants === cursor.length - 2) {
    cursor.length--;
  }
}

/** No later page starts before this record, which puts cursors in order. */
export function firstRecord(cursor: List<Position>): i32 {
  let first = records.length - 1;
  for (let index = 0; index < cursor.length; index++) first = min(first, cursor.at(index).record);
  return first;
}

export function isSliced(cursor: List<Position>): bool {
  for (let index = 0; index < cursor.length; index++) if (cursor.at(index).kind === SLICED) return true;
  return false;
}

export function sameCursor(cursor: List<Position>, pool: List<Position>, first: i32, count: i32): bool {
  if (cursor.length !== count) return false;
  for (let index = 0; index < count; index++) {
    const a = cursor.at(index);
    const b = pool.at(first + index);
    if (a.record !== b.record || a.kind !== b.kind || a.shift !== b.shift) return false;
  }
  return true;
}
