import { describe, expect, test } from 'vitest';
import { block, paragraph } from './paragraph.js';

// The font reaches 8px above the baseline and 3px below it, so that a line of 20px has its baseline at 12.

describe('line height', () => {
  test.each([
    ['font: 16px serif', 18],
    ['font: 16px sans-serif', 18],
    ['font: 13px monospace', 15],
    ['line-height: 1.5', 15],
    ['line-height: 0', 0],
  ])('with %s', async (css, height) => {
    expect((await paragraph('a', css)).height).toBe(height);
  });

  test('covers the strut and every inline box, but not their borders', async () => {
    expect((await paragraph('<span style="line-height: 2px; border: 30px solid">a</span>')).height).toBe(20);
    expect((await paragraph('a<span style="line-height: 40px"></span>')).height).toBe(40);
  });

  test('counts a fallback font only where it is normal', async () => {
    const height = async (html: string, lineHeight: string) => (await paragraph(html, `font: 100px/${lineHeight} serif`)).height;
    expect(await height('☐', 'normal')).toBeGreaterThan(await height('a', 'normal'));
    expect(await height('☐', '1')).toBe(100);
  });
});

describe('vertical-align', () => {
  test.each([
    ['baseline', 8],
    ['3px', 5],
    ['-10%', 10],
    ['sub', 11],
    ['super', 3.7],
    ['middle', 7.4],
    ['text-top', 4],
    ['text-bottom', 11],
    ['top', 0],
    ['bottom', 16],
  ])('%s', async (value, y) => {
    const { rect, height } = await paragraph(`a${block('i', 4, 4, `vertical-align: ${value}`)}`);
    expect([rect('i')[1], height]).toEqual([y, 20]);
  });

  test('shifts add up and make the line taller', async () => {
    const { rect, height } = await paragraph('a<b style="vertical-align: 5px">b<i id=i style="vertical-align: 5px">c</i></b>');
    expect([rect('i')[1], height]).toEqual([4, 30]);
  });

  test('a tall box at the top or bottom pushes the other edge of the line', async () => {
    const baseline = async (value: string) =>
      (await paragraph(`a<b>${block('i', 4, 50, `vertical-align: ${value}`)}</b>`)).fragment('p').firstBaseline;
    expect([await baseline('top'), await baseline('bottom')]).toEqual([12, 42]);
  });

  test('an inline block stands on its last line, or on its bottom margin if it has none', async () => {
    expect((await paragraph('a<span style="display: inline-block">b<br>c</span>')).fragment('p').firstBaseline).toBe(32);
    expect((await paragraph(block('i', 4, 30, 'margin: 2px'))).height).toBe(42);
  });
});

describe('in quirks mode', () => {
  test.each([
    ['a box with no text adds no height', `<b>${block('i', 4, 5)}</b> `, 5],
    ['nor does a break after other content', `${block('i', 4, 5)}<br>`, 5],
    ['a break alone does', '<br>', 20],
    ['so does a box with side edges', `<b style="padding-left: 1px">${block('i', 4, 5)}</b>`, 20],
    ['small text has its own height', '<b style="line-height: 8px">a</b>', 8],
  ])('%s', async (_, html, height) => {
    expect((await paragraph(html, '', { quirks: true })).height).toBe(height);
  });
});

describe('::first-line', () => {
  test('styles just what fits in its own font', async () => {
    const css = '<style>#p::first-line { font-size: 20px; line-height: 30px; text-transform: uppercase }</style>';
    const { texts, height, rects } = await paragraph(`${css}aa <b id=b>bb cc</b> dd`);
    expect([texts, height]).toEqual([['AA BB', 'cc dd'], 50]);
    expect(rects('b').map(([, , width]) => width)).toEqual([24, 12]);
  });

  test('reaches the first line of a child block', async () => {
    const { texts } = await paragraph('<style>#p::first-line { text-transform: uppercase }</style><p>a<br>b</p><p>c</p>');
    expect(texts).toEqual(['A', 'b', 'c']);
  });

  test('hands a split word on to the second line', async () => {
    const { texts } = await paragraph(
      '<style>#p::first-line { font-size: 20px }</style>abcdefghijkl',
      'overflow-wrap: break-word',
    );
    expect(texts).toEqual(['abcde', 'fghijkl']);
  });
});
