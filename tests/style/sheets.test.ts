import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../helpers/folder.js';
import { BLACK, GREEN, paragraph, type Styled, styled } from './styled.js';

async function withFiles(body: string, files: Record<string, string | Uint8Array>): Promise<Styled & { folder: string }> {
  const folder = folderWith(files);
  return { ...(await styled('', `${body}<p>`, { baseUrl: join(folder, 'index.html') })), folder };
}

describe('style and link elements', () => {
  test.each([
    '<link rel="alternate stylesheet" title=a href=red.css>',
    '<link rel=stylesheet disabled href=red.css>',
    '<link rel=stylesheet media=screen href=red.css>',
    '<link rel=preload href=red.css>',
    '<style title=a></style><link rel=stylesheet title=b href=red.css>',
    '<style type=text/less>p { color: red }</style>',
    '<template><style>p { color: red }</style></template>',
    '<style>p {} @import "red.css";</style>',
    '<style>@import "red.css" screen; @import "red.css" supports(display: wrong);</style>',
  ])('%s does not apply', async (html) => {
    expect((await withFiles(html, { 'red.css': 'p { color: red }' })).style('p').color).toEqual(BLACK);
  });

  test('an imported sheet comes before its importer, and its URLs are its own', async () => {
    const { style, folder } = await withFiles('<link rel=StyleSheet href=a.css>', {
      'a.css': '@charset "utf-8"; @layer x; @import url(sub/b.css) print; @import "sub/c.css" layer(x); p { color: green }',
      'sub/b.css': 'p { color: red; width: 1px; background: url(i.png) }',
      'sub/c.css': 'body p { width: 2px; height: 2px }',
    });
    const url = pathToFileURL(join(folder, 'sub/i.png')).href;
    expect(style('p')).toMatchObject({ color: GREEN, width: 1, height: 2, background: { layers: [{ image: { url } }] } });
  });

  test('a file falls back on the encoding of what refers to it', async () => {
    const latin = (text: string) => Buffer.from(text, 'latin1');
    const { style } = await withFiles('<link rel=stylesheet href=a.css charset=latin1><link rel=stylesheet href=b.css>', {
      'a.css': latin('p { page: é }'),
      'b.css': '@charset "latin1"; @import "c.css";',
      'c.css': latin('p { quotes: "«" "»" }'),
    });
    expect(style('p')).toMatchObject({ page: 'é', quotes: ['«', '»'] });
  });

  test('a repeated sheet counts at its last place, and in each of its layers', async () => {
    const [a, b] = ['<style>p { color: green }</style>', '<style>p { color: red }</style>'];
    expect((await styled('', `${a}${b}${a}<p>`)).style('p').color).toEqual(GREEN);
    const files = { 'a.css': 'p { color: green }' };
    const html = '<style>@import "a.css"; @import "a.css" layer; @layer { p { color: red } }</style>';
    expect((await withFiles(html, files)).style('p').color).toEqual(GREEN);
  });

  test('very many sheets keep their order', async () => {
    const sheets = Array.from({ length: 100 }, (_, n) => `<style>p { top: ${n}px } .c${n} { left: ${n}px }</style>`);
    expect((await styled('', `${sheets.join('')}<p class="c7 c3">`)).style('p')).toMatchObject({ top: 99, left: 7 });
  });

  test('a missing sheet and a fault in a file are named', async () => {
    const { warnings } = await withFiles('<link rel=stylesheet href=a.css>', { 'a.css': '@import "none.css";\np { a: b }' });
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('none.css was not loaded'),
      expect.stringMatching(/at line 2, column 5 of file:.*a\.css/),
    ]);
  });

  test('import cycles end', async () => {
    const files = { 'a.css': '@import "a.css?again"; @import "b.css";', 'b.css': '@import "a.css"; p { color: green }' };
    const { style, warnings } = await withFiles('<link rel=stylesheet href=a.css>', files);
    expect(style('p').color).toEqual(GREEN);
    expect(warnings).toEqual([]);
  });

  test('imports that multiply are cut off with a warning', async () => {
    const files = Object.fromEntries(Array.from({ length: 15 }, (_, n) => [`${n}.css`, `@import "${n + 1}.css";`.repeat(9)]));
    const { warnings } = await withFiles('<link rel=stylesheet href=0.css>', { ...files, '15.css': '' });
    expect(warnings.map(({ code }) => code)).toEqual(['css-limit']);
  });
});

describe('@media', () => {
  const holds = async (query: string, options = {}) => {
    const css = `@page { size: 50px; margin: 0 } @media ${query} { p { z-index: 1 } }`;
    return (await paragraph(css, { pageSize: '700px 900px', margin: '50px', ...options })).zIndex === 1;
  };

  test.each([
    '',
    'PRINT',
    'screen, all',
    'not screen',
    'only print and (color)',
    '1 wrong, print',
    '(width: 600px) and (min-height: 50em)',
    '(500px < width <= 600px)',
    '(width > 900px) or (orientation: portrait)',
    '(aspect-ratio: 3/4) and (min-resolution: 96dpi)',
    'not (hover)',
  ])('"%s" holds', async (query) => expect(await holds(query)).toBe(true));

  test.each([
    'screen',
    'not print',
    'print and',
    '(max-width: 599px)',
    '(width < 600px)',
    '(unknown)',
    'not (unknown)',
    '(prefers-color-scheme: dark)',
  ])('"%s" fails', async (query) => expect(await holds(query)).toBe(false));

  test('sees the media type option and the page of the user', async () => {
    expect(await holds('screen and (width: 300px)', { mediaType: 'screen', userCss: ['@page { size: 400px }'] })).toBe(true);
  });
});

test.each([
  ['(display: block)', true],
  ['(display: wrong)', false],
  ['not (wrong: 1)', true],
  ['(--a: b) and ((wrong: 1) or (color: var(--a)))', true],
  ['(color: red) and (color: red) or (color: red)', false],
  ['selector(a > b) and (not selector(:wrong))', true],
])('@supports %s is %s', async (condition, expected) => {
  expect((await paragraph(`@supports ${condition} { p { z-index: 1 } }`)).zIndex === 1).toBe(expected);
});
