import type { BlockContainer, TableColumn } from '../../boxes/box.js';
import type { Edges } from '../edges.js';
import { distributeAuto, distributeFixed, type Measure } from './distribute.js';
import { CellEdges, gridEdges } from './edges.js';
import type { TableStructure } from './structure.js';

/** How a cell whose children have percentage heights came out the last time. */
export interface PercentMemo {
  /** Its height while those percentages counted as `auto`. */
  readonly natural: number;
  /** What they were resolved against; null if they stayed `auto`. */
  readonly base: number | null;
}

/** Where the columns of a table lie at one width, with what its layouts at that width remember. */
export class TableGeometry {
  readonly structure: TableStructure;
  readonly edges: Edges;
  readonly cellEdges: CellEdges;
  /** Of the grid's border box. Collapsed columns make it less than was asked for. */
  readonly width: number;
  /** Of its sections and rows. */
  readonly rowWidth: number;
  /** The height of the header and the footer together; NaN until they have been laid out. */
  repeatedHeight = Number.NaN;
  readonly percentMemos = new Map<BlockContainer, PercentMemo>();
  /** From the start of a row to that of each track, and then past the spacing after the last. */
  private readonly starts: number[] = [0];
  /** The same, as if no column had `visibility: collapse`. */
  private readonly fullStarts: number[] = [0];

  constructor(structure: TableStructure, measures: readonly Measure[], width: number, containingWidth: number) {
    const { spacingX, columns } = structure;
    const { starts, fullStarts } = this;
    const count = columns.length;
    this.structure = structure;
    this.edges = gridEdges(structure, containingWidth);
    const assignable = Math.max(0, width - undistributable(structure, this.edges));
    if (structure.fixed) distributeFixed(measures, assignable);
    else distributeAuto(measures, assignable, true);
    for (let track = 0; track < count; track++) {
      const step = measures[track].width + spacingX;
      fullStarts.push(fullStarts[track] + step);
      starts.push(starts[track] + (isCollapsed(columns[track]) ? 0 : step));
    }
    this.width = width - (fullStarts[count] - starts[count]);
    this.rowWidth = Math.max(0, this.width - this.edges.left - this.edges.right - 2 * spacingX);
    this.cellEdges = new CellEdges(structure, this.rowWidth);
  }

  /** The width that the tracks from `from` up to `to` show. */
  widthOf(from: number, to: number): number {
    return Math.max(0, this.starts[to] - this.starts[from] - this.structure.spacingX);
  }

  /** The width that a cell's content is laid out in. */
  fullWidthOf(from: number, to: number): number {
    return Math.max(0, this.fullStarts[to] - this.fullStarts[from] - this.structure.spacingX);
  }

  /** From the left of a row. */
  leftOf(from: number, to: number): number {
    const start = this.starts[from];
    return this.structure.box.style.direction === 'ltr' ? start : this.rowWidth - start - this.widthOf(from, to);
  }

  /** How many of the tracks are collapsed. */
  collapsedIn(from: number, to: number): number {
    const { columns } = this.structure;
    let count = 0;
    if (this.starts[columns.length] === this.fullStarts[columns.length]) return count;
    for (let track = from; track < to; track++) if (isCollapsed(columns[track])) count++;
    return count;
  }
}

function isCollapsed(source: TableColumn | null): boolean {
  return source?.column?.style.visibility === 'collapse' || source?.group?.style.visibility === 'collapse';
}

/** The part of a table's width that no column gets. */
export function undistributable({ columns, spacingX }: TableStructure, edges: Edges): number {
  return edges.left + edges.right + spacingX * (columns.length + 1);
}
