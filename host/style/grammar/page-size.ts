import type { PageMarks } from '../types/paged.js';
import type { Cursor, Specified, Viewport } from './grammar.js';
import { either, keywords, repeat } from './grammar.js';
import { length, nonNegativeLength } from './numeric.js';

const MM = 96 / 25.4;
const INCH = 96;

function paper(width: number, height: number, unit: number): Viewport {
  return { width: width * unit, height: height * unit };
}

export const A4 = paper(210, 297, MM);

const PAPERS = new Map([
  ['a0', paper(841, 1189, MM)],
  ['a1', paper(594, 841, MM)],
  ['a2', paper(420, 594, MM)],
  ['a3', paper(297, 420, MM)],
  ['a4', A4],
  ['a5', paper(148, 210, MM)],
  ['a6', paper(105, 148, MM)],
  ['a7', paper(74, 105, MM)],
  ['b4', paper(250, 353, MM)],
  ['b5', paper(176, 250, MM)],
  ['jis-b4', paper(257, 364, MM)],
  ['jis-b5', paper(182, 257, MM)],
  ['letter', paper(8.5, 11, INCH)],
  ['legal', paper(8.5, 14, INCH)],
  ['ledger', paper(11, 17, INCH)],
]);

export function oriented({ width, height }: Viewport, orientation: 'portrait' | 'landscape' | null): Viewport {
  const turns = orientation === 'portrait' ? width > height : orientation === 'landscape' && width < height;
  return turns ? { width: height, height: width } : { width, height };
}

function readPageSize(input: Cursor, fallback: Viewport): Specified<Viewport> | null {
  if (input.keyword('auto')) return () => fallback;
  const [width, height = width] = repeat(input, nonNegativeLength, 2);
  if (width) return (context) => ({ width: width(context), height: height(context) });
  const before = input.keyword('portrait', 'landscape');
  const named = input.take(({ kind, name }) => (kind === 'ident' ? (PAPERS.get(name) ?? null) : null));
  const orientation = before ?? input.keyword('portrait', 'landscape');
  return named || orientation ? () => oriented(named ?? fallback, orientation) : null;
}

/** All of `input` as the `size` of a page. `fallback` is the sheet that `auto` or an orientation alone means. */
export function pageSize(input: Cursor, fallback: Viewport): Specified<Viewport> | null {
  const size = readPageSize(input, fallback);
  return input.done ? size : null;
}

export const NO_MARKS: PageMarks = { crop: false, cross: false };

/** All of `input` as `marks`. */
export function pageMarks(input: Cursor): PageMarks | null {
  if (input.keyword('none')) return input.done ? NO_MARKS : null;
  const words = [input.keyword('crop', 'cross'), input.keyword('crop', 'cross')];
  return input.done && words[0] !== words[1] ? { crop: words.includes('crop'), cross: words.includes('cross') } : null;
}

/** All of `input` as `bleed`. */
export function pageBleed(input: Cursor): Specified<number | 'auto'> | null {
  const bleed = either(keywords('auto'), length)(input);
  return input.done ? bleed : null;
}
