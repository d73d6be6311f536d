import { describe, expect, test } from 'vitest';
import { block, stuff, tables } from './tables.js';

const cell = (min: number, style = '', attributes = '') => `<td ${attributes} style="${style}">${stuff(min)}`;

describe('automatic layout', () => {
  test.each([
    ['gives columns what their content wants', '', cell(10) + cell(30), [20, 60]],
    ['shares extra width in proportion to that', 'width: 160px', cell(10) + cell(30), [40, 120]],
    ['shares a shortage in proportion to what columns can give up', 'width: 60px', cell(10) + cell(30), [15, 45]],
    ['never makes a column narrower than its content', 'width: 10px', cell(10) + cell(30), [10, 30]],
    ['stops at the containing block', '', cell(100) + cell(150), [160, 240]],
    ['keeps a px column while others can grow', 'width: 200px', cell(10, 'width: 50px') + cell(10), [50, 150]],
    ['serves a px column before automatic ones', 'width: 70px', cell(10, 'width: 50px') + cell(20), [50, 20]],
    ['widens px columns if there are no others', 'width: 200px', cell(1, 'width: 10px') + cell(1, 'width: 30px'), [50, 150]],
    ['serves a percentage before a px column', 'width: 100px', cell(1, 'width: 80%') + cell(1, 'width: 50px'), [80, 20]],
    ['widens the table to honour a percentage', '', cell(10, 'width: 10%') + cell(10), [20, 180]],
    ['takes all the room for a column of 100%', '', cell(10, 'width: 100%') + cell(10), [390, 10]],
    ['cuts percentages off at 100', 'width: 200px', cell(1, 'width: 70%') + cell(1, 'width: 70%'), [140, 60]],
    ['adds padding to a cell width', '', cell(1, 'width: 30px; padding: 5px'), [40]],
    ['honours box-sizing on a cell', '', cell(1, 'width: 30px; padding: 5px; box-sizing: border-box'), [30]],
    ['honours min-width and max-width on cells', '', cell(5, 'min-width: 50px') + cell(30, 'max-width: 20px'), [50, 20]],
    ['honours max-width on the table', 'width: 300px; max-width: 100px', cell(5), [100]],
    ['honours min-width on the table', 'min-width: 100px', cell(5), [100]],
    ['shares evenly among empty columns', 'width: 100px', '<td><td>', [50, 50]],
  ])('%s', async (_, style, cells, widths) => {
    expect((await tables(`<table style="${style}"><tr>${cells}</table>`)).widths()).toEqual(widths);
  });

  test('a px width on one cell holds the other cells of its column to their least width', async () => {
    const { widths } = await tables(`<table><tr>${cell(20)}<tr>${cell(1, 'width: 10px')}<tr>${cell(15)}</table>`);
    expect(widths()).toEqual([20]);
  });

  test('columns take widths from <col>, and from <colgroup> where they have none', async () => {
    const columns =
      '<colgroup style="width: 30px"><col style="width: 70px"><col></colgroup><colgroup span=2 width=20></colgroup>';
    expect((await tables(`<table>${columns}<tr><td><td><td><td></table>`)).widths()).toEqual([70, 30, 20, 20]);
  });

  test('a spanning cell widens its columns in proportion, less the spacing between them', async () => {
    const { widths } = await tables(
      `<table style="border-spacing: 10px"><tr>${cell(5)}${cell(15)}<tr><td colspan=2>${block(130, 5)}</table>`,
    );
    expect(widths()).toEqual([30, 90]);
  });

  test('a spanning cell shares its percentage among its columns', async () => {
    const html = `<table width=200><tr>${cell(1)}${cell(3)}${cell(1)}<tr><td colspan=2 width=40%></table>`;
    expect((await tables(html)).widths()).toEqual([20, 60, 120]);
  });

  test('columns that only a span reaches take no spacing', async () => {
    const { box } = await tables(`<table id=t style="border-spacing: 10px"><tr><td colspan=1000000>${block(20, 5)}</table>`);
    expect(box('t').width).toBe(40);
  });

  test('text that sets the width of its column does not wrap', async () => {
    const cells = ['a b', 'c d e f g h i', 'j k l'].map(
      (text) => `<td style="font: 13.37px/20px serif; padding: 0 0.1px">${text}`,
    );
    expect((await tables(`<table><tr>${cells.join('')}</table>`)).heights).toEqual([20]);
  });

  test('nowrap makes a width the least one in quirks mode only', async () => {
    const html = '<table width=1><tr><td nowrap width=50></table>';
    expect((await tables(html, { quirks: true })).widths()).toEqual([50]);
    expect((await tables(html)).widths()).toEqual([1]);
  });
});

describe('fixed layout', () => {
  const fixed = (content: string, width = '200px') =>
    tables(`<table style="table-layout: fixed; width: ${width}">${content}</table>`);

  test.each([
    ['ignores content', `<tr>${cell(90)}${cell(1)}`, [100, 100]],
    ['reads only the first row', '<tr><td width=20><td><td><tr><td><td width=150>', [20, 90, 90]],
    ['prefers a column to a cell', '<col width=30><tr><td width=80><td>', [30, 170]],
    ['splits the width of a spanning cell', '<tr><td colspan=2 width=40><td>', [40, 160]],
    ['scales px columns up', '<tr><td width=10><td width=30>', [50, 150]],
    ['grows to hold its px columns', '<tr><td width=150><td width=150><td>', [150, 150, 0]],
    ['adds padding to a percentage', '<tr><td style="width: 25%; padding: 5px"><td>', [60, 140]],
    ['gives percentages what px columns leave', '<tr><td width=150><td width=50%>', [150, 50]],
    ['counts columns that have no cell', '<col span=4><tr><td>', [50]],
  ])('%s', async (_, content, widths) => {
    expect((await fixed(content)).widths()).toEqual(widths);
  });

  test('needs a width', async () => {
    expect((await fixed(`<tr>${cell(10)}${cell(20)}`, 'auto')).widths()).toEqual([20, 40]);
  });
});

describe('the table in its parent', () => {
  test('spacing, border and padding lie around the cells', async () => {
    const style = 'border: 3px solid; padding: 2px; border-spacing: 10px 4px; margin: 1px';
    const { box } = await tables(`<table id=t style="${style}"><tr><td id=a>${block(20, 10)}<td id=b>${block(30, 10)}</table>`);
    expect(box('t')).toMatchObject({ x: 1, y: 1, width: 90, height: 28 });
    expect([box('a').x, box('b').x, box('b').y]).toEqual([16, 46, 10]);
  });

  test('width holds the spacing, and on a CSS table not the border', async () => {
    const { box } = await tables(
      '<div id=t style="display: table; width: 100px; border: 5px solid; border-spacing: 7px">a</div>',
    );
    expect(box('t').width).toBe(110);
  });

  test('right-to-left columns run from the right', async () => {
    const { box } = await tables(`<table dir=rtl cellspacing=2><tr><td id=a>${block(20, 5)}<td id=b>${block(30, 5)}</table>`);
    expect(box('a').x - box('b').x).toBe(30);
  });

  test('captions stack around the grid with their margins, and widen it', async () => {
    const captions = `<caption id=under style="caption-side: bottom">a</caption><caption id=over style="margin: 5px">${block(80, 10)}</caption>`;
    const { box } = await tables(`<table id=t style="margin: auto">${captions}<tr><td id=c>a</table>`);
    expect(box('t')).toMatchObject({ x: 155, width: 90, height: 60 });
    expect([box('over').y, box('c').y, box('under').y, box('c').width]).toEqual([5, 20, 40, 90]);
  });

  test('percentage columns widen a float around the table, but not a cell', async () => {
    const inner = `<table><tr>${cell(10, 'width: 10%')}${cell(10)}</table>`;
    const { box } = await tables(`<table><tr><td id=cell>${inner}</table><div id=float style="float: left">${inner}</div>`);
    expect([box('cell').width, box('float').width]).toEqual([40, 200]);
  });

  test('a collapsed column takes its width and spacing out of the table, and leaves the rest as it was', async () => {
    const cells = `<td>${block(20, 5)}<td>${block(30, 40)}a<td id=c>${block(10, 5)}`;
    const { box, text } = await tables(
      `<table id=t style="border-spacing: 2px"><col><col style="visibility: collapse"><tr>${cells}</table>`,
    );
    expect([box('t').width, box('c').x, box('c').height]).toEqual([36, 24, 60]);
    expect(text()).toEqual(['']);
  });
});
