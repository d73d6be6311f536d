// Footnotes take room from the page of their call.
import { GAP, TOLERANCE } from './abi';
import { GalleyRecord, request } from './memory';
import { Point } from './places';
import { CARRIES_NOTE, Ending, Scan, YIELDS_TO_NOTE } from './scan';

/** Makes room for the notes that a record calls, which reaches down to `bottom`. False if they cannot start on the page. */
export function takeNotes(scan: Scan, record: GalleyRecord, bottom: f64, room: f64): bool {
  const reach = max(record.kind === GAP ? record.top - scan.shift : bottom, max(scan.bottom, scan.floor));
  const before = max(scan.notes, request.notesEdges);
  const most = min(room + TOLERANCE - reach, request.mostNotes);
  // No note starts before the one above it has ended.
  if (!(scan.noteFlags & CARRIES_NOTE)) {
    if (before + record.notes <= most) {
      scan.notes = before + record.notes;
      return true;
    }
    if (before + record.leastNotes <= most) {
      const isCapped = most === request.mostNotes;
      scan.notes = isCapped ? most : before + record.leastNotes;
      scan.noteFlags = isCapped ? CARRIES_NOTE : CARRIES_NOTE | YIELDS_TO_NOTE;
      return true;
    }
  }
  if (scan.firstTop !== Infinity) return false;
  // No page would have more room, so the note starts late.
  scan.noteFlags |= CARRIES_NOTE;
  return true;
}

/** A page's first content would be sliced if it did not fit, so notes from earlier pages make room for it. */
export function shortenNotes(scan: Scan, point: Point, bottom: f64, room: f64): void {
  if (scan.firstTop !== Infinity || point.kind === GAP) return;
  scan.notes = max(0, room - bottom);
  scan.noteFlags |= CARRIES_NOTE;
}

/** The height of the page's footnote area. */
export function notesOf(ending: Ending, room: f64): f64 {
  return ending.flags & YIELDS_TO_NOTE ? max(ending.notes, min(room - ending.bottom, request.mostNotes)) : ending.notes;
}

/** The height that neither content nor notes take. */
export function blankOf(ending: Ending, room: f64): f64 {
  return max(0, room - ending.bottom - notesOf(ending, room));
}
