import { type Cursor, constant, type Grammar, keywords, mapped, type Specified } from '../grammar/grammar.js';
import {
  AUTO_LINE,
  AUTO_TRACK,
  autoTracks,
  explicitTrackList,
  joined,
  listOf,
  parseAreas,
  readGridLine,
  readLineNames,
  runOf,
  trackList,
  trackSize,
} from '../grammar/grid.js';
import type { GridLine, TrackRun } from '../types/grid.js';
import { INTERNAL } from './definition.js';
import {
  alias,
  anyOrder,
  type Expand,
  type Expansion,
  type NamedProperty,
  type Property,
  perSide,
  prefixed,
  property,
} from './property.js';

/** A size is a length, or else one of the keywords that stand in the `sizing` group. */
function size(name: string): Property {
  return property([name, INTERNAL + name], (input, [length, keyword]) => {
    const found = keyword(input);
    if (found !== null) return [null, found];
    const value = length(input);
    return value && [value, constant(null)];
  });
}

const SIZES = ['', 'min-', 'max-'].flatMap((limit): NamedProperty[] => [
  [`${limit}width`, size(`${limit}width`)],
  [`${limit}inline-size`, size(`${limit}width`)],
  [`${limit}height`, size(`${limit}height`)],
  [`${limit}block-size`, size(`${limit}height`)],
]);

/** A break property is one value for pages and one for columns. */
function breakProperty(place: string, only?: Grammar<unknown>): Property {
  return property([`break-${place}`, `${INTERNAL}column-break-${place}`], (input, [page, column]) => {
    const start = input.index;
    const forColumns = column(input);
    input.index = start;
    const forPages = (only ?? page)(input);
    return forPages && [forPages, forColumns];
  });
}

function columnBreakProperty(place: string, grammar: Grammar<unknown>): Property {
  return property([`break-${place}`, `${INTERNAL}column-break-${place}`], (input, [page]) => {
    const value = input.peek()?.name === 'avoid' ? page(input) : null;
    const forColumns = value ?? grammar(input);
    return forColumns && [value, forColumns];
  });
}

const BREAKS = ['before', 'after', 'inside'].flatMap((place): NamedProperty[] => {
  const isInside = place === 'inside';
  const page = isInside
    ? keywords('auto', 'avoid')
    : mapped({ auto: 'auto', always: 'page', avoid: 'avoid', left: 'left', right: 'right' });
  return [
    [`break-${place}`, breakProperty(place)],
    [`page-break-${place}`, breakProperty(place, page)],
    [
      `-webkit-column-break-${place}`,
      columnBreakProperty(place, isInside ? keywords('auto') : mapped({ auto: 'auto', always: 'column' })),
    ],
  ];
});

const flex: Expand = (input, [grow, shrink, basis]) => {
  if (input.keyword('none')) return [constant(0), constant(0), null];
  let shrinkValue: Specified<unknown> | null = null;
  const factors: Grammar<unknown> = () => {
    const value = grow(input);
    shrinkValue = value && shrink(input);
    return value;
  };
  const values = anyOrder(input, [factors, basis]);
  return values && [values[0] ?? constant(1), shrinkValue, values[1] ?? constant({ percent: 0, px: 0 })];
};

/** The second value is the first again if it is left out. `justify-content` has no baseline, and takes `start` for it. */
const place: Expand = (input, [align, justify]) => {
  const first = align(input);
  if (first === null) return null;
  if (!input.done) return [first, justify(input)];
  input.index = 0;
  const second = justify(input) ?? constant({ value: 'start', safe: false });
  input.skipRest();
  return [first, second];
};

/** `auto` may stand for either value. */
const columns: Expand = (input, grammars) => {
  const auto = keywords('auto');
  const values = anyOrder(input, [auto, auto, ...grammars]);
  return values && input.index <= grammars.length ? values.slice(2) : null;
};

/** Lines with slashes between them. An end that is left out repeats its start if that is a name. */
const gridLines: Expand = (input, grammars) => {
  const lines: GridLine[] = [];
  do {
    const line = readGridLine(input);
    if (line === null) return null;
    lines.push(line);
  } while (lines.length < grammars.length && input.delim('/'));
  while (lines.length < grammars.length) {
    const model = lines[Math.max(0, lines.length - grammars.length / 2)];
    lines.push(model.kind === 'area' ? model : AUTO_LINE);
  }
  return lines.map(constant);
};

/** `[a] "x y" 1fr [b] … / columns`. */
function templateWithAreas(input: Cursor): Expansion | null {
  const strings: string[] = [];
  const runs: Specified<TrackRun>[] = [];
  while (!input.done && input.peek()?.kind !== 'delim') {
    const names = readLineNames(input);
    const row = input.string();
    if (row === null) return null;
    strings.push(row);
    runs.push(names, runOf(trackSize(input) ?? constant(AUTO_TRACK)), readLineNames(input));
  }
  const areas = parseAreas(strings);
  const hasColumns = input.delim('/');
  const columnList = hasColumns ? explicitTrackList(input) : null;
  return areas === null || (hasColumns && columnList === null) ? null : [listOf(joined(runs)), columnList, constant(areas)];
}

function rowsAndColumns(input: Cursor): Expansion | null {
  const rows = trackList(input);
  const columnList = rows !== null && input.delim('/') ? trackList(input) : null;
  return columnList && [rows, columnList];
}

function gridTemplate(input: Cursor): Expansion | null {
  return (
    input.attempt(() => rowsAndColumns(input)) ?? input.attempt(() => templateWithAreas(input)) ?? (input.keyword('none') && [])
  );
}

function readAutoFlow(input: Cursor, axis: 'row' | 'column'): Expansion | null {
  const leading = input.keyword('dense');
  if (!input.keyword('auto-flow')) return null;
  const dense = (leading ?? input.keyword('dense')) !== null;
  return [constant({ axis, dense }), autoTracks(input)];
}

function autoRowsAndColumns(input: Cursor): Expansion | null {
  const flow = readAutoFlow(input, 'row');
  const columnList = flow !== null && input.delim('/') ? trackList(input) : null;
  return flow && columnList && [null, columnList, null, flow[0], flow[1]];
}

function rowsAndAutoColumns(input: Cursor): Expansion | null {
  const rows = trackList(input);
  const flow = rows !== null && input.delim('/') ? readAutoFlow(input, 'column') : null;
  return flow && [rows, null, null, flow[0], null, flow[1]];
}

const grid: Expand = (input) =>
  input.attempt(() => autoRowsAndColumns(input)) ?? input.attempt(() => rowsAndAutoColumns(input)) ?? gridTemplate(input);

const TEMPLATE = prefixed('grid-template', ['rows', 'columns', 'areas']);
const gap = property(['row-gap', 'column-gap'], perSide);

export const LAYOUT_SHORTHANDS: readonly NamedProperty[] = [
  ...SIZES,
  ...BREAKS,
  ['flex', property(prefixed('flex', ['grow', 'shrink', 'basis']), flex)],
  ['flex-flow', property(prefixed('flex', ['direction', 'wrap']), anyOrder)],
  ...['content', 'items', 'self'].map(
    (what): NamedProperty => [`place-${what}`, property([`align-${what}`, `justify-${what}`], place)],
  ),
  ['gap', gap],
  ['grid-gap', gap],
  ['grid-row-gap', alias('row-gap')],
  ['grid-column-gap', alias('column-gap')],
  ['grid-row', property(prefixed('grid-row', ['start', 'end']), gridLines)],
  ['grid-column', property(prefixed('grid-column', ['start', 'end']), gridLines)],
  ['grid-area', property(prefixed('grid', ['row-start', 'column-start', 'row-end', 'column-end']), gridLines)],
  ['grid-template', property(TEMPLATE, gridTemplate)],
  ['grid', property([...TEMPLATE, ...prefixed('grid-auto', ['flow', 'rows', 'columns'])], grid)],
  ['columns', property(['column-count', 'column-width'], columns)],
  ['column-rule', property(prefixed('column-rule', ['width', 'style', 'color']), anyOrder)],
];
