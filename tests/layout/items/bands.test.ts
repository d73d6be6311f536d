import { expect, test } from 'vitest';
import { layItems } from '../../helpers/items.js';
import { lay, lines } from '../../helpers/layout.js';

test('an empty row stays empty before one with text', async () => {
  expect((await layItems('display: grid', '', ['', 'a'])).heights).toEqual([0, 20]);
});

test('an item keeps to its row beside one that spans two', async () => {
  const { heights } = await layItems('display: grid; grid-template: 30px 50px / 1fr 1fr', 'grid-row: span 2', '');
  expect(heights).toEqual([80, 30]);
});

test('and does not follow that one to the next page', async () => {
  const { boxes, text } = await lay(`<div style="display: grid; grid-template: 30px auto / 1fr 1fr">
    <div style="grid-row: span 2">${lines('a', 12)}</div><div id=short>b</div></div>`);
  expect(boxes('short')).toEqual([{ page: 1, x: 200, y: 0, width: 200, height: 30 }]);
  expect(text()[1]).toBe('a11 a12');
});

test('nested containers give their baseline through any depth', async () => {
  const depth = 40;
  const nest = `${'<div style="display: flex; padding-top: 1px">'.repeat(depth)}a${'</div>'.repeat(depth)}`;
  const { word } = await lay(`<div style="display: flex; align-items: baseline">${nest}<div>b</div></div>`);
  expect([word('a')?.y, word('b')?.y]).toEqual([depth, depth]);
});
