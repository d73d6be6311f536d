import type { Face, FontProgram } from './font.js';
import { type HarfBuzz, POSITION_X_OFFSET, POSITION_Y_OFFSET, RECORD_FIELDS } from './harfbuzz.js';
import { featureChoice } from './layout-tables.js';
import { Rules } from './rules.js';
import { LIGATURES } from './segment.js';

/** The alphabet is the Latin blocks, then dashes, quotes and the like, then the euro sign. It has no marks and no controls. */
const LATIN_END = 0x250;
const PUNCTUATION_START = 0x2010;
const PUNCTUATION_END = 0x2028;
const EURO = 0x20ac;
const LETTER_COUNT = LATIN_END + (PUNCTUATION_END - PUNCTUATION_START) + 1;
const NO_LETTER = 0;

/** In place of a glyph or of a kerning: only HarfBuzz can shape this. */
export const COMPLEX = -0x8000;
const UNKNOWN = 0x7fff;

function letterOf(code: number): number {
  if (code < LATIN_END) return code < 0x20 || (code >= 0x7f && code <= 0xa0) || code === 0xad ? NO_LETTER : code;
  if (code >= PUNCTUATION_START && code < PUNCTUATION_END) return LATIN_END + code - PUNCTUATION_START;
  return code === EURO ? LETTER_COUNT - 1 : NO_LETTER;
}

/**
 * Most Latin words are their characters' glyphs, kerned in pairs. This asks HarfBuzz once for each pair, so that a new word
 * costs a few look-ups and still has exactly the shape that HarfBuzz would give it.
 */
export class Pairs {
  private readonly face: Face;
  private readonly program: FontProgram;
  private readonly hb: HarfBuzz;
  private rules: Rules | null = null;
  /** By letter; 0 until it is known. */
  private readonly glyphs = new Int32Array(LETTER_COUNT);
  /** By the first letter, then the second. */
  private readonly kernings: (Int16Array | null)[] = Array(LETTER_COUNT).fill(null);

  constructor(face: Face, hb: HarfBuzz) {
    this.face = face;
    this.program = face.program;
    this.hb = hb;
    this.glyphs[NO_LETTER] = COMPLEX;
  }

  /** The glyph of a UTF-16 code unit, or `COMPLEX`. */
  glyphOf(code: number): number {
    const letter = letterOf(code);
    this.glyphs[letter] ||= this.findGlyph(code);
    return this.glyphs[letter];
  }

  /** What `second` adds to the advance of `first`, or `COMPLEX`. Both must have a glyph. */
  kerning(first: number, second: number): number {
    const letter = letterOf(first);
    this.kernings[letter] ??= new Int16Array(LETTER_COUNT).fill(UNKNOWN);
    const row = this.kernings[letter];
    const next = letterOf(second);
    if (row[next] === UNKNOWN) row[next] = this.measure(first, second);
    return row[next];
  }

  private findGlyph(code: number): number {
    const { program, face } = this;
    const glyph = program.glyphOf(code);
    if (glyph === 0 || program.advanceOf(glyph) === 0) return COMPLEX;
    try {
      this.rules ??= new Rules(
        program.sfnt,
        alphabetOf(program),
        featureChoice(face.features, this.hb.languageTags(face.language)),
      );
      return this.rules.startAt(glyph) ? COMPLEX : glyph;
    } catch {
      // HarfBuzz makes what it can of tables that are corrupt.
      return COMPLEX;
    }
  }

  private measure(first: number, second: number): number {
    const { hb, program } = this;
    const glyphs = [this.glyphOf(first), this.glyphOf(second)];
    const advances = glyphs.map((glyph) => program.advanceOf(glyph));
    hb.shape(this.face, String.fromCharCode(first, second), LIGATURES);
    const { heap, infos, positions } = hb;
    const isInPlace = (glyph: number, index: number): boolean => {
      const at = index * RECORD_FIELDS;
      return (
        heap[infos + at] === glyph &&
        heap[positions + at + POSITION_X_OFFSET] === 0 &&
        heap[positions + at + POSITION_Y_OFFSET] === 0
      );
    };
    const kerning = heap[positions] - advances[0];
    const isPair = hb.count === 2 && glyphs.every(isInPlace) && heap[positions + RECORD_FIELDS] === advances[1];
    return isPair && Math.abs(kerning) < UNKNOWN ? kerning : COMPLEX;
  }
}

function alphabetOf(program: FontProgram): Set<number> {
  const glyphs = new Set([program.glyphOf(EURO)]);
  for (let code = 0; code < PUNCTUATION_END; code = code === LATIN_END - 1 ? PUNCTUATION_START : code + 1) {
    if (letterOf(code) !== NO_LETTER) glyphs.add(program.glyphOf(code));
  }
  return glyphs;
}
