import type { Color, LengthPercentage } from '../values.js';

export type SvgColor = Color | 'currentcolor';
/** The id that `url(#id)` names. */
export type SvgReference = string;
export type SvgPaint =
  | SvgColor
  | 'none'
  | 'context-fill'
  | 'context-stroke'
  | { readonly reference: SvgReference; readonly fallback: SvgColor | 'none' };
export type FillRule = 'nonzero' | 'evenodd';
export type SvgBaseline =
  'auto' | 'alphabetic' | 'ideographic' | 'middle' | 'central' | 'mathematical' | 'hanging' | 'text-top' | 'text-bottom';

/** SVG's inherited properties. Lengths are user units, and opacities run from 0 to 1. */
export interface SvgGroup {
  readonly fill: SvgPaint;
  readonly fillOpacity: number;
  readonly fillRule: FillRule;
  readonly stroke: SvgPaint;
  readonly strokeOpacity: number;
  readonly strokeWidth: LengthPercentage;
  readonly strokeLinecap: 'butt' | 'round' | 'square';
  readonly strokeLinejoin: 'miter' | 'round' | 'bevel';
  readonly strokeMiterlimit: number;
  /** As written, so the count may be odd. Empty for `none`. */
  readonly strokeDasharray: readonly LengthPercentage[];
  readonly strokeDashoffset: LengthPercentage;
  /** All three, the lowest first. */
  readonly paintOrder: readonly ('fill' | 'stroke' | 'markers')[];
  readonly clipRule: FillRule;
  readonly markerStart: SvgReference | null;
  readonly markerMid: SvgReference | null;
  readonly markerEnd: SvgReference | null;
  readonly textAnchor: 'start' | 'middle' | 'end';
  readonly dominantBaseline: SvgBaseline;
}

/** SVG's properties that are not inherited. `opacity` is in `effects`. */
export interface SvgLocalGroup {
  readonly stopColor: SvgColor;
  readonly stopOpacity: number;
  readonly clipPath: SvgReference | null;
  readonly mask: SvgReference | null;
  readonly maskType: 'luminance' | 'alpha';
  readonly vectorEffect: 'none' | 'non-scaling-stroke';
  readonly alignmentBaseline: SvgBaseline;
  readonly baselineShift: LengthPercentage | 'sub' | 'super';
}
