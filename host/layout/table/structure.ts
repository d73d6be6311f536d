import type { TableBox, TableColumn } from '../../boxes/box.js';
import type { Size } from '../../style/computed.js';
import { type CollapsedBorders, collapseBorders } from './collapse.js';
import { percentOf } from './lengths.js';

/** Past this many columns a fixed table drops those that only spans reach, as an automatic one always does. */
const MAX_FIXED_COLUMNS = 2000;

/** The columns that take part in layout. One with no width of its own, in which no cell starts, is merged into the one before. */
export interface Tracks {
  /** Null where the table has no column box for the track. */
  readonly columns: readonly (TableColumn | null)[];
  /** For each line between the box tree's columns, the line between tracks that it falls on. */
  readonly lineOf: Int32Array;
}

/** What holds for a table at any width. */
export interface TableStructure extends Tracks {
  readonly box: TableBox;
  readonly fixed: boolean;
  readonly spacingX: number;
  readonly spacingY: number;
  /** Null in the separated model. */
  readonly borders: CollapsedBorders | null;
}

export function structureOf(box: TableBox): TableStructure {
  const { style } = box;
  const fixed = style.tableLayout === 'fixed' && style.width !== 'auto';
  const tracks = findTracks(box, fixed);
  const collapsed = style.borderCollapse === 'collapse';
  const [spacingX, spacingY] = collapsed || tracks.columns.length === 0 ? [0, 0] : style.borderSpacing;
  return { ...tracks, box, fixed, spacingX, spacingY, borders: collapsed ? collapseBorders(box, tracks) : null };
}

function findTracks(box: TableBox, fixed: boolean): Tracks {
  const count = countColumns(box);
  const kept = new Uint8Array(count);
  if (fixed && count <= MAX_FIXED_COLUMNS) kept.fill(1);
  for (const section of box.sections) for (const row of section.rows) for (const cell of row.cells) kept[cell.column] = 1;
  const columns: (TableColumn | null)[] = [];
  const lineOf = new Int32Array(count + 1);
  for (let at = 0; at < count; at++) {
    const column = at < box.columns.length ? box.columns[at] : null;
    if (kept[at] || isPositive(columnWidth(column, fixed))) columns.push(column);
    lineOf[at + 1] = columns.length;
  }
  return { columns, lineOf };
}

function countColumns(box: TableBox): number {
  let count = box.columns.length;
  for (const section of box.sections) {
    for (const { cells } of section.rows) {
      const last = cells.at(-1);
      if (last) count = Math.max(count, last.column + last.columnSpan);
    }
  }
  return count;
}

/** In automatic layout a column with no width takes that of its group, if that is in px. */
export function columnWidth(source: TableColumn | null, fixed: boolean): Size {
  const own = (source?.column ?? source?.group)?.style.width ?? 'auto';
  const shared = source?.group?.style.width;
  return own === 'auto' && !fixed && typeof shared === 'number' ? shared : own;
}

function isPositive(size: Size): boolean {
  return (typeof size === 'number' ? size : percentOf(size)) > 0;
}
