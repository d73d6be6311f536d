import { describe, expect, test } from 'vitest';
import { lay, lines } from '../helpers/layout.js';

const GRID =
  '.row::before, .row::after { content: " "; display: table } .row::after { clear: both } .wide { float: left; width: 100% }';
const SHEET = `${GRID} h2, ol { margin: 0; font: inherit } .before { break-before: page } .after { break-after: page }`;

// Pages of one width share a galley. Others are each laid out from a resume token, and must come out the same.
describe.each([
  ['one galley', ''],
  ['a galley a page', '@page :left { margin-right: 1px }'],
])('in %s', (_, pages) => {
  const print = async (html: string) => {
    const result = await lay(html, { breaks: 'greedy', css: [SHEET, pages] });
    return { ...result, reasons: result.pages.map(({ reason }) => reason) };
  };

  describe('a clearfix', () => {
    test.each(['before', 'after'])('adds no page to a forced break %s its content', async (side) => {
      const { text } = await print(`<div class=row><p class=${side}>a</div><div class=row><p class=${side}>b</div>`);
      expect(text()).toEqual(['a', 'b']);
    });

    test('adds no page after a last margin', async () => {
      const { reasons } = await print(`<div class=row><p style="margin-bottom: 50px">${lines('a', 10)}</div>`);
      expect(reasons).toEqual(['end']);
    });

    test('does not part a heading from its text', async () => {
      const { text } = await print(`<p>${lines('a', 9)}<h2>H</h2><div class=row><p>b</div>`);
      expect(text()[1]).toBe('H b');
    });
  });

  describe('floats', () => {
    test.each(['before', 'after'])('a forced break %s a box that clears a split float is kept', async (side) => {
      const { word } = await print(`<div class=wide>${lines('a', 14)}</div><div class=${side} style="clear: both"></div><p>b`);
      expect(word('b')).toMatchObject({ page: 3, y: 0 });
    });

    test('a forced break beside a split float is not taken twice', async () => {
      const { word } = await print(`<div style="float: right">${lines('a', 14)}</div><p>b<p class=before>c`);
      expect(word('c')).toMatchObject({ page: 2, y: 0 });
    });

    test("a first child's forced break moves the float, whatever says avoid", async () => {
      const { text, reasons } = await print('<p>a<h2>H</h2><div class=row><div class=wide><p class=before>b</div></div>');
      expect([text(), reasons]).toEqual([
        ['a H', 'b'],
        ['forced', 'end'],
      ]);
    });

    test('a forced break after a float follows its last page', async () => {
      const { word, reasons } = await print(`<div class="wide after">${lines('a', 14)}</div><div class="wide after">b</div>`);
      expect([word('b'), reasons]).toMatchObject([{ page: 3, y: 0 }, ['full', 'forced', 'end']]);
    });

    test('an unbreakable float that fits is not parted from its text to make room for padding', async () => {
      const figure = '<div style="float: left; break-inside: avoid">F1<br>F2</div>';
      const { text } = await print(`<p>${lines('a', 8)}<div class=row style="padding-bottom: 9px">${figure}b</div>`);
      expect(text()[1]).toBe('F1 F2 b');
    });

    test('a float does not part a heading from the text beside it', async () => {
      const { text } = await print(`<p>${lines('a', 8)}<h2>H</h2><div style="float: left">F</div><p>${lines('b', 3)}`);
      expect(text()[1]).toBe('H F b1 b2 b3');
    });

    test.each([`<p>${lines('b', 3)}`, `<div><p style="clear: both">${lines('b', 3)}</div>`])(
      'a page may end between a float and what it pushes down: %s',
      async (after) => {
        const { word } = await print(`<div class=wide>${lines('a', 18)}</div>${after}`);
        expect([word('a18'), word('b1')]).toMatchObject([{ page: 2 }, { page: 3, y: 0 }]);
      },
    );
  });

  describe.each([
    ['a row', `<table cellspacing=0 cellpadding=0><tr><td>${lines('a', 9)}<td>x</table>`],
    ['nested rows', `<div style="display: flex"><div style="display: flex"><p>${lines('a', 9)}<p>x</div><p>y</div>`],
    ['a float grid', `<div class=row><div class=wide>${lines('a', 9)}</div></div>`],
  ])('%s that just fits', (_, html) => {
    test('is split if the padding below it does not', async () => {
      const { text, reasons } = await print(`<p>title</p><div style="padding-bottom: 9px">${html}</div>`);
      expect([text()[1], reasons]).toEqual(['a8 a9', ['full', 'end']]);
    });

    test('is split if what must stay with it does not', async () => {
      const { text, reasons } = await print(`<p>title</p>${html}<p style="break-before: avoid">total`);
      expect([text()[1], reasons]).toEqual(['a8 a9 total', ['full', 'end']]);
    });

    test('leaves no page with nothing but padding', async () => {
      const { text } = await print(`<div style="padding: 15px">${html}</div>`);
      expect(text()[1]).toBe('a8 a9');
    });
  });

  describe('forced breaks', () => {
    test("a last child's counts for a parent that goes on to a later page", async () => {
      const { word } = await print('<div style="min-height: 300px"><p class=after>a</div>b');
      expect(word('b')).toMatchObject({ page: 3, y: 0 });
    });

    test("a last child's counts for the row, though another cell is longer", async () => {
      const { word } = await print(`<table><tr><td><p class=after>a<td>${lines('b', 12)}</table>c`);
      expect(word('c')).toMatchObject({ page: 3, y: 0 });
    });

    test('one after a set height holds however much overflows it', async () => {
      const { word } = await print(`<div class=after style="height: 30px">${lines('a', 40)}</div><p style="float: right">b`);
      expect(word('b')).toMatchObject({ page: 2, y: 0 });
    });

    test('the margin of an empty box after one is kept', async () => {
      const { word } = await print('<p class=after style="margin-bottom: 50px">a<div style="margin: 7px"></div>b');
      expect(word('b')).toMatchObject({ page: 2, y: 7 });
    });

    test('a positioned box after one gets no page to itself', async () => {
      const tall = `<p style="break-inside: avoid">${lines('c', 12)}`;
      const { word } = await print(`<p class=after>a<p style="position: absolute; right: 0">b${tall}`);
      expect([word('b'), word('c1')]).toMatchObject([{ page: 2 }, { page: 2 }]);
    });

    test('one in a positioned box is the reason for the page that it adds', async () => {
      const { reasons } = await print(`<div style="position: absolute"><p class=after>a<p>${lines('b', 12)}</div>`);
      expect(reasons).toEqual(['forced', 'full', 'end']);
    });
  });

  test.each(['height: 15px', 'float: right; width: 9px; height: 15px'])(
    'a marker goes with the first line of its item, after a box with %s',
    async (style) => {
      const { words, text } = await print(`<p>${lines('a', 9)}<ol><li><div style="${style}"></div><p>${lines('b', 14)}</ol>`);
      expect(words().filter((word) => word.text === '1.')).toMatchObject([{ page: 2, y: 0 }]);
      expect(text()[1]).toMatch(/^1\. b1/);
    },
  );
});
