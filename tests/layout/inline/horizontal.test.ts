import { describe, expect, test } from 'vitest';
import { block, float, paragraph } from './paragraph.js';

describe('text-align', () => {
  test.each([
    ['text-align: left', 0],
    ['text-align: right', 49],
    ['text-align: center', 24.5],
    ['text-align: end', 49],
    ['text-align: justify', 0],
    ['direction: rtl', 49],
    ['direction: rtl; text-align: end', 0],
    ['text-indent: 10px', 10],
    ['text-indent: 10px; text-align: center', 29.5],
    ['text-indent: 10px; direction: rtl', 39],
    ['text-indent: 50%', 30.5],
    ['width: 2px; text-align: right', 0],
    ['width: 2px; direction: rtl; text-align: left', -10],
  ])('%s', async (css, x) => {
    expect((await paragraph('ab ', css)).x('ab')).toBe(x);
  });

  test('justify widens spaces and no-break spaces, but not before a forced break', async () => {
    const { x, rect } = await paragraph('a <b id=b>b&nbsp;c</b> ddddd <b>e</b><br>f', 'width: 60px; text-align: justify');
    expect(rect('b')).toMatchObject({ 0: 27, 2: 33 });
    expect(x('e')).toBe(36);
  });

  test('only the first line of the element is indented', async () => {
    const { x } = await paragraph('aaaaaa bbbb<p style="text-indent: 0">c</p>d', 'text-indent: 12px');
    expect([x('aaaaaa'), x('bbbb'), x('d')]).toEqual([12, 0, 0]);
  });

  test('atomic inlines run from the right in a right-to-left container', async () => {
    const { rect } = await paragraph(`${block('a', 10, 5)} ${block('b', 20, 5)}`, 'direction: rtl');
    expect([rect('a')[0], rect('b')[0]]).toEqual([51, 25]);
  });
});

describe('spacing', () => {
  const width = async (html: string, css: string) =>
    (await paragraph(`<span id=s>${html}</span>`, `width: 400px; ${css}`)).rect('s')[2];

  test('letter-spacing follows each character, and word-spacing each space', async () => {
    expect(await width('ab c', 'letter-spacing: 2px')).toBe(32);
    expect(await width('a b&nbsp;c', 'word-spacing: 5px')).toBe(40);
  });

  test('kerning reaches across spaces and plain inline boxes', async () => {
    const serif = 'font: 100px/1 serif';
    const kerned = await width('AV', serif);
    expect(kerned).toBeLessThan(140);
    expect(await width('A<span>V</span>', serif)).toBe(kerned);
    expect(await width('A<span style="padding-left: 1px">V</span>', serif)).toBeGreaterThan(145);
    expect(await width('A A', serif)).toBeLessThan(165);
  });

  test('small capitals are capitals at seven tenths of the size', async () => {
    expect((await paragraph('Ab 1', 'font-variant: small-caps')).texts).toEqual(['AB 1']);
    expect(await width('Ab 1', 'font-variant: small-caps')).toBe(22.2);
  });
});

describe('inline boxes', () => {
  const edges = 'margin: 9px 1px; border: 2px solid; padding: 3px';

  test('have their side edges only at their start and end', async () => {
    const { rects, x } = await paragraph(`a <span id=s style="${edges}">bb cccccccc dd</span>e`);
    expect(rects('s')).toEqual([
      [13, -1, 17, 21],
      [0, 19, 48, 21],
      [0, 39, 17, 21],
    ]);
    expect(x('e')).toBe(18);
  });

  test('start on the right if they are right-to-left', async () => {
    const { fragment } = await paragraph(`<span id=s style="${edges}">a<br>b</span>`, 'direction: rtl');
    expect(fragment('s').edges).toMatchObject({ left: 0, right: 5 });
  });

  test('take their start edge to the next line with their first word', async () => {
    const { rects } = await paragraph('aaaaaaa <span id=s style="padding-left: 9px">b</span>');
    expect(rects('s')).toEqual([[0, 24, 15, 11]]);
  });

  test('are split around a block', async () => {
    const { rects, height } = await paragraph('<span id=s style="padding: 0 4px">a<p>b</p></span>');
    expect(rects('s').map(([, , width]) => width)).toEqual([10, 4]);
    expect(height).toBe(60);
  });

  test('make no line if they are empty and have no side edges', async () => {
    expect((await paragraph('<span style="padding: 5px 0"> </span>')).height).toBe(0);
    expect((await paragraph('<span style="margin-left: 1px"></span>')).height).toBe(20);
  });

  test('move their text and floats when relatively positioned', async () => {
    const { x, rect } = await paragraph(
      `<span style="position: relative; left: 5px; top: 3px">${float('f', 'left', 10, 10)}a</span>b`,
    );
    expect([x('a'), x('b'), rect('f')]).toEqual([15, 16, [5, 3, 10, 10]]);
  });
});

describe('static positions', () => {
  const absolute = (display: string, css = '') =>
    `<i id=a style="position: absolute; display: ${display}; width: 5px; height: 5px; ${css}"></i>`;

  test.each([
    ['in the line for an inline box', `a<br>bb${absolute('inline')}c`, [12, 20]],
    ['below the line for a block', `<b style="margin: 7px">a${absolute('block')}</b>b`, [0, 20]],
    ['at the top of the line for a block that starts it', `${absolute('block')}a`, [0, 0]],
    ['after a last forced break', `a<br>${absolute('inline')}`, [0, 20]],
  ])('%s', async (_, html, corner) => {
    expect((await paragraph(html)).rect('a').slice(0, 2)).toEqual(corner);
  });

  test('an empty positioned inline is still a containing block', async () => {
    const html = `<span style="position: relative; left: 7px">${absolute('block', 'left: 1px; top: 2px')}</span>`;
    const { rect, height } = await paragraph(html, 'margin: 30px');
    expect([rect('a'), height]).toEqual([[38, 32, 5, 5], 0]);
  });
});

describe('intrinsic widths', () => {
  test.each([
    ['aa bbbb ', '', 24, 42],
    ['aa<br>bbb c', '', 18, 30],
    ['aa bbb', 'text-indent: 10px', 22, 46],
    ['aa bbb', 'white-space: nowrap', 36, 36],
    ['aa  ', 'white-space: pre-wrap', 12, 24],
    ['aa&shy;b', '', 18, 18],
    ['aaaa', 'overflow-wrap: break-word', 24, 24],
    ['aaaa', 'overflow-wrap: anywhere', 6, 24],
    ['<b style="padding: 0 4px 0 2px">a b</b>', '', 10, 24],
    [`a${block('i', 30, 5, 'margin: 1px')}`, '', 32, 38],
    [`a${float('f', 'left', 30, 5)}${float('g', 'right', 20, 5)}`, '', 30, 56],
    [`a${float('f', 'left', 30, 5)}${float('g', 'left', 20, 5, 'clear: left')}`, '', 30, 36],
  ])('of %s with %s', async (html, css, min, max) => {
    const widthIn = async (room: number) => {
      const { rect } = await paragraph(`<div id=fit style="float: left; ${css}">${html}</div>`, `width: ${room}px`);
      return rect('fit')[2];
    };
    expect([await widthIn(0), await widthIn(400)]).toEqual([min, max]);
  });

  test('keep images that touch on one line in a table cell, in quirks mode', async () => {
    const image = '<img width=30 height=5>';
    const html = `<table cellpadding=0><td id=c>${image}<a>${image}</a> ${image}</table>`;
    const widthIn = async (quirks: boolean) => (await paragraph(html, 'width: 0', { quirks })).rect('c')[2];
    expect([await widthIn(true), await widthIn(false)]).toEqual([60, 30]);
  });

  test('leave room for the line that they were measured from', async () => {
    const text = 'A fifty-fifty, “Very” <i>Tawny</i> way';
    const { texts } = await paragraph(
      `<div style="float: left; padding: 0.1px">${text}</div>`,
      'width: 400px; font: 13.37px serif',
    );
    expect(texts).toHaveLength(1);
  });
});
