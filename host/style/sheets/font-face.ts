import { resolveUrl } from '../../resources/resource.js';
import { readFamily, readWeight } from '../grammar/font.js';
import { NO_SETTINGS, readFeatureSettings, readStretch, readVariationSettings } from '../grammar/font-settings.js';
import { Cursor, inFunction } from '../grammar/grammar.js';
import { asciiLowerCase, blockContents, type Component, splitAtCommas, urlOf } from '../syntax/components.js';
import type { RawDeclaration } from '../syntax/rules.js';
import type { FontFace, FontSource, Range } from '../types/font.js';
import type { Descriptors } from './descriptors.js';

export const FONT_FORMAT = /^(?:(?:woff2?|truetype|opentype)(?:-variations)?|collection)$/;
const MAX_CODE_POINT = 0x10ffff;

function readLocalName(input: Cursor): string | null {
  const words: string[] = [];
  for (let word = input.customIdent(); word !== null; word = input.customIdent()) words.push(word);
  return words.length > 0 ? words.join(' ') : input.string();
}

function readSource(input: Cursor): FontSource | null {
  const name = inFunction(input, 'local', readLocalName);
  if (name !== null) return input.done ? { kind: 'local', name } : null;
  const url = input.take(urlOf);
  const hints = inFunction(input, 'format', (inside) => inside.list(() => inside.string() ?? inside.ident()));
  const format = hints === null ? null : hints.map(asciiLowerCase).find((hint) => FONT_FORMAT.test(hint));
  inFunction(input, 'tech', (inside) => inside.list(() => inside.ident()));
  return url && format !== undefined && input.done ? { kind: 'url', url, format } : null;
}

/** A source that is invalid, or in a format that cannot be read, gives way to the others. */
function readSources(input: Cursor, { value }: RawDeclaration): FontSource[] | null {
  input.skipRest();
  const sources = splitAtCommas(value).flatMap((part) => readSource(new Cursor(part)) ?? []);
  return sources.length > 0 ? sources : null;
}

function readRange(input: Cursor, read: (input: Cursor) => number | null): Range | 'auto' | null {
  const first = input.keyword('auto') ?? read(input);
  if (typeof first !== 'number') return first;
  const second = read(input) ?? first;
  return [Math.min(first, second), Math.max(first, second)];
}

function readStyle(input: Cursor): FontFace['style'] | 'auto' {
  const style = input.keyword('auto', 'normal', 'italic', 'oblique');
  while (style === 'oblique' && input.peek()?.kind === 'dimension') input.index++;
  return style;
}

/** The tokenizer cuts `U+0-7F` into numbers and dimensions, so it is put together again. */
function readUnicodeRange(input: Cursor, { value }: RawDeclaration): Range[] | null {
  input.skipRest();
  const ranges: Range[] = [];
  for (const part of splitAtCommas(value)) {
    const text = part.map(({ raw }) => raw).join('');
    const [, first, last = first] =
      /^u\+([\da-f]{1,6})-([\da-f]{1,6})$/i.exec(text) ?? /^u\+(?=.{1,6}$)([\da-f]*\?*)$/i.exec(text) ?? [];
    if (first === undefined) return null;
    const range: Range = [Number.parseInt(first.replaceAll('?', '0'), 16), Number.parseInt(last.replaceAll('?', 'f'), 16)];
    if (range[0] > range[1] || range[0] > MAX_CODE_POINT) return null;
    ranges.push([range[0], Math.min(range[1], MAX_CODE_POINT)]);
  }
  return ranges;
}

function unlessAuto<T>(value: T | 'auto'): T | null {
  return value === 'auto' ? null : value;
}

/** Microsoft Office describes each installed font that it used in an `@font-face` rule with no source. */
export function isOfficeFontNote(block: Component): boolean {
  const names = blockContents(block).map(({ name }) => name);
  return !names.includes('src') && names.some((name) => name === 'panose-1' || name.startsWith('mso-'));
}

/** Null without a family or a usable source. Its URLs are as written. */
export function parseFontFace(descriptors: Descriptors): FontFace | null {
  const family = descriptors.read('font-family', readFamily);
  const sources = descriptors.read('src', readSources);
  if (family === null || family.generic || sources === null) return null;
  return {
    family: family.name,
    sources,
    weight: unlessAuto(descriptors.read('font-weight', (input) => readRange(input, readWeight))),
    stretch: unlessAuto(descriptors.read('font-stretch', (input) => readRange(input, readStretch))),
    style: unlessAuto(descriptors.read('font-style', readStyle)),
    unicodeRange: descriptors.read('unicode-range', readUnicodeRange),
    featureSettings: descriptors.read('font-feature-settings', readFeatureSettings) ?? NO_SETTINGS,
    variationSettings: descriptors.read('font-variation-settings', readVariationSettings) ?? NO_SETTINGS,
  };
}

export function resolveFontFace(face: FontFace, base: URL | null): FontFace {
  const sources = face.sources.map((source) =>
    source.kind === 'url' ? { ...source, url: resolveUrl(source.url, base) } : source,
  );
  return { ...face, sources };
}
