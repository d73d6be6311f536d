import { describe, expect, test } from 'vitest';
import { lay } from '../helpers/layout.js';
import { linesOf } from './built.js';

describe('content', () => {
  test('joins strings and attributes before and after the children', async () => {
    const css = 'p::before { content: "(" attr(TITLE) attr(none) ")" } p::after { content: "z"; display: block }';
    expect(await linesOf(`<style>${css}</style><p title=t>a`)).toBe('(t)a|z');
  });

  test('nests quotes, repeats the last pair and ignores a surplus close', async () => {
    const css = 'p { quotes: "<" ">" "[" "]" } p::before { content: close-quote }';
    expect(await linesOf(`<style>${css}</style><p><q>a<q>b<q>c</q></q></q>`)).toBe('<a[b[c]]>');
  });

  test('is refused when it multiplies beyond reason', async () => {
    const html = `<style>i::before { content: "${'x'.repeat(5000)}" }</style>${'<i></i>'.repeat(1000)}`;
    await expect(lay(html)).rejects.toMatchObject({ name: 'PagecutError', code: 'generated-content-limit' });
  });
});

describe('counters', () => {
  const css = 'div { counter-reset: n } p { counter-increment: n } p::before { content: counters(n, ".") }';

  test('nest', async () => {
    expect(await linesOf(`<style>${css}</style><div><p></p><section><div><p><p></div></section><p></div>`)).toBe('1|1.1|1.2|2');
  });

  test('reach the following siblings of the element that resets them', async () => {
    expect(await linesOf(`<style>${css}</style><div><p></div><p></p><div></div><p>`)).toBe('1|2|1');
  });

  test('skip what is not displayed, but not what is hidden', async () => {
    expect(await linesOf(`<style>${css}</style><div><p hidden><p style="visibility: hidden"><p></div>`)).toBe('1|2');
  });

  test('are reset, then incremented, then set', async () => {
    const html = '<p style="counter-reset: n 5; counter-increment: n -7"><p style="counter-set: n 9">';
    expect(await linesOf(`<style>${css}</style>${html}`)).toBe('-2|9');
  });
});

describe('list markers', () => {
  const text = async (html: string) => (await lay(html)).text().join(' ');

  test.each([
    ['<ol start=4><li>a<li value=9>b<li>c</ol>', '4. a 9. b 10. c'],
    ['<ol reversed><li>a<li>b</ol>', '2. a 1. b'],
    ['<ol><li>a<ol type=i><li>b</ol><li>c</ol>', '1. a i. b 2. c'],
    ['<details open>a<summary>b</summary></details><details>c</details>', 'b a Details'],
    ['<ul style="list-style: none"><li>a</ul>', 'a'],
    ['<ul style="list-style: \'- \'"><li>a</ul>', '- a'],
    ['<style>li::marker { content: counter(list-item) ")" }</style><ol><li>a</ol>', '1) a'],
  ])('%s', async (html, expected) => {
    expect(await text(html)).toBe(expected);
  });

  test.each([
    ['outside', 'ltr', 28],
    ['inside', 'ltr', 40],
    ['outside', 'rtl', 369],
  ])('a bullet that is %s and %s is a shape sized by the ascent', async (position, direction, x) => {
    const { tree } = await lay(`<ul style="list-style: square ${position}; direction: ${direction}; margin: 0"><li>a</ul>`);
    expect(tree()).toContain(`atomic-inline (anonymous) ${x},8 3×3`);
  });

  test('hang outside the item, or start its first line', async () => {
    const starts = async (position: string) => {
      const { words } = await lay(`<ol style="list-style-position: ${position}"><li> a</ol>`);
      return words().map(({ x }) => Math.round(x));
    };
    expect(await starts('outside')).toEqual([22, 40]);
    expect(await starts('inside')).toEqual([40, 58]);
  });
});
