import { describe, expect, test } from 'vitest';
import { lay } from '../helpers/layout.js';

describe('widths', () => {
  test.each([
    ['', 0, 400],
    ['margin: 0 10px; padding: 0 5px; border: 1px solid', 10, 380],
    ['width: 100px; padding: 0 5px', 0, 110],
    ['width: 100px; padding: 0 5px; box-sizing: border-box', 0, 100],
    ['width: 50%; margin: 0 auto', 100, 200],
    ['width: 100px; margin-left: auto', 300, 100],
    ['max-width: 100px; margin: 0 auto', 150, 100],
    ['width: 10px; min-width: 40px; max-width: 20px', 0, 40],
    ['width: 500px; margin: 0 auto', 0, 500],
  ])('%s', async (style, x, width) => {
    const { box } = await lay(`<div id=a style="${style}"></div>`);
    expect(box('a')).toMatchObject({ x, width });
  });

  test('the left margin gives way in a right-to-left parent', async () => {
    const { box } = await lay('<div dir=rtl><div id=a style="width: 100px; margin: 0 10px"></div></div>');
    expect(box('a').x).toBe(290);
  });

  test('<center> centres blocks too', async () => {
    const { box } = await lay('<center><div id=a style="width: 100px"></div></center>');
    expect(box('a').x).toBe(150);
  });
});

describe('heights', () => {
  test('a percentage needs a parent with a set height', async () => {
    const child = (id: string) => `<div id=${id} style="height: 50%"></div>`;
    const { box } = await lay(`<div style="height: 80px">${child('a')}</div><div style="min-height: 80px">${child('b')}</div>`);
    expect([box('a').height, box('b').height]).toEqual([40, 0]);
  });

  test('in quirks mode it looks further up, as far as the page area', async () => {
    const { box } = await lay('<div><div id=a style="height: 50%"></div></div>', { quirks: true });
    expect(box('a').height).toBe(100);
  });

  test('content that overflows takes no room', async () => {
    const { word } = await lay('<div style="max-height: 10px">a<br>b</div>c');
    expect(word('c')?.y).toBe(10);
  });
});

describe('collapsing margins', () => {
  test.each([
    ['siblings', '<p style="margin-bottom: 30px">x</p><p id=a style="margin-top: 10px">x</p>', 50],
    ['a negative and a positive one', '<p style="margin-bottom: 30px">x</p><p id=a style="margin-top: -10px">x</p>', 40],
    ['a parent and its first child', '<div id=a style="margin-top: 10px"><p style="margin-top: 30px">x</p></div>', 30],
    ['a parent and its last child', '<div><p style="margin-bottom: 30px">x</p></div><p id=a style="margin-top: 10px">x</p>', 50],
    ['through an empty box', '<p>x</p><div style="margin: 10px 0 30px"></div><p id=a style="margin-top: 20px">x</p>', 50],
    ['not through padding', '<div style="margin-top: 10px; padding-top: 1px"><p id=a style="margin-top: 30px">x</p></div>', 41],
    ['not out of a set height', '<div style="height: 25px"><p style="margin-bottom: 30px">x</p></div><p id=a>x</p>', 25],
    [
      'not into a formatting context',
      '<div style="margin-top: 10px; overflow: hidden"><p id=a style="margin-top: 30px">x</p></div>',
      40,
    ],
  ])('%s', async (_, html, y) => {
    expect((await lay(html)).box('a').y).toBe(y);
  });
});

test('relative offsets move a box and not what follows', async () => {
  const { box, word } = await lay('<div id=a style="position: relative; right: 10%; bottom: -5px">a</div>b');
  expect([box('a').x, box('a').y, word('b')?.y]).toEqual([-40, 5, 20]);
});

describe('list markers', () => {
  test('one hangs before the first line, however deep that is', async () => {
    const { word } = await lay('<ol style="margin: 0"><li><div style="padding-top: 15px">a</div></ol>');
    expect(word('1.')).toMatchObject({ y: 15 });
    expect(word('1.')?.x).toBeCloseTo(22, 1);
  });

  test('an empty item is as tall as its marker', async () => {
    expect((await lay('<ul><li id=a></li></ul>')).box('a').height).toBe(20);
  });
});

test.each([
  ['width: min-content', 24, 40],
  ['width: max-content; max-width: 30px', 30, 40],
  ['width: fit-content', 42, 20],
  ['width: 10px; min-width: max-content', 42, 20],
  ['aspect-ratio: 4', 400, 100],
  ['aspect-ratio: 2; height: 50px', 100, 50],
  ['aspect-ratio: 40', 400, 20],
  ['aspect-ratio: 40; overflow: hidden', 400, 10],
])('a block with %s', async (style, width, height) => {
  const { box } = await lay(`<div id=a style="${style}">aaaa bb</div>`);
  expect([Math.round(box('a').width), box('a').height]).toEqual([width, height]);
});

test("a legend shrinks to fit, on its fieldset's top border", async () => {
  const { box, word } = await lay('<fieldset style="padding: 5px"><legend id=l style="padding: 0">ab</legend>c</fieldset>');
  expect([box('l').y, Math.round(box('l').width), word('c')?.y]).toEqual([0, 12, 25]);
});
