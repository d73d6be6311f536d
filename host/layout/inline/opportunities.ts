export const TAB = 0x09;
export const SPACE = 0x20;
export const NO_BREAK_SPACE = 0xa0;
export const SOFT_HYPHEN = 0xad;
const ZERO_WIDTH_SPACE = 0x200b;
export const IDEOGRAPHIC_SPACE = 0x3000;

/** How a character takes part in the fast rules, which are those that browsers use for ASCII in place of UAX #14. */
const LETTER = 0;
const DIGIT = 1;
/** Nothing breaks after it. */
const PREFIX = 2;
const OPENING = 3;
const CLOSING = 4;
const SYMBOL = 5;
const HYPHEN = 6;
const QUESTION_MARK = 7;
/** It ends a word, and the caller knows what it means. */
const SEPARATOR = 8;
/** It needs the full algorithm. */
const COMPLEX = 9;

/** Latin, Greek, Cyrillic, Hebrew and Arabic lie below this. */
const TABLE_LENGTH = 0x6d4;
const CLASSES = classTable();

function classTable(): Uint8Array {
  const table = new Uint8Array(TABLE_LENGTH).fill(COMPLEX, 0x80, 0xc0).fill(COMPLEX, 0x2b0, 0x300).fill(DIGIT, 0x30, 0x3a);
  // Of Hebrew and Arabic, only the letters and their vowels are simple.
  table.fill(COMPLEX, 0x530).fill(LETTER, 0x591, 0x5be).fill(LETTER, 0x5d0, 0x5eb).fill(LETTER, 0x620, 0x660).fill(LETTER, 0x66e);
  const groups: [number, string][] = [
    [PREFIX, "$'/@^_`"],
    [OPENING, '(<[{'],
    [CLOSING, '!),.:;]}'],
    [SYMBOL, '"#%&*+=>\\|~'],
    [HYPHEN, '-'],
    [QUESTION_MARK, '?'],
    [SEPARATOR, '\t\n \u00a0\u00ad'],
  ];
  for (const [kind, characters] of groups) for (const character of characters) table[character.charCodeAt(0)] = kind;
  return table;
}

function classOf(code: number): number {
  if (code < TABLE_LENGTH) return CLASSES[code];
  if (code === 0x2018 || code === 0x2019 || code === 0x201c || code === 0x201d) return PREFIX;
  return code === ZERO_WIDTH_SPACE || code === IDEOGRAPHIC_SPACE ? SEPARATOR : COMPLEX;
}

export function isSeparator(code: number): boolean {
  return classOf(code) === SEPARATOR;
}

const WHOLE_WORD = CLASSES.slice(0, 0x100).map((kind, code) => Number(code > SPACE && kind <= SYMBOL && kind !== OPENING));

/** Whether the character is at most U+00FF, and no line breaks within a word of such characters. */
export function keepsWordWhole(code: number): boolean {
  return code < 0x100 && WHOLE_WORD[code] === 1;
}

/** Whether a line may break before `text[at]`, where neither neighbour is a separator or complex. */
function breaksBefore(text: string, at: number, before: number, after: number): boolean {
  if (before <= OPENING) return false;
  if (before !== HYPHEN && before !== QUESTION_MARK) return after === OPENING;
  if (after === CLOSING || after === QUESTION_MARK) return false;
  const next = text[at];
  if (next === '/' || (after === PREFIX && next > '\x7f')) return false;
  if (before === QUESTION_MARK) return next !== '"' && next !== "'";
  // A hyphen before a digit is a minus sign, unless it is inside something like "A4-2".
  return after === DIGIT ? at >= 2 && classOf(text.charCodeAt(at - 2)) <= DIGIT : next !== '$';
}

/** The offsets at which the full algorithm lets a line break inside text that has no separator, in order. */
export type BreakFinder = (text: string) => readonly number[];

const NO_BREAKS: readonly number[] = [];

/** Finds the words of a paragraph's text, in order. A word ends at a separator or a soft wrap opportunity. */
export class WordScanner {
  /** Where the last word that was asked for starts and ends. */
  start = 0;
  end = 0;
  private readonly findBreaks: BreakFinder | undefined;
  private text = '';
  /** The last run of text between separators that holds a complex character, and the breaks in it. */
  private complexStart = 0;
  private complexEnd = 0;
  private breaks = NO_BREAKS;
  private nextBreak = 0;

  constructor(findBreaks: BreakFinder | undefined) {
    this.findBreaks = findBreaks;
  }

  /** Whether the last word may hold a complex character. */
  get isComplex(): boolean {
    return this.end <= this.complexEnd;
  }

  reset(text: string): void {
    this.text = text;
    this.end = 0;
    this.complexEnd = 0;
  }

  /** The end of the word that holds the character at `start`. */
  wordEnd(start: number): number {
    if (start < this.end) return this.end;
    this.start = start;
    this.end = start < this.complexEnd ? this.nextComplexBreak() : this.scan(start);
    return this.end;
  }

  /** Goes on to the word that holds the character at `at`, within the same complex run. */
  skipTo(at: number): void {
    while (this.end <= at) this.wordEnd(this.end);
  }

  private scan(start: number): number {
    const { text } = this;
    let before = classOf(text.charCodeAt(start));
    if (before === COMPLEX) return this.startComplex(start);
    for (let at = start + 1; at < text.length; at++) {
      const after = classOf(text.charCodeAt(at));
      if ((before | after) === LETTER) continue;
      if (after === COMPLEX) return this.startComplex(start);
      if (after === SEPARATOR || breaksBefore(text, at, before, after)) return at;
      before = after;
    }
    return text.length;
  }

  private startComplex(start: number): number {
    const { text } = this;
    let end = start + 1;
    while (end < text.length && !isSeparator(text.charCodeAt(end))) end++;
    this.breaks = (end > start + 1 && this.findBreaks?.(text.slice(start, end))) || NO_BREAKS;
    this.nextBreak = 0;
    this.complexStart = start;
    this.complexEnd = end;
    return this.nextComplexBreak();
  }

  private nextComplexBreak(): number {
    const { text, breaks } = this;
    while (this.nextBreak < breaks.length) {
      const at = this.complexStart + breaks[this.nextBreak++];
      const before = text.charCodeAt(at - 1);
      const after = text.charCodeAt(at);
      // ASCII breaks the same way whatever else is in the word.
      if ((before | after) >= 0x80 || breaksBefore(text, at, CLASSES[before], CLASSES[after])) return at;
    }
    return this.complexEnd;
  }
}
