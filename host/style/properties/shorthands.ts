import { Cursor, either, type Grammar, keywords, mapped, repeat, type Specified } from '../grammar/grammar.js';
import { lengthPercentage } from '../grammar/numeric.js';
import { readPosition } from '../grammar/position.js';
import { parseComponents } from '../syntax/components.js';
import { LONGHANDS, type Longhand, longhandNamed } from './longhands.js';
import { TABLE } from './table.js';

/** A value for each longhand of a property; null stands for the initial value. */
export type Expansion = readonly (Specified<unknown> | null)[];

/** Anything that can be declared: a longhand, a shorthand, an alias or a flow-relative property. */
export interface Property {
  readonly longhands: readonly Longhand[];
  /** What it sets instead where `direction` is `rtl`. */
  readonly rtlLonghands: readonly Longhand[];
  expand(input: Cursor): Expansion | null;
}

type Expand = (input: Cursor, grammars: readonly Grammar<unknown>[]) => Expansion | null;

const SIDES = ['top', 'right', 'bottom', 'left'];
const LINE_PARTS = ['width', 'style', 'color'];
const FLOW_SIDES = { 'block-start': 'top', 'block-end': 'bottom', 'inline-start': 'left', 'inline-end': 'right' };

function property(names: readonly string[], expand: Expand): Property {
  const longhands = names.map(longhandNamed);
  const grammars = longhands.map((longhand) => longhand.grammar);
  return { longhands, rtlLonghands: longhands, expand: (input) => expand(input, grammars) };
}

function flowRelative(physical: Property): Property {
  const mirror = (name: string): string => name.replace(/left|right/, (side) => (side === 'left' ? 'right' : 'left'));
  return { ...physical, rtlLonghands: physical.longhands.map(({ name }) => longhandNamed(mirror(name))) };
}

/** The `||` combinator. */
const anyOrder: Expand = (input, grammars) => {
  const values: (Specified<unknown> | null)[] = grammars.map(() => null);
  for (let index = 0; index < grammars.length; index++) {
    if (values[index] !== null) continue;
    values[index] = grammars[index](input);
    if (values[index] !== null) index = -1;
  }
  return values.some((value) => value !== null) ? values : null;
};

/** One value for each of two or four sides; one that is left out is that of the opposite side, or the first. */
const perSide: Expand = (input, grammars) => {
  const values = repeat(input, grammars[0], grammars.length);
  return values.length === 0 ? null : grammars.map((_, index) => values[index] ?? values[index - 2] ?? values[0]);
};

/** One line for several sides. */
const sameLine: Expand = (input, grammars) => {
  const line = anyOrder(input, grammars.slice(0, LINE_PARTS.length));
  return line && grammars.map((_, index) => line[index % LINE_PARTS.length]);
};

function border(sides: readonly string[]): Property {
  return property(
    sides.flatMap((side) => LINE_PARTS.map((part) => `border-${side}-${part}`)),
    sameLine,
  );
}

function alias(name: string, grammar: Grammar<unknown> = longhandNamed(name).grammar): Property {
  return property([name], (input) => anyOrder(input, [grammar]));
}

const background: Expand = (input, grammars) => {
  let placement: Expansion = [null, null, null];
  const place: Grammar<unknown> = () =>
    input.attempt(() => {
      const position = readPosition(input);
      const sized = position !== null && input.delim('/');
      const size = sized ? TABLE.backgroundSize.grammar(input) : null;
      if (position === null || (sized && size === null)) return null;
      placement = [...position, size];
      return position[0];
    });
  const values = anyOrder(input, [place, ...grammars.slice(placement.length)]);
  return values && [...placement, ...values.slice(1)];
};

const SYSTEM_FONT = parseComponents('10pt system-ui');
const stretch = keywords(
  'normal',
  ...['', 'semi-', 'extra-', 'ultra-'].flatMap((degree) => [`${degree}condensed`, `${degree}expanded`]),
);

const font: Expand = (input, grammars) => {
  if (input.keyword('caption', 'icon', 'menu', 'message-box', 'small-caption', 'status-bar')) {
    return font(new Cursor(SYSTEM_FONT), grammars);
  }
  const [style, variant, weight, size, lineHeight, family] = grammars;
  const start = input.index;
  // `normal` may stand for any of the four, so it is skipped rather than given to the first that takes it.
  const skippingNormal = (grammar: Grammar<unknown>): Grammar<unknown> => {
    return () => {
      repeat(input, keywords('normal'));
      return grammar(input);
    };
  };
  const prefix = anyOrder(input, [style, variant, weight, stretch].map(skippingNormal)) ?? [null, null, null];
  const sizeValue = input.index - start > 4 ? null : size(input);
  const spaced = input.delim('/');
  const lineHeightValue = spaced ? lineHeight(input) : null;
  const familyValue = family(input);
  if (sizeValue === null || familyValue === null || (spaced && lineHeightValue === null)) return null;
  return [...prefix.slice(0, 3), sizeValue, lineHeightValue, familyValue];
};

/** `none` sets whichever of the image and the type is not otherwise given. */
const listStyle: Expand = (input, grammars) => {
  const none = keywords('none');
  const values = anyOrder(input, [none, none, ...grammars]);
  if (values === null) return null;
  const [firstNone, secondNone, position, image, type] = values;
  if ([firstNone, secondNone, image, type].filter((value) => value !== null).length > 2) return null;
  return [position, image, type ?? firstNone];
};

/** Every line is drawn solid and as thick as the font says. */
const textDecoration: Expand = (input, grammars) => {
  const thickness = either(keywords('auto', 'from-font'), lengthPercentage);
  return anyOrder(input, [...grammars, keywords('solid', 'double', 'dotted', 'dashed', 'wavy'), thickness]);
};

const pageBreak = mapped({ auto: 'auto', always: 'page', avoid: 'avoid', left: 'left', right: 'right' });

function* sideProperties(): Generator<[string, Property]> {
  const families = ['margin-*', 'padding-*', 'inset-*', ...LINE_PARTS.map((part) => `border-*-${part}`)];
  for (const family of families) {
    const over = (sides: readonly string[]): Property =>
      property(
        sides.map((side) => family.replace('inset-', '').replace('*', side)),
        perSide,
      );
    yield [family.replace('-*', ''), over(SIDES)];
    yield [family.replace('*', 'block'), over(['top', 'bottom'])];
    yield [family.replace('*', 'inline'), flowRelative(over(['left', 'right']))];
    for (const [flowSide, side] of Object.entries(FLOW_SIDES)) yield [family.replace('*', flowSide), flowRelative(over([side]))];
  }
  yield ['border', border(SIDES)];
  yield ['border-block', border(['top', 'bottom'])];
  yield ['border-inline', border(['left', 'right'])];
  for (const side of SIDES) yield [`border-${side}`, border([side])];
  for (const [flowSide, side] of Object.entries(FLOW_SIDES)) yield [`border-${flowSide}`, flowRelative(border([side]))];
  for (const limit of ['', 'min-', 'max-']) {
    yield [`${limit}inline-size`, alias(`${limit}width`)];
    yield [`${limit}block-size`, alias(`${limit}height`)];
  }
}

function prefixed(prefix: string, parts: readonly string[]): string[] {
  return parts.map((part) => `${prefix}-${part}`);
}

export const PROPERTIES: ReadonlyMap<string, Property> = new Map([
  ...LONGHANDS.map(({ name }): [string, Property] => [name, alias(name)]),
  ...sideProperties(),
  [
    'all',
    property(
      LONGHANDS.map(({ name }) => name).filter((name) => name !== 'direction'),
      () => null,
    ),
  ],
  ['outline', property(prefixed('outline', LINE_PARTS), anyOrder)],
  ['overflow', property(['overflow-x', 'overflow-y'], perSide)],
  [
    'background',
    property(prefixed('background', ['position-x', 'position-y', 'size', 'color', 'image', 'repeat', 'attachment']), background),
  ],
  ['background-position', property(prefixed('background-position', ['x', 'y']), readPosition)],
  ['font', property([...prefixed('font', ['style', 'variant-caps', 'weight', 'size']), 'line-height', 'font-family'], font)],
  ['font-variant', alias('font-variant-caps', either(TABLE.fontVariantCaps.grammar, mapped({ none: 'normal' })))],
  ['list-style', property(prefixed('list-style', ['position', 'image', 'type']), listStyle)],
  ['text-decoration', property(prefixed('text-decoration', ['line', 'color']), textDecoration)],
  ['page-break-before', alias('break-before', pageBreak)],
  ['page-break-after', alias('break-after', pageBreak)],
  ['page-break-inside', alias('break-inside', keywords('auto', 'avoid'))],
  ['word-wrap', alias('overflow-wrap')],
  ['-webkit-box-sizing', alias('box-sizing')],
  ['-webkit-box-decoration-break', alias('box-decoration-break')],
]);
