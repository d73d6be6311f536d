import type { ComputedStyle } from '../../style/computed.js';
import type { TrackSize } from '../../style/types/grid.js';
import { alignSelf, BaselineGroup, hasAutoMargin, isBaseline } from '../items/align.js';
import { refersToHeight } from '../items/height-use.js';
import type { Item } from '../items/item.js';
import type { GridAxis } from './structure.js';
import { isContentSized } from './track.js';

interface Member {
  readonly index: number;
  readonly row: number;
  readonly last: boolean;
  readonly group: BaselineGroup;
  /** From the top margin edge to the baseline. */
  readonly ascent: number;
}

/** §10.3: a baseline at the foot of a box cannot help to size the rows that the box's height is a percentage of. */
function isCyclic(item: Item, width: number, spanned: readonly TrackSize[]): boolean {
  return (
    refersToHeight(item.style) && spanned.some(isContentSized) && Number.isNaN(item.measure(item.ownSizing(width)).firstBaseline)
  );
}

/** The items that share a baseline: the first baseline in an item's first row, or the last in its last (CSS Align 3 §9.2). */
export class RowBaselines {
  readonly members: Member[] = [];
  private readonly firstGroups = new Map<number, BaselineGroup>();
  private readonly lastGroups = new Map<number, BaselineGroup>();

  constructor(items: readonly Item[], widthAt: (index: number) => number, rows: GridAxis, container: ComputedStyle) {
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      const alignment = alignSelf(item.style, container);
      if (!isBaseline(alignment) || hasAutoMargin(item.style, false)) continue;
      if (isCyclic(item, widthAt(index), rows.tracks.slice(rows.starts[index], rows.ends[index]))) continue;
      const last = alignment.value === 'last-baseline';
      const row = last ? rows.ends[index] - 1 : rows.starts[index];
      const width = widthAt(index);
      const ascent = item.edges.marginTop + item.baseline(item.ownSizing(width), last);
      const group = this.of(row, last) ?? new BaselineGroup();
      group.add(ascent, item.ownHeight(width) + item.marginY);
      (last ? this.lastGroups : this.firstGroups).set(row, group);
      this.members.push({ index, row, last, group, ascent });
    }
  }

  of(row: number, last: boolean): BaselineGroup | undefined {
    return (last ? this.lastGroups : this.firstGroups).get(row);
  }
}
