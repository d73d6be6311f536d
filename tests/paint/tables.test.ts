import { describe, expect, test } from 'vitest';
import { lines } from '../helpers/layout.js';
import { painted } from './painted.js';

const SHEET = '<style>table { border-spacing: 2px } td { padding: 0; width: 20px; height: 20px }</style>';
const separate = (content: string, style = '') =>
  painted(`${SHEET}<table style="${style}">${content}</table>`, { breaks: 'greedy' });
const collapsed = (content: string, style = '') => separate(content, `border-collapse: collapse; ${style}`);
const td = (style: string, attributes = '') => `<td ${attributes} style="${style}">`;

describe('table backgrounds', () => {
  test('lie in the order of §17.5.1', async () => {
    const columns = '<colgroup style="background: #222"><col style="background: #333"></colgroup>';
    const rows = `<tbody style="background: #444"><tr style="background: #555">${td('background: #666')}a`;
    expect((await separate(columns + rows, 'background: #111')).order()).toBe(
      '#111111 #222222 #333333 #444444 #555555 #666666 a',
    );
  });

  test('only that of the table shows in the spacing', async () => {
    const { across } = await separate(
      '<col><col style="background: blue"><tr style="background: red"><td><td><tr><td><td>',
      'background: lime',
    );
    expect(across(10, 0, 46)).toBe('lime 2, red 20, lime 2, red 20, lime 2');
    expect(across(30, 0, 46)).toBe('lime 24, blue 20, lime 2');
  });

  test('a spanning cell has that of its first row, on later pages too', async () => {
    const { at } = await separate(
      `<tr style="background: red"><td rowspan=12><td>${'<tr style="background: blue"><td>'.repeat(11)}`,
    );
    expect([at(10, 100), at(30, 100), at(10, 10, 2), at(30, 10, 2)]).toEqual(['red', 'blue', 'red', 'blue']);
  });

  test('empty-cells: hide shows the table through an empty cell', async () => {
    const cell = td('background: red; border-top: solid blue');
    const { across } = await separate(`<tr style="background: yellow">${cell}a${cell} `, 'empty-cells: hide; background: lime');
    expect([across(2, 0, 46), across(10, 0, 46)]).toEqual(['lime 2, blue 20, lime 24', 'lime 2, red 20, lime 24']);
  });

  test('do not reach behind a caption', async () => {
    expect((await separate('<caption>a</caption><tr><td>', 'background: lime')).down(1, 0, 44)).toBe('white 20, lime 24');
  });

  test('a cell is clipped where a column of it is collapsed', async () => {
    const wide = '<td colspan=2><p style="height: 20px; background: red">';
    const { across } = await separate(`<col><col style="visibility: collapse"><tr>${wide}<tr><td><td>`);
    expect(across(10, 0, 46)).toBe('white 2, red 20, white 24');
  });
});

describe('collapsed borders', () => {
  test.each([
    ['the wider', '2px double red', '4px solid blue', 'blue'],
    ['the stronger style', '4px dashed red', '4px solid blue', 'blue'],
    ['the one nearer the start', '4px solid red', '4px solid blue', 'red'],
    ['hidden', '4px solid red', 'hidden', 'white'],
  ])('%s wins', async (_, first, second, ink) => {
    expect((await collapsed(`<tr>${td(`border-right: ${first}`)}${td(`border-left: ${second}`)}`)).at(21, 10)).toBe(ink);
  });

  test('the start is on the right in a right-to-left table', async () => {
    const { at } = await collapsed(
      `<tr>${td('border-left: 4px solid red')}${td('border-right: 4px solid blue')}`,
      'direction: rtl',
    );
    expect(at(21, 10)).toBe('red');
  });

  test('a cell beats a row, a row group, a column, a column group and the table in turn', async () => {
    const names = ['td', 'tr', 'tbody', 'col', 'colgroup', 'table'];
    for (const [index] of names.entries()) {
      const rules = names.slice(index).map((name, weaker) => `${name} { border: 4px solid ${weaker ? 'red' : 'lime'} }`);
      const { at } = await collapsed(`<style>${rules.join('')}</style><col><tr><td>`);
      expect([at(10, 1), at(1, 10), at(26, 10), at(10, 26)], names[index]).toEqual(['lime', 'lime', 'lime', 'lime']);
    }
  });

  test('the stronger takes a crossing', async () => {
    const row = `<tr style="border-bottom: 2px solid red">${td('border-right: 6px solid blue')}<td>`;
    expect((await collapsed(row + row)).across(20, 0, 46)).toBe('red 20, blue 6, red 20');
  });

  test("the table's border goes round missing cells", async () => {
    const { across } = await collapsed('<tr><td><td><tr><td>', 'border: 2px solid red');
    expect(across(30, 0, 44)).toBe('red 2, white 40, red 2');
  });

  test('a grid is one rectangle for each line', async () => {
    const { items } = await collapsed(`<tr>${td('border: 1px solid').repeat(4)}`.repeat(5));
    expect(items('rect')).toHaveLength(5 + 6);
  });

  test('a repeated header and footer have theirs on each page', async () => {
    const groups = `<thead><tr>${td('border: 4px solid red')}<tfoot><tr>${td('border: 4px solid blue')}`;
    const { down } = await collapsed(`<style>@page { margin-top: 10px }</style>${groups}<tbody>${'<tr><td>'.repeat(7)}`);
    expect(down(10, 0, 100, 2)).toBe('white 8, red 4, white 20, red 4, white 18, blue 4, white 20, blue 4, white 18');
  });

  test('they run on beside a spanning cell that fills the page below the last row', async () => {
    const rows = `<tr><td rowspan=2 valign=top>${lines('a', 12)}<td style="height: 150px"><tr style="break-inside: avoid"><td style="height: 100px">`;
    expect((await collapsed(rows, 'border: 4px solid red')).down(1, 0, 200)).toBe('red 184, white 16');
  });

  test('a split row has none at the split', async () => {
    const { down } = await collapsed(`<tr>${td('border: 4px solid red')}${lines('a', 12)}`);
    expect([down(10, 0, 200), down(1, 0, 200), down(10, 0, 70, 2)]).toEqual([
      'red 4, white 196',
      'red 200',
      'white 60, red 4, white 6',
    ]);
  });
});

test('beyond the cells of a short row, the collapsed borders of rows, columns and the table go on', async () => {
  const { across, down } = await collapsed(
    '<col><col><col style="border-left: 2px solid lime"><tr><td><td><td><tr><td><tr style="border-top: 2px solid red"><td><tr><td><td><td>',
    'border-right: 2px solid blue',
  );
  expect([across(30, 0, 64), across(50, 0, 64)]).toEqual(Array(2).fill('white 40, lime 2, white 20, blue 2'));
  expect(down(50, 0, 80)).toBe('white 40, red 2, white 38');
});
