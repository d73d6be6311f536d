import { describe, expect, test } from 'vitest';
import { block, tables } from './tables.js';

const cell = (height: number, attributes = '') => `<td ${attributes}>${block(10, height)}`;

describe('row heights', () => {
  test.each([
    ['a row holds its tallest cell', '', `<tr>${cell(10)}${cell(30)}`, [30]],
    [
      'heights are least heights',
      '',
      `<tr height=40>${cell(10)}<tr height=5>${cell(10)}<tr>${cell(10, 'height=25')}`,
      [40, 10, 25],
    ],
    ['a span grows its rows in proportion', '', `<tr>${cell(80, 'rowspan=2')}${cell(10)}<tr>${cell(30)}`, [20, 60]],
    ['a span spares a row with a height', '', `<tr height=10>${cell(80, 'rowspan=2')}${cell(10)}<tr>${cell(30)}`, [10, 70]],
    ['a span over empty rows grows the last', '', `<tr>${cell(50, 'rowspan=3')}<tr><tr>`, [0, 0, 50]],
    ['a span counts the spacing', 'border-spacing: 10px', `<tr>${cell(50, 'rowspan=2')}${cell(10)}<tr>${cell(10)}`, [20, 20]],
    ['a span stops at its group', '', `<tbody><tr>${cell(50, 'rowspan=9')}<tbody><tr>${cell(10)}`, [50, 10]],
    ['a table height grows rows in proportion', 'height: 120px', `<tr>${cell(10)}<tr>${cell(30)}`, [30, 90]],
    ['so does min-height', 'min-height: 80px', `<tr>${cell(10)}<tr>${cell(30)}`, [20, 60]],
    ['a table height serves percentages first', 'height: 100px', `<tr style="height: 70%">${cell(10)}<tr>${cell(10)}`, [70, 30]],
    ['a table height goes to the bodies', 'height: 100px', `<thead><tr>${cell(10)}<tbody><tr>${cell(10)}`, [10, 90]],
    ['a table height goes to an empty row if the others are set', 'height: 100px', `<tr height=10>${cell(5)}<tr><td>`, [10, 90]],
    ['a table is never lower than its rows', 'height: 5px; max-height: 5px', `<tr>${cell(30)}`, [30]],
    ['a group height grows its rows', '', `<tbody style="height: 60px"><tr>${cell(10)}<tr>${cell(20)}`, [20, 40]],
  ])('%s', async (_, style, rows, heights) => {
    expect((await tables(`<table style="${style}">${rows}</table>`)).heights).toEqual(heights);
  });

  test('the height of a cell holds its padding in quirks mode only', async () => {
    const html = '<table><tr><td style="height: 30px; padding: 5px"></table>';
    expect((await tables(html, { quirks: true })).heights).toEqual([30]);
    expect((await tables(html)).heights).toEqual([40]);
  });

  test('a table with no cells has its height and no spacing', async () => {
    const { box } = await tables('<table id=a style="border-spacing: 9px"><tr></table><table id=b style="height: 30px"></table>');
    expect([box('a').height, box('b').height]).toEqual([0, 30]);
  });

  test('a collapsed row leaves its columns as wide, and shortens a span', async () => {
    const rows = `<tr><td id=span rowspan=3>${cell(10)}<tr style="visibility: collapse"><td>${block(70, 50)}<tr id=last>${cell(10)}`;
    const { box, widths } = await tables(`<table style="border-spacing: 2px">${rows}</table>`);
    expect([widths()[1], box('last').y, box('span').height]).toEqual([70, 14, 22]);
  });

  test('headers come first and footers last', async () => {
    const { text } = await tables('<table><tfoot><tr><td>foot<tbody><tr><td>body<thead><tr><td>head</table>');
    expect(text()).toEqual(['head body foot']);
  });
});

describe('vertical alignment', () => {
  test('top, middle and bottom', async () => {
    const cells = ['top', 'middle', 'bottom'].map((align) => `<td valign=${align}>${align}`).join('');
    const { words } = await tables(`<table><tr height=100>${cells}</table>`);
    expect(words().map(({ y }) => y)).toEqual([0, 40, 80]);
  });

  test('first baselines meet, which may make the row taller', async () => {
    const { word, heights } = await tables('<table><tr valign=baseline><td style="padding-top: 15px">a<td>b<br>c</table>');
    expect([word('a').y, word('b').y, heights[0]]).toEqual([15, 15, 55]);
  });

  test('a cell with no line has its baseline at the foot of its content, and an empty one has none', async () => {
    const cells = `<td>${block(5, 30)}<td>${block(5, 10, 'short')}<td style="padding-top: 31px">`;
    expect((await tables(`<table><tr valign=baseline>${cells}</table>`)).box('short').y).toBe(20);
  });

  test('a spanning cell is aligned over all its rows', async () => {
    const { word } = await tables(`<table><tr><td rowspan=2>a${cell(30)}<tr>${cell(30)}</table>`);
    expect(word('a').y).toBe(20);
  });

  test('an inline table sits on the baseline of its first row', async () => {
    const { word } = await tables('a<table style="display: inline-table"><tr valign=baseline><td>b<tr><td>c</table>');
    expect(word('a').y).toBe(word('b').y);
  });
});

describe('percentage heights in a cell', () => {
  const half = '<div id=half style="height: 50%"></div>';

  test.each([
    ['refer to the final height of a cell that has one', '', `<td height=20>${half}${cell(80)}`, 40],
    ['refer to a cell that grew in a table with a height', 'height: 1px', `<td>${half}${cell(80)}`, 40],
    ['are auto otherwise', '', `<td>${half}${cell(80)}`, 0],
  ])('%s', async (_, style, cells, height) => {
    expect((await tables(`<table style="${style}"><tr>${cells}</table>`)).box('half').height).toBe(height);
  });

  test('do not make nested tables exponential', async () => {
    const level = '<table style="height: 100%"><tr><td>a<br>b<td style="height: 30px"><div style="height: 100%">';
    const { words } = await tables(`${level.repeat(40)}`);
    expect(words()).toHaveLength(80);
  });
});
