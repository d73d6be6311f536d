// Cuts one page: follows the flows from a cursor until the room is used up, and finds the endings of the best rank.
import {
  AT_FORCED,
  AT_PLACE,
  BREAK_FORCED,
  BREAK_STALE,
  CALLS_NOTES,
  CLOSE,
  END,
  FLOAT,
  FORK,
  GAP,
  IN_GAP,
  IN_ROW,
  JOIN,
  JOINED,
  LINE,
  MOVED_ON,
  OPEN,
  REPEATED,
  SLICED,
  SPLITS_BOX,
  TOLERANCE,
  WAITING,
} from './abi';
import { dropWaitingAncestors } from './cursor';
import { List } from './list';
import { Position, pushPosition, records, request } from './memory';
import { takeNotes } from './notes';
import { IS_PLACE, joinOf, Point, points, UNKNOWN } from './places';
import { ALLOWED, LAST_RESORT, rankOf, withTier } from './rank';
import { CARRIES_NOTE, cuts, Ending, endings, FINISHED, FORCING, INHERITED, Scan, scanAt, YIELDS_TO_NOTE } from './scan';

/** Where the page starts. */
export const cursor = new List<Position>();
/** The shifts that flows take on at the joins of this page. */
export const joins = new List<Position>();
/** The page reaches past what is laid out, so its endings mean nothing. */
export let starved = false;

const STOP = -1;
/** A slice moves a flow on by at least this, whatever is reserved. */
const LEAST_PROGRESS: f64 = 1;
let room: f64 = 0;
let hasCarriedNotes = false;

/** Fills `endings` for a page of this height that starts at `cursor`. */
export function cutPage(height: f64, isFirst: bool = false): void {
  room = height;
  hasCarriedNotes = isFirst;
  starved = false;
  endings.length = cuts.length = joins.length = 0;
  resume(cursor.length - 1, 0);
}

/** Writes the cursor of the page after `ending`, which is empty if there is none. */
export function cursorAfter(ending: Ending, next: List<Position>): void {
  next.length = 0;
  if (ending.kind === FINISHED) return;
  if (ending.cutCount > 0) next.append(cuts, 0, ending.cutCount);
  pushPosition(next, ending.flow, ending.record, ending.kind, ending.shift).descendants = ending.cutCount;
  dropWaitingAncestors(next);
}

function resume(index: i32, depth: i32): Scan {
  const position = cursor.at(index);
  const scan = scanAt(depth);
  scan.start(position.flow, position.shift, index, Infinity);
  scan.waiting = position.kind === WAITING;
  if (depth > 0) scan.shareNotes(scanAt(depth - 1));
  else if (hasCarriedNotes) {
    scan.notes = request.carriedNotes;
    if (request.carriesMore) scan.noteFlags = CARRIES_NOTE;
  }
  resumeChildren(scan, index - 1, index - position.descendants, depth);
  follow(scan, position.record, depth);
  return scan;
}

/** In galley order, so that equal cursors are equal item by item. */
function resumeChildren(parent: Scan, last: i32, first: i32, depth: i32): void {
  let index = first;
  while (index <= last) {
    // A child is the last position whose descendants start here.
    let child = index;
    for (let later = index + 1; later <= last && isInside(cursor.at(child).flow, parent.flow); later++) child = later;
    const scan = resume(child, depth + 1);
    cursor.at(child).arrival = scan.finished ? scan.arrival : 0;
    absorb(parent, scan);
    index = child + 1;
  }
}

/** Whether a flow lies deeper than directly in `ancestor`. */
function isInside(flow: i32, ancestor: i32): bool {
  return points.at(flow).flow !== ancestor;
}

function follow(scan: Scan, start: i32, depth: i32): void {
  const limit = room + TOLERANCE;
  let index = start;
  while (index !== STOP) {
    const point = points.at(index);
    if (point.flags & UNKNOWN) {
      reachUnknown(scan, index);
      return;
    }
    if (point.flags & IS_PLACE && index !== start && !passPlace(scan, index, point)) return;
    const bottom = point.extent - scan.shift;
    if (point.flags & CALLS_NOTES && !takeNotes(scan, records.at(index), bottom, room)) {
      // It moves on whole, with its notes.
      if (!scan.hasEnding())
        scan.offer(index, SLICED, records.at(index).top - point.reserveTop, withTier(point.rank, LAST_RESORT), 0);
      return;
    }
    if (bottom > limit - scan.notes) {
      overflow(scan, index, point);
      return;
    }
    if (bottom > scan.bottom) scan.bottom = bottom;
    const kind = point.kind;
    if (kind === FORK) index = passWhole(scan, point) ? point.end + 1 : fork(scan, index, depth);
    else if (kind === JOIN) index = join(scan, index);
    else if (kind === END) index = end(scan, index, depth);
    else {
      if (kind >= LINE) passContent(scan, index);
      index++;
    }
  }
}

/** Whether the page may go on past the place. */
function passPlace(scan: Scan, index: i32, point: Point): bool {
  const forced = (point.flags & BREAK_FORCED) !== 0;
  if (!scan.onlyMovedOn) scan.offer(index, forced ? AT_FORCED : AT_PLACE, point.shift, point.rank, point.flags);
  scan.atPlace = true;
  return !forced && !(scan.noteFlags & YIELDS_TO_NOTE && point.rank === ALLOWED);
}

function passContent(scan: Scan, index: i32): void {
  scan.atPlace = scan.onlyMovedOn = false;
  if (scan.firstTop !== Infinity) return;
  const record = records.at(index);
  if (!(record.flags & REPEATED)) scan.firstTop = record.top - scan.shift;
}

function reachUnknown(scan: Scan, index: i32): void {
  // Layout stops among floats once they are past the page, and none of the rest can come before them.
  if (!scan.onlyMovedOn) starved = true;
  if (!scan.hasEnding()) scan.offer(index, SLICED, scan.shift, withTier(0, LAST_RESORT), 0);
}

function overflow(scan: Scan, index: i32, point: Point): void {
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

/** Most cells fit on the page, and need no scan unless they hold its first content. */
function passWhole(parent: Scan, point: Point): bool {
  const bottom = point.flowExtent - parent.shift;
  if (bottom > room + TOLERANCE - parent.notes || parent.firstTop === Infinity) return false;
  if (bottom > parent.bottom) parent.bottom = bottom;
  parent.atPlace = parent.onlyMovedOn = false;
  return true;
}

function fork(parent: Scan, index: i32, depth: i32): i32 {
  const record = records.at(index);
  const isFloat = (record.flags & FLOAT) !== 0;
  const mayMoveOn = isFloat && record.top - parent.shift > parent.firstTop + TOLERANCE;
  if (isFloat && (parent.floatMovedOn || (mayMoveOn && (record.flags & BREAK_FORCED) !== 0))) return moveOn(parent, index);
  const scan = scanAt(depth + 1);
  scan.start(index, parent.shift, -1, parent.firstTop);
  scan.shareNotes(parent);
  follow(scan, index + 1, depth + 1);
  if (mayMoveOn && !scan.finished && isBetterMovedOn(scan, index)) {
    endings.length = scan.firstEnding;
    cuts.length = scan.firstCut;
    return moveOn(parent, index);
  }
  absorb(parent, scan);
  if (isFloat) parent.firstTop = min(parent.firstTop, scan.firstTop);
  parent.atPlace = parent.onlyMovedOn = false;
  return points.at(index).end + 1;
}

/** Whether an unfinished float has no allowed place on the page, or nothing there but floats that have moved on. */
function isBetterMovedOn(float: Scan, index: i32): bool {
  if (endings.last().rank > rankOf(points.at(index).avoids)) return true;
  return float.floatMovedOn && (float.bottom === 0 || points.at(endings.last().record).avoids > points.at(index).avoids);
}

function moveOn(parent: Scan, index: i32): i32 {
  const point = points.at(index);
  pushPosition(cuts, index, index + 1, MOVED_ON, records.at(index).top - point.reserveTop);
  parent.cutFlags |= BREAK_STALE;
  parent.blockedAt = min(parent.blockedAt, joinOf(index));
  parent.floatMovedOn = true;
  if (parent.atPlace) parent.onlyMovedOn = true;
  return point.end + 1;
}

/** Takes the greedy ending of a forked flow, unless it has finished. */
function absorb(parent: Scan, scan: Scan): void {
  let bottom = scan.bottom;
  parent.notes = scan.finished ? scan.notes : endings.last().notes;
  parent.noteFlags |= scan.finished ? scan.noteFlags : endings.last().flags & (CARRIES_NOTE | YIELDS_TO_NOTE);
  if (!scan.finished) {
    const ending = endings.last();
    bottom = ending.bottom;
    cuts.length = ending.cutCount;
    pushPosition(cuts, ending.flow, ending.record, ending.kind, ending.shift).descendants = ending.cutCount - scan.firstCut;
    parent.cutRank = max(parent.cutRank, ending.rank);
    parent.cutFlags |= (ending.flags & (INHERITED | FORCING)) | (hasNeighbours(scan.flow) ? BREAK_STALE : 0);
    parent.blockedAt = min(parent.blockedAt, joinOf(scan.flow));
  }
  endings.length = scan.firstEnding;
  parent.bottom = max(parent.bottom, bottom);
  parent.forkedFirstTop = min(parent.forkedFirstTop, scan.firstTop);
}

/** Whether the flow is a float that content was laid out around. */
function hasNeighbours(fork: i32): bool {
  return (records.at(fork).flags & (FLOAT | IN_ROW)) === FLOAT;
}

/** Ends the scan if a flow that this record waits for goes on to the next page. */
function mustWait(scan: Scan, index: i32): bool {
  if (scan.blockedAt !== index) return false;
  // Waiting is no place of the flow's own, so it ties with the earlier endings of the cut's rank.
  const ownRank = min(scan.ownRank, scan.cutRank);
  if (!scan.onlyMovedOn || !scan.hasEnding()) scan.offer(index, WAITING, 0, ownRank, scan.cutFlags & FORCING);
  return true;
}

/** Where on the page the flow stands at a JOIN or END, once the flows from earlier pages have arrived there too. */
function arrivalAt(scan: Scan, index: i32): f64 {
  let arrival = scan.waiting ? scan.arrival : records.at(index).bottom - scan.shift;
  if (scan.position < 0) return arrival;
  for (let child = scan.position - cursor.at(scan.position).descendants; child < scan.position; child++) {
    if (joinOf(cursor.at(child).flow) === index) arrival = max(arrival, cursor.at(child).arrival);
  }
  return arrival;
}

function join(scan: Scan, index: i32): i32 {
  if (mustWait(scan, index)) return STOP;
  const bottom = records.at(index).bottom;
  const arrival = arrivalAt(scan, index);
  if (scan.waiting || arrival !== bottom - scan.shift) {
    scan.shift = bottom - arrival;
    pushPosition(joins, scan.flow, index, JOINED, scan.shift);
  }
  scan.waiting = false;
  scan.firstTop = min(scan.firstTop, scan.forkedFirstTop);
  return index + 1;
}

function end(scan: Scan, index: i32, depth: i32): i32 {
  if (mustWait(scan, index)) return STOP;
  // A last margin may reach past the foot of the page, and content past the end of its flow.
  const reserved = points.at(index).reserveBottom;
  scan.arrival = max(min(arrivalAt(scan, index), room - reserved), scan.bottom - reserved);
  if (depth > 0) {
    scan.finished = true;
    return STOP;
  }
  if (scan.flow === 0) {
    scan.offer(index, FINISHED, 0, ALLOWED, 0);
    return STOP;
  }
  // It was the only running flow, so its parent takes over, and its endings still compete.
  const next = joinOf(scan.flow);
  scan.flow = points.at(scan.flow).flow;
  scan.position = -1;
  scan.waiting = true;
  return next;
}
