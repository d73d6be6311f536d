import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../helpers/folder.js';
import { pngFile } from '../resources/image-files.js';
import { drawn, drawnPage, svgUrl } from './drawn.js';

const FILL = '<rect width="100%" height="100%"/>';
const SQUARE = '<rect width="10" height="10"/>';
const bytesUrl = (bytes: Uint8Array | string) => `data:;base64,${Buffer.from(bytes).toString('base64')}`;
/** 4 by 2. */
const PNG = bytesUrl(pngFile({ colorType: 0, depth: 8, pixels: [0, 1].map(() => [[0], [0], [0], [0]]) }));

/** The address of a page that has a sprite sheet beside it. */
function besideIcons() {
  const icons = `<svg xmlns="http://www.w3.org/2000/svg"><symbol id="s" viewBox="0 0 10 10">${SQUARE}</symbol></svg>`;
  return pathToFileURL(join(folderWith({ 'icons.svg': icons }), 'page.html'));
}

describe('the natural size', () => {
  describe.each([
    ['an image', (attributes: string) => `<img id=a src="${svgUrl(attributes)}">`],
    ['an object', (attributes: string) => `<object id=a data="${svgUrl(attributes)}">fallback</object>`],
    ['an inline svg', (attributes: string) => `<svg id=a ${attributes}></svg>`],
  ])('of %s', (_, element) => {
    test.each([
      ['width="1in" height="30" viewBox="0 0 1 1"', 96, 30],
      ['height="30" viewBox="0 0 2 1"', 60, 30],
      ['width="60"', 60, 150],
      ['viewBox="0 0 4 1"', 400, 100],
      ['width="100%" viewBox="0 0 4 1"', 400, 100],
      ['', 300, 150],
    ])('with %j', async (attributes, width, height) => {
      expect((await drawnPage(element(attributes))).box('a')).toMatchObject({ width, height });
    });
  });

  test('of a list marker is fitted into 1em', async () => {
    const { summary } = await drawnPage(`<li style="list-style: inside url(${svgUrl('viewBox="0 0 5 2"', FILL)})">`);
    expect(summary[0]).toMatch(/ 10 4$/);
  });

  test('is divided by the density of its srcset candidate', async () => {
    const { box } = await drawnPage(
      `<img id=a srcset="${PNG} 2x"><picture><source srcset="${PNG} 4w" sizes=40px><img id=b></picture>`,
    );
    expect([box('a'), box('b')]).toMatchObject([
      { width: 2, height: 1 },
      { width: 40, height: 20 },
    ]);
  });
});

describe('an SVG image', () => {
  const shown = async (url: string, warns: string[] = [], baseUrl?: URL) =>
    drawnPage(`<img width=40 height=20 src="${url}">`, { warns, baseUrl });

  test.each([
    ['viewBox="0 0 10 10"', '', ['black 10 0 20 20']],
    ['width="20" height="20"', '', ['black 0 0 20 10']],
    ['style="background: red"', '', ['red 0 0 40 20', 'black 0 0 10 10']],
    ['viewBox="0 0 99 99"', '#v', ['black 0 0 40 40']],
    ['viewBox="0 0 99 99"', '#svgView(viewBox(0,0,20,20);preserveAspectRatio(none))', ['black 0 0 20 10']],
  ])('with %s%s', async (attributes, fragment, expected) => {
    expect((await shown(svgUrl(attributes, `${SQUARE}<view id="v" viewBox="0 0 10 5"/>`) + fragment)).summary).toEqual(expected);
  });

  test("has its own styles and none of the page's", async () => {
    const url = svgUrl('', `<style>rect { stroke: blue }</style>${SQUARE}`);
    expect((await drawnPage(`<style>* { fill: red }</style><img src="${url}">`)).summary).toEqual([
      'black stroke blue 0 0 10 10',
    ]);
  });

  test("has its own @font-face rules and none of the page's", async () => {
    const face = (family: string) => `<style>@font-face { font-family: ${family}; src: local(Cousine) }</style>`;
    const url = svgUrl('', `${face('own')}<text font-family="own">a</text><text font-family="outer">b</text>`);
    const { marks } = await drawnPage(`${face('outer')}<img src="${url}"><p style="font-family: outer">c`);
    const names = marks.map(({ item }) => (item.kind === 'text' ? item.run.words[item.run.start].face.postScriptName : ''));
    expect(names).toEqual(['Cousine-Regular', 'Tinos-Regular', 'Cousine-Regular']);
  });

  test('serves as a background and as generated content', async () => {
    const url = svgUrl('width="10" height="10"', FILL);
    const html = `<style>div { height: 10px; background: url(${url}) right / 20px 10px no-repeat } p::after { content: url(${url}) }</style>`;
    expect((await drawnPage(`${html}<div></div><p>`)).summary).toEqual([
      'black 380 0 20 10',
      expect.stringMatching(/^black 0 \d+ 10 10$/),
    ]);
  });

  test('may be compressed, in UTF-16, or have any prefix for XLink', async () => {
    const file = `\ufeff<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink"><defs><g id="r">${SQUARE}</g></defs><use x:href="#r"/></svg>`;
    for (const bytes of [gzipSync(file), Buffer.from(file, 'utf16le')])
      expect((await shown(bytesUrl(bytes))).summary).toHaveLength(1);
  });

  test('loads data: URLs and nothing else', async () => {
    const baseUrl = besideIcons();
    const file = new URL('icons.svg', baseUrl);
    const content = `<style>@import "${file}";</style><image href="${file}"/><use href="${file}#s"/><image href="${PNG}"/>`;
    const { summary, messages } = await shown(svgUrl('', content), Array(3).fill('resource-not-loaded'), baseUrl);
    expect(summary).toEqual(['image 0 0 4 2']);
    expect(messages[1]).toMatch(/^In data:.*only data: URLs/);
  });

  test.each([
    ['<svg xmlns="http://www.w3.org/2000/svg">\n<g></svg>', 'cannot be read as XML at line 2'],
    ['<svg></svg>', 'lacks xmlns'],
    ['<?xml version="1.0"?><error/>', 'its root element is <error>'],
    [gzipSync('<svg/>').subarray(0, 14), 'corrupt gzip'],
    [gzipSync(Buffer.alloc(4 << 20)), 'expands to over'],
  ])('that is broken says why: %#', async (file, phrase) => {
    expect((await shown(bytesUrl(file), ['image-not-shown'])).messages[0]).toContain(phrase);
  });
});

describe('an inline svg', () => {
  test('uses a symbol of another file, which inherits', async () => {
    expect((await drawn('<use href="icons.svg#s" fill=red />', { baseUrl: besideIcons() })).summary).toEqual([
      'red 50 0 100 100',
    ]);
  });

  test('reaches no file outside the root', async () => {
    const warns = ['resource-not-loaded', 'resource-not-loaded'];
    expect(
      (await drawn('<image href="../a.png" /><use href="../b.svg#s" />', { baseUrl: besideIcons(), warns })).summary,
    ).toEqual([]);
  });

  test.each([
    ['x=5 width=20', 'image 5 0 20 10', []],
    ['width=20 height=20', 'image 0 5 20 10', []],
    ['width=20 height=20 preserveAspectRatio=none', 'image 0 0 20 20', []],
    ['width=20 height=20 preserveAspectRatio="xMaxYMin slice"', 'image -20 0 40 20', [[0, 0, 20, 20]]],
  ])('places <image %s>', async (attributes, expected, clips) => {
    const { summary, marks } = await drawn(`<image href="${PNG}" ${attributes} />`);
    expect([summary, marks[0].clips]).toEqual([[expected], clips]);
  });
});

test.each([
  ['fill', 'center', 'image 0 0 20 20', false],
  ['contain', 'center', 'image 0 5 20 10', false],
  ['cover', 'right', 'image -20 0 40 20', true],
  ['none', '3px 100%', 'image 3 18 4 2', false],
  ['scale-down', 'center', 'image 8 9 4 2', false],
])('object-fit: %s at %s', async (fit, position, expected, isCut) => {
  const { summary, marks } = await drawnPage(
    `<img src="${PNG}" width=20 height=20 style="object-fit: ${fit}; object-position: ${position}">`,
  );
  expect([summary, marks[0].clips]).toEqual([[expected], isCut ? [[0, 0, 20, 20]] : []]);
});
