import { describe, expect, test } from 'vitest';
import { expandTracks, MAX_TRACKS } from '../../host/style/types/grid.js';
import { computes, percent, rejects } from './expectations.js';
import { paragraph, styled } from './styled.js';

const fr = (value: number) => ({ min: 'auto', max: { fr: value } });
const px = (value: number) => ({ min: value, max: value });

describe('display', () => {
  computes({
    'display: flex inline': { display: 'inline-flex' },
    'display: inline-grid; float: left': { display: 'grid', wasInline: true },
    'display: -webkit-box; display: -ms-flexbox; -webkit-box-pack: center': {
      display: 'flex',
      align: { justifyContent: { value: 'center' } },
    },
    'display: -webkit-box; -webkit-box-orient: vertical': { display: 'flow-root' },
    'position: sticky; top: 5px': { position: 'relative', top: 'auto' },
  });

  test('items are blockified, also through display: contents, but anonymous boxes are not', async () => {
    const css = 'p { display: flex } p::before { content: "" } b { float: left } u, img { display: contents }';
    const { style, find, derive, elements } = await styled(css, '<p><b><s></s></b><u><i></i></u><img>');
    expect(['b', 's', 'u', 'i'].map((name) => style(name).display)).toEqual(['block', 'inline', 'contents', 'block']);
    expect([style('b').float, find('p').pseudo?.before?.display]).toEqual(['none', 'block']);
    expect(derive.anonymous(style('p'), 'inline').display).toBe('inline');
    expect(elements.some(({ element }) => element.name === 'img')).toBe(false);
  });

  test('the children of a -webkit-box are flex items', async () => {
    expect((await paragraph('body { display: -webkit-box } p { -webkit-box-flex: 2 }')).flex).toMatchObject({
      grow: 2,
      basis: 'auto',
    });
  });
});

describe('sizes, flex and alignment', () => {
  computes({
    'width: 5px; width: max-content; min-width: 0': {
      width: 'auto',
      sizing: { width: 'max-content', minWidth: null, minHeight: 'auto' },
    },
    'width: fit-content; inline-size: 5px; max-width: none': { width: 5, sizing: { width: null } },
    'aspect-ratio: 3 / 2 auto; object-position: right 5px top': {
      sizing: { aspectRatio: { ratio: 1.5, auto: true }, objectPosition: [percent(100, -5), percent(0)] },
    },
    'flex: 2': { flex: { grow: 2, shrink: 1, basis: percent(0) } },
    'flex: none': { flex: { grow: 0, shrink: 0, basis: 'auto' } },
    'flex: 0 0 0': { flex: { grow: 0, shrink: 0, basis: 0 } },
    '-webkit-flex: 5px 2 3; flex-flow: wrap column': {
      flex: { grow: 2, shrink: 3, basis: 5, wrap: 'wrap', direction: 'column' },
    },
    'place-content: last baseline; place-self: safe end left; gap: 1px 2%': {
      align: {
        alignContent: { value: 'last-baseline' },
        justifyContent: { value: 'start' },
        alignSelf: { value: 'end', safe: true },
        justifySelf: { value: 'left', safe: false },
        rowGap: 1,
        columnGap: percent(2),
      },
    },
    'columns: 10em auto; column-rule: thin solid': {
      columns: { width: 160, count: 'auto', ruleWidth: 1, ruleColor: 'currentcolor' },
    },
    'break-before: column; break-after: avoid-page; break-inside: avoid': {
      breakBefore: 'auto',
      columnBreakBefore: 'column',
      breakAfter: 'avoid',
      columnBreakAfter: 'auto',
      columnBreakInside: 'avoid',
    },
  });
  rejects([
    'flex: 1 2 3',
    'align-items: left',
    'align-self: safe stretch',
    'place-items: end x',
    'columns: 1 2',
    'aspect-ratio: 1 /',
  ]);
});

describe('grid', () => {
  computes({
    'grid-template-columns: [a] 1fr repeat(2, [b] 1em [c]) fit-content(5px)': {
      grid: {
        templateColumns: {
          before: { tracks: [fr(1), px(16), px(16), { fitContent: 5 }], lineNames: [['a'], ['b'], ['c', 'b'], ['c'], []] },
        },
      },
    },
    'grid-template: [top] "a a" 5px "b ." / 1fr 2fr': {
      grid: {
        templateRows: { before: { tracks: [px(5), { max: 'auto' }], lineNames: [['top'], [], []] } },
        templateColumns: { before: { tracks: [fr(1), fr(2)] } },
        templateAreas: { rows: 2, columns: 2 },
      },
    },
    'grid: 5px / dense auto-flow 1fr': { grid: { autoFlow: { axis: 'column', dense: true }, autoColumns: [fr(1)] } },
    'grid-area: a / 2': { grid: { rowEnd: { kind: 'area', name: 'a' }, columnStart: { index: 2 }, columnEnd: { kind: 'auto' } } },
    'grid-area: a': { grid: { columnEnd: { kind: 'area', name: 'a' } } },
    'grid-column: span 99999 x / -1': {
      grid: { columnStart: { kind: 'span', count: MAX_TRACKS, name: 'x' }, columnEnd: { index: -1 } },
    },
  });

  rejects([
    'grid-template-columns: repeat(auto-fill, 1fr)',
    'grid-template-columns: minmax(1fr, 5px)',
    'grid-template-columns: [a]',
    'grid-template-areas: "a b" "b a"',
    'grid-template-areas: "a a" "a ."',
    'grid-row: 0',
    'grid-row: span',
  ]);

  test('an automatic repeat is expanded later, and every count is bounded', async () => {
    const { grid } = await paragraph(
      'p { grid-template: repeat(999999999, 1px 2px) / 1px [a] repeat(auto-fit, [b] minmax(2px, 1fr)) }',
    );
    expect(grid.templateRows.before.tracks).toHaveLength(MAX_TRACKS);
    expect(expandTracks(grid.templateColumns, 2).lineNames).toEqual([[], ['a', 'b'], ['b'], []]);
  });
});
