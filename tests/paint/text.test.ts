import { describe, expect, test } from 'vitest';
import { painted } from './painted.js';

const text = (style: string) => painted(`<p style="font-size: 20px; line-height: 40px; ${style}">abcd`);

describe('text decoration', () => {
  /** The top and the height of each line, from the baseline. */
  async function linesOf(style: string) {
    const { items } = await text(style);
    return items('rect').map(({ y, height }) => [y - items('text')[0].y, height]);
  }

  test.each([
    ['underline', 2],
    ['underline 5px', 5],
    ['underline 20%', 4],
    ['underline from-font', 1],
    ['underline 0px', 1],
  ])('%s is %d px thick', async (value, thickness) => {
    expect((await linesOf(`text-decoration: ${value}`))[0][1]).toBe(thickness);
  });

  test('an offset counts from the baseline, and a double line adds one below', async () => {
    expect(await linesOf('text-decoration: underline double; text-underline-offset: 7px')).toEqual([
      [7, 2],
      [10, 2],
    ]);
  });

  test.each([
    ['dotted', { stroke: { dashes: [2, 2] } }],
    ['dashed', { stroke: { dashes: [6, expect.any(Number)] } }],
    ['wavy', { path: expect.arrayContaining([expect.arrayContaining(['C'])]) }],
  ])('%s is stroked', async (style, item) => {
    expect((await text(`text-decoration: underline ${style}`)).items('stroke')).toMatchObject([item]);
  });
});

describe('text shadows', () => {
  test('lie under the text, the first on top, and are not copied', async () => {
    const { lists } = await text('color: blue; text-shadow: 1px 0 red, 2px 0');
    expect(lists[0].items).toMatchObject([
      { kind: 'painted-text', decorative: true, x: 2, fill: { b: 255 } },
      { kind: 'painted-text', decorative: true, x: 1, fill: { r: 255 } },
      { kind: 'text', x: 0 },
    ]);
  });

  test('include the decoration', async () => {
    expect((await text('text-decoration: underline; text-shadow: 0 5px red')).order()).toBe('red black abcd');
  });

  test('a blur is a bounded number of faint outlines', async () => {
    const outlines = (await text('text-shadow: 0 0 500px')).items('painted-text').flatMap(({ outline }) => outline ?? []);
    expect(outlines.map(({ stroke }) => stroke.width)).toEqual([1000, 875, 750, 625, 500, 375, 250, 125]);
    for (const { paint } of outlines) expect(paint).toMatchObject({ a: expect.closeTo(0, 2) });
  });
});
