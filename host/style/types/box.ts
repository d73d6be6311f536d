import type { BorderStyle } from '../computed.js';
import type { Color, LengthPercentage } from '../values.js';

export type SizeKeyword = 'min-content' | 'max-content' | 'fit-content' | 'stretch';

/** Horizontal and vertical. */
export type Point = readonly [LengthPercentage, LengthPercentage];

/**
 * The first six are the keywords that the style's own sizes cannot hold, or null. Beside a keyword, the style's own
 * size is `auto`, 0 or `none`.
 */
export interface SizingGroup {
  readonly width: SizeKeyword | null;
  readonly height: SizeKeyword | null;
  readonly minWidth: SizeKeyword | 'auto' | null;
  readonly minHeight: SizeKeyword | 'auto' | null;
  readonly maxWidth: SizeKeyword | null;
  readonly maxHeight: SizeKeyword | null;
  /** Width over height, above 0. With `auto`, a natural ratio comes first, and the ratio is that of the content box. */
  readonly aspectRatio: { readonly ratio: number; readonly auto: boolean } | null;
  readonly objectFit: 'fill' | 'contain' | 'cover' | 'none' | 'scale-down';
  readonly objectPosition: Point;
}

/** A block container has columns if `count` or `width` is set. The gap is `align.columnGap`. */
export interface ColumnsGroup {
  readonly count: number | 'auto';
  readonly width: number | 'auto';
  readonly fill: 'balance' | 'auto';
  readonly span: 'none' | 'all';
  readonly ruleStyle: BorderStyle;
  /** Whatever `ruleStyle` is. */
  readonly ruleWidth: number;
  readonly ruleColor: Color | 'currentcolor';
}
