import { FONT_CAPS } from '../grammar/font.js';
import { readStretchKeyword, readWords, takeVariants, VARIANTS } from '../grammar/font-settings.js';
import { Cursor, constant, fixed, type Grammar, keywords, repeat } from '../grammar/grammar.js';
import { parseComponents } from '../syntax/components.js';
import { anyOrder, type Expand, type NamedProperty, prefixed, property } from './property.js';

const SYSTEM_FONT = parseComponents('10pt system-ui');
const VARIANT_NAMES = prefixed('font-variant', Object.keys(VARIANTS));
const SYNTHESES = ['weight', 'style', 'small-caps'];

const font: Expand = (input, grammars) => {
  if (input.keyword('caption', 'icon', 'menu', 'message-box', 'small-caption', 'status-bar')) {
    return font(new Cursor(SYSTEM_FONT), grammars);
  }
  const [style, , weight, , size, lineHeight, family] = grammars;
  const start = input.index;
  // `normal` may stand for any of the four, so it is skipped rather than given to the first that takes it.
  const skippingNormal = (grammar: Grammar<unknown>): Grammar<unknown> => {
    return () => {
      repeat(input, keywords('normal'));
      return grammar(input);
    };
  };
  const leading = [style, keywords('small-caps'), weight, fixed(readStretchKeyword)];
  const prefix = anyOrder(input, leading.map(skippingNormal)) ?? leading.map(() => null);
  const sizeValue = input.index - start > leading.length ? null : size(input);
  const spaced = input.delim('/');
  const lineHeightValue = spaced ? lineHeight(input) : null;
  const familyValue = family(input);
  if (sizeValue === null || familyValue === null || (spaced && lineHeightValue === null)) return null;
  return [...prefix, sizeValue, lineHeightValue, familyValue];
};

const fontVariant: Expand = (input, [, ligatures]) => {
  if (input.keyword('normal')) return [];
  if (input.peek()?.name === 'none') return [null, ligatures(input)];
  const words = readWords(input);
  if (words === null) return null;
  const caps = FONT_CAPS.find((keyword) => words.delete(keyword)) ?? 'normal';
  const settings = Object.values(VARIANTS).map((choices) => takeVariants(words, choices));
  return words.size === 0 ? [caps, ...settings].map(constant) : null;
};

const fontSynthesis: Expand = (input) => {
  const words = input.keyword('none') ? new Set() : readWords(input);
  const values = SYNTHESES.map((kind) => constant(words?.delete(kind)));
  return words?.size === 0 ? values : null;
};

export const FONT_SHORTHANDS: readonly NamedProperty[] = [
  [
    'font',
    property(
      [
        ...prefixed('font', ['style', 'variant-caps', 'weight', 'stretch', 'size']),
        'line-height',
        ...prefixed('font', ['family', 'kerning', 'feature-settings', 'variation-settings']),
        ...VARIANT_NAMES,
      ],
      font,
    ),
  ],
  ['font-variant', property(['font-variant-caps', ...VARIANT_NAMES], fontVariant)],
  ['font-synthesis', property(prefixed('font-synthesis', SYNTHESES), fontSynthesis)],
];
