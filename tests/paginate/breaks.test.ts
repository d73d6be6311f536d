import { describe, expect, test } from 'vitest';
import { lay, lines } from '../helpers/layout.js';

const greedy = { breaks: 'greedy' } as const;
const firstWords = (pages: string[]) => pages.map((text) => text.split(' ')[0]);
const reasons = (pages: readonly { reason: string }[]) => pages.map(({ reason }) => reason);

describe('unforced breaks', () => {
  test('widows move lines on', async () => {
    const { text, pages } = await lay(`<p style="widows: 3">${lines('a', 11)}</p>`, greedy);
    expect([firstWords(text()), reasons(pages), pages[0].blank]).toEqual([['a1', 'a9'], ['full', 'end'], 40]);
  });

  test('a heading stays with what follows', async () => {
    const { text } = await lay(`<p>${lines('a', 9)}</p><h1 style="font: inherit; margin: 0">h</h1><p>b</p>`, greedy);
    expect(text()[1]).toBe('h b');
  });

  test('avoid is dropped before orphans and widows', async () => {
    const { text, pages } = await lay(`<p style="break-inside: avoid; widows: 4">${lines('a', 12)}</p>`, greedy);
    expect([firstWords(text()), pages[0].reason]).toEqual([['a1', 'a9'], 'avoid-dropped']);
  });

  test('margins at the break are dropped', async () => {
    const { word } = await lay(`<p>${lines('a', 10)}</p><div style="margin-top: 30px"><p style="margin-top: 50px">b</p></div>`);
    expect(word('b')).toMatchObject({ page: 2, y: 0 });
  });

  test('the optimal mode evens the pages out', async () => {
    const html = `<p>${lines('a', 9)}</p><p>b</p><p>${lines('c', 7)}</p><p style="break-inside: avoid">${lines('d', 6)}</p>`;
    expect((await lay(html, greedy)).pages.map(({ blank }) => blank)).toEqual([0, 60, 80]);
    const { pages } = await lay(html);
    expect([pages.map(({ blank }) => blank), pages[0].reason]).toEqual([[20, 40, 80], 'balanced']);
  });
});

describe('forced breaks', () => {
  test('the top margin is kept', async () => {
    expect((await lay('a<p style="break-before: page; margin-top: 30px">b</p>')).word('b')).toMatchObject({ page: 2, y: 30 });
  });

  test('a side may need a blank page', async () => {
    const { text, pages } = await lay('a<p style="break-before: right">b</p>');
    expect([text(), reasons(pages)]).toEqual([
      ['a', '', 'b'],
      ['forced', 'blank', 'end'],
    ]);
  });

  test.each([
    ['<p style="break-before: left">a</p>', 'left'],
    ['<html dir=rtl>a', 'left'],
    ['<html dir=rtl><p style="break-before: verso">a</p>', 'right'],
  ])('%s starts on a %s page', async (html, side) => {
    expect((await lay(html)).pages.map((page) => page.side)).toEqual([side]);
  });

  test("a first child's reaches through a box with a set height", async () => {
    const { boxes } = await lay('a<div id=b style="height: 50px"><p style="break-before: page">b</p></div>');
    expect(boxes('b')).toMatchObject([{ page: 2, y: 0, height: 50 }]);
  });

  test('none is made twice where the pages differ in width', async () => {
    const { text } = await lay('<p style="break-after: page">a</p><p style="break-before: page">b</p>', {
      css: ['@page :left { margin-left: 9px }'],
    });
    expect(text()).toEqual(['a', 'b']);
  });
});

describe('split boxes', () => {
  test('one runs to the foot of the page, with no edges at the split', async () => {
    const { boxes, word } = await lay(`<div id=a style="border: 5px solid">${lines('a', 12)}</div>`, greedy);
    expect([boxes('a').map(({ height }) => height), word('a10')?.y]).toEqual([[200, 65], 0]);
  });

  test('cloned edges take room on each page', async () => {
    const { word } = await lay(`<div style="padding: 15px; box-decoration-break: clone">${lines('a', 12)}</div>`, greedy);
    expect(word('a9')).toMatchObject({ page: 2, y: 15 });
  });

  test('blank space counts toward a set height', async () => {
    const { boxes } = await lay(`<div id=a style="height: 300px"><p>a</p><p style="break-before: page">b</p></div>`);
    expect(boxes('a').map(({ height }) => height)).toEqual([200, 100]);
  });

  test('the padding below a gap breaks at the foot too', async () => {
    const { boxes } = await lay('<p style="height: 1px"></p><div id=a style="height: 150px; padding-bottom: 50px">a</div>');
    expect(boxes('a').map(({ height }) => height)).toEqual([199, 1]);
  });

  test('content that overflows a set height adds pages', async () => {
    const { text } = await lay(lines('a', 25), { ...greedy, css: ['html, body { height: 100% }'] });
    expect(firstWords(text())).toEqual(['a1', 'a11', 'a21']);
  });

  test('something unbreakable is sliced, with a warning', async () => {
    const { text, pages, warnings } = await lay(`<span style="display: inline-block">${lines('a', 15)}</span>`, {
      warns: ['sliced'],
    });
    expect([firstWords(text()), pages[0].reason]).toEqual([['a1', 'a11'], 'sliced']);
    expect(warnings[0].message).toContain('page 1');
  });
});

describe('page areas that differ', () => {
  test('a paragraph is wrapped for each page', async () => {
    const result = await lay('word '.repeat(260), { ...greedy, css: ['@page :left { margin-left: 200px }'] });
    const widths = new Set(result.lines().map(({ page, width }) => `${page}: ${width}`));
    expect([[...widths], result.words().length]).toEqual([['1: 400', '2: 200', '3: 400'], 260]);
  });

  test('percentage heights are resolved for each page', async () => {
    const css = ['@page :first { margin-top: 100px } html, body { height: 100% } div { height: 50%; break-before: page }'];
    const { box } = await lay('<div id=a></div><div id=b></div>', { css });
    expect([box('a').height, box('b').page]).toEqual([50, 2]);
  });

  test('a change of name breaks the page', async () => {
    const { pages, text } = await lay('a<div style="page: wide"><p>b</p><p>c</p></div>d', {
      css: ['@page wide { size: 600px 200px }'],
    });
    expect(text()).toEqual(['a', 'b c', 'd']);
    expect(pages.map(({ name, style }) => `${name} ${style.width}`)).toEqual([' 400', 'wide 600', ' 400']);
  });
});

describe('scale', () => {
  test('a number makes more room', async () => {
    const { pages, box } = await lay(`<p id=a>${lines('a', 20)}</p>`, { scale: 0.5 });
    expect([pages.length, box('a').width]).toEqual([1, 800]);
  });

  test.each([
    ['what fits is left alone', '<div style="width: 300px">a</div>', 1],
    ['the widest content is brought in', '<div style="width: 500px">a</div><div style="width: 800px">a</div>', 0.5],
    ['so it is from the right', '<html dir=rtl><div style="width: 800px">a</div>', 0.5],
    ['what is clipped does not count', '<div style="overflow: hidden"><div style="width: 800px">a</div></div>', 1],
    ['nor does what sticks out at any scale', '<div style="margin-right: -20px">a</div>', 1],
  ])('fit: %s', async (_, html, scale) => {
    expect((await lay(html, { scale: 'fit' })).pages[0].scale).toBe(scale);
  });
});

test('too many pages are refused', async () => {
  await expect(lay('<div style="height: 1e9px"></div>', { maxPages: 100 })).rejects.toMatchObject({ code: 'too-many-pages' });
});

test('the page that a footnote is carried to is filled by its own content', async () => {
  const note = `<span style="float: footnote">${lines('n', 10)}</span>`;
  const { word } = await lay(`<p>a${note}</p><p>${lines('b', 3)}</p><p>c</p>`, { css: ['@page { @footnote { margin: 0 } }'] });
  expect([word('n10'), word('b1'), word('c')]).toMatchObject([180, 0, 60].map((y) => ({ page: 2, y })));
});

test('a carried footnote leaves room for something unbreakable', async () => {
  const note = `<span style="float: footnote">${lines('n', 20)}</span>`;
  const { boxes, words } = await lay(`<p>a${note}</p><p><span id=b style="display: inline-block; height: 100px"></span></p>`);
  expect([boxes('b').map(({ page }) => page), words().filter(({ text }) => text.startsWith('n')).length]).toEqual([[2], 20]);
});
