// The grid sizing algorithm (CSS Grid 1 §11.1): columns, then rows, then both again where the one depends on the other.
import type { BlockContainer, BlockLevelBox } from '../../boxes/box.js';
import type { ComputedStyle } from '../../style/computed.js';
import type { TrackSize } from '../../style/types/grid.js';
import type { LayoutContext } from '../context.js';
import { axisOf, gapOf, isStretch } from '../items/align.js';
import { refersToHeight } from '../items/height-use.js';
import { Item } from '../items/item.js';
import { type Constraints, clamp } from '../sizing.js';
import { ColumnContributions, RowContributions, widthInArea } from './contributions.js';
import { type GridStructure, gridStructure } from './structure.js';
import { isContentSized, Track } from './track.js';
import { alignTracks, lengthOf, sizeTracks, spanSize, type TrackSpace } from './track-sizing.js';

/** Percentages and `fr`, which mean something else once the container's size is known. */
function dependsOnExtent({ min, max, fitContent }: TrackSize): boolean {
  return typeof min === 'object' || typeof max === 'object' || (fitContent !== null && typeof fitContent === 'object');
}

function widthFollowsHeight(box: BlockLevelBox): boolean {
  const { style } = box;
  const hasRatio = box.kind === 'replaced' || style.sizing.aspectRatio !== null;
  return hasRatio && typeof style.width !== 'number';
}

export class GridSizer {
  readonly structure: GridStructure;
  columns: readonly Track[] = [];
  rows: readonly Track[] = [];
  /** Of the content box. */
  width = 0;
  height = 0;
  private readonly context: LayoutContext;
  private readonly style: ComputedStyle;
  private readonly widths: Constraints;
  private readonly heights: Constraints;
  /** Each in its columns, with no height known. */
  private items: readonly Item[] = [];

  constructor(context: LayoutContext, box: BlockContainer, widths: Constraints, heights: Constraints) {
    this.context = context;
    this.style = box.style;
    this.widths = widths;
    this.heights = heights;
    this.structure = gridStructure(context, box, widths, heights);
  }

  /** Whether the columns must be sized again once the rows are known. */
  get columnsNeedRows(): boolean {
    const { boxes, columns } = this.structure;
    return boxes.some(widthFollowsHeight) && columns.tracks.some(isContentSized);
  }

  /** Sizes and aligns the tracks of both axes. */
  size(extent: TrackSpace['extent']): void {
    this.sizeColumns(extent, false);
    this.sizeRows();
    if (!this.columnsNeedRows) return;
    const before = this.columns;
    this.sizeColumns(extent, true);
    if (this.columns.some((track, index) => track.base !== before[index].base))
      this.sizeRowsIn(this.height, this.rowContributions());
  }

  sizeColumns(extent: TrackSpace['extent'], knowsRows: boolean): void {
    const { style, structure, context } = this;
    const { justifyContent, columnGap } = style.align;
    const definite = typeof extent === 'number' ? extent : null;
    const gap = gapOf(columnGap, definite);
    const items = new ColumnContributions(
      structure.columns,
      style,
      (index, height) => new Item(context, structure.boxes[index], null, height, style.direction),
      (index) => (knowsRows ? this.areaHeight(index) : this.fixedAreaHeight(index)),
    );
    const stretchTo = isStretch(justifyContent) ? (definite ?? this.widths.min) : 0;
    this.columns = sizeTracks(structure.columns.tracks, items, { extent, stretchTo, gap });
    this.width = definite ?? lengthOf(this.columns, gap);
    alignTracks(this.columns, justifyContent, this.width, gap, axisOf(style, true));
  }

  areaWidth(index: number): number {
    const { starts, ends } = this.structure.columns;
    return spanSize(this.columns, starts[index], ends[index]);
  }

  areaHeight(index: number): number {
    const { starts, ends } = this.structure.rows;
    return spanSize(this.rows, starts[index], ends[index]);
  }

  /** An item in its whole area. */
  itemInArea(index: number): Item {
    const item = this.items[index];
    if (!refersToHeight(item.style)) return item;
    return new Item(this.context, item.box, this.areaWidth(index), this.areaHeight(index), this.style.direction);
  }

  /** Before the rows are sized, an area has a height only if all its rows have a fixed maximum. */
  private fixedAreaHeight(index: number): number | null {
    const { boxes, rows } = this.structure;
    if (!widthFollowsHeight(boxes[index])) return null;
    const extent = this.heights.size === null ? null : clamp(this.heights.size, this.heights);
    const gap = gapOf(this.style.align.rowGap, extent);
    const spanned = rows.tracks.slice(rows.starts[index], rows.ends[index]);
    const height = spanned.reduce((sum, size) => sum + new Track(size, extent).fixedMax + gap, -gap);
    return Number.isFinite(height) ? height : null;
  }

  private rowContributions(): RowContributions {
    const { context, style, structure } = this;
    this.items = structure.boxes.map((box, index) => new Item(context, box, this.areaWidth(index), null, style.direction));
    const widths = this.items.map((item, index) => widthInArea(item, style, this.areaWidth(index), null));
    return new RowContributions(structure.rows, style, this.items, widths);
  }

  private sizeRows(): void {
    const { heights, style } = this;
    const { tracks } = this.structure.rows;
    const { alignContent, rowGap } = style.align;
    const items = this.rowContributions();
    if (heights.size !== null) {
      this.sizeRowsIn(clamp(heights.size, heights), items);
      return;
    }
    if (heights.definite !== undefined) {
      this.sizeRowsIn(heights.definite, items);
      this.height = clamp(lengthOf(this.rows, gapOf(rowGap, heights.definite)), heights);
      alignTracks(this.rows, alignContent, this.height, gapOf(rowGap, heights.definite), axisOf(style, false));
      return;
    }
    const gap = gapOf(rowGap, null);
    this.rows = sizeTracks(tracks, items, { extent: 'max-content', stretchTo: isStretch(alignContent) ? heights.min : 0, gap });
    this.height = clamp(lengthOf(this.rows, gap), heights);
    if (typeof rowGap === 'object' || tracks.some(dependsOnExtent)) this.sizeRowsIn(this.height, items);
    else alignTracks(this.rows, alignContent, this.height, gap, axisOf(style, false));
  }

  private sizeRowsIn(extent: number, items: RowContributions): void {
    const { alignContent, rowGap } = this.style.align;
    const gap = gapOf(rowGap, extent);
    this.height = extent;
    this.rows = sizeTracks(this.structure.rows.tracks, items, { extent, stretchTo: isStretch(alignContent) ? extent : 0, gap });
    alignTracks(this.rows, alignContent, extent, gap, axisOf(this.style, false));
  }
}
