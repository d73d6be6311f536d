import { type BoxFragment, COMPLETE } from '../layout/fragment.js';
import type { BorderStretch, CollapsedBorders } from '../layout/table/collapse.js';
import type { CollapsedBorder } from '../layout/table/conflict.js';
import type { TableGeometry } from '../layout/table/geometry.js';
import { paintRule, ruleOf } from './border.js';
import { type Bounds, snap } from './bounds.js';
import type { Phase } from './layer.js';

/** Positions are whole numbers of this part of a px, so that the sides of neighbours fall on one grid line. */
const UNITS = 64;

/** A stretch of one border along a grid line. */
interface Run {
  readonly horizontal: boolean;
  readonly line: number;
  readonly border: CollapsedBorder;
  from: number;
  to: number;
}

type Lines = Map<number, Run[]>;

function units(px: number): number {
  return Math.round(px * UNITS);
}

/** Paints the collapsed borders of the rows that a grid has on this page. */
export function paintCollapsedBorders(phase: Phase, grid: BoxFragment, x: number, y: number): void {
  const borders = grid.table?.structure.borders;
  if (!grid.table || !borders) return;
  const painter = new CollapsedBorderPainter(grid.table, x + grid.edges.left);
  for (const section of grid.children) if (section.kind === 'box') painter.addSection(section, borders, y + section.y);
  painter.paint(phase);
}

/** Gathers the collapsed borders of one table on one page, and paints each stretch once. */
class CollapsedBorderPainter {
  private readonly horizontals: Lines = new Map();
  private readonly verticals: Lines = new Map();
  private readonly geometry: TableGeometry;
  private readonly rowLeft: number;

  constructor(geometry: TableGeometry, rowLeft: number) {
    this.geometry = geometry;
    this.rowLeft = rowLeft;
  }

  /** A row has no border at a split. */
  addSection(section: BoxFragment, { rowsBefore, horizontal, vertical }: CollapsedBorders, y: number): void {
    let above: readonly BorderStretch[] | null = null;
    let index = -1;
    let bottom = y;
    for (const row of section.children) {
      if (row.kind !== 'box' || row.ended) continue;
      const top = y + row.y;
      index = rowsBefore[section.index] + row.index;
      bottom = top + row.height;
      if (row.heightBefore === 0 && horizontal[index] !== above) this.addAcross(horizontal[index], top);
      above = row.next === COMPLETE ? horizontal[index + 1] : null;
      if (above) this.addAcross(above, bottom);
      this.addDown(vertical[index], top, bottom);
    }
    // A spanning cell may go on below the page's last row, beside the place of the next.
    if (above && section.next !== COMPLETE) this.addDown(vertical[index + 1] ?? [], bottom, y + section.height);
  }

  private addAcross(stretches: readonly BorderStretch[], y: number): void {
    for (const { border, from, to } of stretches) {
      const [a, b] = [this.lineAt(from), this.lineAt(to)];
      if (a !== b) this.addRun(true, units(y), border, Math.min(a, b), Math.max(a, b));
    }
  }

  private addDown(stretches: readonly BorderStretch[], top: number, bottom: number): void {
    if (units(bottom) <= units(top)) return;
    for (const { border, from } of stretches) this.addRun(false, this.lineAt(from), border, units(top), units(bottom));
  }

  private lineAt(line: number): number {
    return units(this.rowLeft + this.geometry.leftOf(line, line));
  }

  /** The strongest are painted last, so they win where borders cross. */
  paint(phase: Phase): void {
    const runs = [...mergeLines(this.verticals), ...mergeLines(this.horizontals)];
    runs.sort((a, b) => a.border.rank - b.border.rank || Number(a.horizontal) - Number(b.horizontal) || b.from - a.from);
    for (const run of runs) paintRun(phase, run, run.horizontal ? this.verticals : this.horizontals);
  }

  private addRun(horizontal: boolean, line: number, border: CollapsedBorder, from: number, to: number): void {
    const lines = horizontal ? this.horizontals : this.verticals;
    const runs = lines.get(line);
    if (!runs) lines.set(line, [{ horizontal, line, border, from, to }]);
    else if (!absorb(runs[runs.length - 1], border, from, to)) runs.push({ horizontal, line, border, from, to });
  }
}

function absorb(run: Run, border: CollapsedBorder, from: number, to: number): boolean {
  if (run.border !== border || from > run.to || to < run.from) return false;
  run.from = Math.min(run.from, from);
  run.to = Math.max(run.to, to);
  return true;
}

/** Leaves each line's runs in order and joined, and returns them all. */
function mergeLines(lines: Lines): Run[] {
  const all: Run[] = [];
  for (const runs of lines.values()) {
    runs.sort((a, b) => a.from - b.from);
    let count = 0;
    for (const run of runs) {
      if (count > 0 && absorb(runs[count - 1], run.border, run.from, run.to)) continue;
      runs[count++] = run;
      all.push(run);
    }
    runs.length = count;
  }
  return all;
}

/** The strongest border that touches `position` on a line. */
function strongestAt(runs: readonly Run[] | undefined, position: number): CollapsedBorder | null {
  if (!runs) return null;
  let low = 0;
  for (let high = runs.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (runs[middle].from <= position) low = middle + 1;
    else high = middle;
  }
  let strongest: CollapsedBorder | null = null;
  for (let i = low - 1; i >= 0 && runs[i].to >= position; i--) {
    if (!strongest || runs[i].border.rank > strongest.rank) strongest = runs[i].border;
  }
  return strongest;
}

/** How far a run goes past the grid line at its end: across the border that it meets, or short of it if that is stronger. */
function overshoot(run: Run, end: number, crossing: Lines): number {
  const met = strongestAt(crossing.get(end), run.line);
  if (!met) return 0;
  return met.rank > run.border.rank ? -met.width / 2 : met.width / 2;
}

function paintRun(phase: Phase, run: Run, crossing: Lines): void {
  const { width, style, color } = run.border;
  const side = ruleOf(width, style, color);
  const start = snap(run.from / UNITS - overshoot(run, run.from, crossing));
  const end = snap(run.to / UNITS + overshoot(run, run.to, crossing));
  const near = snap(run.line / UNITS - width / 2);
  const far = near + side.width;
  if (end <= start) return;
  const bounds: Bounds = run.horizontal
    ? { left: start, top: near, right: end, bottom: far }
    : { left: near, top: start, right: far, bottom: end };
  paintRule(phase, bounds, side, run.horizontal);
}
