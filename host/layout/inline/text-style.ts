import type { ComputedStyle } from '../../style/computed.js';
import type { Font, FontMetrics, FontSet } from '../../text/font.js';

/** The smallest length that browsers tell apart in layout. Rounding to it keeps lines where they have them. */
export const LAYOUT_UNIT = 1 / 64;
const SMALL_CAPS_SCALE = 0.7;

/** How far something reaches from a baseline. */
export interface Extent {
  readonly above: number;
  readonly below: number;
}

/** A style's font at its size. The extent is that of an inline box: the content area with its leading (§10.8.1). */
export class TextStyle implements Extent {
  readonly style: ComputedStyle;
  readonly font: Font;
  readonly size: number;
  /** The content area, in whole px. */
  readonly ascent: number;
  readonly descent: number;
  readonly above: number;
  readonly below: number;
  private reduced: TextStyle | null = null;

  constructor(style: ComputedStyle, font: Font, size: number) {
    const { metrics } = font.primary;
    this.style = style;
    this.font = font;
    this.size = size;
    this.ascent = Math.round(metrics.ascent * size);
    this.descent = Math.round(metrics.descent * size);
    const { above, below } = withLeading(metrics, size, lineHeightOf(style, metrics));
    this.above = above;
    this.below = below;
  }

  /** Whether text in the two styles is kerned as one. */
  shapesLike({ font, size, style }: TextStyle): boolean {
    const { letterSpacing, wordSpacing, fontVariantCaps } = this.style;
    const isSpacedAlike = letterSpacing === style.letterSpacing && wordSpacing === style.wordSpacing;
    return font === this.font && size === this.size && isSpacedAlike && fontVariantCaps === style.fontVariantCaps;
  }

  /** For the capitals that stand for lower-case letters in `small-caps`. */
  get smallCaps(): TextStyle {
    this.reduced ??= new TextStyle(this.style, this.font, Math.round(this.size * SMALL_CAPS_SCALE));
    return this.reduced;
  }
}

/** The text styles of one render. */
export class TextStyles {
  private readonly fonts: FontSet;
  private readonly known = new Map<ComputedStyle, TextStyle>();

  constructor(fonts: FontSet) {
    this.fonts = fonts;
  }

  of(style: ComputedStyle): TextStyle {
    let text = this.known.get(style);
    if (!text) {
      text = new TextStyle(style, this.fonts.select(style), style.fontSize);
      this.known.set(style, text);
    }
    return text;
  }
}

/** The extent of glyphs from a fallback face, which count where `line-height` is `normal`. */
export function normalExtent(metrics: FontMetrics, size: number): Extent {
  return withLeading(metrics, size, normalLineHeight(metrics, size));
}

function normalLineHeight({ ascent, descent, lineGap }: FontMetrics, size: number): number {
  return Math.round(ascent * size) + Math.round(descent * size) + Math.round(lineGap * size);
}

function lineHeightOf({ lineHeight, fontSize }: ComputedStyle, metrics: FontMetrics): number {
  if (lineHeight === 'normal') return normalLineHeight(metrics, fontSize);
  if (typeof lineHeight === 'number') return Math.round(lineHeight / LAYOUT_UNIT) * LAYOUT_UNIT;
  // The small addition keeps a product such as 10 × 1.2 from falling a unit short.
  return Math.floor((lineHeight.factor * fontSize) / LAYOUT_UNIT + 1e-6) * LAYOUT_UNIT;
}

function withLeading(metrics: FontMetrics, size: number, lineHeight: number): Extent {
  const ascent = Math.round(metrics.ascent * size);
  const above = ascent + Math.floor((lineHeight - ascent - Math.round(metrics.descent * size)) / 2);
  return { above, below: lineHeight - above };
}
