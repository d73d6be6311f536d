// The floats of one formatting context that a flow has forked and not yet waited for.
import { abi } from '../../core/galley.js';
import { EPSILON } from '../../layout/sizing.js';
import type { Records } from '../records.js';

export interface RunningFloat {
  readonly fork: number;
  /** Of its margin box, in the galley. */
  readonly top: number;
  readonly bottom: number;
  /** `Records.contentCount` at its FORK and at its END. */
  readonly contentBefore: number;
  readonly contentAfter: number;
}

export class RunningFloats {
  /** The lowest bottom of all that were added, running or not. */
  private reached = Number.NEGATIVE_INFINITY;
  private floats: RunningFloat[] = [];
  /** The places before floats, from the top down. */
  private readonly places: { record: number; top: number }[] = [];

  get bottom(): number {
    return lowestOf(this.floats);
  }

  add(float: RunningFloat): void {
    this.floats.push(float);
    this.reached = Math.max(this.reached, float.bottom);
  }

  /** Opens the empty box that gives a float among blocks a place before it. Earlier floats may have decided its position. */
  openPlace(records: Records, top: number): void {
    this.places.push({ record: records.mark(abi.OPEN, top <= this.reached + EPSILON ? abi.BREAK_STALE : 0, top), top });
  }

  /** A page that started at a float lower than this content would have the content above its head. */
  passContent(records: Records, y: number): void {
    const { places } = this;
    for (let last = places.at(-1); last && last.top > y + EPSILON; last = places.at(-1)) {
      records.galley.addFlags(last.record, abi.BREAK_STALE);
      places.pop();
    }
  }

  /** Content that had to go below floats stays below them, wherever they end up. */
  awaitAbove(records: Records, y: number): void {
    if (this.floats.length === 0) return;
    const above = this.floats.filter((float) => float.bottom <= y + EPSILON);
    if (above.length === 0) return;
    const forks = above.map(({ fork }) => fork);
    if (above.length === this.floats.length && isRow(above, records.contentCount)) {
      for (const fork of forks) records.galley.addFlags(fork, abi.IN_ROW);
    }
    this.floats = this.floats.filter((float) => float.bottom > y + EPSILON);
    records.join(forks, lowestOf(above));
  }
}

function lowestOf(floats: readonly RunningFloat[]): number {
  return floats.reduce((lowest, float) => Math.max(lowest, float.bottom), Number.NEGATIVE_INFINITY);
}

/** Whether the floats start together and have nothing else beside them, as the columns of a page layout do. */
function isRow(floats: readonly RunningFloat[], contentCount: number): boolean {
  return floats.every(
    (float, index) => float.top === floats[0].top && float.contentAfter === (floats[index + 1]?.contentBefore ?? contentCount),
  );
}
