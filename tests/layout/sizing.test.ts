import { describe, expect, test } from 'vitest';
import { PICTURE } from '../helpers/items.js';
import { lay } from '../helpers/layout.js';

const block = (width: number, height: number, id = 'inner') =>
  `<div id=${id} style="width: ${width}px; height: ${height}px"></div>`;
const div = (style: string, content = '', id = 'a') => `<div id=${id} style="${style}">${content}</div>`;
const picture = (style: string, id = 'inner') => `<img id=${id} src="${PICTURE}" style="${style}">`;
const drawing = (style: string) => `<svg viewBox="0 0 20 10" style="${style}"></svg>`;

describe('aspect-ratio', () => {
  test.each([
    ['keeps a block as wide as its content', '', 80],
    ['also at its min-content width', 'width: min-content', 80],
    ['but not past max-width', 'max-width: 50px', 50],
    ['nor with a min-width', 'min-width: 0', 20],
    ['nor in a scroll container', 'overflow: hidden', 20],
  ])('%s', async (_, style, width) => {
    expect((await lay(div(`height: 20px; aspect-ratio: 1; ${style}`, block(80, 10)))).box('a').width).toBe(width);
  });

  test.each([
    ['gives the content-based widths', div('width: fit-content; height: 40px; aspect-ratio: 2'), 80, 40],
    ['takes the height between top and bottom', div('position: absolute; top: 20px; bottom: 130px; aspect-ratio: 2'), 100, 50],
    ['gives way to left and right', div('position: absolute; inset: 0; aspect-ratio: 4'), 400, 100],
    ['is that of a border box', picture('box-sizing: border-box; width: 100px; padding: 10px; aspect-ratio: 2', 'a'), 100, 50],
  ])('%s', async (_, html, width, height) => {
    expect((await lay(html)).box('a')).toMatchObject({ width, height });
  });
});

describe('shrinking to fit', () => {
  test.each([
    ['a drawing with only a ratio', '', drawing(''), 0],
    ['one with a percentage width', '', drawing('width: 100%'), 300],
    ['one with a height', '', drawing('height: 20px'), 40],
    ['a picture with a percentage of a set height', 'height: 80px', picture('height: 50%'), 80],
    ['the same through a block', 'height: 80px', div('height: 50%', picture('display: block; height: 50%'), 'b'), 40],
    ['the same in a stretched flex item', 'display: flex; height: 50px', div('', picture('height: 100%'), 'b'), 100],
    ['a picture with a percentage of no height', '', picture('height: 50%'), 60],
    [
      'a margin under a float',
      '',
      div('float: left', block(30, 9), 'b') + div('display: flow-root; margin-left: 40px', block(20, 9), 'c'),
      60,
    ],
  ])('%s', async (_, style, content, width) => {
    expect((await lay(div(`float: left; ${style}`, content))).box('a').width).toBe(width);
  });
});

describe('alignment of blocks', () => {
  test.each([
    ['justify-self: center', 180, 40],
    ['justify-self: end; margin-right: 10px', 350, 40],
    ['justify-self: end; margin-right: auto', 0, 40],
    ['justify-self: stretch', 0, 400],
    ['justify-self: center; position: absolute; left: 100px; right: 0', 230, 40],
  ])('%s', async (style, x, width) => {
    expect((await lay(div(style, block(40, 10)))).box('a')).toMatchObject({ x, width });
  });

  test.each([
    ['height: 100px; align-content: center', 40],
    ['min-height: 100px; padding: 5px; align-content: end', 85],
    ['height: 10px; align-content: center', 0],
  ])('%s', async (style, y) => {
    expect((await lay(div(style, block(40, 20)))).box('inner').y).toBe(y);
  });

  test('align-content works in a stretched item', async () => {
    const { box } = await lay(div('display: flex', div('align-content: end', block(40, 20), 'b') + block(10, 100, 'c')));
    expect(box('inner').y).toBe(80);
  });

  test('aligned text is kept when its box is split', async () => {
    const { text } = await lay(div('height: 300px; align-content: end', 'a<br>b'));
    expect(text()).toEqual(['', 'a b']);
  });
});
