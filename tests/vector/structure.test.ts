import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { renderPdf } from '../../host/index.js';
import { readPdf } from '../helpers/pdf.js';
import { drawn, drawnPage, summary } from './drawn.js';

const SQUARE = '<rect id=r width=10 height=10 />';
const chain = (count: number, link: (index: number) => string) => Array.from({ length: count }, (_, i) => link(i)).join('');

describe('shapes', () => {
  test.each([
    ['<rect x=10% y=1em width=1in height=50% rx=500 />', 'black 20 10 96 50'],
    ['<circle cx=20 cy=20 r=5 fill=red />', 'red 15 15 10 10'],
    ['<ellipse cx=20 cy=20 rx=5 />', 'black 15 15 10 10'],
    ['<line x2=5 y2=9 stroke=blue />', 'none stroke blue 0 0 5 9'],
    ['<polygon points="1,1 9,1 5,4" fill=currentColor color=lime />', 'lime 1 1 8 3'],
    ['<path d="M0 0h9M0 5h9" stroke=red />', 'none stroke red 0 0 9 5'],
  ])('%s', async (shape, expected) => {
    expect(await summary(shape)).toEqual([expected]);
  });

  test('those with no size, and elements that only define, draw nothing', async () => {
    expect(
      await summary(`<rect width=9 /><circle /><path /><defs>${SQUARE}</defs><symbol>${SQUARE}</symbol><title>t</title>`),
    ).toEqual([]);
  });

  test('a bad value is named, and the rest is drawn', async () => {
    const { summary, messages } = await drawn(
      '<rect x=left width=9 height=9 /><rect width=-1 height=9 /><path d="M0 0h5v5L" />',
      {
        warns: ['invalid-svg', 'invalid-svg', 'invalid-svg'],
      },
    );
    expect(summary).toEqual(['black 0 0 9 9', 'black 0 0 5 5']);
    expect(messages[0]).toContain('x="left" on <rect>');
  });

  test('a visible child shows in a hidden group, but not in one that is not displayed', async () => {
    const children = `${SQUARE}<rect width=5 height=5 visibility=visible />`;
    expect(await summary(`<g visibility=hidden>${children}</g><g display=none>${children}</g>`)).toEqual(['black 0 0 5 5']);
  });
});

describe('coordinates', () => {
  test.each([
    ['transform="translate(5 5) scale(2)"', '25 25 20 20'],
    ['transform="scale(2)" style="transform: translate(1px)"', '11 10 10 10'],
    ['transform="scale(2)" transform-origin="15 15"', '5 5 20 20'],
    ['style="transform: scale(2); transform-origin: center"', '-80 -30 20 20'],
    ['style="transform: scale(2); transform-origin: center; transform-box: fill-box"', '5 5 20 20'],
  ])('%s', async (attributes, box) => {
    expect(await summary(`<rect x=10 y=10 width=10 height=10 ${attributes} />`)).toEqual([`black ${box}`]);
  });

  test('the transform attribute of an inline svg turns it about its centre', async () => {
    expect((await drawnPage(`<svg width=40 height=30 transform=rotate(180)>${SQUARE}</svg>`)).summary).toEqual([
      'black 30 20 10 10',
    ]);
  });

  test('a nested svg is a viewport, which clips', async () => {
    const { summary, marks } = await drawn('<svg x=10 width=40 height=20 viewBox="0 0 2 2"><rect width=50% height=9 /></svg>');
    expect([summary, marks[0].clips]).toEqual([['black 20 0 10 90'], [[10, 0, 40, 20]]]);
  });

  test('overflow: visible lets an inline svg draw beyond its box', async () => {
    const widthWith = async (overflow: string) => {
      const { items } = await drawnPage(`<svg width=5 height=5 overflow=${overflow}>${SQUARE}</svg>`);
      const item = items.find((each) => each.kind === 'drawing');
      return item ? item.drawing.bounds.x + item.drawing.bounds.width : 0;
    };
    expect(await widthWith('hidden')).toBe(5);
    expect(await widthWith('visible')).toBeGreaterThan(10);
  });
});

describe('use', () => {
  test('a copy inherits from the use, and is placed by it', async () => {
    expect(await summary(`<defs fill=blue>${SQUARE}</defs><use href=#r x=5 transform=scale(2) fill=red />`)).toEqual([
      'red 10 0 20 20',
    ]);
  });

  test('a symbol may be in another svg that is hidden', async () => {
    const sprites = `<div hidden><svg><symbol id=s viewBox="0 0 10 10"><g fill=currentColor>${SQUARE}</g></symbol></svg></div>`;
    const icon = '<svg width=40 height=40 style="color: lime"><use xlink:href=#s /><use href=#s width=4 height=8 /></svg>';
    expect((await drawnPage(sprites + icon)).summary).toEqual(['lime 0 0 40 40', 'lime 0 2 4 4']);
  });

  test('equal copies and equal icons share a drawing', async () => {
    const icon = (fill: string) => `<svg width=9 height=9><circle r=4 fill=${fill} /></svg>`;
    const { items } = await drawnPage(
      `${icon('red')}${icon('red')}${icon('blue')}<svg>${SQUARE}<use href=#r /><use href=#r x=9 /></svg>`,
    );
    const drawings = items.flatMap((item) => (item.kind === 'drawing' ? item.drawing : []));
    const copies = drawings[3].items.flatMap((item) => (item.kind === 'drawing' ? item.drawing : []));
    expect([new Set(drawings).size, copies.length, new Set(copies).size]).toEqual([3, 2, 1]);
  });

  test.each([
    ['an ancestor', `<g id=a>${SQUARE}<use href=#a /></g>`],
    ['a cycle', `<defs><g id=a>${SQUARE}<use href=#b /></g><use id=b href=#a /></defs><use href=#a />`],
    ['nothing', `${SQUARE}<use href=#missing />`],
  ])('a reference to %s is refused', async (_, content) => {
    expect(await summary(content, { warns: ['invalid-svg'] })).toEqual(['black 0 0 10 10']);
  });

  test.each([
    ['doubling', chain(50, (i) => `<g id=u${i + 1}><use href=#u${i} /><use href=#u${i} /></g>`), 50],
    ['depth', chain(2000, (i) => `<use id=u${i + 1} href=#u${i} />`), 2000],
  ])('%s is bounded', async (_, links, last) => {
    const codes: string[] = [];
    const html = `<svg><defs><rect id=u0 width=1 height=1 />${links}</defs><use href=#u${last} /></svg>`;
    const pdf = await renderPdf(html, { onWarning: ({ code }) => codes.push(code) });
    expect([codes, pdf.length < 100_000]).toEqual([['svg-limit'], true]);
  });
});

test('switch draws the first child whose conditions hold', async () => {
  const choices =
    '<title>t</title><rect systemLanguage="de, fr-CA" width=1 height=1 /><rect width=2 height=2 /><rect width=3 height=3 />';
  expect(await summary(`<switch>${choices}</switch><switch lang=fr>${choices}</switch>`)).toEqual([
    'black 0 0 2 2',
    'black 0 0 1 1',
  ]);
});

test('a filter is left out, with a warning', async () => {
  expect(await summary(`<filter id=f></filter><g filter=url(#f)>${SQUARE}</g>`, { warns: ['unsupported-svg'] })).toHaveLength(1);
});

test('any nesting of elements and values gives a sound PDF', async () => {
  const words = (text: string) => fc.constantFrom(...text.split(' '));
  const name = words(
    'g svg use symbol rect circle path text tspan textPath marker pattern mask clipPath radialGradient stop image foreignObject',
  );
  const attribute = fc.oneof(
    fc.tuple(
      words('x y dx width height r rx offset font-size stroke-width opacity textLength pathLength rotate'),
      words('0 -1 .5 9 50% 1e38 1e-38 x'),
    ),
    fc.tuple(words('fill stroke clip-path mask marker-mid'), words('url(#a) url(#b) red')),
    fc.tuple(words('transform patternTransform gradientTransform'), words('scale(0) scale(1e30) rotate(9) skewX(90)')),
    fc.constantFrom(
      ['id', 'a'],
      ['id', 'b'],
      ['href', '#a'],
      ['href', '#b'],
      ['viewBox', '0 0 1e-30 1'],
      ['d', 'M0 0h9a1 2 3 0 1 5 5z'],
    ),
  );
  const element = (content: fc.Arbitrary<string>) =>
    fc
      .tuple(name, fc.array(attribute, { maxLength: 8, size: 'max' }), fc.array(content, { maxLength: 3 }))
      .map(
        ([tag, pairs, children]) =>
          `<${tag} ${pairs.map(([key, value]) => `${key}="${value}"`).join(' ')}>${children.join('')}</${tag}>`,
      );
  const property = fc.asyncProperty(
    fc.array(element(element(element(fc.constant('ab')))), { minLength: 3, maxLength: 5 }),
    async (parts) => {
      const pdf = readPdf(await renderPdf(`<svg>${parts.join('')}</svg>`));
      expect(pdf.pages).toHaveLength(1);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 150 });
});
