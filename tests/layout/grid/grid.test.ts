import { describe, expect, test } from 'vitest';
import { type Child, layItems, PICTURE } from '../../helpers/items.js';
import { lay } from '../../helpers/layout.js';

const grid = (style: string, ...children: Child[]) => layItems(`display: grid; ${style}`, ...children);
const BOX = 'width: 40px; height: 20px';
/** From 30px to 66px wide. */
const TEXT: Child = ['', 'aaaaa bbbbb'];

describe('track sizes', () => {
  test.each([
    ['100px 1fr 2fr', [100, 100, 200]],
    ['25% auto 50px', [100, 250, 50]],
    ['min-content max-content auto', [30, 66, 304]],
    ['fit-content(10px) fit-content(50px) fit-content(90px)', [30, 50, 66]],
    ['minmax(10px, 50px) minmax(10px, 900px) minmax(200px, 10px)', [50, 150, 200]],
    ['0.25fr 0.25fr 0fr', [92.5, 92.5, 30]],
    ['350px 1fr 9fr', [350, 30, 30]],
    ['350px minmax(0, 1fr) minmax(0, 9fr)', [350, 5, 45]],
    ['minmax(auto, 10px) 100px 1fr; column-gap: 5%', [10, 100, 250]],
  ])('%s', async (columns, widths) => {
    expect((await grid(`grid-template-columns: ${columns}`, TEXT, TEXT, TEXT)).widths).toEqual(widths);
  });

  test.each([
    ['auto auto', [100, 100]],
    ['50px auto', [50, 150]],
    ['minmax(auto, 20px) min-content', [20, 180]],
    ['1fr 3fr; width: max-content', [50, 150]],
  ])('a spanning item widens %s', async (columns, widths) => {
    const result = await grid(
      `justify-content: start; grid-template-columns: ${columns}`,
      '',
      '',
      'grid-column: span 2; width: 200px',
    );
    expect(result.widths.slice(0, 2)).toEqual(widths);
  });

  test('a track that no item has sized takes all that a spanning item adds', async () => {
    const result = await grid(
      'justify-content: start; grid-template-columns: auto auto',
      ['', 'a'],
      'grid-area: 2 / 1 / 3 / 3; width: 100px',
    );
    expect(result.widths).toEqual([6, 100]);
  });

  test('flexible rows of an automatic height are as tall as the most demanding needs', async () => {
    expect((await grid('grid-template-rows: 1fr 2fr', ['', 'a<br>b'], '')).heights).toEqual([40, 80]);
  });

  test('rows fill a minimum height', async () => {
    expect((await grid('min-height: 300px; grid-template-rows: auto 1fr auto', TEXT, TEXT, TEXT)).y).toEqual([0, 20, 280]);
    expect((await grid('min-height: 300px', TEXT, TEXT)).y).toEqual([0, 150]);
  });

  test('percentage rows refer to the height that they gave as automatic rows', async () => {
    const { y, container } = await grid('grid-template-rows: 25% auto', 'height: 80px', BOX);
    expect([y, container.height]).toEqual([[0, 25], 100]);
  });

  test('implicit tracks repeat their pattern both ways', async () => {
    const result = await grid(
      'grid-template-columns: 5px; grid-auto-columns: 10px 20px',
      'grid-column: -4',
      'grid-column: -3',
      'grid-column: 2',
      'grid-column: 3',
    );
    expect(result.widths).toEqual([10, 20, 10, 20]);
  });

  test.each([
    ['repeat(auto-fill, minmax(90px, 1fr))', [0, 100]],
    ['repeat(auto-fit, minmax(90px, 1fr))', [0, 200]],
    ['repeat(auto-fill, minmax(90px, 1fr)); gap: 20px', [0, 140]],
    ['repeat(auto-fit, 50px); gap: 20px; justify-content: end', [280, 350]],
    ['repeat(auto-fill, 500px)', [0, 0]],
  ])('%s', async (columns, x) => {
    expect((await grid(`grid-template-columns: ${columns}`, BOX, BOX)).x).toEqual(x);
  });

  test.each([
    ['min-content', 70],
    ['max-content', 208],
  ])('the %s width of a grid', async (keyword, width) => {
    expect((await grid(`width: ${keyword}; grid-template-columns: 1fr 2fr; gap: 10px`, TEXT, TEXT)).container.width).toBe(width);
  });
});

describe('placement', () => {
  const CELLS = 'grid-auto-columns: 10px; grid-auto-rows: 10px';

  test.each([
    ['2 / 4', 10, 20],
    ['4 / 2', 10, 20],
    ['2 / 2', 10, 10],
    ['1 / -1', 0, 40],
    ['span 2 / -1', 20, 20],
    ['a 2', 20, 10],
    ['-1 a / span b', 20, 20],
    ['span a / b', 20, 20],
    ['main', 10, 20],
    ['a 3', 50, 10],
    ['missing', 50, 10],
    ['span a', 0, 10],
  ])('grid-column: %s', async (lines, x, width) => {
    const columns = '[a] 10px [main-start] 10px [a] 10px [main-end] 10px [b]';
    expect(await grid(`${CELLS}; grid-template-columns: ${columns}`, `grid-column: ${lines}`)).toMatchObject({
      x: [x],
      widths: [width],
    });
  });

  test('named areas', async () => {
    const result = await grid(`${CELLS}; grid-template-areas: 'head head' '. main'`, 'grid-area: main', 'grid-area: head', '');
    expect(result).toMatchObject({ x: [10, 0, 0], y: [10, 0, 10], widths: [10, 20, 10] });
  });

  test.each([
    ['row', [0, 0, 20], [0, 10, 10]],
    ['dense', [0, 0, 20], [0, 10, 0]],
    ['column', [0, 20, 40], [0, 0, 0]],
  ])('grid-auto-flow: %s', async (flow, x, y) => {
    const style = `${CELLS}; grid-template-columns: repeat(3, 10px); grid-auto-flow: ${flow}`;
    expect(await grid(style, 'grid-column: span 2', 'grid-column: span 2', '')).toMatchObject({ x, y });
  });

  test('follows the order property, and runs from the right in a right-to-left grid', async () => {
    expect((await grid('direction: rtl; grid-template-columns: 100px 50px', 'order: 1', '')).x).toEqual([250, 300]);
  });

  test('huge spans are bounded, with a warning', async () => {
    const items = '<div style="grid-row: span 99999">a</div>'.repeat(4);
    expect((await lay(`<div style="display: grid">${items}</div>`, { warns: ['grid-too-large'] })).words()).toHaveLength(4);
  });
});

describe('items', () => {
  const AREA = 'grid-template: 100px / 200px';

  test.each([
    ['place-self: center', 80, 40],
    ['place-self: end', 160, 80],
    ['margin: auto 0 0 auto; place-self: start', 160, 80],
    ['justify-self: self-start; direction: rtl', 160, 0],
    ['justify-self: center; width: 300px', -50, 0],
    ['justify-self: safe center; width: 300px', 0, 0],
  ])('%s', async (style, x, y) => {
    expect(await grid(AREA, `${BOX}; ${style}`)).toMatchObject({ x: [x], y: [y] });
  });

  test.each<[string, Child, number[]]>([
    ['a box stretches', 'margin: 10px', [180, 80]],
    ['an aligned box fits its content', ['place-self: start', 'ab'], [12, 20]],
    ['percentages refer to the area', 'width: 50%; height: 50%; padding-left: 5%', [110, 50]],
    ['a picture keeps its size', `<img $ src="${PICTURE}">`, [60, 30]],
    ['a picture stretches if it is told to', `<img $ src="${PICTURE}" style="align-self: stretch">`, [200, 100]],
    ['a box with a ratio fills the width', 'aspect-ratio: 4', [200, 50]],
  ])('%s', async (_, child, size) => {
    const { widths, heights } = await grid(AREA, child);
    expect([...widths, ...heights]).toEqual(size);
  });

  test('distributed space widens the areas that span it', async () => {
    const result = await grid('grid-template-columns: 50px 50px 50px; justify-content: space-between', 'grid-column: span 2', '');
    expect(result).toMatchObject({ x: [0, 350], widths: [225, 50] });
  });

  test('baselines line up and make their row taller', async () => {
    const result = await grid(
      'grid-template-columns: 1fr 1fr; align-items: baseline',
      ['', 'a<br>b'],
      ['padding-top: 30px', 'c'],
      TEXT,
    );
    expect(result.y).toEqual([30, 0, 70]);
  });

  test('an absolutely positioned child has its area, or the padding edge where a line is automatic', async () => {
    const cover = 'position: absolute; inset: 0';
    const style = 'position: relative; padding: 10px; gap: 10px; grid-template: 20px 30px / 100px 50px';
    const result = await grid(style, `${cover}; grid-area: 2 / 2 / 3 / 3`, `${cover}; grid-column: 2`, cover);
    expect(result).toMatchObject({ x: [120, 120, 0], y: [40, 0, 0], widths: [50, 280, 400], heights: [30, 80, 80] });
  });

  test('deeply nested grids that stretch each other are laid out', async () => {
    const depth = 100;
    const level = (index: number) =>
      `<div style="display: grid; grid-auto-flow: column"><div style="height: ${depth - index}px"></div>`;
    const html = Array.from({ length: depth }, (_, index) => level(index)).join('');
    expect((await lay(`${html}<div id=innermost></div>`)).box('innermost').height).toBe(depth);
  });
});
