// Reads slices as abi.ts describes them, to find what is on each page and where.
import { abi, type PageSlice, type Position } from '../../host/core/galley.js';
import type { Broken, PackedRecord } from './flow.js';

/** A line, an image or a gap on a page, or the part of it that is there. */
export interface Piece {
  readonly record: number;
  readonly top: number;
  readonly bottom: number;
  /** The flow's galley positions less its page positions. */
  readonly shift: number;
  /** The lowest of the pieces on the page that it must come below. */
  readonly below: number;
}

export const isContent = ({ kind }: PackedRecord): boolean => kind === abi.LINE || kind === abi.ATOM || kind === abi.GAP;
const isCut = (position: Position | undefined, record: number): position is Position =>
  position?.record === record && (position.kind === abi.SLICED || position.kind === abi.IN_GAP);
const endsOf = (slice: PageSlice): Position[] => slice.positions.filter(({ kind }) => kind !== abi.JOINED);

function piecesOn(records: readonly PackedRecord[], starts: readonly Position[], slice: PageSlice): Piece[] {
  const pieces: Piece[] = [];
  const unreached = new Set(endsOf(slice));

  /** Gives the bottom of the flow's last piece. */
  function follow(start: Position, below: number): number {
    const { flow } = start;
    const end = endsOf(slice).find((position) => position.flow === flow);
    if (end) unreached.delete(end);
    const resumed = starts.filter((child) => child.flow !== flow && records[child.flow].flow === flow);
    const forkedBottoms = new Map(resumed.map((child) => [child.flow, follow(child, 0)]));
    let { shift } = start;
    for (let index = start.record; index !== end?.record || isCut(end, index); index++) {
      const record = records[index];
      if (record.flow !== flow) continue;
      if (isContent(record)) {
        const top = isCut(start, index) ? Math.max(record.top, shift + record.reserve) : record.top;
        const bottom = isCut(end, index) ? Math.min(record.bottom, end.shift + record.reserve) : record.bottom;
        if (bottom > top) pieces.push({ record: index, top: top - shift, bottom: bottom - shift, shift, below });
        if (bottom > top) below = bottom - shift;
      } else if (record.kind === abi.FORK) {
        forkedBottoms.set(index, follow({ flow: index, record: index + 1, kind: abi.AT_PLACE, shift }, below));
      } else if (record.kind === abi.JOIN) {
        shift = slice.positions.find((position) => position.kind === abi.JOINED && position.record === index)?.shift ?? shift;
        for (const [fork, bottom] of forkedBottoms) if (records[fork].join === index) below = Math.max(below, bottom);
      }
      if (record.kind === abi.END || index === end?.record) break;
    }
    return below;
  }

  for (const start of starts) if (start.flow === 0) follow(start, 0);
  if (unreached.size > 0) throw new Error(`Positions in flows that are not on the page: ${JSON.stringify([...unreached])}`);
  return pieces;
}

/** The pieces of each page, and those that a run which ends early leaves over. */
export function piecesOf({ records, slices }: Broken): { pages: Piece[][]; rest: Piece[] } {
  let starts: Position[] = [{ flow: 0, record: 1, kind: abi.AT_PLACE, shift: 0 }];
  const pages = slices.map((slice) => {
    if (slice.reason === abi.REASON_BLANK) return [];
    const pieces = piecesOn(records, starts, slice);
    starts = endsOf(slice);
    return pieces;
  });
  return { pages, rest: piecesOn(records, starts, { reason: abi.REASON_END, blank: 0, positions: [] }) };
}
