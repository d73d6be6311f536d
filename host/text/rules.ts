import {
  chosenFeatures,
  chosenSubtables,
  classOf,
  coverageIndex,
  type FeatureChoice,
  follow,
  from,
  recordsAt,
  type Subtable,
} from './layout-tables.js';
import { type Sfnt, tagNumber } from './sfnt.js';

const GSUB = { ligature: 4, context: 5, chain: 6, extension: 7 };
const GPOS = { pair: 2, context: 7, chain: 8, extension: 9 };
const IGNORES_BASES_OR_LIGATURES = 0x6;
const KERN = tagNumber('kern');

/** Whether some glyph of the alphabet has a value that a rule asks for. */
type Test = (value: number) => boolean;

/**
 * Tells which glyphs a font's chosen features do more to than kern in pairs, in text that is made of an alphabet's glyphs
 * alone. It errs towards yes. It throws a `RangeError` on tables that are corrupt or too large to search.
 */
export class Rules {
  private readonly alphabet: ReadonlySet<number>;
  private readonly substitutions: readonly Subtable[];
  private readonly positionings: readonly Subtable[];
  /** The font has rules that are not read here: features that vary with its axes, Apple's tables, or kerning of the older kind. */
  private readonly isOpaque: boolean;
  private readonly classes = new Map<number, ReadonlySet<number>>();

  constructor(sfnt: Sfnt, alphabet: ReadonlySet<number>, choice: FeatureChoice) {
    const [gsub, gpos] = ['GSUB', 'GPOS'].map((tag) => (sfnt.has(tag) ? sfnt.view(tag) : null));
    const hasVariations = [gsub, gpos].some((table) => table && table.getUint16(2) > 0 && table.getUint32(10) !== 0);
    const kernsWithTable = sfnt.has('kern') && choice.features.has(KERN);
    this.isOpaque =
      hasVariations ||
      sfnt.has('morx') ||
      sfnt.has('kerx') ||
      (kernsWithTable && !(gpos && chosenFeatures(gpos, choice).some(({ tag }) => tag === KERN)));
    this.alphabet = alphabet;
    this.substitutions = gsub ? chosenSubtables(gsub, GSUB.extension, choice) : [];
    this.positionings = gpos ? chosenSubtables(gpos, GPOS.extension, choice) : [];
  }

  startAt(glyph: number): boolean {
    return (
      this.isOpaque ||
      this.substitutions.some((subtable) => this.substitutes(subtable, glyph)) ||
      this.positionings.some((subtable) => this.positions(subtable, glyph))
    );
  }

  private substitutes({ type, data }: Subtable, glyph: number): boolean {
    if (type === GSUB.context || type === GSUB.chain) return this.startsContext(data, glyph, type === GSUB.chain);
    const index = coverageIndex(follow(data, 2), glyph);
    if (index < 0 || type !== GSUB.ligature) return index >= 0;
    return rulesAt(data, 6 + 2 * index).some((ligature) => canMatch(ligature, 2, 1, (value) => this.alphabet.has(value)));
  }

  private positions({ type, lookupFlags, data }: Subtable, glyph: number): boolean {
    if (type === GPOS.context || type === GPOS.chain) return this.startsContext(data, glyph, type === GPOS.chain);
    // A pair that may move its second glyph keeps that glyph from starting the next pair.
    if (type === GPOS.pair && data.getUint16(6) === 0 && !(lookupFlags & IGNORES_BASES_OR_LIGATURES)) return false;
    return coverageIndex(follow(data, 2), glyph) >= 0;
  }

  /** Format 1 spells its rules in glyphs, format 2 in classes and format 3 in coverage tables. */
  private startsContext(data: DataView, glyph: number, isChain: boolean): boolean {
    const format = data.getUint16(0);
    if (format === 3) return isChain ? this.startsCoverageChain(data, glyph) : coverageIndex(follow(data, 6), glyph) >= 0;
    const index = coverageIndex(follow(data, 2), glyph);
    if (index < 0 || !isChain) return index >= 0;
    if (format === 1) {
      const has: Test = (value) => this.alphabet.has(value);
      return rulesAt(data, 6 + 2 * index).some((rule) => canMatchChain(rule, 0, 1, [has, has, has]));
    }
    const glyphClass = classOf(follow(data, 6), glyph);
    if (glyphClass >= data.getUint16(10)) return false;
    const tests = [4, 6, 8].map((field) => this.classTest(data, field));
    return rulesAt(data, 12 + 2 * glyphClass).some((rule) => canMatchChain(rule, 0, 1, tests));
  }

  private startsCoverageChain(data: DataView, glyph: number): boolean {
    if (coverageIndex(follow(data, 6 + 2 * data.getUint16(2)), glyph) < 0) return false;
    const meets: Test = (offset) => {
      const coverage = from(data, offset);
      return [...this.alphabet].some((other) => coverageIndex(coverage, other) >= 0);
    };
    return canMatchChain(data, 2, 0, [meets, meets, meets]);
  }

  private classTest(data: DataView, field: number): Test {
    if (data.getUint16(field) === 0) return (value) => value === 0;
    const table = follow(data, field);
    const classes = this.classes.get(table.byteOffset) ?? new Set([...this.alphabet].map((glyph) => classOf(table, glyph)));
    this.classes.set(table.byteOffset, classes);
    return (value) => classes.has(value);
  }
}

/** The rules of the set that the offset at `field` points to. */
function rulesAt(data: DataView, field: number): DataView[] {
  if (data.getUint16(field) === 0) return [];
  const set = follow(data, field);
  return recordsAt(set, 0).map((at) => follow(set, at));
}

/** Whether the sequence whose count is at `field` passes. The count includes `implied` glyphs that are not listed. */
function canMatch(rule: DataView, field: number, implied: number, test: Test): boolean {
  return recordsAt(rule, field)
    .slice(implied)
    .every((at) => test(rule.getUint16(at - 2 * implied)));
}

/** A chain is three sequences: the backtrack, the input and the lookahead. */
function canMatchChain(rule: DataView, backtrack: number, implied: number, tests: readonly Test[]): boolean {
  const input = backtrack + 2 + 2 * rule.getUint16(backtrack);
  const lookahead = input + 2 + 2 * (rule.getUint16(input) - implied);
  return (
    canMatch(rule, backtrack, 0, tests[0]) && canMatch(rule, input, implied, tests[1]) && canMatch(rule, lookahead, 0, tests[2])
  );
}
