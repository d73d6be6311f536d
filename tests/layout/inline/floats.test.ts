import { expect, test } from 'vitest';
import { block, float, paragraph } from './paragraph.js';

test('lines are shortened beside a float, and regain their width below it', async () => {
  const { lines } = await paragraph(`${float('f', 'left', 30, 30)}aa bb cc dd ee ff gg`);
  expect(lines().map(({ x, text }) => [x, text])).toEqual([
    [30, 'aa bb'],
    [30, 'cc dd'],
    [0, 'ee ff gg'],
  ]);
});

test('a float that fits goes beside its own line, and moves the text before it', async () => {
  const { rect, x } = await paragraph(`aa ${float('f', 'left', 20, 10)}bb`);
  expect([rect('f'), x('aa')]).toEqual([[0, 0, 20, 10], 20]);
});

test('a float that does not fit goes below the line, and so do those after it', async () => {
  const { rect, texts } = await paragraph(`aaaaaa ${float('f', 'left', 30, 10)}${float('g', 'right', 2, 10)}bb`);
  expect([rect('f')[1], rect('g')[1], texts]).toEqual([20, 20, ['aaaaaa bb']]);
});

test('a float in a word goes to the next line with it', async () => {
  const { rect, texts } = await paragraph(`aaaaaa b${float('f', 'right', 2, 10)}bbbb`);
  expect([rect('f')[1], texts]).toEqual([20, ['aaaaaa', 'bbbbb']]);
});

test('a word with no room beside floats moves down until it has some', async () => {
  const { word } = await paragraph(`${float('f', 'left', 20, 70)}${float('g', 'right', 20, 30)}aaaaaa`);
  expect(word('aaaaaa')).toMatchObject({ x: 20, y: 30 });
});

test('a tall line keeps clear of a float that starts lower than its top', async () => {
  const floats = float('f', 'left', 5, 25) + float('g', 'left', 30, 10, 'clear: left');
  expect((await paragraph(floats + block('i', 10, 40))).rect('i')).toEqual([30, 0, 10, 40]);
});

test('a break with clear moves the next line, or the end of the block, below the floats', async () => {
  expect((await paragraph(`${float('f', 'left', 10, 50)}a<br clear=all>b`)).word('b')).toMatchObject({ x: 0, y: 50 });
  expect((await paragraph(`${float('f', 'left', 10, 50)}<br clear=left>`)).height).toBe(50);
  expect((await paragraph(`${float('f', 'left', 10, 50)}<br clear=right>`)).height).toBe(20);
});

test('hundreds of floats before a line fill their rows, page after page', async () => {
  const { word, boxes } = await paragraph(`${float('f', 'left', 10, 10).repeat(301)}a`, 'text-indent: 2px');
  expect(boxes('f').map(({ page, x, y }) => (page - 1) * 120 + (y / 10) * 6 + x / 10)).toEqual([...Array(301).keys()]);
  expect(word('a')).toMatchObject({ page: 3, x: 12, y: 100 });
});

test('a float after the last break makes no line', async () => {
  const { rect, height } = await paragraph(`a<br>${float('f', 'left', 10, 50)}`);
  expect([rect('f')[1], height]).toEqual([20, 20]);
});

test('a float comes before its line and shares its index', async () => {
  const { children } = (await paragraph(`a<br>bbbbbbbb${float('f', 'left', 30, 10)}`)).fragment('p');
  const order = children.map((child) => (child.kind === 'text' ? [] : [child.kind, child.index > 0]));
  expect(order).toEqual([
    ['line', false],
    ['box', true],
    ['line', true],
  ]);
});
