import type { Point } from '../types/box.js';
import { type LengthPercentage, resolve } from '../values.js';
import { type Cursor, constant, type Grammar, type Specified } from './grammar.js';
import { length, lengthPercentage } from './numeric.js';

type Offset = Specified<LengthPercentage>;
type Edge = 'left' | 'right' | 'top' | 'bottom' | 'center';

/** One axis of a position: an edge, an offset, or an offset from an edge. */
interface Coordinate {
  readonly edge: Edge | null;
  readonly offset: Offset | null;
}

const CENTER: Coordinate = { edge: 'center', offset: null };
const EDGES: readonly Edge[] = ['left', 'right', 'top', 'bottom', 'center'];

function fromFarEdge(offset: LengthPercentage): LengthPercentage {
  if (typeof offset === 'number') return { percent: 100, px: 0 - offset };
  const line = { percent: 100 - offset.percent, px: 0 - offset.px };
  return offset.exact ? { ...line, exact: (base) => base - resolve(offset, base) } : line;
}

function toOffset({ edge, offset }: Coordinate): Offset {
  const far = edge === 'right' || edge === 'bottom';
  if (offset === null) return constant({ percent: edge === 'center' ? 50 : far ? 100 : 0, px: 0 });
  return far ? (context) => fromFarEdge(offset(context)) : offset;
}

function readSingle(input: Cursor, edges: readonly Edge[]): Coordinate | null {
  const edge = input.keyword(...edges);
  const offset = edge === null ? lengthPercentage(input) : null;
  return edge === null && offset === null ? null : { edge, offset };
}

function readFromEdge(input: Cursor, edges: readonly Edge[]): Coordinate | null {
  const edge = input.keyword(...edges);
  return edge && { edge, offset: edge === 'center' ? null : lengthPercentage(input) };
}

function isVertical({ edge }: Coordinate): boolean {
  return edge === 'top' || edge === 'bottom';
}

function isHorizontal({ edge }: Coordinate): boolean {
  return edge === 'left' || edge === 'right';
}

function arrange(first: Coordinate | null, second: Coordinate | null): readonly [Offset, Offset] | null {
  if (first === null || second === null) return null;
  const swapped = first.edge !== null && second.edge !== null && (isVertical(first) || isHorizontal(second));
  const [x, y] = swapped ? [second, first] : [first, second];
  return isVertical(x) || isHorizontal(y) ? null : [toOffset(x), toOffset(y)];
}

/** The horizontal and vertical offsets of a `<bg-position>`. */
export function readPosition(input: Cursor): readonly [Offset, Offset] | null {
  return (
    input.attempt(() => arrange(readFromEdge(input, EDGES), readFromEdge(input, EDGES))) ??
    input.attempt(() => arrange(readSingle(input, EDGES), readSingle(input, EDGES) ?? CENTER))
  );
}

export function positionAlong(start: Edge, end: Edge): Grammar<LengthPercentage> {
  return (input) => {
    const coordinate = readFromEdge(input, [start, end, 'center']) ?? readSingle(input, []);
    return coordinate && toOffset(coordinate);
  };
}

const HALF = { percent: 50, px: 0 };
export const CENTER_POINT: Point = [HALF, HALF];

function pointOf(offsets: readonly [Offset, Offset] | null): Specified<Point> | null {
  return offsets && ((context) => [offsets[0](context), offsets[1](context)]);
}

export const position: Grammar<Point> = (input) => pointOf(readPosition(input));

/** A third value is a depth, which flat paper ignores. */
export const transformOrigin: Grammar<Point> = (input) => {
  const offsets = arrange(readSingle(input, EDGES), readSingle(input, EDGES) ?? CENTER);
  length(input);
  return pointOf(offsets);
};
