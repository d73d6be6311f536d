// Sets the characters of a `<text>` in pieces, and places them (SVG 2 §11.5).
import { lengthsIn } from '../lengths.js';
import type { Scope } from '../scope.js';
import type { SvgSource } from '../source.js';
import type { Character, Span, TextContent } from './characters.js';
import { type Run, runOf } from './run.js';

/** Characters that are shaped and placed as one. `x` and `y` are the left end of its baseline, or on a path its offsets. */
export interface Piece {
  readonly first: Character;
  readonly index: number;
  readonly level: number;
  text: string;
  run: Run;
  /** How far it moves the pen, and by what factor its glyphs are widened. */
  advance: number;
  stretch: number;
  isFitted: boolean;
  x: number;
  y: number;
}

const JOINS_LAST = /[\p{M}\u200d]/u;
const ANCHOR_SHARES = { start: 0, middle: 0.5, end: 1 };
/** Enough of a neighbour to tell how letters join. */
const CONTEXT_LENGTH = 4;

function startsChunk(character: Character, previous: Character | undefined): boolean {
  return !previous || character.x !== null || character.y !== null || character.span.path !== previous.span.path;
}

function startsPiece(character: Character, previous: Character | undefined): boolean {
  if (!previous || character.span !== previous.span) return true;
  const isPlaced = startsChunk(character, previous) || character.dx !== 0 || character.dy !== 0;
  return (
    (isPlaced || character.rotate !== 0 || previous.rotate !== 0 || character.span.path !== null) &&
    !JOINS_LAST.test(character.text)
  );
}

function textOf(characters: readonly Character[], start: number, end: number): string {
  let text = '';
  for (let i = Math.max(start, 0); i < Math.min(end, characters.length); i++) text += characters[i].text;
  return text;
}

/** Where each run of characters begins and ends, given what starts one. */
function rangesOf(start: number, end: number, starts: (index: number) => boolean): [number, number][] {
  const ranges: [number, number][] = [];
  for (let index = start; index < end; index++) {
    if (index === start || starts(index)) ranges.push([index, index]);
    ranges[ranges.length - 1][1]++;
  }
  return ranges;
}

function chunkOf(characters: readonly Character[], from: number, to: number, { fonts, levelsOf }: SvgSource): Piece[] {
  const levels = levelsOf?.(textOf(characters, from, to), characters[from].span.node.style.direction);
  const levelAt = (index: number): number => levels?.[index - from] ?? 0;
  const starts = (index: number): boolean =>
    levelAt(index) !== levelAt(index - 1) || startsPiece(characters[index], characters[index - 1]);
  return rangesOf(from, to, starts).map(([start, end]): Piece => {
    const first = characters[start];
    const text = textOf(characters, start, end);
    const level = levelAt(start);
    const before = textOf(characters, Math.max(from, start - CONTEXT_LENGTH), start);
    const after = textOf(characters, end, Math.min(to, end + CONTEXT_LENGTH));
    const run = runOf(text, first.span.node.style, fonts, {
      spacing: 0,
      context: { direction: directionOf(level), before, after },
    });
    return { first, index: start, level, text, run, advance: run.width, stretch: 1, isFitted: false, x: 0, y: 0 };
  });
}

function directionOf(level: number): 'ltr' | 'rtl' {
  return level % 2 === 0 ? 'ltr' : 'rtl';
}

function sum(pieces: readonly Piece[], measure: (piece: Piece) => number): number {
  return pieces.reduce((total, piece) => total + measure(piece), 0);
}

/** The place of the first piece that starts at or after a character. */
function pieceFrom(pieces: readonly Piece[], character: number): number {
  let low = 0;
  for (let high = pieces.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (pieces[middle].index < character) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `textLength`. The spans within are fitted first, and keep their lengths. */
function fit({ node: { element, style }, start, end }: Span, all: readonly Piece[], scope: Scope): void {
  const length = lengthsIn(scope, style).size(element, 'textLength', 'x');
  if (!length) return;
  const pieces = all.slice(pieceFrom(all, start), pieceFrom(all, end));
  const free = pieces.filter(({ isFitted }) => !isFitted);
  const spare = length - sum(pieces, ({ advance, first, index }) => advance + (index > start ? first.dx : 0));
  const stretch = 1 + spare / sum(free, ({ advance }) => advance);
  const spacing = spare / (sum(free, ({ run }) => run.clusterCount) - 1);
  for (const piece of free) {
    piece.isFitted = true;
    if (element.attribute('lengthAdjust') === 'spacingAndGlyphs') {
      if (stretch > 0 && stretch < Infinity) Object.assign(piece, { stretch, advance: piece.advance * stretch });
    } else if (Number.isFinite(spacing)) {
      const context = { direction: directionOf(piece.level) };
      piece.run = runOf(piece.text, piece.first.span.node.style, scope.source.fonts, { spacing, context });
      piece.advance = piece.run.width - (piece === free.at(-1) ? spacing : 0);
    }
  }
}

/** From left to right (UAX #9, rule L2). */
function inVisualOrder(pieces: readonly Piece[]): Piece[] {
  const order = [...pieces];
  for (let level = pieces.reduce((most, piece) => Math.max(most, piece.level), 0); level > 0; level--) {
    for (let start = 0; start < order.length; start++) {
      let end = start;
      while (end < order.length && order[end].level >= level) end++;
      for (let left = start, right = end - 1; left < right; left++, right--)
        [order[left], order[right]] = [order[right], order[left]];
      start = end;
    }
  }
  return order;
}

interface Pen {
  x: number;
  y: number;
}

function placeChunk(chunk: readonly Piece[], pen: Pen): void {
  const { x, y, dx, span } = chunk[0].first;
  const { direction, svg } = span.node.style;
  const anchor = (x ?? pen.x) + dx;
  pen.y = y ?? pen.y;
  for (const piece of chunk) {
    pen.y += piece.first.dy;
    piece.y = pen.y;
  }
  let width = 0;
  for (const piece of inVisualOrder(chunk)) {
    piece.x = width + (piece === chunk[0] ? 0 : piece.first.dx);
    width = piece.x + piece.advance;
  }
  const share = ANCHOR_SHARES[svg.textAnchor];
  for (const piece of chunk) piece.x += anchor - width * (direction === 'ltr' ? share : 1 - share);
  pen.x = anchor + (direction === 'ltr' ? width : -width);
}

/** In logical order. */
export function layOutText({ characters, spans }: TextContent, scope: Scope): Piece[] {
  const ranges = rangesOf(0, characters.length, (index) => startsChunk(characters[index], characters[index - 1]));
  const chunks = ranges.map(([from, to]) => chunkOf(characters, from, to, scope.source));
  const pieces = chunks.flat();
  for (const span of [...spans].reverse()) fit(span, pieces, scope);
  const pen = { x: 0, y: 0 };
  for (const chunk of chunks) {
    const { first, index } = chunk[0];
    if (first.span.path !== null && first.span.path !== characters[index - 1]?.span.path) {
      Object.assign(pen, { x: 0, y: 0 });
      first.y = null;
    }
    placeChunk(chunk, pen);
  }
  return pieces;
}
