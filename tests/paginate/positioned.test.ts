import { describe, expect, test } from 'vitest';
import { lay, lines } from '../helpers/layout.js';

const absolute = (style: string, content = '') => `<div id=a style="position: absolute; ${style}">${content}</div>`;

describe('size and position', () => {
  test.each([
    ['left: 10px; top: 20px; width: 30px; height: 40px', [25, 35, 30, 40]],
    ['right: 10%; bottom: 10%; width: 30px; height: 40px', [165, 65, 30, 40]],
    ['left: 10px; right: 20px; top: 5px; bottom: 15px', [25, 20, 170, 80]],
    ['left: 0; right: 0; top: 0; bottom: 0; width: 100px; height: 50px; margin: auto', [65, 40, 100, 50]],
    ['left: 0; right: 0; width: 100px; margin-left: auto', [115, 45, 100, 0]],
    ['width: 10px; margin: 3px', [28, 48, 10, 0]],
  ])('%s', async (style, expected) => {
    const container = 'position: relative; margin: 10px; border: 5px solid; padding: 10px; width: 180px; height: 80px';
    const { x, y, width, height } = (await lay(`<div style="${container}"><p>x</p>${absolute(style)}</div>`)).box('a');
    expect([x, y, width, height]).toEqual(expected);
  });

  test('the static position is on the right in a right-to-left block', async () => {
    expect((await lay(`<div dir=rtl>${absolute('width: 30px')}</div>`)).box('a').x).toBe(370);
  });

  test('an inline is a containing block', async () => {
    const { box } = await lay(`aaaa<span style="position: relative">bb${absolute('left: 100%; top: 0')}</span>`);
    expect(box('a').x).toBeCloseTo(36, 1);
  });
});

describe('across pages', () => {
  test('a box follows its containing block', async () => {
    const { box } = await lay(`x<div style="position: relative; break-before: page">y${absolute('top: 30px', 'z')}</div>`);
    expect(box('a')).toMatchObject({ page: 2, y: 30 });
  });

  test("`bottom` is on the containing block's last page", async () => {
    const { box } = await lay(`<div style="position: relative; height: 300px">${absolute('bottom: 0', 'z')}</div>`);
    expect(box('a')).toMatchObject({ page: 2, y: 80 });
  });

  test('a box breaks by the rules, and adds pages', async () => {
    const { text, pages } = await lay(absolute('top: 150px', lines('a', 5)), { breaks: 'greedy' });
    expect([text(), pages.map(({ reason }) => reason)]).toEqual([
      ['a1 a2', 'a3 a4 a5'],
      ['full', 'end'],
    ]);
  });

  test('what is clipped adds none', async () => {
    const { pages } = await lay(
      `<div style="position: relative; overflow: hidden; height: 50px">${absolute('top: 900px', 'z')}</div>`,
    );
    expect(pages).toHaveLength(1);
  });

  test('a box far past the end is dropped, with a warning', async () => {
    const { pages } = await lay(absolute('top: 100000px', 'z'), { warns: ['positioned-too-far'] });
    expect(pages).toHaveLength(1);
  });

  test('a box in a repeated header repeats with it', async () => {
    const header = `<thead><tr><th style="position: relative">H${absolute('top: 0; left: 50px', 'z')}</thead>`;
    const { boxes } = await lay(`<table>${header}${'<tr><td>r'.repeat(10)}</table>`);
    expect(boxes('a').map(({ page }) => page)).toEqual([1, 2]);
  });
});

test('a fixed box is on every page, in the margins too, and adds none', async () => {
  const fixed = '<div id=f style="position: fixed; right: 0; bottom: -20px; width: 50px">f</div>';
  const { boxes } = await lay(`x<p style="break-before: page">y</p>${fixed}`, { css: ['@page :left { margin-left: 100px }'] });
  expect(boxes('f')).toMatchObject([
    { page: 1, x: 350, y: 200 },
    { page: 2, x: 250, y: 200 },
  ]);
});
