import { describe, expect, it } from 'vitest';
import type { Font } from '../../host/text/font.js';
import { buildFont } from '../helpers/font-builder.js';
import { machineWith, shape, Typesetter } from '../helpers/fonts.js';

function stretches(font: Font, text: string): string[] {
  return shape(font, text).map((word) => `${word.text} in ${word.face.postScriptName}`);
}

describe('fallback', () => {
  const bars = buildFont({ family: 'Bars', characters: ' AB' });

  it('goes through the family list, the bundled serif and DejaVu Sans', () => {
    const typesetter = new Typesetter([bars]);
    expect(stretches(typesetter.font('Bars, monospace'), 'ABc')).toEqual(['AB in Bars-400', 'c in Cousine-Regular']);
    expect(stretches(typesetter.font('Bars'), 'Ac✓B')).toEqual([
      'A in Bars-400',
      'c in Tinos-Regular',
      '✓ in DejaVuSans',
      'B in Bars-400',
    ]);
    expect(typesetter.warnings).toEqual([]);
  });

  it('keeps the weight and the slope', () => {
    expect(stretches(new Typesetter([bars]).font('Bars', 700, 'italic'), 'c')).toEqual(['c in Tinos-BoldItalic']);
  });

  it("prefers the script's Noto family to DejaVu Sans and to other installed fonts", () => {
    const families = ['Any', 'Noto Sans Armenian', 'Noto Sans CJK SC', 'Noto Sans Thai'];
    const font = new Typesetter([], machineWith(...families.map((family) => buildFont({ family, characters: 'Աก中' })))).font();
    expect(stretches(font, 'Աก中')).toEqual(['Ա in NotoSansArmenian-400', 'ก in NotoSansThai-400', '中 in NotoSansCJKSC-400']);
  });

  it('ends with any given font, then any installed one', () => {
    const given = buildFont({ family: 'Given', characters: '中' });
    const font = new Typesetter([given], machineWith(buildFont({ family: 'Installed', characters: '中𠀀' }))).font();
    expect(stretches(font, '中𠀀')).toEqual(['中 in Given-400', '𠀀 in Installed-400']);
  });

  it('keeps a letter and its mark in one face', () => {
    expect(stretches(new Typesetter([bars]).font('Bars'), 'BA\u0301')).toEqual(['B in Bars-400', 'A\u0301 in Tinos-Regular']);
  });

  it('keeps joined emoji and flags in one face', () => {
    const fonts = [buildFont({ family: 'Part', characters: '🇩👩' }), buildFont({ family: 'Whole', characters: '🇩🇪👩💻' })];
    const font = new Typesetter(fonts).font('Part, Whole');
    expect(stretches(font, '👩👩\u200d💻🇩🇪')).toEqual(['👩 in Part-400', '👩\u200d💻🇩🇪 in Whole-400']);
  });

  it('draws a visible box even if the first font has none', () => {
    const blank = buildFont({ family: 'Blank', tables: { loca: new Uint8Array(24) } });
    expect(stretches(new Typesetter([blank]).font('Blank'), '中')).toEqual(['中 in Tinos-Regular']);
  });

  it('needs no font for invisible characters and unusual spaces', () => {
    const typesetter = new Typesetter([bars]);
    const words = shape(typesetter.font('Bars'), 'A\u200d\u00ad\ufe0f\u2003B');
    expect(words.map((word) => word.width)).toEqual([0.6 + 1 + 0.6]);
    expect(typesetter.warnings).toEqual([]);
  });

  it('names a character that no font has, in every render', () => {
    for (const typesetter of [new Typesetter(), new Typesetter()]) {
      expect(stretches(typesetter.font(), '中')).toEqual(['中 in Tinos-Regular']);
      expect(typesetter.warnings).toMatchObject([{ code: 'missing-glyph', message: expect.stringContaining('U+4E2D (中)') }]);
    }
  });

  it('warns once for each script, and names it', () => {
    const typesetter = new Typesetter();
    shape(typesetter.font(), `${String.fromCharCode(...Array.from({ length: 500 }, (_, i) => 0x4e00 + i))}กขᱚ🦀`);
    const fonts = [/Han script.*Noto Sans CJK/, /Thai script.*Noto Sans Thai/, /Ol Chiki script/, /emoji.*Noto Color Emoji/];
    expect(typesetter.warnings.map(({ message }) => message)).toEqual(fonts.map((pattern) => expect.stringMatching(pattern)));
  });

  it("does not reach into another render's fonts", () => {
    const given = buildFont({ family: 'Given', characters: '中' });
    expect(stretches(new Typesetter([given]).font(), '中')).toEqual(['中 in Given-400']);
    expect(stretches(new Typesetter().font(), '中')).toEqual(['中 in Tinos-Regular']);
  });
});
