import { type Grammar, keywords, mapped } from '../grammar/grammar.js';
import { readPosition } from '../grammar/position.js';
import { INTERNAL } from './definition.js';
import { FONT_SHORTHANDS } from './font-shorthands.js';
import { LONGHANDS } from './longhands.js';
import {
  alias,
  anyOrder,
  type Expand,
  type Expansion,
  flowRelative,
  type NamedProperty,
  type Property,
  perSide,
  prefixed,
  property,
} from './property.js';
import { TABLE } from './table.js';

const SIDES = ['top', 'right', 'bottom', 'left'];
const LINE_PARTS = ['width', 'style', 'color'];
const FLOW_SIDES = { 'block-start': 'top', 'block-end': 'bottom', 'inline-start': 'left', 'inline-end': 'right' };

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

/** `none` sets whichever of the image and the type is not otherwise given. */
const listStyle: Expand = (input, grammars) => {
  const none = keywords('none');
  const values = anyOrder(input, [none, none, ...grammars]);
  if (values === null) return null;
  const [firstNone, secondNone, position, image, type] = values;
  if ([firstNone, secondNone, image, type].filter((value) => value !== null).length > 2) return null;
  return [position, image, type ?? firstNone];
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

/** What `all` leaves alone. */
const NOT_IN_ALL = ['direction', 'unicode-bidi', `${INTERNAL}lang`];

export const PROPERTIES: ReadonlyMap<string, Property> = new Map([
  ...LONGHANDS.filter(({ name }) => !name.startsWith(INTERNAL)).map(({ name }): NamedProperty => [name, alias(name)]),
  ...FONT_SHORTHANDS,
  ...sideProperties(),
  [
    'all',
    property(
      LONGHANDS.map(({ name }) => name).filter((name) => !NOT_IN_ALL.includes(name)),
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
  ['list-style', property(prefixed('list-style', ['position', 'image', 'type']), listStyle)],
  ['text-decoration', property(prefixed('text-decoration', ['line', 'color', 'style', 'thickness']), anyOrder)],
  ['page-break-before', alias('break-before', pageBreak)],
  ['page-break-after', alias('break-after', pageBreak)],
  ['page-break-inside', alias('break-inside', keywords('auto', 'avoid'))],
  ['word-wrap', alias('overflow-wrap')],
]);

/** The properties that Chromium also knows with `-webkit-` before them. */
const WEBKIT_ALIASES = /^(?:box-sizing|box-decoration-break|font-feature-settings|hyphenate-character|line-break)$/;

export function propertyNamed(name: string): Property | undefined {
  const plain = name.startsWith('-webkit-') ? name.slice('-webkit-'.length) : '';
  return PROPERTIES.get(WEBKIT_ALIASES.test(plain) ? plain : name);
}
