// Fills page after page. This is the greedy mode, and it finds where the optimizer's run ends.
import { RUN_COMPLETE, RUN_STALE, RUN_STARVED, RUN_TOO_LONG } from './abi';
import { cursor, isSliced, startOfGalley } from './cursor';
import { cutPage, starved } from './cut';
import { List } from './list';
import { Position, positions, request, slices } from './memory';
import { isClosing, isStale, nextRoom, takeEnding } from './pages';
import { endings } from './scan';

/** The cursor after the run's last slice. */
export const endOfRun = new List<Position>();

export function breakGreedily(): i32 {
  slices.length = positions.length = 0;
  startOfGalley(cursor);
  let settled = 0;
  let stale = request.onePage !== 0;
  while (slices.length < request.maxPages) {
    cutPage(nextRoom(), slices.length === 0);
    if (starved) {
      slices.length = settled;
      return RUN_STARVED;
    }
    const ending = endings.last();
    takeEnding(ending);
    stale = stale || isStale(ending);
    // Layout cannot resume inside something unbreakable, so the galley serves until that has ended.
    if (isSliced(cursor)) continue;
    // More galley could move any break after the last forced one.
    if (stale || isClosing(ending) || !request.optimal) {
      settled = slices.length;
      endOfRun.length = 0;
      endOfRun.append(cursor, 0, cursor.length);
    }
    if (cursor.length === 0) return RUN_COMPLETE;
    if (stale) return RUN_STALE;
  }
  return RUN_TOO_LONG;
}
