import type { TrackSize } from '../../style/types/grid.js';
import { resolve } from '../../style/values.js';

type Sizing = 'fixed' | 'auto' | 'min-content' | 'max-content';

/** Whether items may bear on the size of such a track. */
export function isContentSized({ min, max }: TrackSize): boolean {
  return typeof min === 'string' || typeof max === 'string' || (typeof max === 'object' && 'fr' in max);
}

/** A track while it is being sized (CSS Grid 1 §11.4). Percentages of an indefinite size count as `auto`. */
export class Track {
  readonly min: Sizing;
  readonly max: Sizing | 'flex';
  readonly flex: number;
  /** The argument of `fit-content()`, or infinity. */
  readonly fitContent: number;
  /** The maximum if it is a length, or infinity. */
  readonly fixedMax: number;
  base: number;
  limit: number;
  infinitelyGrowable = false;
  /** The increases of §11.5.1. `planned` is negative for a track that no item has affected. */
  planned = -1;
  incurred = 0;
  /** From the start of the content box, once the tracks are aligned. */
  offset = 0;

  constructor({ min, max, fitContent }: TrackSize, extent: number | null) {
    const least = typeof min === 'string' || (typeof min === 'object' && extent === null) ? null : resolve(min, extent ?? 0);
    this.min = typeof min === 'string' ? min : least === null ? 'auto' : 'fixed';
    this.base = Math.max(0, least ?? 0);
    this.flex = 0;
    this.limit = Number.POSITIVE_INFINITY;
    if (typeof max === 'string') this.max = max;
    else if (typeof max === 'object' && 'fr' in max) {
      this.max = 'flex';
      this.flex = max.fr;
    } else if (typeof max === 'object' && extent === null) this.max = 'auto';
    else {
      this.max = 'fixed';
      this.limit = Math.max(this.base, resolve(max, extent ?? 0));
    }
    this.fixedMax = this.limit;
    const isLimited = fitContent !== null && (typeof fitContent === 'number' || extent !== null);
    this.fitContent = isLimited ? resolve(fitContent, extent ?? 0) : Number.POSITIVE_INFINITY;
  }

  get hasIntrinsicMax(): boolean {
    return this.max !== 'fixed' && this.max !== 'flex';
  }

  get hasMaxContentMax(): boolean {
    return this.max === 'auto' || this.max === 'max-content';
  }
}

/** The items of a grid in one axis. Their sizes are of the margin box, and are asked for only where a track depends on them. */
export interface Contributions {
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  /** `automatic` is the most that the automatic minimum size may be, or null if the item's tracks allow it none (§6.6). */
  minimum(item: number, automatic: number | null): number;
  minContent(item: number): number;
  maxContent(item: number): number;
}

/**
 * Shares `space` out equally, giving no track more than `roomOf` it, and adds each share to `incurred`.
 * Returns what is left.
 */
export function shareEqually(tracks: readonly Track[], space: number, roomOf: (track: Track) => number): number {
  const open = tracks.filter((track) => roomOf(track) > 0);
  if (open.some((track) => roomOf(track) < space / open.length))
    open.sort((a, b) => Math.min(roomOf(a), space) - Math.min(roomOf(b), space));
  let left = space;
  for (let index = 0; index < open.length; index++) {
    const share = Math.min(roomOf(open[index]), left / (open.length - index));
    open[index].incurred += share;
    left -= share;
  }
  return left;
}
