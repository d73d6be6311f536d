import type { FontSetting, FontSettings } from '../types/font.js';
import { type Cursor, constant, constantOrNull, either, type Grammar, mapped } from './grammar.js';
import { integerOf, numberOf } from './numeric.js';
import { finite } from './units.js';

export const NO_SETTINGS: FontSettings = [];
const MAX_INTERNED = 1000;
const interned = new Map<string, FontSettings>();

/** The canonical list, in which the last setting of a tag wins. */
export function internSettings(settings: readonly FontSetting[]): FontSettings {
  if (settings.length === 0) return NO_SETTINGS;
  const list = [...new Map(settings.map((setting) => [setting.tag, setting])).values()].sort((a, b) => (a.tag < b.tag ? -1 : 1));
  const key = list.map(({ tag, value }) => tag + value).join();
  const known = interned.get(key);
  if (known !== undefined) return known;
  if (interned.size >= MAX_INTERNED) interned.clear();
  interned.set(key, list);
  return list;
}

function readSettings(input: Cursor, readValue: () => number | null): FontSettings | null {
  if (input.keyword('normal')) return NO_SETTINGS;
  const settings = input.list(() => {
    const tag = input.string();
    const value = readValue();
    return tag !== null && value !== null && /^[ -~]{4}$/.test(tag) ? { tag, value } : null;
  });
  return settings && internSettings(settings);
}

export function readFeatureSettings(input: Cursor): FontSettings | null {
  return readSettings(
    input,
    () => input.take((component) => integerOf(component, 0)) ?? (input.keyword('on', 'off') === 'off' ? 0 : 1),
  );
}

export function readVariationSettings(input: Cursor): FontSettings | null {
  return readSettings(input, () => input.take(numberOf));
}

/** Keywords that exclude each other, each with the tags that it turns on, or off after a minus. */
type Choice = Readonly<Record<string, string>>;

function settingsOf(tags: string): FontSetting[] {
  return tags.split(' ').map((tag) => ({ tag: tag.slice(-4), value: tag.startsWith('-') ? 0 : 1 }));
}

export const NO_LIGATURES = '-liga -clig -dlig -hlig -calt';

/** The keywords of each `font-variant-*` longhand that turns features on or off. */
export const VARIANTS = {
  ligatures: [
    { 'common-ligatures': 'liga clig', 'no-common-ligatures': '-liga -clig' },
    { 'discretionary-ligatures': 'dlig', 'no-discretionary-ligatures': '-dlig' },
    { 'historical-ligatures': 'hlig', 'no-historical-ligatures': '-hlig' },
    { contextual: 'calt', 'no-contextual': '-calt' },
  ],
  numeric: [
    { 'lining-nums': 'lnum', 'oldstyle-nums': 'onum' },
    { 'proportional-nums': 'pnum', 'tabular-nums': 'tnum' },
    { 'diagonal-fractions': 'frac', 'stacked-fractions': 'afrc' },
    { ordinal: 'ordn' },
    { 'slashed-zero': 'zero' },
  ],
  'east-asian': [
    { jis78: 'jp78', jis83: 'jp83', jis90: 'jp90', jis04: 'jp04', simplified: 'smpl', traditional: 'trad' },
    { 'full-width': 'fwid', 'proportional-width': 'pwid' },
    { ruby: 'ruby' },
  ],
  position: [{ sub: 'subs', super: 'sups' }],
  alternates: [{ 'historical-forms': 'hist' }],
} as const satisfies Record<string, readonly Choice[]>;

/** Takes at most one keyword of each choice from `words`, and gives their settings. */
export function takeVariants(words: Set<string>, choices: readonly Choice[]): FontSettings {
  return internSettings(
    choices.flatMap((choice) => {
      const word = Object.keys(choice).find((keyword) => words.delete(keyword));
      return word === undefined ? [] : settingsOf(choice[word]);
    }),
  );
}

/** The identifiers that follow, or null if there are none or one comes twice. */
export function readWords(input: Cursor): Set<string> | null {
  const start = input.index;
  const words = new Set<string>();
  for (let word = input.ident(); word !== null; word = input.ident()) words.add(word);
  return words.size > 0 && words.size === input.index - start ? words : null;
}

/** `normal`, the keywords of `whole`, which stand alone, or any of the choices. */
export function variant(choices: readonly Choice[], whole: Choice = {}): Grammar<FontSettings> {
  const alone = Object.entries(whole).map(([keyword, tags]) => [keyword, internSettings(settingsOf(tags))] as const);
  return either(mapped({ normal: NO_SETTINGS, ...Object.fromEntries(alone) }), (input) =>
    input.attempt(() => {
      const words = readWords(input);
      const settings = words && takeVariants(words, choices);
      return words?.size === 0 ? constantOrNull(settings) : null;
    }),
  );
}

export const kerning: Grammar<FontSettings> = (input) => {
  const keyword = input.keyword('auto', 'normal', 'none');
  return keyword && constant(keyword === 'none' ? internSettings(settingsOf('-kern')) : NO_SETTINGS);
};

const STRETCHES = new Map(
  Object.entries({
    'ultra-condensed': 50,
    'extra-condensed': 62.5,
    condensed: 75,
    'semi-condensed': 87.5,
    normal: 100,
    'semi-expanded': 112.5,
    expanded: 125,
    'extra-expanded': 150,
    'ultra-expanded': 200,
  }),
);

export function readStretchKeyword(input: Cursor): number | null {
  return input.take(({ kind, name }) => (kind === 'ident' ? (STRETCHES.get(name) ?? null) : null));
}

export function readStretch(input: Cursor): number | null {
  return (
    readStretchKeyword(input) ??
    input.take(({ kind, value }) => (kind === 'percentage' && Number(value) >= 0 ? finite(Number(value)) : null))
  );
}
