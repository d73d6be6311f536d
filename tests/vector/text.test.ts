import { describe, expect, test } from 'vitest';
import { drawn, nameOf, round, summary } from './drawn.js';

describe('text', () => {
  test.each([
    ['<text x=5 y=20>\n a  <tspan> b </tspan> c </text>', ['"a " 5 20', '"b " 17 20', '"c" 29 20']],
    ['<text xml:space=preserve> a\n b</text>', ['" a  b" 0 0']],
    ['<text x=50 text-anchor=middle>ab<tspan x=50 dy=1.5em>cdef</tspan></text>', ['"ab" 44 0', '"cdef" 38 15']],
    ['<text x=50 text-anchor=end>a<tspan dx=4>b</tspan></text>', ['"a" 34 0', '"b" 44 0']],
    ['<text x="1 20 40" dy="0 0 0 3">a<tspan x=30>b</tspan>cde</text>', ['"a" 1 0', '"b" 30 0', '"c" 40 0', '"de" 46 3']],
    ['<text letter-spacing=2 word-spacing=3>a b<tspan>c</tspan></text>', ['"a b" 0 0', '"c" 27 0']],
    ['<text>a<tspan display=none>b</tspan><tspan visibility=hidden>c</tspan><title>t</title>d</text>', ['"a" 0 0', '"d" 12 0']],
    ['<text>a<tspan baseline-shift=50%>b</tspan>c</text>', ['"a" 0 0', '"b" 6 -5', '"c" 12 0']],
    ['<text textLength=38>a<tspan>bc</tspan></text>', ['"a" 0 0', '"bc" 16 0']],
    ['<text textLength=36 lengthAdjust=spacingAndGlyphs>a<tspan>bc</tspan></text>', ['"a" 0 0', '"bc" 12 0']],
    ['<text style="text-transform: uppercase">ab</text>', ['"AB" 0 0']],
  ])('%s', async (text, expected) => {
    expect(await summary(text)).toEqual(expected);
  });

  test.each([
    ['middle', 2.64],
    ['central', 2.66],
    ['hanging', 6.66],
    ['text-after-edge', -3],
  ])('the %s baseline', async (baseline, y) => {
    expect(await summary(`<g dominant-baseline=${baseline}><text>a</text></g>`)).toEqual([`"a" 0 ${y}`]);
  });

  test('the last angle of rotate holds for the rest', async () => {
    const { marks } = await drawn('<text rotate="0 90">abc</text>');
    expect(marks.map(({ matrix }) => round(matrix[1]))).toEqual([0, 1, 1]);
  });

  test('right-to-left words are reordered, and rtl text starts at the right', async () => {
    expect(await summary('<text>a אב 12 גד</text>')).toEqual(['"a " 0 0', '" אב" 42.01 0', '"12" 30 0', '"גד " 12 0']);
    expect(await summary('<text x=50 direction=rtl>ab.</text>')).toEqual(['"ab" 38 0', '"." 32 0']);
  });

  test('glyphs follow a path, and those beyond its end are left out', async () => {
    const path = '<defs><path id=p d="M10 0v20"/></defs>';
    expect(await summary(`${path}<text dy=-2><textPath href=#p startOffset=25%>abcd</textPath></text>`)).toEqual([
      '"a" 12 5',
      '"b" 12 11',
    ]);
  });

  test('a stroke and a gradient paint real glyphs, fitted to the whole text', async () => {
    const gradient = '<linearGradient id=g><stop /><stop offset=1 /></linearGradient>';
    const { marks } = await drawn(`${gradient}<text x=5 stroke=red>a<tspan fill=url(#g)>b</tspan></text>`);
    const { item } = marks[1];
    if (item.kind !== 'painted-text' || !item.fill || !('matrix' in item.fill)) throw new Error('The text has no gradient.');
    expect([nameOf(item.outline?.paint), round(item.fill.matrix[0]), item.fill.matrix[4], item.decorative]).toEqual([
      'red',
      12,
      5,
      false,
    ]);
  });

  test('vertical text is set horizontally, with a warning', async () => {
    expect(await summary('<text writing-mode=tb>ab</text>', { warns: ['unsupported-svg'] })).toEqual(['"ab" 0 0']);
  });

  test('a decoration runs under the spans within, in its own colour', async () => {
    const { shapes } = await drawn('<text fill=blue text-decoration=underline>a<tspan fill=red>b</tspan></text>');
    expect(shapes.map(({ fill }) => nameOf(fill))).toEqual(['blue', 'blue']);
  });
});

describe('foreignObject', () => {
  const label =
    '<foreignObject x=10 width=40 height=40><div style="line-height: 20px; text-align: center">ab <b>cd</b> ef</div></foreignObject>';

  test('keeps its text, wrapped and aligned', async () => {
    expect(await summary(label, { warns: ['unsupported-svg'] })).toEqual([
      '"ab" 15 12.66',
      '" " 27 12.66',
      '"cd" 33 12.66',
      '"ef" 24 32.66',
    ]);
  });

  test('gives way to the next choice of a switch', async () => {
    expect(await summary(`<switch>${label}<text>plain</text></switch>`)).toEqual(['"plain" 0 0']);
  });
});
