// Packs a column set. Its row of columns is unbreakable, having been made for the room that it has on its page.
import { abi } from '../../core/galley.js';
import type { ResumeToken } from '../../layout/context.js';
import { type BoxFragment, COMPLETE } from '../../layout/fragment.js';
import type { Packer } from './packer.js';

export function packColumnSet(packer: Packer, set: BoxFragment, top: number, token: ResumeToken | null): void {
  const { records } = packer;
  const row = set.children[0] as BoxFragment;
  const bottom = top + set.height;
  const hasRest = set.next !== COMPLETE;
  const outer = packer.open(set, top, packer.flagsBefore(set, token, true));
  row.firstRecord = records.mark(abi.OPEN, 0, top);
  // If that room was a guess, a gap shows where it ends. The page is then laid out again.
  row.open = row.close = packer.content(set.columns?.isProvisional ? abi.GAP : abi.ATOM, 0, top, bottom);
  packer.addNotes(row.open, row);
  row.lastRecord = records.mark(abi.CLOSE, hasRest && row.children.length === 0 ? abi.BREAK_AVOID : 0, bottom);
  records.columnRows.push({ set, record: row.open, start: top - packer.reservedAbove });
  if (hasRest) {
    records.mark(abi.OPEN, abi.BREAK_STALE | (set.columns?.endsInPageBreak ? abi.BREAK_FORCED : 0), bottom);
    // The rest stands here as something that no page has room for.
    records.add(abi.ATOM, 0, bottom, bottom + 2 * packer.settings.pageHeight);
    records.mark(abi.CLOSE, 0, bottom);
    packer.packStop(set);
  }
  packer.close(set, bottom, packer.flagsAfter(set, true), outer);
}
