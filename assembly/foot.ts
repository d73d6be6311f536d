// What becomes of the record that reaches past the foot of the page: a gap breaks there, and anything else only as a last resort.
import { CLOSE, END, FORK, GAP, IN_GAP, JOIN, OPEN, SLICED, SPLITS_BOX, TOLERANCE } from './abi';
import { records } from './memory';
import { Point, points } from './places';
import { LAST_RESORT, withTier } from './rank';
import { Scan } from './scan';

/** A slice moves a flow on by at least this, whatever is reserved. */
const LEAST_PROGRESS: f64 = 1;

export function overflow(scan: Scan, index: i32, point: Point, room: f64): void {
  const record = records.at(index);
  const left = room - scan.notes;
  const foot = scan.shift + max(left - point.reserveBottom, point.reserveTop + LEAST_PROGRESS);
  if (point.kind === GAP && (record.top < foot - TOLERANCE || followsContent(index))) {
    scan.bottom = left;
    scan.offer(index, IN_GAP, foot - point.reserveTop, point.rank, point.flags & SPLITS_BOX);
  } else if (point.kind === CLOSE && gapBefore(index) > 0) {
    // The padding below a gap is as empty as the gap, and breaks as it does.
    const gap = points.at(gapBefore(index));
    scan.bottom = left;
    scan.offer(index, IN_GAP, foot - point.reserveTop, gap.rank, gap.flags & SPLITS_BOX);
  } else if (!scan.hasEnding()) {
    // What starts low on the page only because of margins or padding is better moved whole than cut.
    const fitsAlone = record.bottom - record.top <= room - point.reserveTop - point.reserveBottom;
    const startsLow = record.top - scan.shift > (point.reserveTop + left - point.reserveBottom) / 2;
    const resumeAt =
      fitsAlone && (startsLow || (scan.notes > 0 && scan.firstTop !== Infinity)) ? record.top : max(foot, record.top);
    scan.bottom = left;
    scan.offer(index, SLICED, resumeAt - point.reserveTop, withTier(point.rank, LAST_RESORT), point.flags & SPLITS_BOX);
  }
}

/** A gap after the content of its box may break at its very start. A box that holds only a gap moves on whole instead. */
function followsContent(gap: i32): bool {
  const kind = records.at(gap - 1).kind;
  return kind !== OPEN && kind !== FORK && kind !== END;
}

/** The GAP from which only the ends of boxes lead to a CLOSE, or 0. */
function gapBefore(close: i32): i32 {
  let index = close - 1;
  while (points.at(index).kind === CLOSE || points.at(index).kind === JOIN) index--;
  return points.at(index).kind === GAP ? index : 0;
}
