// The tracks of a grid, and which of them each item spans (CSS Grid 1 §7 and §8).
import type { BlockContainer, BlockLevelBox } from '../../boxes/box.js';
import { MAX_TRACKS, type TrackSize } from '../../style/types/grid.js';
import type { LayoutContext } from '../context.js';
import { gapOf } from '../items/align.js';
import { itemBoxes } from '../items/item.js';
import type { Constraints } from '../sizing.js';
import { ExplicitAxis, type LineRange } from './explicit.js';
import { placeSlots, type Slot, UNPLACED } from './placement.js';

/** One axis of the implicit grid, without its collapsed tracks. */
export interface GridAxis {
  readonly explicit: ExplicitAxis;
  readonly tracks: readonly TrackSize[];
  /** For each item, its first track and the one after its last. */
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  /** The number of tracks before the explicit grid. */
  readonly leading: number;
  /** For each line of the implicit grid, the index in `tracks` of the track after it. */
  readonly lines: readonly number[];
}

export interface GridStructure {
  /** In order-modified document order. */
  readonly boxes: readonly BlockLevelBox[];
  readonly columns: GridAxis;
  readonly rows: GridAxis;
}

/** `widths` and `heights`, of the content box, decide how often tracks repeat. */
export function gridStructure(
  context: LayoutContext,
  box: BlockContainer,
  widths: Constraints,
  heights: Constraints,
): GridStructure {
  const { grid, align } = box.style;
  const boxes = itemBoxes(box);
  const columns = new ExplicitAxis(grid, true, widths, gapOf(align.columnGap, widths.size));
  const rows = new ExplicitAxis(grid, false, heights, gapOf(align.rowGap, heights.size));
  const columnRanges = boxes.map(({ style }) => columns.rangeOf(style.grid.columnStart, style.grid.columnEnd));
  const rowRanges = boxes.map(({ style }) => rows.rangeOf(style.grid.rowStart, style.grid.rowEnd));

  const byRow = grid.autoFlow.axis === 'row';
  const [major, majorRanges] = byRow ? [rows, rowRanges] : [columns, columnRanges];
  const [minor, minorRanges] = byRow ? [columns, columnRanges] : [rows, rowRanges];
  const majorLeading = leadingTracks(majorRanges);
  const minorLeading = leadingTracks(minorRanges);
  const slots = majorRanges.map(({ start, span }, index): Slot => {
    const across = minorRanges[index];
    const column = across.start === null ? UNPLACED : across.start + minorLeading;
    return { row: start === null ? UNPLACED : start + majorLeading, column, rowSpan: span, columnSpan: across.span };
  });
  if (!placeSlots(slots, minorLeading + minor.count, grid.autoFlow.dense)) {
    const message = `A grid needs far more than ${MAX_TRACKS} tracks, so its last items overlap. Give its items smaller spans.`;
    context.diagnostics.warn('grid-too-large', message);
  }
  const majorAxis = implicitAxis(
    major,
    majorLeading,
    slots.map((slot) => slot.row),
    slots.map((slot) => slot.row + slot.rowSpan),
  );
  const minorAxis = implicitAxis(
    minor,
    minorLeading,
    slots.map((slot) => slot.column),
    slots.map((slot) => slot.column + slot.columnSpan),
  );
  return byRow ? { boxes, columns: minorAxis, rows: majorAxis } : { boxes, columns: majorAxis, rows: minorAxis };
}

function leadingTracks(ranges: readonly LineRange[]): number {
  return ranges.reduce((most, { start }) => Math.max(most, 0 - (start ?? 0)), 0);
}

function implicitAxis(explicit: ExplicitAxis, leading: number, starts: number[], ends: number[]): GridAxis {
  const count = ends.reduce((most, end) => Math.max(most, end), leading + explicit.count);
  // How many more items span each track than the one before it.
  const changes = new Int32Array(explicit.fitEnd > explicit.fitStart ? count + 1 : 0);
  if (changes.length > 0) {
    for (const start of starts) changes[start]++;
    for (const end of ends) changes[end]--;
  }
  const tracks: TrackSize[] = [];
  const lines = [0];
  for (let index = 0, items = 0; index < count; index++) {
    const line = index - leading;
    if (changes.length > 0) items += changes[index];
    if (items > 0 || line < explicit.fitStart || line >= explicit.fitEnd) tracks.push(explicit.trackAt(line));
    lines.push(tracks.length);
  }
  if (tracks.length === count) return { explicit, tracks, starts, ends, leading, lines };
  return { explicit, tracks, starts: starts.map((line) => lines[line]), ends: ends.map((line) => lines[line]), leading, lines };
}
