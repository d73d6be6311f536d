import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GLYPH_ADVANCE, GLYPH_Y_OFFSET } from '../../host/text/font.js';
import { buildFont } from '../helpers/font-builder.js';
import { fieldOf, type TextOptions, Typesetter } from '../helpers/fonts.js';
import { type PdfPage, readPdf } from '../helpers/pdf.js';

const HANZI = String.fromCharCode(...Array.from({ length: 700 }, (_, i) => 0x4e00 + i));
const bars = buildFont({ family: 'Bars', characters: ` ABC${HANZI}` });

function pageOf(text: string, family: string = 'serif', options: TextOptions = {}): PdfPage {
  const typesetter = new Typesetter([bars]);
  return readPdf(typesetter.write([typesetter.text(text, typesetter.font(family), options)])).pages[0];
}

const near = (...values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 1));

describe('copied text', () => {
  it.each([
    ['brackets and backslashes', 'serif', 'a (b) \\ c))'],
    ['ligatures, and the character that shares their glyph', 'DejaVu Sans', 'office fin \ufb01n'],
    ['composed and decomposed letters', 'serif', 'é e\u0301 x\u0323\u0302'],
    ['astral characters and fallback', 'serif', 'a𝔸✓b'],
    ['characters that no font has', 'serif', 'กข\u{10fffd}'],
    ['codes of every byte value', 'Bars', HANZI],
  ])('keeps %s', (_, family, text) => {
    expect(pageOf(text, family).text).toBe(text);
  });

  it('has a ligature as one glyph', () => {
    expect(pageOf('office', 'DejaVu Sans').glyphs.map((glyph) => glyph.text)).toEqual(['o', 'ffi', 'c', 'e']);
  });

  it('is spelled out for a character that is drawn as several glyphs', () => {
    const typesetter = new Typesetter([buildFont({ family: 'Marks', characters: 'e\u0301' })]);
    const [page] = readPdf(typesetter.write([typesetter.text('eé', typesetter.font('Marks'))])).pages;
    expect(page.glyphs.map((glyph) => glyph.text)).toEqual(['e', 'é', '']);
    expect(page.operations.filter(({ operator }) => operator === 'BDC').map(({ operands }) => operands)).toEqual([
      ['/Span', { ActualText: Uint8Array.of(0xfe, 0xff, 0, 0xe9) }],
    ]);
  });

  it('leaves out break hints, and has plain spaces', () => {
    expect(pageOf('\u200bhy\u00adphen 10\u00a0000').text).toBe('hyphen 10 000');
  });

  it('has the letters of a right-to-left word from left to right, as viewers expect', () => {
    expect(pageOf('שלום').text).toBe('םולש');
  });

  it.each(['سلام', 'بِسْمِ', 'בְּרֵאשִׁית'])('has each character of %s on the baseline, after the one that follows it', (text) => {
    const glyphs = pageOf(text, 'DejaVu Sans').glyphs.filter((glyph) => glyph.text !== '');
    expect(glyphs.map((glyph) => glyph.text)).toEqual([...text].reverse());
    expect(glyphs.map(({ y }) => y)).toEqual(near(...glyphs.map(() => 50)));
    expect(glyphs.slice(1).map(({ x }) => x)).toEqual(near(...glyphs.slice(0, -1).map(({ x, width }) => x + width)));
  });
});

describe('glyph positions', () => {
  it('follow letter spacing and justification', () => {
    const { glyphs } = pageOf('AB C', 'Bars', { letterSpacing: 2, justification: 5 });
    expect(glyphs.map((glyph) => glyph.x)).toEqual(near(10, 24, 38, 57));
    expect(glyphs[0]).toMatchObject({ font: 'Bars-400', size: expect.closeTo(20), y: expect.closeTo(50) });
  });

  it('keep their justification when a font outgrows one byte a glyph in mid-line', () => {
    const { glyphs } = pageOf([...HANZI.slice(0, 300)].join(' '), 'Bars', { justification: 5 });
    expect(glyphs.filter(({ text }) => text !== ' ').map(({ x }) => x)).toEqual(
      near(...Array.from({ length: 300 }, (_, i) => 10 + 29 * i)),
    );
  });

  it('need no moves to justify a line', () => {
    const { operations } = pageOf('no one on', 'serif', { justification: 1 / 3 });
    expect(operations.find(({ operator }) => operator === 'TJ')?.operands[0]).toHaveLength(1);
  });

  it('go on across a change of face', () => {
    expect(pageOf('AnB', 'Bars').glyphs.map((glyph) => glyph.x)).toEqual(near(10, 22, 32));
  });

  it('raise a mark, and only the mark', () => {
    const typesetter = new Typesetter();
    const item = typesetter.text('Q\u0301n', typesetter.font('DejaVu Sans'));
    const rise = (fieldOf(item.run.words[0], GLYPH_Y_OFFSET)[1] * 20) / 2048;
    expect(rise).toBeGreaterThan(1);
    expect(readPdf(typesetter.write([item])).pages[0].glyphs.map((glyph) => glyph.y)).toEqual(near(50, 50 - rise, 50));
  });

  it('follow a transform, and keep their font after it', () => {
    const typesetter = new Typesetter();
    const item = typesetter.text('n');
    const pdf = readPdf(
      typesetter.write([{ kind: 'transform', matrix: [0.5, 0, 0, 0.5, 0, 0] }, item, { kind: 'restore' }, item]),
    );
    expect(pdf.pages[0].glyphs.map(({ x, y, size }) => [x, y, size])).toEqual([near(5, 25, 10), near(10, 50, 20)]);
  });

  it('stay within a twentieth of a px of where layout put them, along any lines', () => {
    const px = (min: number, max: number): fc.Arbitrary<number> =>
      fc.integer({ min: 997 * min, max: 997 * max }).map((n) => n / 997);
    const text = fc.string({ unit: fc.constantFrom(...'AVTofy1.  '), maxLength: 120, size: 'max' });
    const options = fc.record({
      x: px(-50, 400),
      y: px(0, 300),
      fontSize: px(1, 200),
      justification: px(0, 9),
      letterSpacing: px(-1, 2),
    });
    const property = fc.property(fc.array(fc.tuple(text, options), { maxLength: 6 }), (lines) => {
      const typesetter = new Typesetter();
      const items = lines.map(([line, settings]) => typesetter.text(line, typesetter.font(), settings));
      const { glyphs } = readPdf(typesetter.write(items)).pages[0];
      let index = 0;
      for (const [line, [, { x, y, fontSize, justification, letterSpacing }]] of lines.entries()) {
        let pen = x;
        for (const word of items[line].run.words) {
          for (const advance of fieldOf(word, GLYPH_ADVANCE)) {
            expect(Math.hypot(glyphs[index].x - pen, glyphs[index++].y - y)).toBeLessThan(0.05);
            pen += (advance * fontSize) / 2048 + letterSpacing + (word.isSpace ? justification : 0);
          }
        }
      }
      expect(glyphs).toHaveLength(index);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe('synthetic styles', () => {
  const typesetter = new Typesetter([bars]);
  const line = (weight: number, style: 'normal' | 'italic'): ReturnType<Typesetter['text']> =>
    typesetter.text('A', typesetter.font('Bars', weight, style), { fontSize: 64, color: { r: 255, g: 0, b: 0, a: 1 } });
  const pdf = readPdf(typesetter.write([line(700, 'normal'), line(400, 'italic'), line(400, 'normal')]));
  const operandsOf = (wanted: string): unknown[] =>
    pdf.pages[0].operations.filter(({ operator }) => operator === wanted).map(({ operands }) => operands);

  it("stroke bold text in the text's colour", () => {
    expect([operandsOf('Tr'), operandsOf('RG'), operandsOf('w')]).toEqual([[[2], [0]], [[1, 0, 0]], [[2]]]);
  });

  it('slant oblique text, and not the text after it', () => {
    expect(operandsOf('Tm').map((matrix) => (matrix as number[])[2])).toEqual([0, 0.25, 0]);
  });

  it('share the one embedded font', () => {
    expect(pdf.all('Font')).toHaveLength(1);
  });
});
