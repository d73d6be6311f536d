import { share, sum } from './lengths.js';

/** What a cell asks of its columns, or what a column asks of the table (CSS Tables 3 §3.8). */
export class Measure {
  min = 0;
  max = 0;
  /** 0 if it has no percentage width. */
  percent = 0;
  /** The border and padding that a percentage leaves out, in fixed layout. */
  percentEdges = 0;
  /** It has a width in px. */
  constrained = false;
  /** What the last distribution gave it. */
  width = 0;
}

const isPercent = (column: Measure): boolean => column.percent > 0;
const isPixel = (column: Measure): boolean => column.percent === 0 && column.constrained;
const isAuto = (column: Measure): boolean => column.percent === 0 && !column.constrained;
const maxOf = (column: Measure): number => column.max;
const widthOf = (column: Measure): number => column.width;

function grow(column: Measure, part: number): void {
  column.width += part;
}

function percentWidth(column: Measure, target: number): number {
  return Math.max(column.min, (column.percent * target) / 100 + column.percentEdges);
}

/**
 * Sets each `width` as §3.9.3 does: percentage columns, then px ones, then the rest grow from their least width to the one they
 * want, until `target` is used up. What is left after that widens px columns only if the target is `firm`.
 */
export function distributeAuto(columns: readonly Measure[], target: number, firm: boolean): void {
  for (const column of columns) column.width = column.min;
  const wanted = (column: Measure): number =>
    isPercent(column) ? percentWidth(column, target) : Math.max(column.min, column.max);
  const lack = (column: Measure): number => wanted(column) - column.min;
  const [percents, pixels, autos] = [isPercent, isPixel, isAuto].map((kind) => columns.filter(kind));
  let left = target - sum(columns, widthOf);
  for (const group of [percents, pixels, autos]) {
    if (left <= 0) return;
    const needed = sum(group, lack);
    if (needed > left) share(left, group, lack, grow);
    else for (const column of group) column.width = wanted(column);
    left -= needed;
  }
  if (left <= 0) return;
  if (autos.length > 0) share(left, autos, maxOf, grow);
  else if (pixels.length > 0 && firm) share(left, pixels, maxOf, grow);
  else share(left, percents, (column) => column.percent, grow);
}

/** Sets each `width` for `table-layout: fixed`: px columns, then percentages, and the rest share what is left evenly. */
export function distributeFixed(columns: readonly Measure[], target: number): void {
  const percents = columns.filter(isPercent);
  const pixels = columns.filter((column) => isPixel(column) && column.max > 0);
  const autos = columns.filter(isAuto);
  const wanted = (column: Measure): number => percentWidth(column, target);
  const percentTotal = sum(percents, wanted);
  const pixelTotal = sum(pixels, maxOf);
  for (const column of columns) column.width = 0;
  share(autos.length > 0 ? pixelTotal : Math.max(pixelTotal, target - percentTotal), pixels, maxOf, grow);
  const room = Math.max(0, target - sum(pixels, widthOf));
  share(autos.length > 0 ? Math.min(percentTotal, room) : room, percents, wanted, grow);
  const left = Math.max(0, target - sum(columns, widthOf));
  share(left, autos.length > 0 ? autos : columns, () => 1, grow);
}
