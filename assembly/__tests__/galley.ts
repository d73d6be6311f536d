// Writes galleys from top to bottom, and tells in words how the core breaks them.
import { ATOM, CALLS_NOTES, CLOSE, END, FLOAT, FORK, GAP, JOIN, LINE, MORE, OPEN, RIGHT_PAGE, WAITING } from '../abi';
import { run } from '../index';
import { GalleyRecord, positions, records, request, slices } from '../memory';

const LINE_HEIGHT: f64 = 10;
const REASONS = ['end', 'forced', 'blank', 'full', 'balanced', 'avoid-dropped', 'rule-c-dropped', 'sliced'];
const KINDS = ['', '', 'gap ', 'cut ', 'waits', 'moved ', 'joined '];
const STATUSES = ['', ' | stale', ' | starved', ' | too long'];

let y: f64 = 0;
/** The FORKs of the open flows, and of the ended ones that no JOIN has taken yet. */
let openFlows: i32[] = [];
let unjoined: i32[] = [];

/** Starts a galley for greedy breaks on pages of ten lines. */
export function reset(): void {
  y = 0;
  records.length = 0;
  openFlows = [];
  unjoined = [];
  request.firstRoom = request.rightRoom = request.leftRoom = 100;
  request.give = 0.1;
  request.firstSide = RIGHT_PAGE;
  request.optimal = request.onePage = 0;
  request.maxPages = 1000;
  request.notesEdges = request.carriedNotes = 0;
  request.mostNotes = Infinity;
  request.carriesMore = 0;
  fork();
}

function add(kind: i32, flags: i32, height: f64): GalleyRecord {
  const record = records.push();
  memory.fill(changetype<usize>(record), 0, offsetof<GalleyRecord>());
  record.kind = kind;
  record.flags = flags;
  record.orphans = record.widows = 1;
  record.top = y;
  y += height;
  record.bottom = y;
  return record;
}

/** The record may be changed until the next is added. */
export function open(flags: i32 = 0, margin: f64 = 0, padding: f64 = 0): GalleyRecord {
  y += margin;
  const record = add(OPEN, flags, padding);
  record.margin = margin;
  return record;
}

export function close(flags: i32 = 0, padding: f64 = 0): void {
  add(CLOSE, flags, padding);
}

export function lines(count: i32, flags: i32 = 0): void {
  for (let line = 0; line < count; line++) add(LINE, flags, LINE_HEIGHT);
}

/** A line that calls a note, of which `least` must be on its page. */
export function call(height: f64, least: f64): void {
  const record = add(LINE, CALLS_NOTES, LINE_HEIGHT);
  record.margin = height;
  record.reserveTop = least;
}

export function paragraph(count: i32, before: i32 = 0, after: i32 = 0, margin: f64 = 0): void {
  open(before, margin);
  lines(count);
  close(after);
}

export function openWithLineRules(orphans: i32, widows: i32, flags: i32 = 0): GalleyRecord {
  const record = open(flags);
  record.orphans = orphans;
  record.widows = widows;
  return record;
}

export function prose(count: i32, orphans: i32, widows: i32, flags: i32 = 0): void {
  openWithLineRules(orphans, widows, flags);
  lines(count);
  close();
}

export function image(height: f64, before: i32 = 0, margin: f64 = 0): void {
  open(before, margin);
  add(ATOM, 0, height);
  close();
}

export function gap(height: f64): void {
  add(GAP, 0, height);
}

export function more(): void {
  add(MORE, 0, 0);
}

export function fork(flags: i32 = 0): void {
  openFlows.push(records.length);
  add(FORK, flags, 0);
}

/** Ends a flow, and goes back up to where it was forked. */
export function end(): void {
  const index = openFlows.pop();
  add(END, 0, 0);
  const record = records.at(index);
  record.bottom = y;
  y = record.top;
  unjoined.push(index);
}

/** Waits for the last `count` flows. */
export function join(count: i32): void {
  for (let taken = 0; taken < count; taken++) {
    const record = records.at(unjoined.pop());
    record.join = records.length;
    y = max(y, record.bottom);
  }
  add(JOIN, 0, 0);
}

/** A flow of one paragraph. */
export function cell(count: i32, orphans: i32 = 1, widows: i32 = 1, flags: i32 = 0): void {
  fork();
  prose(count, orphans, widows, flags);
  end();
}

/** A box of no height gives a float among blocks its places. */
export function floatingImage(height: f64, flags: i32 = 0): void {
  open();
  fork(FLOAT | flags);
  image(height);
  end();
  close();
}

function describeSlice(index: i32): string {
  const slice = slices.at(index);
  const parts: string[] = [];
  for (let offset = 0; offset < slice.positionCount; offset++) {
    const position = positions.at(slice.firstPosition + offset);
    parts.push(KINDS[position.kind] + (position.kind === WAITING ? '' : (<i32>position.shift).toString()));
  }
  return REASONS[slice.reason] + (parts.length > 0 ? `(${parts.join(', ')})` : '');
}

/** Each page's reason, with the shift of each flow on the next page, inner flows first: `full(100) end`. */
export function pages(): string {
  if (openFlows.length > 0) end();
  const status = run(records.length);
  const parts: string[] = [];
  for (let index = 0; index < slices.length; index++) parts.push(describeSlice(index));
  return parts.join(' ') + STATUSES[status];
}

export function optimalPages(give: f64): string {
  request.optimal = 1;
  request.give = give;
  return pages();
}
