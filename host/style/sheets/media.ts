import { initialContext } from '../compute.js';
import { Cursor, type Environment } from '../grammar/grammar.js';
import { length, numberOf } from '../grammar/numeric.js';
import { type Component, isDelim, isKeyword, splitAtCommas, withoutWhitespace } from '../syntax/components.js';
import { type Condition, negate, parseCondition } from './conditions.js';

export interface Medium extends Environment {
  readonly type: string;
}

export type MediaQuery = (medium: Medium) => boolean;

type Quantity = (medium: Medium) => number;

interface RangeFeature {
  readonly actual: Quantity;
  readonly parse: (value: readonly Component[]) => Quantity | null;
}

const DPPX_PER_UNIT = new Map([
  ['dppx', 1],
  ['x', 1],
  ['dpi', 1 / 96],
  ['dpcm', 2.54 / 96],
]);
/** Keeps `(width: 210mm)` true of a page of that width. */
const TOLERANCE = 1e-6;

function parseLength(value: readonly Component[]): Quantity | null {
  const specified = value.length === 1 ? length(new Cursor(value)) : null;
  return specified && ((medium) => specified(initialContext(medium)));
}

function parseRatio(value: readonly Component[]): Quantity | null {
  const isPair = value.length === 3 && isDelim(value[1], '/');
  const top = isPair || value.length === 1 ? numberOf(value[0], 0) : null;
  const bottom = isPair ? numberOf(value[2], 0) : 1;
  return top === null || bottom === null ? null : () => top / bottom;
}

function parseResolution([value, extra]: readonly Component[]): Quantity | null {
  const scale = value?.kind === 'dimension' && extra === undefined ? DPPX_PER_UNIT.get(value.name) : undefined;
  return scale === undefined ? null : () => Number(value.value) * scale;
}

/** The `device-` features are the same as these. */
const RANGE_FEATURES = new Map<string, RangeFeature>([
  ['width', { actual: ({ viewport }) => viewport.width, parse: parseLength }],
  ['height', { actual: ({ viewport }) => viewport.height, parse: parseLength }],
  ['aspect-ratio', { actual: ({ viewport }) => viewport.width / viewport.height, parse: parseRatio }],
  ['resolution', { actual: () => 1, parse: parseResolution }],
  ['pixel-ratio', { actual: () => 1, parse: parseRatio }],
  ['color', { actual: () => 8, parse: parseRatio }],
  ['color-index', { actual: () => 0, parse: parseRatio }],
  ['monochrome', { actual: () => 0, parse: parseRatio }],
  ['grid', { actual: () => 0, parse: parseRatio }],
]);

const DISCRETE_FEATURES = new Map([
  ...[
    'hover',
    'any-hover',
    'pointer',
    'any-pointer',
    'scripting',
    'update',
    'forced-colors',
    'inverted-colors',
    'overflow-inline',
  ].map((name): [string, string] => [name, 'none']),
  ['prefers-reduced-motion', 'no-preference'],
  ['prefers-contrast', 'no-preference'],
  ['prefers-color-scheme', 'light'],
  ['overflow-block', 'paged'],
  ['color-gamut', 'srgb'],
]);

const UNKNOWN: Condition<Medium> = () => null;

function rangeFeature(name: string): RangeFeature | undefined {
  return RANGE_FEATURES.get(name.replace(/^device-/, ''));
}

/** `operator` is any of `<`, `=` and `>`, and the feature stands on its left. */
function compare(feature: RangeFeature | undefined, operator: string, value: readonly Component[]): Condition<Medium> {
  const wanted = feature?.parse(value);
  if (!feature || !wanted) return UNKNOWN;
  return (medium) => {
    const difference = feature.actual(medium) - wanted(medium);
    return operator.includes(Math.abs(difference) < TOLERANCE ? '=' : difference < 0 ? '<' : '>');
  };
}

function discreteValue(name: string, { viewport }: Medium): string | undefined {
  if (name === 'orientation') return viewport.width > viewport.height ? 'landscape' : 'portrait';
  return DISCRETE_FEATURES.get(name);
}

function plainFeature(name: string, value: readonly Component[]): Condition<Medium> {
  const [, limit, base] = /^(?:-webkit-)?(min-|max-)?(.*)$/s.exec(name) ?? [];
  const feature = rangeFeature(base);
  if (feature) return compare(feature, limit === 'min-' ? '>=' : limit === 'max-' ? '<=' : '=', value);
  return (medium) => {
    const actual = discreteValue(name, medium);
    return actual === undefined || value.length !== 1 ? null : isKeyword(value[0], actual);
  };
}

function booleanFeature(name: string): Condition<Medium> {
  const feature = rangeFeature(name);
  if (feature) return (medium) => feature.actual(medium) !== 0;
  return (medium) => {
    const actual = discreteValue(name, medium);
    return actual === undefined ? null : actual !== 'none' && actual !== 'no-preference';
  };
}

/** `width >= 5in`, or `5in < width < 9in`. */
function rangeComparison(parts: readonly Component[]): Condition<Medium> {
  const operands: Component[][] = [[]];
  const operators: string[] = [];
  for (const part of parts) {
    if (part.kind !== 'delim' || !'<=>'.includes(part.value)) operands[operands.length - 1].push(part);
    else if (operators.length > 0 && operands[operators.length].length === 0) operators[operators.length - 1] += part.value;
    else {
      operators.push(part.value);
      operands.push([]);
    }
  }
  const at = operands.findIndex((operand) => operand.length === 1 && operand[0].kind === 'ident');
  const wellFormed =
    /^(?:=|[<>]=?|<=? <=?|>=? >=?)$/.test(operators.join(' ')) && (at === 1 || (at === 0 && operators.length === 1));
  if (!wellFormed) return UNKNOWN;
  const feature = rangeFeature(operands[at][0].name);
  const mirrored = operators[0].replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));
  const first = at === 0 ? compare(feature, operators[0], operands[1]) : compare(feature, mirrored, operands[0]);
  const second = operators.length === 2 ? compare(feature, operators[1], operands[2]) : first;
  return (medium) => first(medium) && second(medium);
}

function parseFeature({ kind, children }: Component): Condition<Medium> {
  const parts = withoutWhitespace(children);
  if (kind !== '(') return UNKNOWN;
  if (parts[0]?.kind === 'ident' && parts.length === 1) return booleanFeature(parts[0].name);
  if (parts[0]?.kind === 'ident' && isDelim(parts[1], ':')) return plainFeature(parts[0].name, parts.slice(2));
  return rangeComparison(parts);
}

function parseQuery(components: readonly Component[]): Condition<Medium> | null {
  const parts = withoutWhitespace(components);
  const negated = isKeyword(parts[0], 'not');
  const [type, and, ...rest] = negated || isKeyword(parts[0], 'only') ? parts.slice(1) : parts;
  if (type?.kind !== 'ident') return parseCondition(parts, parseFeature);
  if (/^(?:not|only|and|or|layer)$/.test(type.name)) return null;
  if (and !== undefined && (!isKeyword(and, 'and') || isKeyword(rest[1], 'or'))) return null;
  const features = and === undefined ? () => true : parseCondition(rest, parseFeature);
  if (features === null) return null;
  const query: Condition<Medium> = (medium) => (type.name === 'all' || type.name === medium.type) && features(medium);
  return negated ? negate(query) : query;
}

/** An empty list always holds, and a malformed query never. */
export function parseMediaQueries(components: readonly Component[]): MediaQuery {
  if (withoutWhitespace(components).length === 0) return () => true;
  const queries = splitAtCommas(components).map(parseQuery);
  return (medium) => queries.some((query) => query?.(medium) === true);
}
