import type { TableRow } from '../../boxes/box.js';
import type { ResumeToken } from '../context.js';
import { NO_EDGES } from '../edges.js';
import { BoxFragment, COMPLETE } from '../fragment.js';
import { cellBaseline, type GridRun, layoutCell, specifiedHeight } from './cell.js';
import type { RowBand } from './heights.js';
import { percentOf } from './lengths.js';

/** A row whose cells are laid out, while its height is being settled. */
export class OpenRow implements RowBand {
  readonly box: TableRow;
  readonly fragment: BoxFragment;
  readonly cells: BoxFragment[] = [];
  readonly resumed: boolean;
  readonly galleyTop: number;
  readonly collapsed: boolean;
  height = 0;
  percent = 0;
  constrained = false;
  startsSpan = false;
  /** NaN if no cell is aligned on it. */
  baseline = Number.NaN;

  constructor(box: TableRow, index: number, galleyTop: number, collapsed: boolean, token: ResumeToken | null) {
    this.box = box;
    this.fragment = new BoxFragment(box, box.style, 'row', NO_EDGES);
    this.fragment.index = index;
    this.fragment.children = this.cells;
    this.fragment.ended = token?.ended ?? false;
    this.fragment.heightBefore = token?.heightBefore ?? 0;
    this.resumed = token !== null;
    this.galleyTop = galleyTop;
    this.collapsed = collapsed;
  }

  /** `rowKey` is from `CellEdges`. Of a resumed row, only the cells that have a token go on. */
  layOutCells(run: GridRun, rowKey: number, token: ResumeToken | null): void {
    const { cells } = this.box;
    const count = token ? token.children.length : cells.length;
    for (let i = 0; i < count; i++) {
      const cellToken = token ? token.children[i] : null;
      const index = cellToken ? cellToken.index : i;
      const cell = cells[index];
      const edges = run.geometry.cellEdges.of(cell.box.style, rowKey, index);
      const fragment = layoutCell(run, cell, edges, this.galleyTop, cellToken);
      fragment.index = index;
      this.cells.push(fragment);
      if (fragment.next !== COMPLETE) this.fragment.next = cells.length;
    }
    if (!this.fragment.ended) this.measure(run);
  }

  /** The least height by §17.5.3, leaving out the cells that span further rows. */
  private measure({ context }: GridRun): void {
    let content = 0;
    let descent = 0;
    let specified = 0;
    for (const cell of this.cells) {
      const baseline = this.resumed ? Number.NaN : cellBaseline(cell);
      if (baseline >= 0 && !(baseline <= this.baseline)) this.baseline = baseline;
      if (this.box.cells[cell.index].rowSpan > 1) {
        this.startsSpan = true;
        continue;
      }
      content = Math.max(content, cell.height);
      if (baseline >= 0) descent = Math.max(descent, cell.height - baseline);
      if (cell.style.height === 'auto') continue;
      specified = Math.max(specified, specifiedHeight(context, cell));
      this.percent = Math.max(this.percent, percentOf(cell.style.height));
      this.constrained = true;
    }
    const { height } = this.box.style;
    if (this.baseline >= 0) content = Math.max(content, this.baseline + descent);
    if (typeof height === 'number') specified = Math.max(specified, height - this.fragment.heightBefore);
    this.percent = Math.max(this.percent, percentOf(height));
    this.constrained ||= height !== 'auto';
    this.fragment.contentBottom = content;
    this.height = Math.max(content, specified);
  }

  /** With no cell aligned on it, a row's baseline is the lowest content edge of its cells. */
  finalBaseline(): number {
    if (this.baseline >= 0) return this.baseline;
    let gap = this.height;
    for (const cell of this.cells) gap = Math.min(gap, cell.edges.bottom);
    return this.height - gap;
  }
}
