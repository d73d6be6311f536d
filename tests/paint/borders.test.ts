import { describe, expect, test } from 'vitest';
import { lines } from '../helpers/layout.js';
import { painted } from './painted.js';

const box = (style: string, content = '') => painted(`<div style="width: 40px; min-height: 10px; ${style}">${content}</div>`);

describe('borders', () => {
  test.each([
    ['6px solid red', 'red 6, white 10, red 6'],
    ['6px double red', 'red 2, white 2, red 2, white 10, red 2, white 2, red 2'],
    ['6px inset gray', '#2c2c2c 6, white 10, #d4d4d4 6'],
    ['6px outset gray', '#d4d4d4 6, white 10, #2c2c2c 6'],
    ['6px groove gray', '#2c2c2c 3, #d4d4d4 3, white 10, #2c2c2c 3, #d4d4d4 3'],
    ['6px ridge black', '#a8a8a8 3, #545454 3, white 10, #a8a8a8 3, #545454 3'],
    ['6px hidden red', 'white 22'],
    ['2px double red', 'red 2, white 10, red 2, white 8'],
    ['0.1px solid red', 'red 1, white 10, red 1, white 10'],
  ])('%s', async (border, colors) => {
    expect((await box(`border: ${border}`)).down(20, 0, 22)).toBe(colors);
  });

  test('sides of different colours meet in a mitre', async () => {
    const { at } = await box('border: 10px solid red; border-left-color: blue');
    expect([at(6, 2), at(2, 6)]).toEqual(['red', 'blue']);
  });

  test('a transparent side leaves its half of the corner empty', async () => {
    const { at } = await box('border: 10px solid transparent; border-top-color: red');
    expect([at(6, 2), at(2, 6)]).toEqual(['red', 'white']);
  });

  test('translucent sides do not overlap', async () => {
    const rects = (await box('border: 5px solid rgba(0, 0, 0, 0.5)')).items('rect');
    expect(rects.reduce((area, { width, height }) => area + width * height, 0)).toBe(50 * 20 - 40 * 10);
  });

  test('a dashed side starts and ends with a whole dash', async () => {
    const [{ stroke }] = (await box('border-top: 4px dashed')).items('stroke');
    expect(stroke).toEqual({ width: 4, dashes: [8, 8 / 3], cap: 'butt' });
  });

  test('thick dots are round and thin ones square', async () => {
    const strokes = (await box('border-top: 8px dotted; border-bottom: 1px dotted')).items('stroke');
    expect(strokes.map(({ stroke }) => stroke)).toMatchObject([
      { dashes: [0, 16], cap: 'round' },
      { dashes: [1, 1], cap: 'butt' },
    ]);
  });

  test('a split box has no border at the split', async () => {
    const { down } = await box('border: 10px solid red; background: lime', lines('a', 12));
    expect([down(20, 0, 200), down(20, 0, 80, 2)]).toEqual(['red 10, lime 190', 'lime 60, red 10, white 10']);
  });

  test('an outline lies outside the border, at its offset', async () => {
    const { down } = await box('margin: 10px; border: 1px solid red; outline: 3px solid blue; outline-offset: 2px');
    expect(down(30, 0, 12)).toBe('white 5, blue 3, white 2, red 1, white 1');
  });
});

describe('text decoration', () => {
  test('underlines lie under the text and line-throughs over it, in the colour of the box that asks', async () => {
    const { order } = await painted('<s style="color: blue"><u style="color: red"><b style="color: lime">a</b></u></s>');
    expect(order()).toBe('red a blue');
  });

  test('each line is at its height', async () => {
    const { items } = await painted(
      '<p style="text-decoration: overline line-through underline; font-size: 20px; margin: 20px">a',
    );
    const [baseline] = items('text').map(({ y }) => y);
    expect(
      items('rect')
        .map(({ y }) => Math.sign(y - baseline))
        .sort(),
    ).toEqual([-1, -1, 1]);
  });

  test('an underline stays straight under raised text, but moves with relative positioning', async () => {
    const { items } = await painted('<u>a<sup>b</sup><b style="position: relative; top: 5px">c</b></u>');
    const tops = items('rect').map(({ y }) => y);
    expect(tops.map((y) => y - tops[0])).toEqual([0, 0, 5]);
  });

  test.each([
    ['display: block', 1],
    ['display: table', 1],
    ['float: left', 0],
    ['position: absolute', 0],
    ['display: inline-block', 0],
  ])('a child with %s gets %i lines', async (style, count) => {
    const { items } = await painted(`<div style="text-decoration: underline"><span style="${style}">a</span></div>`);
    expect(items('rect')).toHaveLength(count);
  });
});
