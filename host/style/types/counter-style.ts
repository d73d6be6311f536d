import type { Range } from './font.js';

export type CounterSystem =
  | { readonly kind: 'cyclic' | 'numeric' | 'alphabetic' | 'symbolic' | 'additive' }
  | { readonly kind: 'fixed'; readonly first: number }
  | { readonly kind: 'extends'; readonly name: string };

/**
 * A valid `@counter-style` rule: it has as many symbols as its system needs. A descriptor is null where it is not given,
 * and then has the value of the style that this one extends, or else its initial value. Names are lower case.
 */
export interface CounterStyleRule {
  readonly name: string;
  readonly system: CounterSystem;
  readonly symbols: readonly string[];
  /** By falling weight. */
  readonly additiveSymbols: readonly { readonly weight: number; readonly symbol: string }[];
  /** What comes before and after a negative number. */
  readonly negative: readonly [string, string] | null;
  readonly prefix: string | null;
  readonly suffix: string | null;
  /** The ends may be infinite. */
  readonly range: readonly Range[] | 'auto' | null;
  readonly pad: { readonly length: number; readonly symbol: string } | null;
  readonly fallback: string | null;
}
