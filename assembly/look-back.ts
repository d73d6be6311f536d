// Flows that end on a page leave no endings behind. If no good place follows them, the page is cut once more, with their
// lowest line held back, which finds the places inside them.
import { ATOM, LINE, SLICED, TOLERANCE } from './abi';
import { cursor, firstRecord } from './cursor';
import { records } from './memory';
import { points } from './places';
import { LAST_RESORT, tierOf } from './rank';
import { Ending, endings, Scan } from './scan';

/** The lowest line or atom of the flows that a scan joined after its best ending, or 0 if it joined none. */
export function lowestJoined(scan: Scan): i32 {
  if (scan.finished || scan.joined === 0) return 0;
  const ending = endings.last();
  if (scan.joined <= ending.record && ending.kind !== SLICED) return 0;
  const first = ending.kind === SLICED ? max(scan.flow, firstRecord(cursor)) : ending.record;
  let lowest = 0;
  for (let index = first; index < scan.joined; index++) {
    const point = points.at(index);
    if ((point.kind !== LINE && point.kind !== ATOM) || point.flow === scan.flow) continue;
    if (lowest === 0 || records.at(index).bottom >= records.at(lowest).bottom) lowest = index;
  }
  return lowest;
}

/** Whether an ending is at a place, and beats one of this rank whose content ends at `bottom`. */
export function isBetter(ending: Ending, rank: i32, bottom: f64): bool {
  if (tierOf(ending.rank) === LAST_RESORT) return false;
  return ending.rank < rank || (ending.rank === rank && ending.bottom > bottom + TOLERANCE);
}
