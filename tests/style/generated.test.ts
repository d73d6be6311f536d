import { describe, expect, test } from 'vitest';
import type { StyledElement } from '../../host/style/styled.js';
import { GREEN, paragraph, styled } from './styled.js';

const HREF = { attr: 'href' };

test.each(
  Object.entries({
    'string(Title)': { kind: 'named-string', name: 'Title', which: 'first' },
    'element(head, first-except)': { kind: 'element', name: 'head', which: 'first-except' },
    'target-counter(attr(href url), page)': {
      kind: 'target-counter',
      target: HREF,
      name: 'page',
      style: 'decimal',
      separator: null,
    },
    'target-counters("#a", n, ".", upper-roman)': { target: { url: '#a' }, name: 'n', style: 'upper-roman', separator: '.' },
    'target-text(attr(href))': { kind: 'target-text', target: HREF, part: 'content' },
    'target-text(url(#a), before)': { target: { url: '#a' }, part: 'before' },
    'leader(dotted)': { kind: 'leader', text: '. ' },
    'leader("")': { text: ' ' },
  }),
)('content: %s', async (value, expected) => {
  expect((await paragraph(`p { content: ${value} }`)).content).toMatchObject([expected]);
});

test.each([
  'content: content()',
  'content: string(a, second)',
  'content: target-counter(attr(href))',
  'content: leader()',
  'string-set: a',
  'string-set: a leader(solid)',
  'position: running()',
])('%s is invalid', async (css) => {
  expect((await styled(`p { ${css} }`)).warnings).toMatchObject([{ code: 'unsupported-value' }]);
});

test('string-set takes a list', async () => {
  expect((await paragraph('p { string-set: a content(before) "-" content(text), b attr(id) }')).paged.stringSet).toMatchObject([
    { name: 'a', items: [{ kind: 'element-text', part: 'before' }, { value: '-' }, { part: 'content' }] },
    { name: 'b', items: [{ kind: 'attr', name: 'id' }] },
  ]);
});

test.each(
  Object.entries({
    'position: running(a); top: 1px; float: footnote': {
      position: 'absolute',
      top: 'auto',
      paged: { running: 'a', isFootnote: false },
    },
    'position: running(a); position: relative': { position: 'relative', paged: { running: null } },
    'float: footnote; float: left': { float: 'left', paged: { isFootnote: false } },
    'float: footnote; position: fixed': { position: 'fixed', paged: { isFootnote: false } },
  }),
)('%s', async (css, expected) => {
  expect(await paragraph(`p { ${css} }`)).toMatchObject(expected);
});

test.each(
  Object.entries({
    'p::after { content: counter(n) } @page { @top-left { content: counter(page) } }': false,
    'p { display: none; string-set: a "" }': false,
    'p::after { content: counter(pages) }': true,
    'p::after { content: leader(dotted) }': true,
    'p { string-set: a "" }': true,
    'p { position: running(a) }': true,
    'p { counter-set: page 3 }': true,
  }),
)('with %s, hasPageReferences is %s', async (css, expected) => {
  expect(await styled(css)).toMatchObject({ hasPageReferences: expected, hasFootnotes: false });
});

describe('a footnote', () => {
  const NUMBER = { kind: 'counter', name: 'footnote' };
  const partsIn = async (css: string, body = '<p>a<i>b</i>c') => {
    const { find } = await styled(`i, img { float: footnote } ${css}`, body);
    return find('p').children.filter((child): child is StyledElement => typeof child !== 'string');
  };

  test('is a call and a note, in its place', async () => {
    const { find, hasFootnotes, style } = await styled('i { float: footnote }', '<p>a<i>b</i>c<i><b>d</b></i><u>e</u>');
    const call = { style: { display: 'inline', counterIncrement: [{ name: 'footnote', value: 1 }] }, children: [] };
    const note = { style: { position: 'absolute', float: 'none', display: 'list-item', paged: { isFootnote: true } } };
    expect(find('p').children).toMatchObject(['a', call, { ...note, children: ['b'] }, 'c', call, note, { children: ['e'] }]);
    expect([hasFootnotes, style('html').counterReset]).toEqual([true, [{ name: 'footnote', value: 0 }]]);
  });

  test('has a call in the font of the text, and a marker in its own', async () => {
    const [call, note] = await partsIn(
      'p { font-size: 20px; text-indent: 1em } i { font-size: 8px } ::footnote-marker { color: green }',
    );
    expect(call.pseudo?.before).toMatchObject({
      content: [NUMBER],
      fontSize: 14,
      fontStyle: 'normal',
      lineHeight: { factor: 0 },
    });
    expect(note.pseudo?.marker).toMatchObject({ content: [NUMBER, { value: '. ' }], fontSize: 8, color: GREEN });
    expect(note.style).toMatchObject({ textIndent: 0, listStylePosition: 'inside' });
  });

  test('is counted once, at its call, whatever the author adds', async () => {
    const [call, note] = await partsIn('i { counter-increment: footnote 2 }');
    expect(call.style.counterIncrement).toEqual([{ name: 'footnote', value: 2 }]);
    expect(note.style.counterIncrement).toEqual([{ name: 'list-item', value: 0 }]);
  });

  test('leaves the markers of its lists outside', async () => {
    const { style } = await styled('div { float: footnote }', '<div><ul><li>');
    expect(style('li').listStylePosition).toBe('outside');
  });

  test('holds an image, which its call does not show', async () => {
    const [call, note] = await partsIn('', '<p><img>');
    expect([call.element.name, note.element]).toEqual(['span', call.element]);
    expect(note.children).toMatchObject([{ element: { name: 'img' }, style: { display: 'inline', position: 'static' } }]);
  });

  test('can be generated', async () => {
    const [link] = await partsIn('a::after { float: footnote; content: attr(href) }', '<p><a href=x>a</a>');
    const note = { style: { paged: { isFootnote: true } }, pseudo: { before: { content: [{ kind: 'attr' }] } } };
    expect(link).toMatchObject({ pseudo: { after: null }, children: ['a', { pseudo: { before: { content: [NUMBER] } } }, note] });
  });
});

describe('attr() with a type or a fallback', () => {
  test.each([
    ['width: attr(data-A px)', '12', { width: 12 }],
    ['width: calc(attr(data-a %) * 2)', '12', { width: { percent: 24 } }],
    ['width: attr(data-a px, 3px)', '12em', { width: 3 }],
    ['--w: attr(data-a type(<length>)); width: var(--w)', '1in', { width: 96 }],
    ['color: attr(data-a type(<color>), green)', 'url(a)', { color: GREEN }],
    ['content: attr(data-b, "none")', '', { content: [{ value: 'none' }] }],
    ['content: attr(data-a, "none")', 'a ) b', { content: [{ value: 'a ) b' }] }],
  ])('%s of "%s"', async (css, value, expected) => {
    const { style, warnings } = await styled(`p { ${css} }`, `<p data-a="${value}">`);
    expect([style('p'), warnings]).toMatchObject([expected, []]);
  });

  test("reads each element's own attribute", async () => {
    const { style, warnings } = await styled('b { width: attr(w px) }', '<b id=a w=1><b id=b></b></b><b id=c w=2></b>');
    expect([...'abc'].map((id) => style(id).width)).toEqual([1, 'auto', 2]);
    expect(warnings).toMatchObject([{ code: 'unsupported-value' }]);
  });
});

test('image-set() gives its first image at 1x of a known type', async () => {
  const set = 'image-set("data:,a" type("image/avif"), url(data:,b) 2x, "data:,c" 1x)';
  const { imageUrls, warnings } = await styled(`p { background: ${set}; background: image-set("data:,d" 2x) }`);
  expect([[...imageUrls], warnings]).toMatchObject([['data:,c'], [{ code: 'unsupported-value' }]]);
});
