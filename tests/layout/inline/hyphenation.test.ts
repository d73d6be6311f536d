import { describe, expect, test } from 'vitest';
import FILES from '../../../host/layout/inline/hyphenation/languages.json' with { type: 'json' };
import type { LayOptions } from '../../helpers/layout.js';
import { paragraph, wordsIn } from './paragraph.js';

const syllables = async (lang: string, html: string, css = '', options: LayOptions = {}) =>
  (await paragraph(`<p lang="${lang}">${html}</p>`, `width: 0; hyphens: auto; ${css}`, options)).texts.join('|');

describe('hyphens', () => {
  test.each([
    ['en', 'hyphenation', '', 'hy-|phen-|ation'],
    ['en-US', '“Hyphenation’s,”', '', '“Hy-|phen-|ation’s,”'],
    ['en', 'hy<b>phena</b>tion', '', 'hy-|phen-|ation'],
    ['de-AT', 'Silbentrennung', '', 'Sil-|ben-|tren-|nung'],
    ['fr', 'l’ordinateur', '', 'l’or-|di-|na-|teur'],
    ['en', 'hyphen&shy;ation', '', 'hyphen-|ation'],
    ['en', 'hyphen&shy;ation', 'hyphens: none', 'hyphenation'],
    ['en', 'hyphenation', 'hyphens: manual', 'hyphenation'],
    ['en', 'hyphenation', 'white-space: nowrap', 'hyphenation'],
    ['en', 'hyphenation', "hyphenate-character: '=='", 'hy==|phen==|ation'],
    ['en', 'hyphenation', "hyphenate-character: ''", 'hy|phen|ation'],
    ['en', 'info@example.com', '', 'info@example.com'],
  ])('in %s, %s with "%s"', async (lang, html, css, expected) => {
    expect(await syllables(lang, html, css)).toBe(expected);
  });

  test('a line takes as many syllables as fit with their hyphen', async () => {
    expect(await syllables('en', 'the hyphenation', 'width: 61px')).toBe('the hy-|phenation');
  });

  test('a word that stays whole keeps its ligatures and its width', async () => {
    const set = async (hyphens: string) => {
      const css = `width: 300px; font-family: DejaVu Sans; hyphens: ${hyphens}`;
      const { fragment, rect } = await paragraph('<span id=w lang=en>difference</span>', css);
      return [rect('w')[2], wordsIn(fragment('w')).reduce((sum, word) => sum + word.clusterCount, 0)];
    };
    expect(await set('auto')).toEqual(await set('none'));
    expect((await set('auto'))[1]).toBe(9);
  });

  test('every bundled dictionary loads, and takes the longest word', async () => {
    const word = 'banana'.repeat(20);
    const html = Object.keys(FILES).map((lang) => `<p lang=${lang}>${word}</p>`);
    const { texts } = await paragraph(html.join(''), 'hyphens: auto; width: 300px');
    expect(texts.join('').replaceAll('-', '')).toBe(word.repeat(html.length));
  });

  test('a language with no dictionary is told of once', async () => {
    const html = '<p lang=sv>a<p lang=sv-FI>b<p>c<p lang=zh>d';
    const code = 'no-hyphenation-dictionary';
    const { warnings } = await paragraph(html, 'hyphens: auto', { warns: [code, code] });
    expect(warnings.map(({ message }) => /--hyphenation sv=|<html lang/.exec(message)?.[0])).toEqual([
      '--hyphenation sv=',
      '<html lang',
    ]);
  });
});

describe('the hyphenation option', () => {
  test.each([
    ['a list', 'a1b a1c 2ca.', 'ba-|ba-|baca|aba-|ba-|bc'],
    ['TeX', '% b1a\n\\patterns{ a1b }\n\\hyphenation{ abab-abc }', 'ba-|ba-|baca|abab-|abc'],
    ['LibreOffice', 'ISO8859-1\nLEFTHYPHENMIN 3\nRIGHTHYPHENMIN 3\na1b', 'baba-|baca|aba-|babc'],
  ])('reads %s', async (_, patterns, expected) => {
    expect(await syllables('en-gb', 'bababaca abababc', '', { hyphenation: { EN: patterns } })).toBe(expected);
  });

  test.each([{ sv: 'hyph-sv.tex' }, { 'not a tag': 'a1b' }, { sv: 3 }, ['a1b'], new Map()])('refuses %j', async (hyphenation) => {
    await expect(syllables('sv', 'a', '', { hyphenation } as LayOptions)).rejects.toMatchObject({ code: 'invalid-option' });
  });
});
