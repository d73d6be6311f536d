import { describe, expect, test } from 'vitest';
import { block, paragraph } from './paragraph.js';

describe('text-overflow', () => {
  const CLIPPED = 'white-space: nowrap; overflow: hidden; text-overflow: ellipsis;';

  test.each([
    ['abc defghijkl', '', ['abc defgh…']],
    ['abc defghi', '', ['abc defghi']],
    ['abc <b>defghijkl</b> <i>m</i>', '', ['abc defgh…']],
    ['abcdefghijkl<p>abcdefghijkl</p>', '', ['abcdefghi…', 'abcdefghijkl']],
    ['abcdefghijkl', 'overflow: visible', ['abcdefghijkl']],
    ['abcdefghijkl', 'direction: rtl', ['…defghijkl']],
    ['אבגדהוזחטיכל', 'direction: rtl', ['…אבגדהוזחט']],
    ['abc', 'width: 7px', ['a…']],
  ])('%s with "%s"', async (html, css, expected) => {
    expect((await paragraph(html, CLIPPED + css)).texts).toEqual(expected);
  });

  test('hides an atomic inline that does not fit, unless it is first', async () => {
    const { boxes, x } = await paragraph(`${block('a', 20, 5)}${block('b', 50, 5)}<br>${block('c', 90, 5)}`, CLIPPED);
    expect([boxes('b').length, boxes('c').length, x('…')]).toEqual([0, 1, 20]);
  });
});

test.each([
  ['text-align-last: right', 31, 49],
  ['text-align: right; text-align-last: start', 0, 18],
  ['text-align-last: justify', 0, 49],
  ['text-align-last: justify; text-justify: none', 0, 18],
  ['text-align-last: justify; text-justify: inter-character', 0, 41.3],
])('%s', async (css, first, second) => {
  const { x } = await paragraph('ab <b>cd</b>', css);
  expect([x('ab'), x('cd')]).toEqual([first, second]);
});

test.each([
  ['3', 18],
  ['25px', 25],
  ['0', 6],
])('tab-size: %s', async (size, expected) => {
  expect((await paragraph('a\tb', `white-space: pre; tab-size: ${size}`)).x('b')).toBe(expected);
});

test.each([
  ['small-caps', 'AB', 10.2],
  ['all-small-caps', 'AB', 8.4],
  ['unicase', 'Ab', 10.2],
  ['titling-caps', 'Ab', 12],
  ['small-caps; font-synthesis: none', 'Ab', 12],
])('font-variant-caps: %s in a font that has none', async (caps, text, width) => {
  const { texts, rect } = await paragraph('<span id=s>Ab</span>', `font-variant-caps: ${caps}`);
  expect([texts[0], rect('s')[2]]).toEqual([text, width]);
});
