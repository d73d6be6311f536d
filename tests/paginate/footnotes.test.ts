import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type LayOptions, lay, lines } from '../helpers/layout.js';

/** A page holds ten lines, of text or of notes. */
const SHEET = `span { float: footnote } @page { @footnote { margin: 0 } } section { break-before: page }
  body { orphans: 1; widows: 1 } table { border-spacing: 0 } td { padding: 0; vertical-align: top }`;
const UNMARKED = '::footnote-call, ::footnote-marker { content: "" }';

const numbered = (body: string, css = '', options?: LayOptions) =>
  lay(`<style>${SHEET} ${css}</style>${body}`, { breaks: 'greedy', ...options });
const plain = (body: string, css = '', options?: LayOptions) => numbered(body, `${UNMARKED} ${css}`, options);
const note = (name: string, count: number) => `<span>${lines(name, count)}</span>`;
const run = (prefix: string, first: number, last: number) =>
  lines(prefix, last)
    .split('<br>')
    .slice(first - 1)
    .join(' ');

describe('a note', () => {
  test('leaves a call, and lies at the foot of the page with a marker', async () => {
    const result = await numbered('a<span>one</span> b<span>two</span>');
    expect(result.lines()).toMatchObject([
      { text: 'a1 b2', y: 0, height: 20 },
      { text: '1. one', y: 160 },
      { text: '2. two', y: 180 },
    ]);
  });

  test('takes its room from the text', async () => {
    const { text } = await plain(`${note('n', 2)}${lines('a', 10)}`);
    expect(text()).toEqual([`${run('a', 1, 8)} n1 n2`, 'a9 a10']);
  });

  test('that cannot start on the page takes its call to the next', async () => {
    const { text } = await plain(`${lines('a', 10)}${note('n', 1)}`);
    expect(text()).toEqual([run('a', 1, 9), 'a10 n1']);
  });

  test('is split, and goes on before the notes of the next page', async () => {
    const { text } = await plain(`${lines('a', 7)}${note('n', 5)}<br>b${note('m', 1)}`);
    expect(text()).toEqual([`${run('a', 1, 7)} n1 n2 n3`, 'b n4 n5 m1']);
  });

  test('keeps its orphans, and break-inside', async () => {
    const body = `${lines('a', 8)}${note('n', 5)}`;
    for (const css of ['span { orphans: 3 }', 'span { break-inside: avoid }'])
      expect((await plain(body, css)).text()).toEqual([run('a', 1, 7), `a8 ${run('n', 1, 5)}`]);
  });

  test('is carried over several pages, and past the end of the text', async () => {
    const { text } = await plain(`a${note('n', 25)}`);
    expect(text()).toEqual([`a ${run('n', 1, 9)}`, run('n', 10, 19), run('n', 20, 25)]);
  });

  test('is carried past a forced break', async () => {
    const { text } = await plain(`a${note('n', 11)}<section>b</section>`);
    expect(text()).toEqual([`a ${run('n', 1, 9)}`, 'b n10 n11']);
  });

  test('is laid out again for a page of another width', async () => {
    const words = Array.from({ length: 200 }, (_, index) => `n${index}`);
    const result = await plain(`a<span>${words.join(' ')}</span>`, '@page :left { margin-right: 200px }');
    expect(result.text().join(' ')).toBe(`a ${words.join(' ')}`);
    for (const { page, width } of result.lines()) expect(width).toBe(page % 2 ? 400 : 200);
  });

  test('in another note is printed, with a warning', async () => {
    const { text } = await plain('a<span>b<span>c</span></span>', '', { warns: ['misplaced-footnote'] });
    expect(text()).toEqual(['a b c']);
  });
});

describe('numbers', () => {
  const BODY = '<section>a<span>n</span> b<span>n</span></section><section>c<span>n</span></section>';
  const texts = async (css: string) => (await numbered(BODY, css)).lines().map(({ text }) => text);

  test('run through the document', async () => {
    expect(await texts('')).toEqual(['a1 b2', '1. n', '2. n', 'c3', '3. n']);
  });

  test.each(['@page { counter-reset: footnote }', 'section { counter-reset: footnote }'])('restart with %s', async (css) => {
    expect(await texts(css)).toEqual(['a1 b2', '1. n', '2. n', 'c1', '1. n']);
  });

  test('by page, a carried note does not count again', async () => {
    const result = await numbered(`a${note('n', 10)}<br>b<span>m</span>`, '@page { counter-reset: footnote }');
    const onSecond = result.lines().filter(({ page }) => page === 2);
    expect(onSecond.map(({ text }) => text)).toEqual(['b1', 'n10', '1. m']);
  });

  test('calls and markers take any content', async () => {
    const css = `::footnote-call { content: "[" counter(footnote, lower-alpha) "]" }
      ::footnote-marker { content: counter(footnote, lower-alpha) ") " }`;
    expect(await texts(css)).toEqual(['a[a] b[b]', 'a) n', 'b) n', 'c[c]', 'c) n']);
  });

  test.each(['', '@page { counter-reset: footnote }'])('a marker hangs outside its note: %s', async (css) => {
    const hanging = 'span { margin-left: 30px } ::footnote-marker { list-style-position: outside }';
    const { word } = await numbered('a<span>n</span>', `${hanging} ${css}`);
    expect(word('n')?.x).toBe(30);
  });
});

describe('a call', () => {
  const CALL = `${lines('a', 9)}${note('n', 2)}<br>b`;
  const WHOLE = 'span { break-inside: avoid }';

  test.each([
    ['a table cell', `<table><td>${CALL}<td>${lines('c', 10)}</table>`],
    ['a table row', `<table>${'<tr><td>c'.repeat(8)}<tr><td>a9${note('n', 2)}<tr><td>b</table>`],
    ['a float', `<div style="float: left; width: 100px">${CALL}</div>${lines('c', 10)}`],
    ['a flex item', `<div style="display: flex"><p>${CALL}</p><p>${lines('c', 10)}</p></div>`],
    ['an inline block', `${lines('c', 8)}<br><b style="display: inline-block">a9${note('n', 2)}</b>`],
  ])('in %s is on the page of its note', async (_, body) => {
    const { word } = await plain(body, WHOLE);
    expect([word('a9')?.page, word('n1')]).toMatchObject([2, { page: 2, x: 0, y: 160 }]);
  });

  test('in columns has its note below them all', async () => {
    const { word, words } = await plain(`<div style="columns: 2">b${note('n', 2)}<br>${lines('a', 30)}</div>`);
    expect(word('n1')).toMatchObject({ page: 1, x: 0, y: 160 });
    for (const { text, y } of words().filter(({ page }) => page === 1)) expect(y < 160).toBe(text[0] !== 'n');
  });

  test('in a repeated header has its note once', async () => {
    const { text } = await plain(`<table><thead><tr><td>h${note('n', 1)}<tbody>${'<tr><td>c'.repeat(12)}</table>`);
    expect(text().map((page) => page.includes('n1'))).toEqual([true, false]);
  });
});

describe('@footnote', () => {
  test('has margins, borders and padding, and is only on pages with notes', async () => {
    const css = '@page { @footnote { margin: 9px 100px 10px 20px; border-top: 1px solid; padding: 10px 5px } }';
    const { pages, word, text } = await plain(`${note('n', 1)}${lines('a', 10)}`, css);
    expect(pages[0].fragments[1]).toMatchObject({ x: 20, y: 149, width: 280, height: 41 });
    expect(word('n1')).toMatchObject({ x: 25, y: 160 });
    expect(text()[1]).toBe('a8 a9 a10');
    expect(pages[1].fragments).toHaveLength(1);
  });

  test.each(['40px', '20%'])('max-height: %s leaves the rest of the page to the text', async (height) => {
    const { text } = await plain(`${note('n', 5)}${lines('a', 12)}`, `@page { @footnote { max-height: ${height} } }`);
    expect(text()).toEqual([`${run('a', 1, 8)} n1 n2`, `${run('a', 9, 12)} n3 n4`, 'n5']);
  });

  test('a max-height below one line loses nothing', async () => {
    const { text } = await plain(`a${note('n', 2)}`, '@page { @footnote { max-height: 5px } }');
    expect(text().join(' ')).toBe('a n1 n2');
  });
});

test('random text with random notes is all printed once, with each note below the text and not before its call', async () => {
  const WRAPS = [
    (html: string) => `<p>${html}</p>`,
    (html: string) => `<p style="margin: 15px 0; border: 2px solid">${html}</p>`,
    (html: string) => `<section>${html}</section>`,
    (html: string) => `<table><td>${html}<td width=50></table>`,
    (html: string) => `<div style="float: left; width: 150px">${html}</div>`,
    (html: string) => `<div style="columns: 2; clear: both">${html}</div>`,
    (html: string) => `<p style="break-inside: avoid">${html}</p>`,
  ];
  const line = fc.oneof(
    { weight: 5, arbitrary: fc.constant(0) },
    fc.integer({ min: 1, max: 3 }),
    fc.integer({ min: 1, max: 14 }),
  );
  const block = fc.tuple(fc.nat(WRAPS.length - 1), fc.array(line, { minLength: 1, maxLength: 12 }));
  const css = fc.subarray([
    'body { orphans: 2; widows: 2 }',
    '@page { @footnote { margin-top: 7px; border-top: 1px solid; padding-top: 3px } }',
    '@page { @footnote { max-height: 45% } }',
    '@page :left { margin-right: 60px }',
    'span { margin: 3px 0 }',
  ]);
  const breaks = fc.constantFrom('greedy' as const, 'optimal' as const);
  const property = fc.asyncProperty(
    fc.array(block, { minLength: 1, maxLength: 7 }),
    css,
    breaks,
    async (blocks, rules, breaks) => {
      const expected: string[] = [];
      const lineOf = (length: number) => {
        const name = `w${expected.length}`;
        expected.push(name, ...(length > 0 ? run(`${name}n`, 1, length).split(' ') : []));
        return length > 0 ? name + note(`${name}n`, length) : name;
      };
      const body = blocks.map(([wrap, lengths]) => WRAPS[wrap](lengths.map(lineOf).join('<br>'))).join('');
      const words = (await plain(body, rules.join(' '), { breaks })).words();
      expect(words.map(({ text }) => text).sort()).toEqual(expected.sort());
      const inBody = words.filter(({ text }) => !text.includes('n'));
      const misplaced = words.filter(({ text, page, y, height }) => {
        if (y < 0 || y + height > 200.5) return true;
        const [call, index] = text.split('n');
        if (!index) return false;
        return inBody.some(
          (word) => (word.text === call && word.page > page) || (word.page === page && word.y + word.height > y + 0.5),
        );
      });
      expect(misplaced).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 120 });
});
