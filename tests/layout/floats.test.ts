import { describe, expect, test } from 'vitest';
import { lay } from '../helpers/layout.js';

const float = (id: string, side: string, width: number, height: number, more = '') =>
  `<div id=${id} style="float: ${side}; width: ${width}px; height: ${height}px; ${more}"></div>`;

describe('placing', () => {
  test('floats stand side by side, and go down when there is no room', async () => {
    const { box } = await lay(float('a', 'left', 150, 50) + float('b', 'right', 150, 30) + float('c', 'left', 150, 10));
    expect(['a', 'b', 'c'].map((id) => [box(id).x, box(id).y])).toEqual([
      [0, 0],
      [250, 0],
      [150, 30],
    ]);
  });

  test('a float never starts above an earlier one', async () => {
    const { box } = await lay(float('a', 'left', 300, 50) + float('b', 'left', 200, 10) + float('c', 'right', 10, 10));
    expect(box('c').y).toBe(50);
  });

  test('a first child comes down with the margins that collapse through its parent', async () => {
    const { box } = await lay(`<div>${float('a', 'left', 10, 10)}<p style="margin-top: 30px">x</p></div>`);
    expect(box('a').y).toBe(30);
  });

  test('lines go round', async () => {
    const { word } = await lay(`${float('a', 'left', 100, 30)}<p>a<br>b<br>c</p>`);
    expect(['a', 'b', 'c'].map((text) => word(text)?.x)).toEqual([100, 100, 0]);
  });
});

test.each([
  ['its content', 'aaaa bbbbb', 60],
  ['the floats in it, side by side', float('b', 'left', 30, 5) + float('c', 'right', 40, 5), 70],
  ['the widest float, if they clear', float('b', 'left', 30, 5) + float('c', 'left', 40, 5, 'clear: left'), 40],
  ['the room that there is', 'word '.repeat(20), 400],
])('a float shrinks to fit %s', async (_, content, width) => {
  expect((await lay(`<div id=a style="float: left">${content}</div>`)).box('a').width).toBeCloseTo(width, 1);
});

describe('clearance', () => {
  test.each([
    ['takes in the margin', 'clear: left; margin-top: 20px', 70],
    ['is not needed past the float', 'clear: left; margin-top: 90px', 110],
    ['is for one side', 'clear: right', 20],
  ])('%s', async (_, style, y) => {
    expect((await lay(`<p>x</p>${float('f', 'left', 10, 50)}<p id=a style="${style}">x</p>`)).box('a').y).toBe(y);
  });

  test('an empty box that clears makes its parent hold the floats', async () => {
    expect((await lay(`<div id=a>${float('f', 'left', 10, 50)}<div style="clear: both"></div></div>`)).box('a').height).toBe(50);
  });
});

describe('formatting context roots', () => {
  test('hold their floats', async () => {
    expect((await lay(`<div id=a style="display: flow-root">${float('f', 'left', 10, 50)}</div>`)).box('a').height).toBe(50);
  });

  test.each([
    ['narrow beside a float', 'margin-left: 30px', { x: 100, y: 0, width: 300 }],
    ['go below one if they are too wide', 'width: 350px', { x: 0, y: 50, width: 350 }],
  ])('%s', async (_, style, place) => {
    expect(
      (await lay(`${float('f', 'left', 100, 50)}<div id=a style="overflow: hidden; ${style}">x</div>`)).box('a'),
    ).toMatchObject(place);
  });

  test('keep clear of a float that starts lower', async () => {
    const floats = float('f', 'left', 50, 20) + float('g', 'left', 100, 20, 'clear: left');
    expect((await lay(`${floats}<div id=a style="overflow: hidden; height: 30px"></div>`)).box('a').x).toBe(100);
  });
});
