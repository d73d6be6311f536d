import type { BoxFragment } from '../layout/fragment.js';
import { type BackgroundSources, paintBackground, positioningArea } from './background.js';
import { snapped } from './bounds.js';
import { CollapsedBorderPainter } from './collapsed-borders.js';
import type { Phase } from './layer.js';

type PartVisitor = (part: BoxFragment, x: number, y: number) => void;

/** Visits the rows and cells in or at `part`, where they lie before any of them is relatively positioned. */
function eachRowAndCell(part: BoxFragment, x: number, y: number, visit: PartVisitor): void {
  if (part.cell) visit(part, x, y);
  if (part.role === 'cell') return;
  for (const child of part.children) if (child.kind === 'box') eachRowAndCell(child, x + child.x, y + child.y, visit);
}

function showsBackgrounds(part: BoxFragment): boolean {
  return part.role === 'cell' && !part.ended && !part.cell?.hidden && part.style.visibility === 'visible';
}

/** A row or row group shows its background only behind its cells (§17.5.1). */
export function paintBehindCells(phase: Phase, part: BoxFragment, x: number, y: number, sources: BackgroundSources): void {
  const background = { style: part.style, origin: positioningArea(part, x, y) };
  eachRowAndCell(part, x, y, (cell, left, top) => {
    if (showsBackgrounds(cell)) paintBackground(phase, background, snapped(left, top, cell.width, cell.height), sources);
  });
}

export function paintColumnBackgrounds(phase: Phase, grid: BoxFragment, x: number, y: number, sources: BackgroundSources): void {
  const first = grid.children[0];
  const last = grid.children.at(-1);
  if (grid.box.kind !== 'table' || grid.box.columns.length === 0 || last?.kind !== 'box') return;
  const columnTop = y + first.y - grid.heightBefore;
  const columnHeight = y + last.y + last.height - columnTop;
  eachRowAndCell(grid, x, y, (cell, left, top) => {
    if (!cell.cell || !showsBackgrounds(cell)) return;
    for (const layer of cell.cell.columnLayers) {
      const origin = snapped(left + layer.x, columnTop, layer.width, columnHeight);
      paintBackground(phase, { style: layer.style, origin }, snapped(left, top, cell.width, cell.height), sources);
    }
  });
}

export function paintCollapsedBorders(phase: Phase, grid: BoxFragment, x: number, y: number): void {
  const painter = new CollapsedBorderPainter();
  eachRowAndCell(grid, x, y, (part, left, top) => {
    if (part.cell?.collapsedBorders && !part.ended) painter.add(part, part.cell.collapsedBorders, left, top);
  });
  painter.paint(phase);
}
