// What the core's positions say about each record, for one page.
import { abi, type Position } from '../core/galley.js';
import type { Slice } from '../layout/fragment.js';
import { EPSILON } from '../layout/sizing.js';

/** The stretch of one flow that is on the page. */
interface Stretch {
  readonly start: Position | undefined;
  readonly end: Position | undefined;
  /** Its first record that is not wholly on this page or an earlier one. */
  readonly to: number;
  readonly shift: number;
  readonly joins: readonly Position[];
}

function byFlow(positions: readonly Position[]): Map<number, Position> {
  const map = new Map<number, Position>();
  for (const position of positions) if (position.kind !== abi.JOINED) map.set(position.flow, position);
  return map;
}

function cutsRecord(position: Position | undefined): position is Position {
  return position?.kind === abi.SLICED || position?.kind === abi.IN_GAP;
}

export class PageCut {
  private readonly flows: readonly number[];
  private readonly starts: Map<number, Position>;
  private readonly ends: Map<number, Position>;
  private readonly joins: readonly Position[];
  /** The records at which something happens, in order. */
  private readonly marks: number[];
  private readonly stretches = new Map<number, Stretch>();

  /** `start` holds the positions of the page before. */
  constructor(flows: readonly number[], start: readonly Position[], end: readonly Position[]) {
    this.flows = flows;
    this.starts = byFlow(start);
    this.ends = byFlow(end);
    this.joins = end.filter(({ kind }) => kind === abi.JOINED);
    this.marks = [...this.starts.values(), ...end].map(({ record }) => record).sort((a, b) => a - b);
  }

  /** Whether a flow starts, ends or shifts after record `first` and up to `last`. */
  touches(first: number, last: number): boolean {
    const { marks } = this;
    let low = 0;
    for (let high = marks.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (marks[middle] <= first) low = middle + 1;
      else high = middle;
    }
    return low < marks.length && marks[low] <= last;
  }

  /** Whether the record ends on this page or an earlier one. */
  passes(record: number): boolean {
    return record < this.stretchOf(record).to;
  }

  /** Whether the page gets as far as the point before the record. */
  meets(record: number): boolean {
    return record <= this.stretchOf(record).to;
  }

  /** Whether the page passes the record or is cut in it. */
  enters(record: number): boolean {
    const { to, end } = this.stretchOf(record);
    return record < to || (record === to && cutsRecord(end));
  }

  /** Whether any of a record that starts at `top` is on the page. `head` is the room reserved above it. */
  shows(record: number, top: number, head: number): boolean {
    const { to, end } = this.stretchOf(record);
    return record < to || (record === to && cutsRecord(end) && end.shift + head > top + EPSILON);
  }

  /** The part of such a record that is on the page, or null for all of it. */
  sliceOf(record: number, top: number, head: number): Slice | null {
    const { start, end } = this.stretchOf(record);
    const from = cutsRecord(start) && start.record === record ? start.shift + head - top : 0;
    const to = cutsRecord(end) && end.record === record ? end.shift + head - top : Number.POSITIVE_INFINITY;
    if (from > EPSILON) return { top: from, bottom: to };
    return Number.isFinite(to) ? { top: Number.NEGATIVE_INFINITY, bottom: to } : null;
  }

  isForced(record: number): boolean {
    return this.stretchOf(record).end?.kind === abi.AT_FORCED;
  }

  /** What to take from a galley position at the record to get that on the page. */
  shiftAt(record: number): number {
    const stretch = this.stretchOf(record);
    let { shift } = stretch;
    for (const join of stretch.joins) if (join.record <= record) shift = join.shift;
    return shift;
  }

  private stretchOf(record: number): Stretch {
    const flow = this.flows[record];
    let stretch = this.stretches.get(flow);
    if (!stretch) {
      const start = this.starts.get(flow);
      const end = this.ends.get(flow);
      const isForked = !start && flow !== 0;
      const to = isForked && !this.passes(flow) ? -1 : (end?.record ?? Number.POSITIVE_INFINITY);
      const joins = this.joins.filter((join) => join.flow === flow);
      stretch = { start, end, to, shift: isForked ? this.shiftAt(flow) : (start?.shift ?? 0), joins };
      this.stretches.set(flow, stretch);
    }
    return stretch;
  }
}
