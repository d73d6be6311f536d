// Writes the galley's records, and keeps what is needed to turn the core's positions back into fragments.
import type { BlockLevelBox } from '../boxes/box.js';
import { abi, Galley } from '../core/galley.js';
import type { BoxFragment } from '../layout/fragment.js';
import type { Platform } from '../resources/platform.js';

/** Room that a box takes at the head and the foot of each page that it is split over. */
export interface Reserve {
  readonly top: number;
  readonly bottom: number;
  readonly header: BoxFragment | null;
  readonly footer: BoxFragment | null;
  /** Between the last row and the footer. */
  readonly footerGap: number;
}

/** The row of a column set. */
export interface PackedColumns {
  readonly set: BoxFragment;
  readonly record: number;
  /** Its top in the galley, less the room reserved above it. */
  readonly start: number;
}

export class Records {
  readonly galley: Galley;
  /** For each record, the FORK of the flow that it is in. */
  readonly flows: number[] = [];
  readonly reserves = new Map<BoxFragment, Reserve>();
  /** By their FORKs. */
  readonly floats = new Map<number, BlockLevelBox>();
  readonly columnRows: PackedColumns[] = [];
  /** How many records take room, or stand for content that is not laid out. */
  contentCount = 0;
  private flow = 0;

  constructor(platform: Platform) {
    this.galley = new Galley(platform);
  }

  get length(): number {
    return this.galley.length;
  }

  add(kind: number, flags: number, top: number, bottom: number): number {
    this.flows.push(this.flow);
    if (kind === abi.LINE || kind === abi.ATOM || kind === abi.GAP || kind === abi.MORE) this.contentCount++;
    return this.galley.add(kind, flags, top, bottom);
  }

  /** A record with no extent. */
  mark(kind: number, flags: number, y: number): number {
    return this.add(kind, flags, y, y);
  }

  /** Starts a flow. The records up to `end` are in it. */
  fork(flags: number, top: number, bottom: number): number {
    this.flow = this.add(abi.FORK, flags, top, bottom);
    return this.flow;
  }

  end(bottom: number): number {
    const end = this.mark(abi.END, 0, bottom);
    this.flow = this.flows[this.flow];
    return end;
  }

  /** This flow waits here for the given ones. */
  join(forks: readonly number[], bottom: number): void {
    const join = this.mark(abi.JOIN, 0, bottom);
    for (const fork of forks) this.galley.setJoin(fork, join);
  }
}
