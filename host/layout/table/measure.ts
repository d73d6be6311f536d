import type { BlockContainer, IntrinsicWidths, TableColumn } from '../../boxes/box.js';
import type { LayoutContext } from '../context.js';
import type { Edges } from '../edges.js';
import { contentWidths } from '../intrinsic.js';
import { distributeAuto, Measure } from './distribute.js';
import { CellEdges } from './edges.js';
import { borderBoxSize, percentOf, share, sum } from './lengths.js';
import { columnWidth, type TableStructure } from './structure.js';

/** Stands for "as wide as it can be". */
export const WIDEST = 1_000_000;
/** Content widths are rounded up to this part of a px. Their sums are then exact, so no line wraps for a rounding error. */
const UNITS = 64;
/** The percentage of a column that is left none. It still must not grow as an automatic column does. */
const NO_SHARE = 1e-9;
const NO_CONTENT: IntrinsicWidths = { min: 0, max: 0 };

/** A cell over the tracks from `from` up to `to`. */
interface Span {
  readonly cell: Measure;
  readonly from: number;
  readonly to: number;
  readonly columnSpan: number;
}

/** What each track asks for. A fixed table looks only at its columns and its first row. */
export function measureColumns(context: LayoutContext, structure: TableStructure): Measure[] {
  const { fixed, spacingX } = structure;
  const columns = structure.columns.map((column) => measureColumnBox(column, fixed));
  const spans = measureCells(context, structure, fixed ? columns.map(isSized) : [], columns);
  spans.sort((a, b) => a.columnSpan - b.columnSpan || a.from - b.from);
  for (const { cell, from, to } of spans) {
    const inner = spacingX * (to - from - 1);
    cell.min = Math.max(0, cell.min - inner);
    cell.max = Math.max(0, cell.max - inner);
    (fixed ? spreadFixed : spreadAuto)(cell, columns.slice(from, to));
  }
  if (!fixed) capPercentages(columns);
  return columns;
}

function isSized(column: Measure): boolean {
  return column.constrained || column.percent > 0;
}

function measureColumnBox(source: TableColumn | null, fixed: boolean): Measure {
  const measure = new Measure();
  const style = (source?.column ?? source?.group)?.style;
  if (!style) return measure;
  const width = columnWidth(source, fixed);
  measure.min = typeof style.minWidth === 'number' ? style.minWidth : 0;
  measure.max = Math.max(measure.min, typeof width === 'number' ? width : 0);
  measure.constrained = typeof width === 'number';
  measure.percent = percentOf(width);
  return measure;
}

/** Merges cells of one column into `columns`, except where `settled`, and returns the others. */
function measureCells(
  context: LayoutContext,
  structure: TableStructure,
  settled: readonly boolean[],
  columns: Measure[],
): Span[] {
  const { box, fixed, lineOf } = structure;
  const edges = new CellEdges(structure, 0);
  const spans: Span[] = [];
  let measure = new Measure();
  for (const [sectionIndex, { rows }] of box.sections.entries()) {
    for (let rowIndex = 0; rowIndex < rows.length; rowIndex++) {
      const { cells } = rows[rowIndex];
      const rowKey = edges.rowKey(sectionIndex, rowIndex);
      for (let index = 0; index < cells.length; index++) {
        const { box: cell, column, columnSpan } = cells[index];
        const from = lineOf[column];
        measureCell(context, cell, edges.of(cell.style, rowKey, index), fixed, measure);
        if (columnSpan > 1) {
          spans.push({ cell: measure, from, to: lineOf[column + columnSpan], columnSpan });
          measure = new Measure();
        } else if (!fixed || !settled[from]) {
          encompass(columns[from], measure);
        }
      }
      if (fixed) return spans;
    }
  }
  return spans;
}

function measureCell(context: LayoutContext, box: BlockContainer, edges: Edges, fixed: boolean, into: Measure): void {
  const { style } = box;
  const { width, minWidth, maxWidth } = style;
  const around = edges.left + edges.right;
  const constrained = typeof width === 'number';
  const content = fixed ? NO_CONTENT : contentWidths(context, box);
  let min = fixed ? 0 : roundUp(content.min + around);
  let max = constrained ? borderBoxSize(style, width, around) : roundUp(content.max + around);
  // The nowrap minimum width quirk: HTML lets such a cell wrap, but not shrink.
  if (constrained && !fixed && context.mode === 'quirks' && hasNowrap(box)) min = Math.max(min, max);
  if (typeof maxWidth === 'number') {
    const most = borderBoxSize(style, maxWidth, around);
    min = Math.min(min, most);
    max = Math.min(max, most);
  }
  if (typeof minWidth === 'number' && minWidth > 0) min = Math.max(min, borderBoxSize(style, minWidth, around));
  into.min = min;
  into.max = Math.max(min, max);
  into.constrained = constrained;
  into.percent = Math.min(percentOf(width), percentOf(maxWidth) || Number.POSITIVE_INFINITY);
  into.percentEdges = fixed && style.boxSizing === 'content-box' ? around : 0;
}

function hasNowrap({ element }: BlockContainer): boolean {
  return element !== null && element.attribute('nowrap') !== null;
}

function roundUp(width: number): number {
  return Math.ceil(width * UNITS - 1e-6) / UNITS;
}

/** Once a column has a px width, the content of its other cells widens it only as far as it must. */
function encompass(column: Measure, cell: Measure): void {
  column.min = Math.max(column.min, cell.min);
  if (column.constrained === cell.constrained) column.max = Math.max(column.max, cell.max);
  else column.max = Math.max(column.min, cell.constrained ? cell.max : column.max);
  column.constrained ||= cell.constrained;
  if (cell.percent <= column.percent) return;
  column.percent = cell.percent;
  column.percentEdges = cell.percentEdges;
}

function spreadFixed(cell: Measure, columns: readonly Measure[]): void {
  for (const column of columns) {
    if (isSized(column)) continue;
    column.percent = cell.percent / columns.length;
    column.constrained = cell.constrained;
    if (cell.constrained) column.max = cell.max / columns.length;
  }
}

function spreadAuto(cell: Measure, columns: readonly Measure[]): void {
  const surplus = cell.percent - sum(columns, (column) => column.percent);
  if (surplus > 0) {
    const others = columns.filter((column) => column.percent === 0);
    share(surplus, others, (column) => column.max, setPercent);
  }
  distributeAuto(columns, cell.min, true);
  for (const column of columns) column.min = Math.max(column.min, column.width);
  distributeAuto(columns, cell.max, cell.constrained);
  for (const column of columns) column.max = Math.max(column.min, column.max, column.width);
}

function setPercent(column: Measure, percent: number): void {
  column.percent = Math.max(NO_SHARE, percent);
}

function capPercentages(columns: readonly Measure[]): void {
  let left = 100;
  for (const column of columns) {
    if (column.percent > 0) setPercent(column, Math.min(column.percent, left));
    left = Math.max(0, left - column.percent);
  }
}

/** The widths of the tracks together. With `byPercentages`, the most is what gives each column both its share and its content. */
export function gridWidths(columns: readonly Measure[], fixed: boolean, byPercentages: boolean): IntrinsicWidths {
  const min = sum(columns, (column) => (fixed && column.constrained && column.percent === 0 ? column.max : column.min));
  const max = Math.max(
    min,
    sum(columns, (column) => column.max),
  );
  return { min, max: byPercentages ? Math.max(max, Math.min(WIDEST, widthForPercentages(columns))) : max };
}

function widthForPercentages(columns: readonly Measure[]): number {
  let width = 0;
  let others = 0;
  let percentLeft = 100;
  for (const { percent, max, percentEdges } of columns) {
    if (percent <= NO_SHARE) others += max;
    else width = Math.max(width, (100 * (max - percentEdges)) / percent);
    percentLeft -= percent;
  }
  return others === 0 ? width : Math.max(width, percentLeft > 0 ? (100 * others) / percentLeft : WIDEST);
}
