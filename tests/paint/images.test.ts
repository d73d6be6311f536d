import { describe, expect, test } from 'vitest';
import { painted } from './painted.js';
import { BLACK, BLUE, distance, LIME, RED, WHITE } from './sample.js';

const box = (style: string) => painted(`<div style="box-sizing: border-box; width: 100px; height: 50px; ${style}"></div>`);
const flat = (color: string) => `linear-gradient(${color}, ${color})`;

describe('gradients', () => {
  test.each([
    ['linear-gradient(black, white)', 0, 12, [64, 64, 64]],
    ['linear-gradient(to left, black, white)', 24, 0, [193, 193, 193]],
    ['linear-gradient(to top right, red, lime, blue)', 1, 0, LIME],
    ['linear-gradient(90deg, red 60%, blue 20%)', 60, 0, BLUE],
    ['linear-gradient(90deg, red, lime, blue, black 61.5px)', 20, 0, LIME],
    ['linear-gradient(90deg, black, 20.5%, white)', 20, 0, [128, 128, 128]],
    ['linear-gradient(90deg, red, transparent)', 49, 0, [255, 126, 126]],
    ['linear-gradient(90deg, #ff000033, blue)', 49, 0, [129, 103, 229]],
    ['repeating-linear-gradient(90deg, red 5px 10px, blue 10px 15px)', 2, 0, BLUE],
    ['repeating-linear-gradient(red 5px, blue 5px)', 0, 0, [128, 0, 128]],
    ['radial-gradient(closest-side, black, white)', 75, 25, [130, 130, 130]],
    ['radial-gradient(circle closest-side, red 99%, blue 0)', 76, 25, BLUE],
    ['radial-gradient(black, white)', 0, 0, [251, 251, 251]],
    ['radial-gradient(circle 50px at 0.5px 0.5px, black -50px, white)', 0, 0, [128, 128, 128]],
    ['repeating-radial-gradient(circle at 0 0, red -5px 0px, blue 0px 5px)', 7, 0, RED],
    ['radial-gradient(20px 0px, red, blue)', 50, 25, BLUE],
    ['radial-gradient(circle 0px, red, blue)', 52, 25, BLUE],
  ])('%s', async (gradient, x, y, color) => {
    const found = (await box(`background: ${gradient}`)).rgb(x, y);
    expect(distance(found, color), String(found)).toBeLessThan(3);
  });

  test('boxes of one size share a drawing, which does not repeat under an opaque border', async () => {
    const { items } = await painted('<p style="border: solid; background: linear-gradient(red, blue)">a'.repeat(2));
    expect(items('drawing')).toHaveLength(2);
    expect(items('drawing')[0].drawing).toBe(items('drawing')[1].drawing);
  });
});

describe('background layers', () => {
  test('the first is on top, and the colour under all', async () => {
    const { rgb } = await box(`background: ${flat('red')} 0 0/10px no-repeat, ${flat('blue')} 0 0/20px no-repeat lime`);
    expect([rgb(5, 5), rgb(15, 5), rgb(25, 5)]).toEqual([RED, BLUE, LIME]);
  });

  test('each has its own origin and clip', async () => {
    const { rgb } = await box(
      `border: 5px solid transparent; padding: 5px; background: ${flat('red')} 0 0/15px no-repeat border-box content-box, blue padding-box`,
    );
    expect([4, 9, 14, 15].map((at) => rgb(at, at))).toEqual([WHITE, BLUE, RED, BLUE]);
  });

  test('space spreads whole copies from edge to edge', async () => {
    const { rgb } = await box(`background: ${flat('red')} 7px 7px/30px space`);
    expect([0, 32, 35, 67, 99].map((x) => rgb(x, 7))).toEqual([RED, WHITE, RED, WHITE, RED]);
    expect(rgb(0, 6)).toEqual(WHITE);
  });

  test('many spaced copies are one pattern', async () => {
    const { items, rgb } = await box(`width: 101px; height: 53px; background: ${flat('red')} 0 0/3px 3px space`);
    expect([items('shape').length, rgb(100, 52)]).toEqual([1, RED]);
  });

  test('round fits a whole number, and keeps the ratio on an auto axis', async () => {
    const { items } = await box(`background: ${flat('red')} 0 0/40px auto round no-repeat`);
    expect(items('drawing')).toHaveLength(3);
    expect(items('drawing')[0].drawing.bounds).toMatchObject({ width: expect.closeTo(100 / 3), height: 42 });
  });

  test('background-clip: text masks with the glyphs, which are copied once', async () => {
    const { items } = await painted('<p style="background: red; background-clip: text; color: transparent">a <b>b</b>');
    const [{ mask, items: masked }] = items('group');
    expect(masked).toMatchObject([{ kind: 'rect' }]);
    expect(mask?.drawing.items).toMatchObject(
      [0, 12].map((x) => ({ kind: 'painted-text', decorative: true, x: expect.closeTo(x, 1) })),
    );
  });
});

describe('border-image', () => {
  /** 30 by 30: a red corner, a top edge of lime then blue, and black elsewhere. */
  const SOURCE = `url('data:image/svg+xml,${encodeURIComponent(
    '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="30"><rect width="30" height="30"/><rect width="10" height="10" fill="red"/>' +
      '<rect x="10" width="5" height="10" fill="lime"/><rect x="15" width="5" height="10" fill="blue"/></svg>',
  )}')`;
  const bordered = (rest: string) => box(`width: 105px; border: 20px solid yellow; border-image: ${SOURCE} ${rest}`);

  test.each([
    ['10', { 19: RED, 51: LIME, 53: BLUE, 85: BLACK }],
    ['10 repeat', { 21: BLUE, 23: LIME, 51: LIME, 53: BLUE }],
    ['10 round', { 20: LIME, 31: BLUE, 42: LIME, 84: BLUE }],
    ['10 space', { 20: WHITE, 22: LIME, 40: BLUE, 41: WHITE }],
    ['10 / 10px', { 9: RED, 10: LIME }],
  ])('%s', async (rest, colors) => {
    const { rgb } = await bordered(rest);
    expect(Object.keys(colors).map((x) => rgb(Number(x), 5))).toEqual(Object.values(colors));
  });

  test('the middle is drawn only with fill', async () => {
    expect([(await bordered('10')).rgb(50, 25), (await bordered('10 fill')).rgb(50, 25)]).toEqual([WHITE, BLACK]);
  });

  test('an outset moves it out of the box', async () => {
    const { rgb } = await bordered('10 / 1 / 5px');
    expect([rgb(109, 54), rgb(110, 54)]).toEqual([BLACK, WHITE]);
  });
});
