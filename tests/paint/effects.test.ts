import { describe, expect, test } from 'vitest';
import { painted } from './painted.js';
import { BLUE, distance, RED, WHITE } from './sample.js';

const box = (style: string, content = '') =>
  painted(`<div style="margin: 50px; width: 100px; height: 100px; ${style}">${content}</div>`);

describe('box shadows', () => {
  test('are moved and spread, the first on top, and never show under the box', async () => {
    const { across } = await box('box-shadow: 5px 0 red, 0 0 0 10px blue');
    expect(across(100, 30, 170)).toBe('white 10, blue 10, white 100, red 5, blue 5, white 10');
  });

  test('an inset one lies between the background and the border', async () => {
    const { across } = await box('box-shadow: inset 5px 0 0 2px red; background: lime; border: 3px solid blue');
    expect(across(100, 50, 156)).toBe('blue 3, red 7, lime 93, blue 3');
  });

  test('one that leaves no hole is one rectangle', async () => {
    expect((await box('box-shadow: inset 0 0 0 9999px red')).lists[0].items).toMatchObject([{ kind: 'rect', width: 100 }]);
  });

  // The exact values are those of a Gaussian whose deviation is half the blur radius.
  test.each([
    ['0 0 20px black', 49, 100, 133],
    ['0 0 20px black', 39, 100, 218],
    ['0 0 20px black', 19, 100, 255],
    ['0 0 20px black', 49, 49, 196],
    ['inset 0 0 20px black', 60, 100, 218],
    ['inset 0 0 20px black', 49, 100, 255],
    ['100px 0 20px -45px black', 199, 99, 218],
  ])('%s at %d, %d', async (shadow, x, y, grey) => {
    const found = (await box(`box-shadow: ${shadow}`)).rgb(x, y);
    expect(distance(found, [grey, grey, grey]), String(found)).toBeLessThan(6);
  });

  test('equal blurs share a drawing', async () => {
    const [first, second] = (await painted('<p style="margin: 9px; box-shadow: 0 1px 3px #0003">a'.repeat(2))).items('drawing');
    expect(first.drawing).toBe(second.drawing);
  });

  test('a table row casts one', async () => {
    const { rgb } = await painted('<table cellspacing=0 cellpadding=0><tr style="box-shadow: 0 5px red"><td>a');
    expect([rgb(2, 19), rgb(2, 22)]).toEqual([WHITE, RED]);
  });
});

describe('opacity', () => {
  test('applies to a box and its content as one', async () => {
    const { rgb } = await box('opacity: 0.5; background: red', '<p style="height: 10px; width: 150px; background: blue">');
    expect([rgb(60, 55), rgb(190, 55), rgb(60, 70)]).toEqual([
      [128, 128, 255],
      [128, 128, 255],
      [255, 128, 128],
    ]);
  });

  test('a lone shape needs no group', async () => {
    expect((await box('opacity: 0.25; background: red')).lists[0].items).toMatchObject([{ kind: 'rect', color: { a: 0.25 } }]);
  });

  test('the lines of an inline box are one group', async () => {
    expect((await painted('<span style="opacity: 0.5">a<br>b</span>')).items('group')).toMatchObject([{ items: [{}, {}] }]);
  });

  test('applies once to a table, and to the root', async () => {
    for (const html of ['<table style="opacity: 0.5"><td>a', '<html style="opacity: 0.5">a']) {
      expect((await painted(html)).items('group')).toMatchObject([{ opacity: 0.5, items: [{ kind: 'text' }] }]);
    }
  });
});

describe('transforms', () => {
  test('turn a box about its origin', async () => {
    const { rgb } = await box('height: 10px; background: red; rotate: 90deg; transform-origin: 0 0');
    expect([rgb(45, 140), rgb(100, 55)]).toEqual([RED, WHITE]);
  });

  test('make a stacking context', async () => {
    const { order } = await painted(
      '<div style="scale: 1; background: red"><p style="position: relative; z-index: -1">a</div><p style="background: blue">b',
    );
    expect(order()).toBe('blue b red a');
  });

  test('leave an inline box alone', async () => {
    expect((await painted('<span style="rotate: 9deg">a</span>')).items('transform')).toEqual([]);
  });

  test('a clip outside stays in place, and one inside moves', async () => {
    const { rgb } = await box(
      'overflow: hidden',
      '<div style="translate: 50px; height: 20px; overflow: hidden"><p style="margin-left: -50px; height: 50px; background: blue">',
    );
    expect([rgb(99, 55), rgb(100, 55), rgb(150, 55), rgb(100, 70)]).toEqual([WHITE, BLUE, WHITE, WHITE]);
  });

  test('what they bring onto the page is painted, with no warning', async () => {
    const { order, warnings } = await painted('<p style="margin-left: 900px; width: 50px; translate: -900px; background: red">a');
    expect([order(), warnings]).toEqual(['red a', []]);
  });

  test.each([
    ['translate: 370px', 'right edge of page 1, from "lost"'],
    ['rotate: 90deg; transform-origin: 0 0; translate: 50px 170px', 'bottom edge of page 1, from "lost"'],
  ])('text that %s takes off the page is told', async (style, message) => {
    const { warnings } = await painted(`<p style="${style}">kept lost`);
    expect(warnings).toMatchObject([{ code: 'content-cut', message: expect.stringContaining(message) }]);
  });

  test('text that a clip outside hides is not', async () => {
    expect((await box('overflow: hidden', '<p style="translate: 340px">hidden')).warnings).toEqual([]);
  });

  test.each(['scale: 0', 'opacity: 0'])('%s paints nothing', async (style) => {
    expect((await box(`background: red; ${style}`, 'a')).lists[0].items).toEqual([]);
  });
});
