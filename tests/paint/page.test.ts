import { describe, expect, test } from 'vitest';
import { pngFile } from '../resources/image-files.js';
import { painted } from './painted.js';

/** 2 by 1. */
const IMAGE = `url(data:image/png;base64,${Buffer.from(pngFile({ colorType: 0, depth: 8, pixels: [[[0], [255]]] })).toString('base64')})`;

describe('the canvas', () => {
  test('takes the background of <body>, over the whole page area', async () => {
    const { down, items } = await painted('<style>@page { margin: 10px } body { background: lime }</style>a');
    expect(down(50, 0, 200)).toBe('white 10, lime 180, white 10');
    expect(items('rect')).toHaveLength(1);
  });

  test("prefers the root's", async () => {
    const { down } = await painted('<style>html { background: blue } body { background: lime }</style>a');
    expect(down(50, 0, 200)).toBe('lime 20, blue 180');
  });
});

describe('backgrounds', () => {
  const box = (style: string) => painted(`<div style="width: 100px; height: 40px; background: ${IMAGE}; ${style}"></div>`);

  test('an image is placed in the padding box and repeated under the border', async () => {
    const [{ tile, area }] = (await box('border: 3px solid transparent; background-size: 10px')).items('tiles');
    expect([tile, area]).toEqual([
      { x: -7, y: -2, width: 10, height: 5 },
      { x: 0, y: 0, width: 106, height: 46 },
    ]);
  });

  test.each([
    ['background-size: 20px auto; background-position: 100% 50%', { x: 80, y: 15, width: 20, height: 10 }],
    ['background-size: contain', { x: 0, y: 0, width: 80, height: 40 }],
    ['background-size: cover', { x: 0, y: 0, width: 100, height: 50 }],
    ['margin-left: 150px; background-attachment: fixed; background-position: 50% 0', { x: 199, y: 0, width: 2, height: 1 }],
  ])('%s', async (style, place) => {
    expect((await box(`background-repeat: no-repeat; ${style}`)).items('image')).toMatchObject([place]);
  });

  test('repeat-x fills one band', async () => {
    expect((await box('background-repeat: repeat-x; background-position: 0 5px')).down(9, 0, 10)).toBe(
      'white 5, image 1, white 4',
    );
  });

  test('an image goes on where the last page left it', async () => {
    const { items } = await box('height: 300px; background-repeat: no-repeat; background-position: 0 230px');
    expect([items('image', 1), items('image', 2)]).toMatchObject([[], [{ y: 30 }]]);
  });

  test('an image at the bottom of a split box shows on its last page only', async () => {
    const { items } = await box('height: 500px; background-repeat: no-repeat; background-position: 0 100%');
    expect([1, 2, 3].map((page) => items('image', page))).toMatchObject([[], [], [{ y: 99 }]]);
  });

  test('boxes that touch at a fraction of a px leave no gap', async () => {
    const { down } = await painted(
      ['red', 'blue', 'lime'].map((ink) => `<p style="height: 10.4px; background: ${ink}">`).join(''),
    );
    expect(down(0, 0, 31)).toBe('red 10, blue 11, lime 10');
  });
});

test('scale wraps the page in one transform, and leaves the margins as they are', async () => {
  const { lists } = await painted('<style>@page { margin: 10px }</style><p style="height: 5px; background: red">', {
    scale: 0.5,
  });
  expect(lists[0].items).toMatchObject([
    { kind: 'transform', matrix: [0.5, 0, 0, 0.5, 0, 0] },
    { kind: 'rect', x: 20, y: 20, width: 760 },
    { kind: 'restore' },
  ]);
});

describe('text at the edge of the page', () => {
  const messages = async (html: string) => (await painted(html)).warnings.map(({ code, message }) => `${code}: ${message}`);

  test('is told once, with its place and the remedy', async () => {
    const line = '<p style="margin-left: 370px; white-space: nowrap">kept lost words';
    expect(await messages(line + line)).toEqual([
      expect.stringMatching(/^content-cut: .*right edge of page 1, from "lost words".*--scale fit/),
    ]);
  });

  test('is told on the left too', async () => {
    expect(await messages('<p style="margin-left: -10px">words')).toEqual([expect.stringContaining('left edge')]);
    expect(await messages('<p dir=rtl style="margin-right: 900px">words')).toEqual([expect.stringContaining('left edge')]);
  });

  test.each([
    ['in the margin', '<style>@page { margin: 50px }</style><p style="margin-left: 300px">words'],
    ['moved off the page on purpose', '<p style="position: absolute; left: -9999px">words'],
    ['only spaces', `<pre>a${' '.repeat(200)}</pre>`],
  ])('is not told if it is %s', async (_, html) => {
    expect(await messages(html)).toEqual([]);
  });
});
