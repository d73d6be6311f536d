// Where flows meet again: at a JOIN, or at the END of the flow that forked them.
import { JOINED, WAITING } from './abi';
import { cursor } from './cursor';
import { List } from './list';
import { Position, pushPosition, records } from './memory';
import { joinOf, points } from './places';
import { ALLOWED } from './rank';
import { FINISHED, FORCING, Scan } from './scan';

/** In place of the next record: the flow goes no further on this page. */
export const STOP = -1;
/** The shifts that flows take on at the joins of this page. */
export const joins = new List<Position>();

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

export function join(scan: Scan, index: i32): i32 {
  if (mustWait(scan, index)) return STOP;
  const bottom = records.at(index).bottom;
  const arrival = arrivalAt(scan, index);
  if (scan.waiting || arrival !== bottom - scan.shift) {
    scan.shift = bottom - arrival;
    pushPosition(joins, scan.flow, index, JOINED, scan.shift);
  }
  scan.waiting = false;
  scan.joined = index;
  scan.firstTop = min(scan.firstTop, scan.forkedFirstTop);
  return index + 1;
}

export function end(scan: Scan, index: i32, depth: i32, room: f64): i32 {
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
