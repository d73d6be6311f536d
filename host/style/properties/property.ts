import { type Cursor, type Grammar, repeat, type Specified } from '../grammar/grammar.js';
import { type Longhand, longhandNamed } from './longhands.js';

/** A value for each longhand of a property; null, or none, stands for the initial value. */
export type Expansion = readonly (Specified<unknown> | null)[];

/** Anything that can be declared: a longhand, a shorthand, an alias or a flow-relative property. */
export interface Property {
  readonly longhands: readonly Longhand[];
  /** What it sets instead where `direction` is `rtl`. */
  readonly rtlLonghands: readonly Longhand[];
  expand(input: Cursor): Expansion | null;
}

export type NamedProperty = readonly [string, Property];
export type Expand = (input: Cursor, grammars: readonly Grammar<unknown>[]) => Expansion | null;

export function property(names: readonly string[], expand: Expand): Property {
  const longhands = names.map(longhandNamed);
  const grammars = longhands.map((longhand) => longhand.grammar);
  return { longhands, rtlLonghands: longhands, expand: (input) => expand(input, grammars) };
}

export function flowRelative(physical: Property): Property {
  const mirror = (name: string): string => name.replace(/left|right/, (side) => (side === 'left' ? 'right' : 'left'));
  return { ...physical, rtlLonghands: physical.longhands.map(({ name }) => longhandNamed(mirror(name))) };
}

/** The `||` combinator. */
export function anyOrder(input: Cursor, grammars: readonly Grammar<unknown>[]): Expansion | null {
  const values: (Specified<unknown> | null)[] = grammars.map(() => null);
  for (let index = 0; index < grammars.length; index++) {
    if (values[index] !== null) continue;
    values[index] = grammars[index](input);
    if (values[index] !== null) index = -1;
  }
  return values.some((value) => value !== null) ? values : null;
}

/** One value for each of two or four sides; one that is left out is that of the opposite side, or the first. */
export const perSide: Expand = (input, grammars) => {
  const values = repeat(input, grammars[0], grammars.length);
  return values.length === 0 ? null : grammars.map((_, index) => values[index] ?? values[index - 2] ?? values[0]);
};

export function alias(name: string, grammar: Grammar<unknown> = longhandNamed(name).grammar): Property {
  return property([name], (input) => {
    const value = grammar(input);
    return value && [value];
  });
}

export function prefixed(prefix: string, parts: readonly string[]): string[] {
  return parts.map((part) => `${prefix}-${part}`);
}
