import { share, sum } from './lengths.js';

/** A row or a section while its height is being settled. */
export interface Band {
  height: number;
  /** 0 if it has no percentage height. */
  readonly percent: number;
  /** It has a height of its own, in px or as a percentage. */
  readonly constrained: boolean;
}

export interface RowBand extends Band {
  readonly startsSpan: boolean;
}

export interface SectionBand extends Band {
  readonly isBody: boolean;
}

/** A cell that needs `height` over the rows from `from` up to `to`. */
export interface RowSpan {
  readonly from: number;
  readonly to: number;
  readonly height: number;
}

export const heightOf = (band: Band): number => band.height;

function grow(band: Band, part: number): void {
  band.height += part;
}

/** The first of the groups that has members. */
function firstOf<T>(...groups: (readonly T[])[]): readonly T[] {
  return groups.find((group) => group.length > 0) ?? [];
}

/** Makes rows tall enough for the cells that span them. Inner spans go first, as they may leave outer ones nothing to add. */
export function fitSpans(rows: readonly RowBand[], spans: RowSpan[], spacing: number): void {
  spans.sort((a, b) => a.to - b.to || b.from - a.from || b.height - a.height);
  let last: RowSpan | null = null;
  for (const span of spans) {
    if (last?.from === span.from && last.to === span.to) continue;
    last = span;
    const spanned = rows.slice(span.from, span.to);
    const excess = span.height - sum(spanned, heightOf) - spacing * (spanned.length - 1);
    if (excess <= 0) continue;
    const starters = spanned.filter((row, index) => index > 0 && row.startsSpan);
    const filled = spanned.filter((row) => row.height > 0);
    if (starters.length > 0) share(excess, starters, () => 1, grow);
    else share(excess, filled.length > 0 ? stretchable(filled) : spanned.slice(-1), heightOf, grow);
  }
}

/** The rows that take extra height: those with content and no height of their own, or else the empty ones, or else all. */
function stretchable(rows: readonly RowBand[]): readonly RowBand[] {
  const free = rows.filter((row) => !row.constrained);
  return firstOf(
    free.filter((row) => row.height > 0),
    free,
    rows.filter((row) => row.height === 0),
    rows,
  );
}

/** Brings bands with a percentage of `base` up to it, as far as `excess` goes. Returns what is left. */
function fillPercentages(bands: readonly Band[], base: number, excess: number): number {
  let percentLeft = 100;
  const lacking = bands
    .filter((band) => band.percent > 0)
    .map((band) => {
      const percent = Math.min(band.percent, percentLeft);
      percentLeft -= percent;
      return { band, lack: Math.max(0, (percent * base) / 100 - band.height) };
    });
  const given = Math.min(
    excess,
    sum(lacking, ({ lack }) => lack),
  );
  share(
    given,
    lacking,
    ({ lack }) => lack,
    ({ band }, part) => grow(band, part),
  );
  return excess - given;
}

/** Makes the rows of a section `height` tall with the spacing between them, if they are less. */
export function stretchRows(rows: readonly RowBand[], height: number, spacing: number): void {
  const excess = height - sum(rows, heightOf) - spacing * (rows.length - 1);
  if (excess > 0) share(fillPercentages(rows, height, excess), stretchable(rows), heightOf, grow);
}

/** Makes sections `height` tall together, if they are less. Bodies grow before headers and footers do. */
export function stretchSections(sections: readonly SectionBand[], height: number): void {
  const excess = height - sum(sections, heightOf);
  if (excess <= 0) return;
  const left = fillPercentages(sections, height, excess);
  const pool = firstOf(
    sections.filter((section) => section.isBody),
    sections,
  );
  const takers = firstOf(
    pool.filter((section) => !section.constrained),
    pool.filter((section) => section.percent === 0),
    pool,
  );
  share(left, takers, heightOf, grow);
}
