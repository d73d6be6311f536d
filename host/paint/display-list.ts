import type { RasterImage } from '../resources/image.js';
import type { Color } from '../style/values.js';
import type { GlyphRun } from '../text/font.js';

export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Absolute SVG-style commands. */
export type PathSegment =
  readonly ['M' | 'L', number, number] | readonly ['C', number, number, number, number, number, number] | readonly ['Z'];

export interface Stroke {
  readonly width: number;
  /** Dashes and gaps by turns; empty for a solid line. */
  readonly dashes: readonly number[];
  readonly cap: 'butt' | 'round';
}

/** `clip`, `clip-path` and `transform` hold until the matching `restore`. */
export type DisplayItem =
  | ({ readonly kind: 'rect'; readonly color: Color } & Rect)
  /** Filled by the even-odd rule. */
  | { readonly kind: 'fill'; readonly path: readonly PathSegment[]; readonly color: Color }
  | { readonly kind: 'stroke'; readonly path: readonly PathSegment[]; readonly color: Color; readonly stroke: Stroke }
  /** `x` and `y` are the start of the baseline. */
  | { readonly kind: 'text'; readonly x: number; readonly y: number; readonly run: GlyphRun; readonly color: Color }
  | ({ readonly kind: 'image'; readonly image: RasterImage } & Rect)
  /** Fills `area` with copies of the image, one of which lies at `tile`. */
  | { readonly kind: 'tiles'; readonly image: RasterImage; readonly tile: Rect; readonly area: Rect }
  | ({ readonly kind: 'clip' } & Rect)
  | { readonly kind: 'clip-path'; readonly path: readonly PathSegment[] }
  | { readonly kind: 'transform'; readonly matrix: readonly [number, number, number, number, number, number] }
  | { readonly kind: 'restore' };

/** One page in paint order, in CSS px from its top left corner. */
export interface DisplayList {
  readonly width: number;
  readonly height: number;
  readonly items: readonly DisplayItem[];
}
