import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Face, GLYPH_ID, type Word } from '../../host/text/font.js';
import { Shaper } from '../../host/text/shaper.js';
import { buildFont, shorts } from '../helpers/font-builder.js';
import { fieldOf, machineWith, Typesetter } from '../helpers/fonts.js';

const shaper = new Shaper(machineWith());

function shapeOf({ width, kernAfterSpace, kernBeforeSpace, glyphs, glyphStart, glyphEnd }: Word): number[] {
  return [width, kernAfterSpace, kernBeforeSpace, ...glyphs.subarray(glyphStart, glyphEnd)];
}

describe('shaping by pairs', () => {
  it.each(['serif', 'sans-serif', 'monospace', 'DejaVu Sans'])('agrees with HarfBuzz in %s', (family) => {
    const face = new Typesetter().font(family).primary;
    const text = fc.string({ unit: fc.constantFrom(...'AVTYPLfffilaeoj 11.,-’“éłİ€\u0301\u00ad'), maxLength: 8 });
    const property = fc.property(text, fc.boolean(), (word, ligatures) => {
      expect(shapeOf(shaper.shape(face, word, Number(ligatures), null))).toEqual(
        shapeOf(shaper.shapeInFull(face, word, Number(ligatures))),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
  });

  it.each(['serif', 'sans-serif', 'monospace'])('takes the everyday words of %s', (family) => {
    const face = new Typesetter().font(family).primary;
    for (const word of ['“Office,”', 'Größe', 'Łódź', '€1,211.50']) expect(shaper.shapeByPairs(face, word), word).not.toBeNull();
  });
});

describe('a rule that no pair shows', () => {
  const [A, B, C, D, MARK] = [2, 3, 4, 5, 6];
  const tag = (text: string): number[] => [0, 2].map((at) => 256 * text.charCodeAt(at) + text.charCodeAt(at + 1));
  const coverage = (glyph: number): number[] => [1, 1, glyph];
  const classes = (third: number): number[] => [2, 3, A, A, 1, B, B, 2, third, third, 3];
  /** Applies the second lookup, which makes D of A, to the first glyph. */
  const ACTION = [1, 0, 1];

  /** Subtables by lookup type, in 16-bit fields. Each acts on A, B and a third glyph. */
  const RULES: Record<string, (third: number) => [number, number[]]> = {
    ligature: (third) => [4, [1, 8, 1, 14, ...coverage(A), 1, 4, D, 3, B, third]],
    'extended ligature': (third) => [7, [1, 4, 0, 8, ...RULES.ligature(third)[1]]],
    'chain of glyphs': (third) => [6, [1, 8, 1, 14, ...coverage(A), 1, 4, 0, 2, B, 1, third, ...ACTION]],
    'chain of classes': (third) => [
      6,
      [2, 16, 0, 22, 22, 2, 0, 44, ...coverage(A), ...classes(third), 1, 4, 0, 2, 2, 1, 3, ...ACTION],
    ],
    'chain of coverages': (third) => [6, [3, 0, 1, 20, 2, 26, 32, ...ACTION, ...[A, B, third].flatMap(coverage)]],
  };

  function faceWith([type, subtable]: [number, number[]], feature: string = 'calt'): Face {
    const scripts = [1, ...tag('latn'), 8, 4, 0, 0, 0xffff, 1, 0];
    const features = [1, ...tag(feature), 8, 0, 1, 0];
    const lookups = [2, 26, 6, 1, 0, 1, 8, 1, 6, D - A, ...coverage(A), type, 0, 1, 8, ...subtable];
    const GSUB = shorts(1, 0, 10, 30, 44, ...scripts, ...features, ...lookups);
    return new Typesetter([buildFont({ family: 'Bars', characters: ' ABCD\u0301', tables: { GSUB } })]).font('Bars').primary;
  }

  it.each(Object.keys(RULES))('is applied: %s', (kind) => {
    const face = faceWith(RULES[kind](C));
    expect(fieldOf(shaper.shape(face, 'ABC', true), GLYPH_ID)[0]).toBe(D);
    expect(shaper.shapeByPairs(face, 'BCD')).not.toBeNull();
  });

  it.each(Object.keys(RULES))('does not slow plain words if it needs a mark: %s', (kind) => {
    expect(shaper.shapeByPairs(faceWith(RULES[kind](MARK)), 'ABC')).not.toBeNull();
  });

  it('does not count in a feature that is off', () => {
    expect(shaper.shapeByPairs(faceWith(RULES.ligature(C), 'dlig'), 'ABC')).not.toBeNull();
  });

  it('is left to HarfBuzz if it is corrupt', () => {
    const face = faceWith([4, [1, 0xfff0]]);
    expect(shaper.shapeByPairs(face, 'ABC')).toBeNull();
    expect(fieldOf(shaper.shape(face, 'ABC', true), GLYPH_ID)).toEqual([A, B, C]);
  });
});
