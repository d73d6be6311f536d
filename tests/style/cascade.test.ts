import { describe, expect, test } from 'vitest';
import { BLACK, GREEN, paragraph, styled } from './styled.js';

describe('precedence', () => {
  const color = async (css: string, userCss = '', inline = '') =>
    (await styled(css, `<p id=a class=b style="${inline}">`, { userCss: [userCss] })).style('p').color;

  test.each([
    ['order', 'p { color: red } p { color: green }'],
    ['specificity', `#a { color: green } ${'.b'.repeat(300)} { color: red }`],
    ['the most specific selector of a list', 'p, #a { color: green } .b { color: red }'],
    [':is and :where', ':is(p, #z) { color: green } .b, :where(#a) { color: red }'],
    ['importance', 'p { color: green !important } #a { color: red }', '', 'color: red'],
    ['the style attribute', '#a { color: red }', '', 'color: green'],
    ['an important style attribute', '@layer a { #a { color: red !important } }', '', 'color: green !important'],
    ['author over user', '* { color: green }', '#a { color: red }'],
    ['important user over author', '#a { color: red !important }', 'p { color: green !important }', 'color: red !important'],
    ['no layer over a layer', 'p { color: green } @layer a { #a { color: red } }'],
    ['the order in which layers are declared', '@layer a, b; @layer b { p { color: green } } @layer a { #a { color: red } }'],
    ['a layer over its sublayers', '@layer a { p { color: green } } @layer a.b { p { color: red } }'],
    ['important layers reversed', '@layer { p { color: green !important } } p { color: red !important }'],
    ['revert', 'p { color: red } #a { color: revert }', 'p { color: green }'],
    ['revert-layer', '@layer a { p { color: green } } p { color: red } #a { color: revert-layer }'],
  ])('%s', async (_, css, userCss = '', inline = '') => {
    expect(await color(css, userCss, inline)).toEqual(GREEN);
  });

  test('the css option comes after the document', async () => {
    expect((await paragraph('p { color: red }', { css: ['p { color: green }'] })).color).toEqual(GREEN);
  });
});

test('the CSS-wide keywords', async () => {
  const style = await paragraph(`body { width: 2em; font-size: 10px; color: green; height: 5px; orphans: 5 }
    p { font-size: 50px; width: inherit; color: initial; height: unset; orphans: unset; margin: 0; margin: revert }`);
  expect(style).toMatchObject({ width: 20, color: BLACK, height: 'auto', orphans: 5, marginTop: 50 });
});

test('a page name reaches the descendants', async () => {
  expect((await paragraph('body { page: Wide }')).page).toBe('Wide');
});

test('the overflow of the root, or else of the body, goes to the viewport', async () => {
  const body = await styled('body { overflow: hidden } p { overflow: inherit }');
  expect([body.style('body').overflowY, body.style('p').overflowY]).toEqual(['visible', 'hidden']);
  const both = await styled('html, body { overflow: hidden }');
  expect([both.style('html').overflowY, both.style('body').overflowY]).toEqual(['visible', 'hidden']);
});

test('what is not displayed is left out', async () => {
  const { elements } = await styled('', '<p hidden><b></b></p><details>a<summary></summary><i></i></details>');
  expect(elements.map(({ element }) => element.name)).toEqual(['html', 'body', 'details', 'summary']);
  expect(elements[2].children).toHaveLength(1);
  expect((await styled('html { display: none }')).root).toBeNull();
});

test('the images of displayed elements are listed', async () => {
  const css = 'p { background: url(a) } p::after { content: url(b) } ul { list-style: url(c) } .none { background: url(x) }';
  const body = '<p></p><ul><li></ul><img src=" d "><img hidden src=x><table background=e></table>';
  const { imageUrls } = await styled(css, body, { baseUrl: 'file:///' });
  expect([...imageUrls]).toEqual([...'abcde'].map((name) => `file:///${name}`));
});

test('the rows of a table share their styles, whatever their ids and unused classes', async () => {
  const rows = Array.from({ length: 100 }, (_, row) => `<tr id=r${row} class=c${row}><td style="color: red"><td align=right>`);
  const { elements } = await styled('tr:nth-child(odd) { color: green }', `<table cellpadding=2>${rows.join('')}</table>`);
  expect(new Set(elements.map(({ style }) => style)).size).toBe(4 + 2 * 3);
});

describe('custom properties', () => {
  test.each([
    'body { --a: green } p { color: var(--a) }',
    'p { --a: red; --A: green; color: var(--A) }',
    'p { color: var(--a, var(--b, green)) }',
    'body { color: green } p { color: red; color: { var(--a) }; }',
    'p { --g: 128; --c: 0, var(--g); color: rgb(var(--c), 0) }',
    'body { --a: green; --b: var(--a) } p { --a: red; color: var(--b) }',
    'body { --a: red } p { --a: initial; color: var(--a, green) }',
    'body { --a: green } p { --a: red; --a: inherit; color: var(--a) }',
    'p { --a: green !important; --a: red; color: var(--a) }',
    'p { --a: green; --a: a ) b; color: var(--a) }',
    'p { --empty:; color: var(--empty, red) green }',
    'p { --a: var(--b, red); --b: var(--a, red); --c: var(--a, green); color: var(--c) }',
    'p { --a: var(--b) var(--c); --b: var(--a); --c: var(--b, red); color: var(--a, var(--c, green)) }',
    'body { color: green } p { color: red; --a: 1px; color: var(--a) }',
  ])('%s', async (css) => {
    expect((await paragraph(css)).color).toEqual(GREEN);
  });

  test('fill shorthands, and do not fuse with their neighbours', async () => {
    const style = await paragraph('p { --a: 1px 2px; --n: 5; margin: var(--a); margin-left: 3px; width: var(--n)px }');
    expect(style).toMatchObject({ marginTop: 1, marginRight: 2, marginLeft: 3, width: 'auto' });
  });

  test.each([
    ['double each other', 60, (index: number) => `var(--v${index}) var(--v${index})`],
    ['form a very long chain', 5000, (index: number) => `var(--v${index})`],
  ])('that %s are invalid, with a warning', async (_, count, value) => {
    const chain = Array.from({ length: count }, (_, index) => `--v${index + 1}: ${value(index)};`).join('');
    const { style, warnings } = await styled(`p { --v0: "a"; ${chain} content: var(--v${count}) }`);
    expect(style('p').content).toBe('normal');
    expect(warnings.map(({ code }) => code)).toEqual(['unsupported-value']);
  });
});

describe('derived styles', () => {
  test('an anonymous box inherits, and has no more', async () => {
    const { derive, style } = await styled('p { color: green; border: solid; page: a }');
    const cell = derive.anonymous(style('p'), 'table-cell');
    expect(cell).toMatchObject({ display: 'table-cell', color: GREEN, borderTopWidth: 0, marginTop: 0, page: 'a' });
    expect(derive.anonymous(style('p'), 'table-cell')).toBe(cell);
  });

  test('within ::first-line, inherited properties come from the line and others from the element', async () => {
    const css = 'p { padding: 3px } p::first-line { font-size: 10px; color: green } b { font-size: 2em; padding: inherit }';
    const { derive, style, find } = await styled(css, '<p><b>a</b></p>');
    const line = find('p').pseudo?.firstLine ?? style('p');
    const changed = derive.override(style('b'), { textIndent: 7 });
    expect(derive.reparent(changed, line)).toMatchObject({ fontSize: 20, color: GREEN, paddingTop: 3, textIndent: 7 });
    expect(derive.reparent(style('b'), line)).toBe(derive.reparent(style('b'), line));
    expect(derive.reparent(style('b'), style('p'))).toBe(style('b'));
  });
});
