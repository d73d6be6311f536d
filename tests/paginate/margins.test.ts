import { describe, expect, test } from 'vitest';
import { lay, lines } from '../helpers/layout.js';
import { marginTexts, textIn } from './margin-text.js';

/** The page area is 300 by 200, and starts at 60, 40. */
const PAGE = '@page { size: 400px 270px; margin: 40px 40px 30px 60px; font: 10px/20px monospace } section { break-before: page }';

const paged = (css: string, body = '') => lay(`<style>${PAGE} ${css}</style>${body}`);
const shown = async (css: string, body: string) => marginTexts((await paged(css, body)).pages);
const sections = (count: number) => '<section>text</section>'.repeat(count);

/** The border boxes of the margin boxes, clockwise, as `[x, y, width, height]`. */
async function rectangles(rules: string) {
  const [{ marginBoxes }] = (await paged(`@page { ${rules} }`)).pages;
  return marginBoxes.map(({ x, y, width, height }) => [x, y, width, height].map(Math.round));
}

describe('the size of margin boxes', () => {
  test('all sixteen tile the margins', async () => {
    const boxes = {
      'top-left-corner': [0, 0, 60, 40],
      'top-left': [60, 0, 100, 40],
      'top-center': [160, 0, 100, 40],
      'top-right': [260, 0, 100, 40],
      'top-right-corner': [360, 0, 40, 40],
      'right-top': [360, 40, 40, 67],
      'right-middle': [360, 107, 40, 67],
      'right-bottom': [360, 173, 40, 67],
      'bottom-right-corner': [360, 240, 40, 30],
      'bottom-right': [260, 240, 100, 30],
      'bottom-center': [160, 240, 100, 30],
      'bottom-left': [60, 240, 100, 30],
      'bottom-left-corner': [0, 240, 60, 30],
      'left-bottom': [0, 173, 60, 67],
      'left-middle': [0, 107, 60, 67],
      'left-top': [0, 40, 60, 67],
    };
    const rules = Object.keys(boxes).map((name) => `@${name} { content: "x" }`);
    expect(await rectangles(rules.join(' '))).toEqual(Object.values(boxes));
  });

  const word = (length: number) => 'x'.repeat(length);
  const text = (...lengths: number[]) => `content: "${lengths.map(word).join(' ')}"`;

  // biome-ignore format: a table
  test.each([
    ['one box takes the side', `@top-right { ${text(1)} }`, [[60, 300]]],
    ['a box with no content is not there', `@top-left { width: 100px } @top-right { ${text(1)} }`, [[60, 300]]],
    ['spare room goes by max-content width', `@top-left { ${text(5)} } @top-right { ${text(20)} }`, [[60, 60], [120, 240]]],
    ['short room goes by how much each can wrap', `@top-left { ${text(20)} } @top-right { ${text(20, 20)} }`, [[60, 120], [180, 180]]],
    ['too little goes by min-content width', `@top-left { ${text(20)} } @top-right { ${text(40)} }`, [[60, 100], [160, 200]]],
    ['an auto box takes what a set one leaves', `@top-left { ${text(1)}; width: 25% } @top-right { ${text(1)} }`, [[60, 75], [135, 225]]],
    ['set boxes keep to their ends', `@top-left { ${text(1)}; width: 20px } @top-right { ${text(1)}; width: 30px }`, [[60, 20], [330, 30]]],
    ['the middle stays centred', `@top-left { ${text(10)} } @top-center { ${text(5)} }`, [[60, 120], [180, 60]]],
    ['a set middle', `@top-center { ${text(1)}; width: 100px } @top-right { ${text(1)} }`, [[160, 100], [260, 100]]],
    ['max-width', `@top-left { ${text(1)}; max-width: 40px } @top-right { ${text(1)} }`, [[60, 40], [100, 260]]],
    ['min-width', `@top-left { ${text(1)}; min-width: 200px } @top-right { ${text(1)} }`, [[60, 200], [260, 100]]],
    ['margins and padding', `@top-left { ${text(1)}; width: 50px; margin: 0 10px; padding: 0 5px } @top-right { ${text(1)} }`, [[70, 60], [140, 220]]],
  ])('%s', async (_, rules, expected) => {
    expect((await rectangles(rules)).map(([x, , width]) => [x, width])).toEqual(expected);
  });

  test.each([
    ['top-left', 'height: 10px', [30, 10]],
    ['bottom-left', 'height: 10px', [240, 10]],
    ['top-left', 'height: 10px; margin: auto', [15, 10]],
    ['top-left', 'height: 10px; margin-bottom: auto', [0, 10]],
    ['top-left', 'margin: 5px 0 10px', [5, 25]],
  ])('across its side, @%s with %s', async (name, declarations, expected) => {
    const [[, y, , height]] = await rectangles(`@${name} { content: ""; ${declarations} }`);
    expect([y, height]).toEqual(expected);
  });

  test('side boxes share the height by their content', async () => {
    const rules = '@left-top { content: "a" } @left-bottom { content: "a\\A b\\A c"; white-space: pre }';
    expect((await rectangles(rules)).map(([, y, , height]) => [y, height])).toEqual([
      [90, 150],
      [40, 50],
    ]);
  });

  test('vertical-align places the content', async () => {
    const box = (name: string, align: string) => `@top-${name} { content: "x"; vertical-align: ${align} }`;
    const { pages } = await paged(`@page { ${box('left', 'top')} ${box('center', 'middle')} ${box('right', 'bottom')} }`);
    expect(pages[0].marginBoxes.map(({ children }) => children[0].y)).toEqual([0, 10, 20]);
  });

  test('an unchanged box is laid out once for each side', async () => {
    const css = '@page { @top-left { content: "same" } } @page :left { margin-left: 10px }';
    const { pages } = await paged(css, sections(6));
    expect(new Set(pages.map(({ marginBoxes }) => marginBoxes[0])).size).toBe(2);
  });
});

describe('counters', () => {
  const NUMBER = '@page { @top-center { content: counter(page) } }';

  test('page N of M, in any style', async () => {
    const css = '@page { @top-left { content: counter(page, upper-alpha) " of " counter(pages, lower-roman) } }';
    expect(await shown(css, sections(3))).toEqual(['A of iii', 'B of iii', 'C of iii']);
  });

  test('roman front matter and a restart, with labels to match', async () => {
    const css = `${NUMBER} @page front { @top-center { content: counter(page, lower-roman) } }
      @page front:first { @top-center { content: none } } nav { page: front } main { counter-reset: page 1 }`;
    const { pages } = await paged(css, `<nav>${sections(2)}</nav><main>${lines('a', 15)}</main>`);
    expect(marginTexts(pages)).toEqual(['', 'ii', '1', '2']);
    expect(pages.map(({ label }) => `${label.value} ${label.style}`)).toEqual([
      '1 lower-roman',
      '2 lower-roman',
      '1 decimal',
      '2 decimal',
    ]);
  });

  test('a number in a running element gives the label its style', async () => {
    const css = `@page { @top-center { content: element(head) } } header { position: running(head) }
      header::after { content: counter(page, upper-roman) }`;
    const { pages } = await paged(css, `<header></header>${lines('a', 15)}`);
    expect(pages.map(({ label }) => label.style)).toEqual(['upper-roman', 'upper-roman']);
  });

  test('@page sets and steps counters', async () => {
    expect(await shown(`${NUMBER} @page { counter-increment: page 2 }`, sections(3))).toEqual(['2', '4', '6']);
    expect(await shown(`${NUMBER} @page :first { counter-reset: page 7 }`, sections(2))).toEqual(['7', '8']);
    const own = '@page { counter-increment: leaf 10; @top-left { content: counter(leaf) } }';
    expect(await shown(own, sections(2))).toEqual(['10', '20']);
  });

  test("a document's counter has the value that the page gives it first", async () => {
    const css = 'body { counter-reset: part } section { counter-increment: part } @page { @top-left { content: counter(part) } }';
    expect(await shown(css, `<section>${lines('a', 15)}</section>${sections(1)}`)).toEqual(['1', '1', '2']);
  });

  test(':nth() and :blank choose pages, and a blank page counts', async () => {
    const css = `${NUMBER} section { break-before: right } @page :blank { @top-center { content: "blank" } }
      @page :nth(4n + 1) { @top-right { content: "nth" } }`;
    expect(await shown(css, sections(3))).toEqual(['1|nth', 'blank', '3', 'blank', '5|nth']);
  });
});

describe('running heads', () => {
  const BODY = `<section>none</section><section><p>text</p><h1>A</h1><h1>B</h1></section><section>text</section>
    <section><h1>C</h1><h1>D</h1>text</section>`;
  const OCCURRENCES = [
    ['first', ['', 'A', 'B', 'C']],
    ['start', ['', '', 'B', 'C']],
    ['last', ['', 'B', 'B', 'D']],
    ['first-except', ['', '', 'B', '']],
  ] as const;

  test.each(OCCURRENCES)('string(name, %s)', async (which, expected) => {
    const css = `h1 { string-set: head content() } @page { @top-left { content: string(head, ${which}) } }`;
    expect(await shown(css, BODY)).toEqual(expected);
  });

  test.each(OCCURRENCES)('element(name, %s)', async (which, expected) => {
    const css = `h1 { position: running(head) } @page { @top-left { content: element(head, ${which}) } }`;
    expect(await shown(css, BODY)).toEqual(expected);
  });

  const HEAD = '@page { @top-left { content: string(head) } }';

  test('a string is made of text, attributes, counters and pseudo-elements', async () => {
    const css = `${HEAD} h1::before { counter-increment: n 4; content: "§" counter(n) } h1::after { content: "!" }
      h1 { string-set: head content(before) "/" counter(n, upper-roman) "/" attr(title) "/" content(first-letter) "/" content() content(after) }`;
    const body = '<h1 title=t>One <i> two</i><span style="float: footnote">note</span></h1>';
    expect(await shown(css, body)).toEqual(['§4/IV/t/O/One two!']);
  });

  test('a string holds the number of the page that sets it', async () => {
    const css = `${HEAD} h1 { string-set: head content() " from " counter(page) "/" counter(pages) }`;
    expect(await shown(css, `text<section><h1>A</h1></section>${sections(1)}`)).toEqual(['', 'A from 2/3', 'A from 2/3']);
  });

  test.each(['<b></b>', '<p><b></b></p>', '<b style="display: contents">x</b>', '<table><tr><td><b>x</b></table>'])(
    'a string is set by %s',
    async (html) => {
      const css = `${HEAD} b { string-set: head "set" }`;
      expect(await shown(css, `text<section>${html}<p>text</p></section>`)).toEqual(['', 'set']);
    },
  );

  test('a running element keeps its own styles, takes no room, and shows each page its number', async () => {
    const css = `@page { @top-left { content: element(head) } } header { position: running(head); height: 25px }
      b::after { content: counter(page) "/" counter(pages) }`;
    const { pages, word } = await paged(css, `<header><table><tr><td>Page <b></b></table></header>${lines('a', 15)}`);
    expect(word('a1')).toMatchObject({ page: 1, y: 0 });
    expect(pages.map(({ marginBoxes }) => textIn(marginBoxes[0]))).toEqual(['Page 1/2', 'Page 2/2']);
    expect(pages[0].marginBoxes[0].children[0]).toMatchObject({ height: 25, width: 300 });
  });

  test('a running element sets strings, and shows them', async () => {
    const css = `${HEAD} @page { @top-right { content: element(head) } } header { position: running(head) }
      b { string-set: head content() } header::after { content: "-" string(head) }`;
    expect(await shown(css, '<header><b>A</b></header>text')).toEqual(['A|A-A']);
  });
});
