import type { InlineItem } from '../../boxes/inline-content.js';
import type { Word } from '../../text/font.js';
import type { BidiText } from './bidi/levels.js';
import type { TextStyle, TextStyles } from './text-style.js';

/** The low bits of a piece's code give its kind. */
export const KIND = 7;
/** Glyphs that stay on their line, spaces under `white-space: pre` among them. */
export const WORD = 0;
/** Removed at the end of a line. */
export const COLLAPSIBLE_SPACE = 1;
/** Kept at the end of a line, where it may overflow. */
export const HANGING_SPACE = 2;
export const TAB_STOP = 3;
/** It has no glyphs, and its run's item says what it is. */
export const CONTROL = 4;

/** A line may start with this piece. */
export const BREAK_BEFORE = 8;
/** That break is at a hyphenation point. */
export const HYPHEN_BEFORE = 16;
/** A line may start with it if `overflow-wrap` has no other way. */
export const SPLIT_BEFORE = 32;
/** A space that justification widens. */
export const JUSTIFIABLE = 64;
/** Justification may put space after it, as after an ideograph. */
export const GAP_AFTER = 128;
/** It makes a ligature with the piece before, if both are on one line. */
export const LIGATED = 256;
/** The bits from here on are an index into `Paragraph.runs`. */
export const RUN_SHIFT = 9;

/** Consecutive pieces of one item in one variant of its text style. */
export interface Run {
  readonly item: InlineItem;
  /** That of the text, of the inline box that an edge belongs to, or else of the item's parent. */
  readonly text: TextStyle;
  hasFallback: boolean;
}

/** Parallel arrays with an entry for each piece: a word, a space, or an item that is not text. Many paragraphs share them. */
export interface Pieces {
  readonly words: Word[];
  /** In px. Those of tabs and controls depend on the line, and are set as it is measured. */
  readonly advances: Float64Array;
  readonly codes: Int32Array;
  /** Where each starts: the characters and the items before it. It means the same in every shaping of the content. */
  readonly positions: Int32Array;
}

/** Inline content, shaped: the pieces from `start` to `end`. It holds for any width. */
export interface Paragraph {
  readonly pieces: Pieces;
  readonly start: number;
  readonly end: number;
  readonly runs: readonly Run[];
  /** That of the root inline box. */
  readonly root: TextStyle;
  readonly styles: TextStyles;
  /** The strongest `overflow-wrap` of its text. */
  readonly overflowWrap: 'normal' | 'break-word' | 'anywhere';
  /** Null if all of it runs from left to right. */
  readonly bidi: BidiText | null;
  /** Other shapings of the same content, made on demand: under `::first-line`, and with a piece for each cluster. */
  firstLine: Paragraph | null;
  split: Paragraph | null;
}

export function runAt(paragraph: Paragraph, index: number): Run {
  return paragraph.runs[paragraph.pieces.codes[index] >> RUN_SHIFT];
}

/** The first piece that starts at `position` or later; `end` if there is none. */
export function pieceAt({ pieces, start, end }: Paragraph, position: number): number {
  let low = start;
  for (let high = position === 0 ? start : end; low < high; ) {
    const middle = (low + high) >>> 1;
    if (pieces.positions[middle] < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

const FIRST_CAPACITY = 256;
const USUAL_CAPACITY = 8192;

function allocate(capacity: number): Pieces {
  return {
    words: new Array(capacity),
    advances: new Float64Array(capacity),
    codes: new Int32Array(capacity),
    positions: new Int32Array(capacity),
  };
}

/** Hands out room for pieces, since arrays of its own would cost a short paragraph more than its layout. */
export class PieceStore {
  pieces = allocate(FIRST_CAPACITY);
  /** The paragraph being written. It moves as a whole when the arrays are full. */
  start = 0;
  end = 0;

  get count(): number {
    return this.end - this.start;
  }

  begin(): void {
    this.start = this.end;
  }

  add(code: number, position: number, word: Word | null, advance: number): void {
    if (this.end === this.pieces.codes.length) this.move();
    const { pieces } = this;
    const at = this.end++;
    // A test of truth would read the word, which is seldom in the cache.
    if (word !== null) pieces.words[at] = word;
    pieces.advances[at] = advance;
    pieces.codes[at] = code;
    pieces.positions[at] = position;
  }

  private move(): void {
    const { pieces: old, start, end, count } = this;
    const pieces = allocate(Math.max(2 * count, Math.min(4 * old.codes.length, USUAL_CAPACITY)));
    for (let i = 0; i < count; i++) pieces.words[i] = old.words[start + i];
    pieces.advances.set(old.advances.subarray(start, end));
    pieces.codes.set(old.codes.subarray(start, end));
    pieces.positions.set(old.positions.subarray(start, end));
    this.pieces = pieces;
    this.start = 0;
    this.end = count;
  }
}
