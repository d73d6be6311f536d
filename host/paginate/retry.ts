// What a page must be laid out again with, where its cut shows that the galley guessed wrong.
import type { BlockLevelBox, Box } from '../boxes/box.js';
import { abi, type Position } from '../core/galley.js';
import { COMPLETE } from '../layout/fragment.js';
import type { PageCut } from './page-cut.js';
import type { Records } from './records.js';

export class Retry {
  readonly deferredFloats = new Set<BlockLevelBox>();
  readonly columnRooms = new Map<Box, number>();
  /** Columns are laid out to their end and sliced, since the page lies in the middle of something unbreakable. */
  isWhole = false;

  get isNeeded(): boolean {
    return this.deferredFloats.size > 0 || this.columnRooms.size > 0 || this.isWhole;
  }

  /** Whether lines made room for a float that has moved on. */
  learnFloats(end: readonly Position[], { floats }: Records): boolean {
    const { size } = this.deferredFloats;
    for (const { kind, flow } of end) {
      const float = kind === abi.MOVED_ON ? floats.get(flow) : undefined;
      if (float) this.deferredFloats.add(float);
    }
    return this.deferredFloats.size > size;
  }

  /** Whether columns have less room on the galley's first page than they were made for. */
  learnRooms(end: readonly Position[], { columnRows }: Records): boolean {
    const { size } = this.columnRooms;
    for (const { set, record, start } of columnRows) {
      const cut = end.find((position) => position.record === record && position.kind !== abi.JOINED);
      if (cut) this.columnRooms.set(set.box, Math.max(0, cut.shift - start));
    }
    return this.columnRooms.size > size;
  }
}

/** Whether a page other than the galley's first has columns that were not made for it. */
export function misplacesColumns(cut: PageCut, { columnRows }: Records): boolean {
  return columnRows.some(({ set, record }) => {
    if (!cut.enters(record) || !set.columns) return false;
    return set.next !== COMPLETE || (set.columns.isProvisional && !cut.passes(record));
  });
}
