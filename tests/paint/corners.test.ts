import { describe, expect, test } from 'vitest';
import { lines } from '../helpers/layout.js';
import { painted } from './painted.js';
import { BLACK, BLUE, LIME, RED, WHITE } from './sample.js';

const box = (style: string, content = '') =>
  painted(`<div style="box-sizing: border-box; width: 100px; height: 100px; ${style}">${content}</div>`);

describe('rounded corners', () => {
  test('cut the background, and the inner edge follows the outer', async () => {
    const { rgb } = await box('border: 10px solid blue; border-radius: 40px; background: red');
    expect([10, 13, 17, 20].map((at) => rgb(at, at))).toEqual([WHITE, BLUE, BLUE, RED]);
  });

  test('are reduced in proportion where they would overlap', async () => {
    const { down, across } = await box('height: 20px; border-radius: 999px; background: red');
    expect([down(10, 0, 20), across(0, 0, 100)]).toEqual(['red 20', 'white 7, red 86, white 7']);
  });

  test('sides of different colours meet on the mitre', async () => {
    const { rgb } = await box('border: 10px solid; border-color: red lime blue black; border-radius: 50%');
    expect([rgb(20, 16), rgb(16, 20), rgb(83, 79), rgb(79, 83), rgb(50, 50)]).toEqual([RED, BLACK, LIME, BLUE, WHITE]);
  });

  test('a side takes the whole corner beside one that has no width', async () => {
    const { rgb } = await box('border-left: 20px solid red; border-radius: 30px');
    expect([rgb(18, 5), rgb(5, 50), rgb(25, 50), rgb(50, 0)]).toEqual([RED, RED, WHITE, WHITE]);
  });

  test('a double border has two rings', async () => {
    expect((await box('border: 9px double red; border-radius: 30px')).down(50, 0, 10)).toBe('red 3, white 3, red 3, white 1');
  });

  test('dashes close evenly', async () => {
    const [{ stroke }] = (await box('border: 4px dashed; border-radius: 50%')).items('stroke');
    expect((96 * Math.PI) / (stroke.dashes[0] + stroke.dashes[1])).toBeCloseTo(25);
  });

  test('the outline follows them', async () => {
    const { rgb } = await box('margin: 20px; border-radius: 50%; outline: 10px solid red');
    expect([rgb(15, 15), rgb(31, 31), rgb(70, 12)]).toEqual([WHITE, RED, RED]);
  });

  test('overflow is cut to the curve of the padding edge, but not a box that escapes it', async () => {
    const child = (style: string) =>
      box('overflow: hidden; border-radius: 50%', `<p style="height: 99px; background: red; ${style}">`);
    const { rgb } = await child('position: relative');
    expect([rgb(5, 5), rgb(50, 5)]).toEqual([WHITE, RED]);
    expect((await child('position: absolute; width: 99px')).rgb(5, 5)).toEqual(RED);
  });

  test('what follows a rounded clip is not cut by it', async () => {
    const { rgb } = await painted(
      '<div style="overflow: hidden; border-radius: 9px; width: 50px"><p style="height: 20px; background: red"></div>' +
        '<p style="margin: -20px 0 0 50px; height: 20px; background: red">',
    );
    expect([rgb(49, 0), rgb(50, 0)]).toEqual([WHITE, RED]);
  });

  test('replaced content is cut to the curve of the content edge', async () => {
    const { rgb } = await painted(
      '<svg style="display: block; padding: 10px; border-radius: 50%" width="80" height="80"><rect width="80" height="80" fill="red"/></svg>',
    );
    expect([rgb(18, 18), rgb(24, 24)]).toEqual([WHITE, RED]);
  });

  test('a table with collapsed borders has none', async () => {
    const { rgb } = await painted('<table style="border-collapse: collapse; border-radius: 9px; background: red"><td>wide');
    expect(rgb(0, 0)).toEqual(RED);
  });
});

describe('box-decoration-break', () => {
  const block = (mode: string) =>
    painted(`<div style="box-decoration-break: ${mode}; width: 100px; border-radius: 20px; background: red">${lines('a', 15)}`);

  test('slice rounds only the ends of a split block', async () => {
    const { rgb } = await block('slice');
    expect([rgb(0, 0), rgb(0, 199), rgb(0, 0, 2), rgb(0, 99, 2)]).toEqual([WHITE, RED, RED, WHITE]);
  });

  test('clone rounds each part', async () => {
    const { rgb } = await block('clone');
    expect([rgb(0, 199), rgb(0, 0, 2), rgb(50, 0, 2)]).toEqual([WHITE, WHITE, RED]);
  });

  test('a sliced block casts no shadow at the split', async () => {
    const { rgb } = await painted(
      `<style>@page { margin: 20px }</style><div style="box-shadow: 0 0 0 9px red">${lines('a', 12)}</div>`,
    );
    expect([rgb(50, 15), rgb(15, 179), rgb(50, 182), rgb(50, 15, 2)]).toEqual([RED, RED, WHITE, WHITE]);
  });

  const span = (style: string) =>
    `<span style="background: linear-gradient(90deg, red 25%, blue 0); ${style}">aaaa<br>bbbb</span>`;

  test("a sliced inline's background runs on across lines and pages", async () => {
    const { rgb } = await painted(`<p style="padding-top: 180px; orphans: 1; widows: 1">${span('')}`);
    expect([rgb(11, 190), rgb(12, 190), rgb(0, 10, 2)]).toEqual([RED, BLUE, BLUE]);
  });

  test('it starts on the right in right-to-left text', async () => {
    const { rgb } = await painted(`<p dir=rtl>${span('')}`);
    expect([rgb(380, 10), rgb(380, 30), rgb(395, 30)]).toEqual([BLUE, RED, BLUE]);
  });

  test('a cloned one starts again on each line', async () => {
    const { rgb } = await painted(span('box-decoration-break: clone'));
    expect([rgb(5, 10), rgb(6, 10), rgb(5, 30)]).toEqual([RED, BLUE, RED]);
  });

  test('an inline in a repeated header is whole on each page', async () => {
    const { rgb } = await painted(
      `<table cellspacing=0 cellpadding=0><thead><tr><td>${span('')}<tbody>${'<tr><td>a'.repeat(12)}</table>`,
    );
    expect([1, 2].flatMap((page) => [rgb(11, 10, page), rgb(12, 10, page)])).toEqual([RED, BLUE, RED, BLUE]);
  });
});
