// Resolving intrinsic track sizes (CSS Grid 1 §11.5).
import { type Contributions, shareEqually, type Track } from './track.js';

/** One of the rounds in which spanning items make tracks grow. */
interface Round {
  readonly grows: 'base' | 'limit';
  readonly contribution: 'minimum' | 'minContent' | 'maxContent';
  affects(track: Track): boolean;
  /** Whether the track is among the first to grow beyond its limit. */
  overflows(track: Track): boolean;
}

const hasIntrinsicMax = (track: Track): boolean => track.hasIntrinsicMax;
const hasMaxContentMax = (track: Track): boolean => track.hasMaxContentMax;

const ROUNDS: readonly Round[] = [
  { grows: 'base', contribution: 'minimum', affects: ({ min }) => min !== 'fixed', overflows: hasIntrinsicMax },
  { grows: 'base', contribution: 'minContent', affects: ({ min }) => min.endsWith('content'), overflows: hasIntrinsicMax },
  { grows: 'base', contribution: 'maxContent', affects: ({ min }) => min === 'max-content', overflows: hasMaxContentMax },
  { grows: 'limit', contribution: 'minContent', affects: hasIntrinsicMax, overflows: hasIntrinsicMax },
  { grows: 'limit', contribution: 'maxContent', affects: hasMaxContentMax, overflows: hasMaxContentMax },
];

export function resolveIntrinsicSizes(tracks: readonly Track[], items: Contributions, gap: number): void {
  if (tracks.some((track) => track.min !== 'fixed' || track.hasIntrinsicMax)) {
    const { starts, ends } = items;
    const flexBefore = [0];
    for (const track of tracks) flexBefore.push(flexBefore[flexBefore.length - 1] + (track.max === 'flex' ? 1 : 0));
    const flexible: number[] = [];
    const bySpan = new Map<number, number[]>();
    for (let item = 0; item < starts.length; item++) {
      const span = ends[item] - starts[item];
      if (flexBefore[ends[item]] > flexBefore[starts[item]]) flexible.push(item);
      else if (span === 1) fitTrack(tracks[starts[item]], items, item);
      else if (!bySpan.get(span)?.push(item)) bySpan.set(span, [item]);
    }
    for (const track of tracks) track.limit = Math.max(track.limit, track.base);
    for (const [, group] of [...bySpan].sort(([a], [b]) => a - b)) fitSpanning(tracks, items, group, gap, false);
    if (flexible.some((item) => ends[item] - starts[item] > 1)) fitSpanning(tracks, items, flexible, gap, true);
    else for (const item of flexible) fitTrack(tracks[starts[item]], items, item);
  }
  for (const track of tracks) if (track.limit === Number.POSITIVE_INFINITY) track.limit = track.base;
}

/** For an item that spans this track alone. */
function fitTrack(track: Track, items: Contributions, item: number): void {
  if (track.min === 'auto') track.base = Math.max(track.base, items.minimum(item, track.fixedMax));
  else if (track.min === 'min-content') track.base = Math.max(track.base, items.minContent(item));
  else if (track.min === 'max-content') track.base = Math.max(track.base, items.maxContent(item));
  if (!track.hasIntrinsicMax) return;
  const size = track.max === 'min-content' ? items.minContent(item) : Math.min(items.maxContent(item), track.fitContent);
  track.limit = track.limit === Number.POSITIVE_INFINITY ? size : Math.max(track.limit, size);
}

function sizeOf(track: Track, { grows }: Round): number {
  return grows === 'limit' && track.limit !== Number.POSITIVE_INFINITY ? track.limit : track.base;
}

/** For items of one span, or with `flexible` for all that cross a flexible track, of which only those then grow. */
function fitSpanning(
  tracks: readonly Track[],
  items: Contributions,
  group: readonly number[],
  gap: number,
  flexible: boolean,
): void {
  const growable: Track[] = [];
  for (const round of ROUNDS) {
    const isAffected = (track: Track): boolean => (!flexible || track.max === 'flex') && round.affects(track);
    if (!tracks.some(isAffected)) continue;
    const touched: Track[] = [];
    for (const item of group) {
      const spanned = tracks.slice(items.starts[item], items.ends[item]);
      const affected = spanned.filter(isAffected);
      if (affected.length === 0) continue;
      const gaps = gap * (spanned.length - 1);
      const { contribution } = round;
      const size =
        contribution === 'minimum' ? items.minimum(item, automaticBound(spanned, gaps, flexible)) : items[contribution](item);
      const extra = spanned.reduce((left, track) => left - sizeOf(track, round), size - gaps);
      if (extra > 0) distributeExtra(affected, extra, round, flexible);
      for (const track of affected) {
        if (track.planned < 0) touched.push(track);
        track.planned = Math.max(track.planned, track.incurred);
        track.incurred = 0;
      }
    }
    for (const track of touched) {
      if (round.grows === 'limit' && track.limit === Number.POSITIVE_INFINITY) {
        track.infinitelyGrowable = true;
        growable.push(track);
      }
      track[round.grows] = sizeOf(track, round) + track.planned;
      track.limit = Math.max(track.limit, track.base);
      track.planned = -1;
    }
  }
  for (const track of growable) track.infinitelyGrowable = false;
}

/** §6.6. */
function automaticBound(spanned: readonly Track[], gaps: number, flexible: boolean): number | null {
  if ((flexible && spanned.length > 1) || !spanned.some((track) => track.min === 'auto')) return null;
  return spanned.reduce((sum, track) => sum + track.fixedMax, gaps);
}

/** §11.5.1. */
function distributeExtra(affected: readonly Track[], extra: number, round: Round, flexible: boolean): void {
  const factors = flexible ? affected.reduce((sum, track) => sum + track.flex, 0) : 0;
  if (factors > 0) {
    for (const track of affected) track.incurred = (extra * track.flex) / factors;
    return;
  }
  if (round.grows === 'limit') {
    const roomOf = (track: Track): number => track.fitContent - sizeOf(track, round) - track.incurred;
    const open = affected.filter((track) => track.infinitelyGrowable || track.limit === Number.POSITIVE_INFINITY);
    const left = shareEqually(open, extra, roomOf);
    if (left > 0) shareEqually(affected, left, roomOf);
    return;
  }
  const left = shareEqually(affected, extra, (track) => track.limit - track.base);
  if (left <= 0) return;
  const preferred = affected.filter(round.overflows);
  const beyond = preferred.length > 0 ? preferred : affected;
  for (const track of beyond) track.incurred += left / beyond.length;
}
