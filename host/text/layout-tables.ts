import { findRange } from './cmap.js';
import { tagNumber } from './sfnt.js';

/** A lookup subtable of GSUB or GPOS, with any extension resolved. */
export interface Subtable {
  readonly type: number;
  readonly lookupFlags: number;
  readonly data: DataView;
}

const SCRIPTS = ['latn', 'DFLT', 'dflt'].map(tagNumber);
const DEFAULT_LANGUAGE = tagNumber('dflt');
/** What HarfBuzz turns on for left-to-right Latin text. */
const DEFAULT_FEATURES = new Set(
  'rvrn ltra ltrm rand trak Harf HARF Buzz BUZZ abvm blwm ccmp locl mark mkmk rlig calt clig curs dist kern liga rclt'
    .split(' ')
    .map(tagNumber),
);
const NO_REQUIRED_FEATURE = 0xffff;
const MAX_COUNT = 1024;

/** What the 16-bit offset at `field` points to. */
export function follow(table: DataView, field: number): DataView {
  return from(table, table.getUint16(field));
}

export function from(table: DataView, offset: number): DataView {
  return new DataView(table.buffer, table.byteOffset + offset, table.byteLength - offset);
}

/** Where each record lies in the array whose count is at `field`. Throws a `RangeError` if it is too long to search. */
export function recordsAt(table: DataView, field: number, size: number = 2): number[] {
  return Array.from({ length: bounded(table.getUint16(field)) }, (_, i) => field + 2 + i * size);
}

function bounded(count: number): number {
  if (count > MAX_COUNT) throw new RangeError();
  return count;
}

/** The features that apply to Latin text with no language, each with its tag. */
export function defaultFeatures(table: DataView): { tag: number; feature: DataView }[] {
  const script = SCRIPTS.map((tag) => tagged(follow(table, 4), 0, tag)).find((found) => found !== null);
  const language = script && (tagged(script, 2, DEFAULT_LANGUAGE) ?? (script.getUint16(0) === 0 ? null : follow(script, 0)));
  if (!language) return [];
  const list = follow(table, 6);
  const required = language.getUint16(2);
  const tagOf = (index: number): number => list.getInt32(2 + 6 * index);
  const indices = recordsAt(language, 4).map((at) => language.getUint16(at));
  return [
    ...indices.filter((index) => DEFAULT_FEATURES.has(tagOf(index))),
    ...(required === NO_REQUIRED_FEATURE ? [] : [required]),
  ].map((index) => ({ tag: tagOf(index), feature: follow(list, 6 + 6 * index) }));
}

function tagged(table: DataView, field: number, tag: number): DataView | null {
  const record = recordsAt(table, field, 6).find((at) => table.getInt32(at) === tag);
  return record === undefined ? null : follow(table, record + 4);
}

/** The subtables of the default features. `extension` is the lookup type that wraps others in this table. */
export function defaultSubtables(table: DataView, extension: number): Subtable[] {
  const indices = defaultFeatures(table).flatMap(({ feature }) => recordsAt(feature, 2).map((at) => feature.getUint16(at)));
  const subtables: Subtable[] = [];
  for (const index of new Set(indices)) {
    const lookup = follow(follow(table, 8), 2 + 2 * index);
    const [type, lookupFlags] = [lookup.getUint16(0), lookup.getUint16(2)];
    for (const at of recordsAt(lookup, 4)) {
      const data = follow(lookup, at);
      if (type === extension) subtables.push({ type: data.getUint16(2), lookupFlags, data: from(data, data.getUint32(4)) });
      else subtables.push({ type, lookupFlags, data });
    }
    bounded(subtables.length);
  }
  return subtables;
}

/** The place of a glyph in a coverage table, or -1. */
export function coverageIndex(coverage: DataView, glyph: number): number {
  if (coverage.getUint16(0) !== 1) {
    const range = rangeOf(coverage, glyph);
    return range === 0 ? -1 : coverage.getUint16(range + 4) + glyph - coverage.getUint16(range);
  }
  const count = coverage.getUint16(2);
  const index = findRange(count, glyph, (i) => coverage.getUint16(4 + 2 * i));
  return index < count && coverage.getUint16(4 + 2 * index) === glyph ? index : -1;
}

export function classOf(classes: DataView, glyph: number): number {
  if (classes.getUint16(0) !== 1) {
    const range = rangeOf(classes, glyph);
    return range === 0 ? 0 : classes.getUint16(range + 4);
  }
  const index = glyph - classes.getUint16(2);
  return index >= 0 && index < classes.getUint16(4) ? classes.getUint16(6 + 2 * index) : 0;
}

/** Where the record of the range that holds a glyph lies, or 0. */
function rangeOf(table: DataView, glyph: number): number {
  const count = table.getUint16(2);
  const index = findRange(count, glyph, (i) => table.getUint16(6 + 6 * i));
  return index < count && table.getUint16(4 + 6 * index) <= glyph ? 4 + 6 * index : 0;
}
