/** An OpenType feature or a variation axis, with its value. */
export interface FontSetting {
  /** Four ASCII characters. */
  readonly tag: string;
  readonly value: number;
}

/** Sorted by tag, with each tag once. Equal lists are the same object, so caches may be keyed on them. */
export type FontSettings = readonly FontSetting[];

export type FontVariantCaps =
  'normal' | 'small-caps' | 'all-small-caps' | 'petite-caps' | 'all-petite-caps' | 'unicase' | 'titling-caps';

/** The rarer font properties. All are inherited. */
export interface FontGroup {
  /** A percentage: 100 is `normal`. */
  readonly stretch: number;
  /** What shaping needs: `font-kerning`, each `font-variant-*` but the caps, and `font-feature-settings`, merged. */
  readonly features: FontSettings;
  readonly variationSettings: FontSettings;
  readonly synthesisWeight: boolean;
  readonly synthesisStyle: boolean;
  readonly synthesisSmallCaps: boolean;
  // The sources of `features`.
  readonly kerning: FontSettings;
  readonly variantLigatures: FontSettings;
  readonly variantNumeric: FontSettings;
  readonly variantEastAsian: FontSettings;
  readonly variantPosition: FontSettings;
  readonly variantAlternates: FontSettings;
  readonly featureSettings: FontSettings;
}

export type FontSource =
  /** `url` is resolved. `format` is the lower-case hint, such as `woff2`; sources in formats that cannot be read are left out. */
  | { readonly kind: 'url'; readonly url: string; readonly format: string | null }
  /** A full name or a PostScript name. */
  | { readonly kind: 'local'; readonly name: string };

/** The least and the greatest value, both included. */
export type Range = readonly [number, number];

/** An `@font-face` rule. Null stands for `auto`: whatever the font file has. */
export interface FontFace {
  /** Lower case. */
  readonly family: string;
  /** At least one, in order of preference. */
  readonly sources: readonly FontSource[];
  readonly weight: Range | null;
  readonly stretch: Range | null;
  readonly style: 'normal' | 'italic' | 'oblique' | null;
  /** Null for all of Unicode. */
  readonly unicodeRange: readonly Range[] | null;
  readonly featureSettings: FontSettings;
  readonly variationSettings: FontSettings;
}
