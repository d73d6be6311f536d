import { describe, expect, test } from 'vitest';
import { lines } from '../helpers/layout.js';
import { painted } from './painted.js';

describe('flex and grid items', () => {
  test.each(['flex', 'grid'])('in a %s container each is painted as a whole', async (display) => {
    const { order, items } = await painted(
      `<div style="display: ${display}; background: #00f8"><p style="background: red">a<p style="background: lime">b</div>`,
    );
    expect([order(), items('rect').length]).toEqual(['blue red a lime b', 3]);
  });

  test('z-index orders them though they are static', async () => {
    expect((await painted('<div style="display: flex"><p style="z-index: 1">a<p>b<p style="z-index: -1">c')).order()).toBe(
      'c b a',
    );
  });

  test("they take their container's underline", async () => {
    expect((await painted('<div style="display: flex; text-decoration: underline red"><p>a')).order()).toBe('red a');
  });
});

describe('column rules', () => {
  const columns = (style: string, count = 6) =>
    painted(`<div style="width: 340px; columns: 3; column-gap: 20px; column-rule: 4px solid red; ${style}">${lines('a', count)}`);

  test.each(['ltr', 'rtl'])('are centred in each gap, in %s', async (direction) => {
    const { across, down } = await columns(`direction: ${direction}`);
    expect(across(5, 0, 340)).toBe('white 108, red 4, white 116, red 4, white 108');
    expect(down(110, 0, 50)).toBe('red 40, white 10');
  });

  test('lie between the background and the content, and only between columns that have some', async () => {
    const { order, items } = await columns('background: blue; orphans: 1; widows: 1', 2);
    expect([order(), items('rect').length]).toEqual(['blue red a1 a2', 2]);
  });
});

test("a fieldset's border runs through the middle of its legend, and not behind it", async () => {
  const { down, across } = await painted(
    '<fieldset style="margin: 0; padding: 0 10px; border: 2px solid red"><legend style="padding: 0">abcde</legend>x</fieldset>',
  );
  expect([down(100, 0, 20), across(9, 0, 50)]).toEqual(['white 9, red 2, white 9', 'red 12, white 30, red 8']);
});
