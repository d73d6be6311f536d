import { describe, expect, test } from 'vitest';
import { drawn, marksOf, nameOf, round, sides, summary, summaryOf } from './drawn.js';

const STOPS = '<stop stop-color=red /><stop offset=1 stop-color=blue />';
const target = (attributes: string) => `<rect x=10 y=20 width=40 height=20 ${attributes} />`;
const fillOf = async (server: string, attributes = '') =>
  (await drawn(server + target(`fill=url(#p) ${attributes}`))).shapes[0]?.fill;

describe('strokes', () => {
  test('take their properties from style sheets and ancestors', async () => {
    const { shapes } = await drawn(
      `<style>g { stroke: var(--c, red); stroke-linecap: round }</style><g stroke-width=2 stroke-opacity=.5>${target('stroke-dasharray="1,2 3" stroke-dashoffset=-1')}</g>`,
    );
    expect(nameOf(shapes[0].outline?.paint)).toBe('red/0.5');
    expect(shapes[0].outline?.stroke).toEqual({
      width: 2,
      dashes: [1, 2, 3],
      dashOffset: -1,
      cap: 'round',
      join: 'miter',
      miterLimit: 4,
    });
  });

  test('pathLength scales dashes', async () => {
    expect((await drawn(target('stroke=red pathLength=10 stroke-dasharray="1 4"'))).shapes[0].outline?.stroke.dashes).toEqual([
      12, 48,
    ]);
  });

  test('one that does not scale is drawn in px', async () => {
    const { marks } = await drawn(`<g transform="scale(2 4)">${target('stroke=red vector-effect=non-scaling-stroke')}</g>`);
    expect([marks[0].matrix.map(round), summaryOf(marks[0])]).toEqual([[1, 0, 0, 1, 0, 0], 'black stroke red 20 80 80 80']);
  });

  test('paint-order puts one under the fill', async () => {
    expect(await summary(target('stroke=red paint-order=stroke'))).toEqual(['none stroke red 10 20 40 20', 'black 10 20 40 20']);
  });
});

describe('gradients', () => {
  test('are fitted to the bounding box, before their own transform', async () => {
    const fill = await fillOf(`<linearGradient id=p y2=50% gradientTransform="translate(.5)">${STOPS}</linearGradient>`);
    expect(fill).toMatchObject({ kind: 'linear', x0: 0, x1: 1, y1: 0.5, matrix: [40, 0, 0, 20, 30, 20], spread: 'pad' });
  });

  test('take what they lack from their templates, even in a cycle', async () => {
    const base = `<linearGradient id=q href=#p gradientUnits=userSpaceOnUse spreadMethod=reflect>${STOPS}</linearGradient>`;
    const fill = await fillOf(`${base}<radialGradient id=p href=#q r=9 fy=1 />`);
    expect(fill).toMatchObject({
      kind: 'radial',
      x0: 100,
      y0: 1,
      x1: 100,
      y1: 50,
      r1: 9,
      spread: 'reflect',
      matrix: [1, 0, 0, 1, 0, 0],
    });
  });

  test('have offsets in order, and colours from where the stops stand', async () => {
    const stops = '<stop offset=60% stop-color=currentColor /><stop offset=.2 stop-opacity=.5 /><stop offset=2 />';
    const fill = await fillOf(`<linearGradient id=p color=lime>${stops}</linearGradient>`, 'color=red fill-opacity=.5');
    const found = fill && 'stops' in fill ? fill.stops.map(({ offset, color }) => `${offset} ${nameOf(color)}`) : [];
    expect(found).toEqual(['0.6 lime/0.5', '0.6 black/0.25', '1 black/0.5']);
  });

  test.each([
    ['<linearGradient id=p />', 'none'],
    ['<linearGradient id=p><stop stop-color=red /></linearGradient>', 'red'],
    [`<linearGradient id=p x2=0>${STOPS}</linearGradient>`, 'blue'],
    [`<radialGradient id=p r=0>${STOPS}</radialGradient>`, 'blue'],
  ])('%s is plain', async (server, name) => {
    expect(nameOf(await fillOf(server))).toBe(name);
  });

  test('give way to the fallback if they are missing or the box has no area', async () => {
    const line = `<linearGradient id=p>${STOPS}</linearGradient><line x2=9 stroke="url(#p) lime" />`;
    expect(await summary(line + target('fill="url(#x) red"'))).toEqual(['none stroke lime 0 0 9 0', 'red 10 20 40 20']);
    expect(await summary(target('fill=url(#x)'), { warns: ['invalid-svg'] })).toEqual([]);
  });
});

describe('patterns', () => {
  test.each([
    ['x=.5 width=.25 height=.5', [10, 10, 30, 20], 'black 0 0 1 1'],
    ['patternUnits=userSpaceOnUse y=3 width=8 height=4 viewBox="0 0 1 1"', [8, 4, 0, 3], 'black 2 0 4 4'],
    ['width=1 height=1 patternContentUnits=objectBoundingBox', [40, 20, 10, 20], 'black 0 0 40 20'],
  ])('%s', async (attributes, cell, content) => {
    const fill = await fillOf(`<pattern id=q><rect width=1 height=1 /></pattern><pattern id=p href=#q ${attributes} />`);
    if (!fill || !('tile' in fill)) throw new Error('The fill is no pattern.');
    expect([[fill.stepX, fill.stepY, ...fill.matrix.slice(4)], marksOf(fill.tile.items).map(summaryOf)]).toEqual([
      cell,
      [content],
    ]);
  });

  test('one that is filled with itself ends', async () => {
    const filled = target('fill=url(#p)');
    expect(await summary(`<pattern id=p width=1 height=1>${filled}</pattern>${filled}`, { warns: ['invalid-svg'] })).toHaveLength(
      1,
    );
  });
});

describe('clips, masks and opacity', () => {
  const clipped = async (clip: string) => (await drawn(clip + target('clip-path=url(#c)'))).marks;

  test('shapes that lie apart clip as one path, whatever their paint', async () => {
    const [mark] = await clipped(
      '<clipPath id=c><rect width=5 height=5 fill=none /><rect x=20 width=5 height=30 opacity=0 /></clipPath>',
    );
    expect([mark.clips, mark.groups]).toEqual([[[0, 0, 25, 30]], []]);
  });

  test('a clip may be fitted, transformed, used and clipped', async () => {
    const [mark] = await clipped(
      '<clipPath id=d><rect id=r width=.5 height=1 /></clipPath>' +
        '<clipPath id=c clipPathUnits=objectBoundingBox transform=translate(3) clip-path=url(#d)><use href=#r /></clipPath>',
    );
    expect(mark.clips).toEqual([
      [0, 0, 0.5, 1],
      [13, 20, 20, 20],
    ]);
  });

  test.each(['<circle r=9 /><circle r=20 />', '<text>a</text>'])('%s clips through a mask', async (content) => {
    expect((await clipped(`<clipPath id=c>${content}</clipPath>`))[0].groups[0].mask?.mode).toBe('alpha');
  });

  test('an empty clip hides everything', async () => {
    expect(await clipped('<clipPath id=c><g><circle r=99 /></g></clipPath>')).toEqual([]);
  });

  test('a mask covers a tenth more than the box, and its text is not for copying', async () => {
    const { marks } = await drawn(`<mask id=m><text fill=white>a</text></mask><g mask=url(#m)>${target('')}</g>`);
    const { mask } = marks[0].groups[0];
    expect([mask?.mode, sides(mask?.drawing.bounds ?? null)]).toEqual(['luminance', [6, 18, 48, 24]]);
    expect(mask?.drawing.items).toMatchObject([{ kind: 'painted-text', decorative: true }]);
  });

  test('opacity makes a group only where paints overlap', async () => {
    const { marks, summary } = await drawn(target('opacity=.5') + target('opacity=.5 stroke=red'));
    expect(marks.map(({ groups }) => groups.map(({ opacity }) => opacity))).toEqual([[], [0.5]]);
    expect(summary).toEqual(['black/0.5 10 20 40 20', 'black stroke red 10 20 40 20']);
  });
});

describe('markers', () => {
  const anglesOf = async (orient: string, data: string) => {
    const marker = `<marker id=m orient=${orient}><rect width=1 height=1 /></marker>`;
    const { marks } = await drawn(`${marker}<path d="${data}" fill=none style="marker: url(#m)" />`);
    return marks.map(({ matrix: [a, b] }) => Math.round((Math.atan2(b, a) * 180) / Math.PI + 360) % 360);
  };

  test.each([
    ['auto', 'M0 0h9v9', [0, 45, 90]],
    ['auto-start-reverse', 'M0 0h9', [180, 0]],
    ['auto', 'M0 0h9v9h-9z', [315, 45, 135, 225, 315]],
    ['auto', 'M0 0a5 5 0 0 1 10 0', [270, 90]],
    ['.25turn', 'M0 0h9', [90, 90]],
  ])('orient=%s on %s', async (orient, data, angles) => {
    expect(await anglesOf(orient, data)).toEqual(angles);
  });

  test('scale with the stroke, and may take its paint', async () => {
    const marker =
      '<marker id=m viewBox="0 0 10 10" refX=5 refY=5 markerWidth=4 markerHeight=4><circle cx=5 cy=5 r=5 fill=context-stroke /></marker>';
    expect((await summary(`${marker}<line x2=50 y2=20 stroke=red stroke-width=3 marker-end=url(#m) />`))[1]).toBe(
      'red 44 14 12 12',
    );
  });
});
