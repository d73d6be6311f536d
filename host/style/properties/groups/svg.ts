import { colorOrCurrent } from '../../grammar/color.js';
import { all, type Cursor, either, fixed, type Grammar, keywords, mapped, type Specified } from '../../grammar/grammar.js';
import { alpha, lengthPercentage, nonNegativeLengthPercentage, number } from '../../grammar/numeric.js';
import { urlOf } from '../../syntax/components.js';
import type { SvgBaseline, SvgGroup, SvgLocalGroup, SvgPaint } from '../../types/svg.js';
import type { LengthPercentage } from '../../values.js';
import type { GroupDefinition } from '../definition.js';

const BLACK = { r: 0, g: 0, b: 0, a: 1 };
const PAINT_ORDER = ['fill', 'stroke', 'markers'] as const;

/** Only the fragment counts: a page that a browser saved has its old address before it. */
function readReference(input: Cursor): string | null {
  return input.take((component) => /^(?!data:)[^#]*#(.*)$/is.exec(urlOf(component) ?? '')?.[1] ?? null);
}

const reference = either(mapped({ none: null }), fixed(readReference));
const plainPaint = either(keywords('none'), colorOrCurrent);

const paint: Grammar<SvgPaint> = (input) => {
  const id = readReference(input);
  if (id === null) return plainPaint(input) ?? keywords('context-fill', 'context-stroke')(input);
  const fallback = plainPaint(input);
  return (context) => ({ reference: id, fallback: fallback?.(context) ?? 'none' });
};

const userLength = either(number(), lengthPercentage);
const nonNegativeUserLength = either(number(0), nonNegativeLengthPercentage);

const dashes: Grammar<readonly LengthPercentage[]> = (input) => {
  const list: Specified<LengthPercentage>[] = [];
  do {
    if (list.length > 0) input.delim(',');
    const dash = nonNegativeUserLength(input);
    if (dash === null) return null;
    list.push(dash);
  } while (!input.done);
  return all(list);
};

const paintOrder = fixed<SvgGroup['paintOrder']>((input) => {
  if (input.keyword('normal')) return PAINT_ORDER;
  const named = PAINT_ORDER.map(() => input.keyword(...PAINT_ORDER)).filter((layer) => layer !== null);
  return named.length > 0 && new Set(named).size === named.length ? [...new Set([...named, ...PAINT_ORDER])] : null;
});

const baseline: Grammar<SvgBaseline> = either(
  keywords('auto', 'alphabetic', 'ideographic', 'middle', 'central', 'mathematical', 'hanging', 'text-top', 'text-bottom'),
  mapped({
    baseline: 'auto',
    'use-script': 'auto',
    'no-change': 'auto',
    'reset-size': 'auto',
    'before-edge': 'text-top',
    'text-before-edge': 'text-top',
    'after-edge': 'text-bottom',
    'text-after-edge': 'text-bottom',
  }),
);

const fillRule = keywords('nonzero', 'evenodd');

export const SVG: GroupDefinition<SvgGroup> = {
  inherited: true,
  members: {
    fill: ['fill', paint, BLACK],
    fillOpacity: ['fill-opacity', alpha, 1],
    fillRule: ['fill-rule', fillRule, 'nonzero'],
    stroke: ['stroke', paint, 'none'],
    strokeOpacity: ['stroke-opacity', alpha, 1],
    strokeWidth: ['stroke-width', nonNegativeUserLength, 1],
    strokeLinecap: ['stroke-linecap', keywords('butt', 'round', 'square'), 'butt'],
    strokeLinejoin: ['stroke-linejoin', keywords('miter', 'round', 'bevel'), 'miter'],
    strokeMiterlimit: ['stroke-miterlimit', number(0), 4],
    strokeDasharray: ['stroke-dasharray', either(mapped({ none: [] }), dashes), []],
    strokeDashoffset: ['stroke-dashoffset', userLength, 0],
    paintOrder: ['paint-order', paintOrder, PAINT_ORDER],
    clipRule: ['clip-rule', fillRule, 'nonzero'],
    markerStart: ['marker-start', reference, null],
    markerMid: ['marker-mid', reference, null],
    markerEnd: ['marker-end', reference, null],
    textAnchor: ['text-anchor', keywords('start', 'middle', 'end'), 'start'],
    dominantBaseline: ['dominant-baseline', baseline, 'auto'],
  },
};

export const SVG_LOCAL: GroupDefinition<SvgLocalGroup> = {
  inherited: false,
  members: {
    stopColor: ['stop-color', colorOrCurrent, BLACK],
    stopOpacity: ['stop-opacity', alpha, 1],
    clipPath: ['clip-path', reference, null],
    mask: ['mask', reference, null],
    maskType: ['mask-type', keywords('luminance', 'alpha'), 'luminance'],
    vectorEffect: ['vector-effect', keywords('none', 'non-scaling-stroke'), 'none'],
    alignmentBaseline: ['alignment-baseline', baseline, 'auto'],
    baselineShift: ['baseline-shift', either(either(mapped({ baseline: 0 }), keywords('sub', 'super')), userLength), 0],
  },
};
