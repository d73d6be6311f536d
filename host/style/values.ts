/** sRGB. `r`, `g` and `b` run from 0 to 255, `a` from 0 to 1. */
export interface Color {
  readonly r: number;
  readonly g: number;
  readonly b: number;
  readonly a: number;
}

/** A percentage, or a `calc()` that holds one. */
export interface Percentage {
  readonly percent: number;
  readonly px: number;
  /** Set where the value is not a straight line, as with `min()` or a clamp at 0; `percent` and `px` then approximate it. */
  readonly exact?: (base: number) => number;
}

/** A number is a finite length in CSS px. */
export type LengthPercentage = number | Percentage;

export function resolve(value: LengthPercentage, base: number): number {
  if (typeof value === 'number') return value;
  return value.exact ? value.exact(base) : value.px + (value.percent * base) / 100;
}
