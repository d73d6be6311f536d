import { describe, expect, test } from 'vitest';
import { fontUses } from '../../host/style/font-usage.js';
import { computes, rejects } from './expectations.js';
import { GREEN, styled, styledDocument } from './styled.js';

const on = (tag: string, value = 1) => ({ tag, value });

computes({
  'font-variant: tabular-nums small-caps no-contextual': {
    fontVariantCaps: 'small-caps',
    font: { features: [on('calt', 0), on('tnum')] },
  },
  'font-kerning: none; font-variant-numeric: ordinal; font-feature-settings: "ordn" off, "ss01" 2': {
    font: { features: [on('kern', 0), on('ordn', 0), on('ss01', 2)] },
  },
  'font-variant-numeric: ordinal; font: condensed 10px x': { font: { stretch: 75, features: [] } },
  'font-variation-settings: "wght" 450.5; font-synthesis: style': {
    font: { variationSettings: [on('wght', 450.5)], synthesisWeight: false, synthesisStyle: true },
  },
  'text-decoration: underline 25% wavy green': {
    textDecorationStyle: 'wavy',
    textDecorationThickness: 4,
    textDecorationColor: GREEN,
  },
  'tab-size: 4; hyphens: auto; hyphenate-character: "="': {
    text: { tabSize: { spaces: 4 }, hyphens: 'auto', hyphenateCharacter: '=' },
  },
  'tab-size: 2em; white-space: break-spaces': { text: { tabSize: 32 }, whiteSpace: 'break-spaces' },
});

rejects([
  'font-variant-numeric: lining-nums oldstyle-nums',
  'font-variant: none small-caps',
  'font-feature-settings: "abc"',
  'tab-size: -1',
]);

test('equal features are one list, and a reset leaves a group shared', async () => {
  const css =
    'b { font-variant-numeric: tabular-nums } i { font-feature-settings: "tnum" } u { font: inherit; font-kerning: auto }';
  const { style } = await styled(css, '<b></b><i></i><u></u>');
  expect(style('b').font.features).toBe(style('i').font.features);
  expect(style('u').font).toBe(style('body').font);
});

test('the language is inherited, from the pragma down, and `all` leaves it', async () => {
  const { style } = await styledDocument(
    '<meta http-equiv="Content-Language" content="de"><p><b lang="zh_Hant"><i style="all: initial"></i><u lang=""></u></b>',
  );
  expect(['p', 'i', 'u'].map((name) => style(name).lang)).toEqual(['de', 'zh-hant', '']);
});

test('dir=auto and bdi follow the first strong letter, as :dir() does', async () => {
  const body = '<p dir=auto><b dir=ltr>a</b>1 שלום<bdi>abc</bdi><i></i><bdo dir=rtl></bdo>';
  const { style } = await styled('i:dir(rtl) { color: green }', body);
  expect(style('p').direction).toBe('rtl');
  expect(style('bdi')).toMatchObject({ direction: 'ltr', unicodeBidi: 'isolate' });
  expect(style('bdo').unicodeBidi).toBe('isolate-override');
  expect(style('i').color).toEqual(GREEN);
});

describe('@font-face', () => {
  test('is read with its URLs resolved and unreadable formats left out', async () => {
    const css = `@font-face { font-family: "A b"; src: url(a.eot) format("embedded-opentype"), local(A Bold), url(a.woff2) format(woff2);
      font-weight: 700 100; font-stretch: condensed; font-style: oblique 10deg; unicode-range: U+0-7F, u+1e3, U+4??; font-display: swap }
      @media screen { @font-face { font-family: b; src: url(b) } }`;
    const { fontFaces, warnings } = await styled(css, '', { baseUrl: 'file:///site/' });
    expect(warnings).toEqual([]);
    expect(fontFaces).toMatchObject([
      {
        family: 'a b',
        sources: [{ name: 'A Bold' }, { url: 'file:///site/a.woff2', format: 'woff2' }],
        weight: [100, 700],
        stretch: [75, 75],
        style: 'oblique',
        unicodeRange: [
          [0, 0x7f],
          [0x1e3, 0x1e3],
          [0x400, 0x4ff],
        ],
      },
    ]);
  });

  test('without a source is dropped with a warning', async () => {
    const { fontFaces, warnings } = await styled('@font-face { font-family: a }');
    expect([fontFaces, warnings.map(({ code }) => code)]).toEqual([[], ['unsupported-rule']]);
  });

  test('only displayed text uses a family', async () => {
    const css = 'p { font-family: a } i::before { font-family: b; content: "\\f101" } u { font-family: c } s { font-family: d }';
    const document = await styled(css, '<p>xy<i></i><u hidden>z</u><s> </s>');
    const uses = fontUses(document, new Set('abcd')).map(({ style, codePoints }) => [
      style.fontFamily[0].name,
      String.fromCodePoint(...codePoints),
    ]);
    expect(uses).toEqual([
      ['a', 'xy '],
      ['b', '\uf101 '],
    ]);
  });
});
