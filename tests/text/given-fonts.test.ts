import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { buildFont } from '../helpers/font-builder.js';
import { shape, Typesetter } from '../helpers/fonts.js';
import { readPdf } from '../helpers/pdf.js';

function folderWith(files: Record<string, Uint8Array | string>): string {
  const folder = mkdtempSync(join(tmpdir(), 'pagecut-fonts-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, data] of Object.entries(files)) writeFileSync(join(folder, name), data);
  return folder;
}

const widthOfA = (font: Uint8Array | string): number => shape(new Typesetter([font]).font('Bars'), 'A')[0].width;

describe('the fonts option', () => {
  const bars = buildFont({ family: 'Bars' });

  it('takes bytes, a file, and a folder with other files in it', () => {
    const folder = folderWith({ 'bars.ttf': bars, 'licence.txt': 'Free' });
    for (const font of [bars, join(folder, 'bars.ttf'), folder]) {
      const typesetter = new Typesetter([font]);
      expect(typesetter.font('Bars').primary.postScriptName).toBe('Bars-400');
      expect(typesetter.warnings).toEqual([]);
    }
  });

  it('reads equal bytes once', () => {
    expect(new Typesetter([bars.slice()]).font('Bars').primary).toBe(new Typesetter([bars.slice()]).font('Bars').primary);
  });

  it('notices bytes that the caller has changed', () => {
    const bytes = bars.slice();
    expect(widthOfA(bytes)).toBe(0.6);
    bytes.set(buildFont({ family: 'Bars', advance: 700 }));
    expect(widthOfA(bytes)).toBe(0.7);
  });

  it('notices a file that was replaced', () => {
    const path = join(folderWith({ 'bars.ttf': bars }), 'bars.ttf');
    expect(widthOfA(path)).toBe(0.6);
    writeFileSync(path, buildFont({ family: 'Bars', characters: 'A', advance: 700 }));
    expect(widthOfA(path)).toBe(0.7);
  });

  it('warns of a path with no fonts', () => {
    const folder = folderWith({});
    const { warnings } = new Typesetter([folder, join(folder, 'gone.ttf')]);
    expect(warnings).toMatchObject([
      { code: 'font-not-found', message: expect.stringContaining('holds no fonts') },
      { code: 'font-not-found', message: expect.stringContaining('gone.ttf') },
    ]);
  });

  it.each([
    ['it is not a TrueType, OpenType or WOFF font', new Uint8Array(0)],
    ['it is not a TrueType, OpenType or WOFF font', new TextEncoder().encode('<!doctype html><title>404</title>')],
    ['it is cut short', bars.subarray(0, bars.length - 20)],
    ['it has no outlines', buildFont({ family: 'Bars', tables: { glyf: null } })],
    ['it has no loca table', buildFont({ family: 'Bars', tables: { loca: null } })],
    ['it has no cmap table', buildFont({ family: 'Bars', tables: { cmap: null } })],
    ['its data is corrupt', buildFont({ family: 'Bars', tables: { head: new Uint8Array(54) } })],
  ])('skips a font because %s', (cause, bytes) => {
    const typesetter = new Typesetter([buildFont({ family: 'Sound' }), bytes]);
    expect(typesetter.font('Bars, Sound').primary.postScriptName).toBe('Sound-400');
    expect(typesetter.warnings).toMatchObject([
      { code: 'font-unusable', message: expect.stringContaining(`fonts[1] is skipped: ${cause}`) },
    ]);
  });

  it.each(['glyf', 'variable', 'cid', 'cff2'] as const)('gives a sound PDF with its text from a damaged %s font', (outlines) => {
    const font = buildFont({ family: 'Bars', outlines });
    const damage = fc.array(fc.tuple(fc.noBias(fc.nat(font.length - 1)), fc.constantFrom(0, 1, 0x7f, 0xff)), {
      minLength: 1,
      maxLength: 6,
    });
    const property = fc.property(damage, (changes) => {
      const bytes = font.slice();
      for (const [at, value] of changes) bytes[at] = value;
      const typesetter = new Typesetter([bytes]);
      const pdf = readPdf(typesetter.write([typesetter.text('CAB A', typesetter.font('Bars', 700))]));
      expect(pdf.pages[0].glyphs.map((glyph) => glyph.text).join('')).toBe('CAB A');
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});
