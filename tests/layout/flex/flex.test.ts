import { describe, expect, test } from 'vitest';
import { type Child, layItems, PICTURE } from '../../helpers/items.js';
import { lay } from '../../helpers/layout.js';

const flex = (style: string, ...children: Child[]) => layItems(`display: flex; ${style}`, ...children);
const picture = (style: string) => `<img $ src="${PICTURE}" style="${style}">`;
const BOX = 'width: 100px; height: 20px';
/** 120px wide. */
const WORD = 'x'.repeat(20);

describe('flexible lengths', () => {
  test.each<[string, Child[], number[]]>([
    ['grow by their factors', ['flex: 1 100px', 'flex: 3 100px'], [150, 250]],
    ['take only part of the room with factors that add up to less than 1', ['flex: 0.25', 'flex: 0.25'], [100, 100]],
    ['shrink in proportion to their content boxes', ['width: 400px', 'width: 100px; padding: 0 50px'], [240, 160]],
    ['freeze at a maximum', ['flex: 1; max-width: 40px', 'flex: 1', 'flex: 2'], [40, 120, 240]],
    [
      'freeze at a minimum first if that is the greater violation',
      ['flex: 1; min-width: 350px', 'flex: 1; max-width: 90px'],
      [350, 50],
    ],
    [
      'read the basis by box-sizing',
      ['flex: 0 25%; padding: 10px; box-sizing: border-box', 'flex: 0 25%; padding: 10px'],
      [100, 120],
    ],
    ['ignore the width with a basis of content', [['flex-basis: content; width: 5px', 'ab cd']], [30]],
    [
      'take keywords',
      [
        ['flex-basis: min-content', 'ab cd'],
        ['width: max-content', 'ab cd'],
      ],
      [12, 30],
    ],
  ])('%s', async (_, children, widths) => {
    expect((await flex('', ...children)).widths).toEqual(widths);
  });

  test('a percentage basis in a column is the content unless the height is definite', async () => {
    const items: Child[] = [
      ['flex: 1; min-height: 0', 'a<br>b<br>c'],
      ['flex: 1', 'a'],
    ];
    expect((await flex('flex-direction: column', ...items)).heights).toEqual([60, 20]);
    expect((await flex('flex-direction: column; height: 80px', ...items)).heights).toEqual([40, 40]);
    expect((await flex('flex-direction: column; min-height: 100px', ...items)).heights).toEqual([70, 30]);
  });
});

describe('the automatic minimum size', () => {
  test.each([
    ['', 120],
    ['min-width: 0', 50],
    ['overflow: hidden', 50],
    ['width: 80px', 80],
    ['max-width: 70px', 70],
    ['width: 200px', 120],
  ])('with "%s" is %d', async (style, width) => {
    expect((await flex('width: 50px', [style, WORD])).widths).toEqual([width]);
  });

  test('in a column is the height of the content', async () => {
    expect((await flex('flex-direction: column; height: 10px', ['height: 100px', 'a<br>b'])).heights).toEqual([40]);
  });

  test('a table shrinks below its width, but never below its columns', async () => {
    const table = (style: string) => `<table $ cellspacing=0 cellpadding=0 style="${style}"><tr><td>${WORD}</table>`;
    expect((await flex('width: 150px', table('width: 300px'))).widths).toEqual([150]);
    expect((await flex('width: 50px', table('min-width: 0'))).widths).toEqual([120]);
  });
});

describe('lines', () => {
  test('wrap with their gaps', async () => {
    const { x, y, container } = await flex('flex-wrap: wrap; gap: 5px 10%', BOX, BOX, BOX, BOX);
    expect([x, y, container.height]).toEqual([[0, 140, 280, 0], [0, 0, 0, 25], 45]);
  });

  test('hold rounded percentages that add up to the width', async () => {
    expect((await flex('flex-wrap: wrap', ...Array(6).fill(['flex: none; width: 16.666667%', 'a']))).container.height).toBe(20);
  });

  test('in a column wrap at the maximum height', async () => {
    const { x, y, container } = await flex('flex-flow: column wrap; max-height: 50px', BOX, BOX, BOX);
    expect([x, y, container.height]).toEqual([[0, 0, 200], [0, 20, 0], 40]);
  });

  test.each([
    ['flex-direction: row-reverse', [300, 200], [0, 0]],
    ['direction: rtl', [300, 200], [0, 0]],
    ['direction: rtl; flex-direction: row-reverse', [0, 100], [0, 0]],
    ['flex-direction: column-reverse', [0, 0], [20, 0]],
    ['direction: rtl; flex-direction: column', [300, 300], [0, 20]],
    ['flex-wrap: wrap-reverse; width: 150px', [0, 0], [20, 0]],
  ])('follow "%s"', async (style, x, y) => {
    expect(await flex(style, BOX, BOX)).toMatchObject({ x, y });
  });

  test('follow the order property, and the document among equals', async () => {
    expect((await flex('', `${BOX}; order: 1`, BOX, BOX, `${BOX}; order: -1`)).x).toEqual([300, 100, 200, 0]);
  });
});

describe('alignment', () => {
  test.each([
    ['flex-end', [200, 300]],
    ['center', [100, 200]],
    ['space-between', [0, 300]],
    ['space-around', [50, 250]],
    ['space-evenly; width: 350px', [50, 200]],
    ['start; flex-direction: row-reverse', [100, 0]],
    ['left; direction: rtl', [100, 0]],
    ['center; width: 100px', [-50, 50]],
    ['safe center; width: 100px', [0, 100]],
    ['space-around; width: 100px', [0, 100]],
  ])('justify-content: %s', async (value, x) => {
    expect((await flex(`justify-content: ${value}`, `${BOX}; flex: none`, `${BOX}; flex: none`)).x).toEqual(x);
  });

  test.each([
    ['normal', [0, 50]],
    ['center', [30, 50]],
    ['space-between', [0, 80]],
    ['start; flex-wrap: wrap-reverse', [20, 0]],
  ])('align-content: %s', async (value, y) => {
    expect((await flex(`flex-wrap: wrap; width: 100px; height: 100px; align-content: ${value}`, BOX, BOX)).y).toEqual(y);
  });

  test('align-self', async () => {
    const items = [
      '',
      'max-height: 30px',
      `${BOX}; align-self: center`,
      `${BOX}; align-self: end`,
      'height: 120px; align-self: safe end',
    ];
    expect(await flex('height: 100px', ...items)).toMatchObject({ y: [0, 0, 40, 80, 0], heights: [100, 30, 20, 20, 120] });
  });

  test('auto margins come first, and stop stretching', async () => {
    const result = await flex('height: 100px; justify-content: center', BOX, ['width: 100px; margin: auto 0 auto auto', 'a']);
    expect(result).toMatchObject({ x: [0, 300], y: [0, 40], heights: [20, 20] });
  });

  test('baselines line up, first and last, and make the line taller', async () => {
    const first = await flex('align-items: baseline', ['', 'a<br>b'], ['padding-top: 30px', 'c']);
    expect([first.y, first.container.height]).toEqual([[30, 0], 70]);
    expect((await flex('align-items: last baseline; height: 100px', ['', 'a<br>b'], ['padding-bottom: 5px', 'c'])).y).toEqual([
      55, 75,
    ]);
    expect((await flex('align-items: baseline', BOX, 'height: 50px')).y).toEqual([30, 0]);
  });

  test('an inline flex container has the baseline of its first item', async () => {
    const { box } = await lay(
      '<span id=a style="display: inline-block">a</span><span style="display: inline-flex"><div style="padding-top: 30px">b<br>c</div></span>',
    );
    expect(box('a').y).toBe(30);
  });

  test('an absolutely positioned child stands where an only item would', async () => {
    const result = await flex('height: 100px; justify-content: center; align-items: end', `${BOX}; position: absolute`, BOX);
    expect(result).toMatchObject({ x: [150, 150], y: [80, 80] });
    expect((await flex('height: 100px; flex-wrap: wrap-reverse; align-items: baseline', `${BOX}; position: absolute`)).y).toEqual(
      [0],
    );
  });
});

describe('percentage heights inside an item', () => {
  const half = '<div id=half style="height: 50%">a</div>';

  test.each<[string, string, Child[], number]>([
    ['refer to a stretched height', '', [['', half], 'height: 100px'], 50],
    ['also if the item is the tallest', '', [['', half]], 10],
    ['do not refer to an automatic one', 'align-items: start', [['', half], 'height: 100px'], 20],
    ['refer to a flexed height in a definite column', 'flex-direction: column; height: 100px', [['flex: auto', half]], 50],
    ['but not in an indefinite one', 'flex-direction: column; min-height: 100px', [['flex: auto', half]], 20],
  ])('%s', async (_, style, children, height) => {
    expect((await flex(style, ...children)).box('half').height).toBe(height);
  });
});

describe('ratios', () => {
  test.each<[string, string, string, number[]]>([
    ['a grown picture gets taller', '', picture('flex: 1'), [400, 200]],
    ['a picture stretched to a definite height gets wider', 'height: 100px', picture(''), [200, 100]],
    ['a picture stretched across a column gets taller', 'flex-direction: column', picture(''), [400, 200]],
    [
      'a picture shrunk in a column gets narrower',
      'flex-direction: column; align-items: start; height: 50px',
      picture('height: 90px'),
      [100, 50],
    ],
    ['a box takes its basis from its height', '', 'aspect-ratio: 2; height: 40px', [80, 40]],
    ['a box takes its height from its flexed width', '', 'aspect-ratio: 4; flex: 1', [400, 100]],
  ])('%s', async (_, style, child, size) => {
    const { widths, heights } = await flex(style, child);
    expect([...widths, ...heights]).toEqual(size);
  });
});

describe('intrinsic widths', () => {
  test.each([
    ['width: max-content', 58],
    ['width: min-content', 40],
    ['width: min-content; flex-wrap: wrap', 18],
    ['width: max-content; flex-direction: column', 30],
    ['width: max-content; flex-flow: column wrap; height: 20px', 58],
  ])('%s', async (style, width) => {
    expect((await flex(`column-gap: 10px; ${style}`, ['', 'ab cd'], ['', 'efg'])).container.width).toBe(width);
  });

  test('an item that cannot flex counts with its basis', async () => {
    expect((await flex('float: left', ['flex: 0 0 90px', 'a'], ['flex: 0 1 90px', 'a'])).container.width).toBe(96);
  });
});
