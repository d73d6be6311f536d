import { describe, expect, it } from 'vitest';
import { type Font, type FontRequest, GLYPH_CLUSTER, GLYPH_ID, type ShapingContext } from '../../host/text/font.js';
import { buildFont } from '../helpers/font-builder.js';
import { fieldOf, machineWith, shape, Typesetter } from '../helpers/fonts.js';

const dejaVu = new Typesetter().font('DejaVu Sans');
const glyphsOf = (font: Font, text: string, context?: ShapingContext) =>
  fieldOf(font.shape(text, 0, text.length, true, context), GLYPH_ID);
const withFeature = (tag: string, value: number): Partial<FontRequest> => ({
  font: { features: [{ tag, value }], stretch: 100, variationSettings: [], synthesisStyle: true, synthesisWeight: true },
});

describe('a direction', () => {
  it('orders glyphs and mirrors brackets', () => {
    expect(glyphsOf(dejaVu, '(a', { direction: 'rtl' })).toEqual(glyphsOf(dejaVu, 'a)'));
    expect(glyphsOf(dejaVu, '(a', { direction: 'ltr' })).toEqual(glyphsOf(dejaVu, '(a'));
  });

  it('is that of the script unless it is given', () => {
    expect(fieldOf(dejaVu.shape('אב', 0, 2, true), GLYPH_CLUSTER)).toEqual([1, 0]);
    expect(fieldOf(dejaVu.shape('אב', 0, 2, true, { direction: 'ltr' }), GLYPH_CLUSTER)).toEqual([0, 1]);
  });
});

describe('Arabic letters', () => {
  it('join with the text on either side, past its marks', () => {
    const [final, medial, initial] = glyphsOf(dejaVu, 'ببب');
    expect(glyphsOf(dejaVu, 'ب', { direction: 'rtl', after: 'ب' })).toEqual([initial]);
    expect(glyphsOf(dejaVu, 'ب', { direction: 'rtl', before: 'بَ', after: 'ا' })).toEqual([medial]);
    expect(glyphsOf(dejaVu, 'ب', { direction: 'rtl', before: 'ب', after: ' ب' })).toEqual([final]);
    expect(glyphsOf(dejaVu, 'ب', { direction: 'rtl', before: 'ا' })).toEqual(glyphsOf(dejaVu, 'ب'));
  });

  it('are shaped as such after Latin ones in the same face', () => {
    expect(fieldOf(shape(dejaVu, 'xببب')[1], GLYPH_ID)).toEqual(glyphsOf(dejaVu, 'ببب'));
  });
});

describe('features', () => {
  const typesetter = new Typesetter();

  it('turn kerning and ligatures off, and alternates on', () => {
    const widthOf = (font: Font, text: string) => shape(font, text)[0].width;
    expect(widthOf(typesetter.styled('serif', withFeature('kern', 0)), 'AV')).toBe(2 * widthOf(typesetter.font(), 'A'));
    expect(glyphsOf(typesetter.styled('DejaVu Sans', withFeature('liga', 0)), 'fi')).toHaveLength(2);
    expect(glyphsOf(typesetter.styled('DejaVu Sans', withFeature('salt', 1)), 'a')).not.toEqual(glyphsOf(dejaVu, 'a'));
  });

  it('follow the language', () => {
    expect(glyphsOf(typesetter.styled('DejaVu Sans', { lang: 'sr' }), 'б')).not.toEqual(glyphsOf(dejaVu, 'б'));
  });

  it('leave small capitals to layout if the font has none', () => {
    expect(typesetter.styled('DejaVu Sans', { fontVariantCaps: 'small-caps' }).hasCaps).toBe(false);
  });
});

describe('Han characters', () => {
  const regions = ['HK', 'JP', 'KR', 'SC', 'TC'].map((region) =>
    buildFont({ family: `Noto Sans CJK ${region}`, characters: '直' }),
  );
  const typesetter = new Typesetter([], machineWith(...regions));

  it.each(
    Object.entries({ '': 'SC', ja: 'JP', 'ko-kr': 'KR', 'zh-tw': 'TC', 'zh-hant': 'TC', 'zh-hk': 'HK', 'zh-hans-hk': 'SC' }),
  )('in the language "%s" take the %s face', (lang, region) => {
    expect(shape(typesetter.styled('serif', { lang }), '直')[0].face.postScriptName).toBe(`NotoSansCJK${region}-400`);
  });
});
