import type { ComputedStyle } from '../../style/computed.js';
import { type Edges, edgesOf, NO_EDGES } from '../edges.js';
import { BOTTOM, END, SIDES, START, TABLE_SLOT, TOP } from './collapse.js';
import type { TableStructure } from './structure.js';

/** How many sets of collapsed borders are remembered for the cells of one style. */
const VARIANTS = 16;

function withoutMargins(edges: Edges): Edges {
  return { ...edges, marginTop: 0, marginRight: 0, marginBottom: 0, marginLeft: 0 };
}

/** Keeps the padding of `edges`, inside half of each collapsed border. */
function withHalfBorders(edges: Edges, widths: Float32Array, slot: number, rtl: boolean): Edges {
  const borderTop = widths[slot + TOP] / 2;
  const borderRight = widths[slot + (rtl ? START : END)] / 2;
  const borderBottom = widths[slot + BOTTOM] / 2;
  const borderLeft = widths[slot + (rtl ? END : START)] / 2;
  return {
    ...NO_EDGES,
    borderTop,
    borderRight,
    borderBottom,
    borderLeft,
    top: edges.top - edges.borderTop + borderTop,
    right: edges.right - edges.borderRight + borderRight,
    bottom: edges.bottom - edges.borderBottom + borderBottom,
    left: edges.left - edges.borderLeft + borderLeft,
  };
}

export function wrapperEdges(style: ComputedStyle, base: number): Edges {
  const { marginTop, marginRight, marginBottom, marginLeft } = edgesOf(style, base);
  return { ...NO_EDGES, marginTop, marginRight, marginBottom, marginLeft };
}

/** In the collapsing model a table has no padding (§17.6.2). */
export function gridEdges({ box, borders }: TableStructure, base: number): Edges {
  if (!borders) return withoutMargins(edgesOf(box.style, base));
  return withHalfBorders(NO_EDGES, borders.widths, TABLE_SLOT, box.style.direction === 'rtl');
}

interface Variant {
  /** Of the first cell that had these edges. */
  readonly slot: number;
  readonly edges: Edges;
}

/** The edges of a table's cells. Cells of one style between like borders share them. */
export class CellEdges {
  private readonly structure: TableStructure;
  private readonly base: number;
  private readonly variants = new Map<ComputedStyle, Variant[]>();

  /** `base` is what percentages of padding refer to. */
  constructor(structure: TableStructure, base: number) {
    this.structure = structure;
    this.base = base;
  }

  /** Names the row for `of`. */
  rowKey(section: number, row: number): number {
    const { borders } = this.structure;
    return borders ? borders.slots[borders.rowsBefore[section] + row] : 0;
  }

  of(style: ComputedStyle, rowKey: number, cell: number): Edges {
    const { borders, box } = this.structure;
    const slot = rowKey + cell * SIDES;
    let variants = this.variants.get(style);
    if (!variants) {
      variants = [];
      this.variants.set(style, variants);
    }
    for (let i = variants.length - 1; i >= 0; i--) {
      if (!borders || sameWidths(borders.widths, variants[i].slot, slot)) return variants[i].edges;
    }
    const own = edgesOf(style, this.base);
    const edges = borders ? withHalfBorders(own, borders.widths, slot, box.style.direction === 'rtl') : withoutMargins(own);
    if (variants.push({ slot, edges }) > VARIANTS) variants.shift();
    return edges;
  }
}

function sameWidths(widths: Float32Array, a: number, b: number): boolean {
  for (let side = 0; side < SIDES; side++) if (widths[a + side] !== widths[b + side]) return false;
  return true;
}
