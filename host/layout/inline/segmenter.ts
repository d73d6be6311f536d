import { collapsesSpaces, type InlineItem, makesLine, type Span, type TextItem, wraps } from '../../boxes/inline-content.js';
import { transformText } from '../../boxes/text-transform.js';
import type { ComputedStyle } from '../../style/computed.js';
import type { FontSet } from '../../text/font.js';
import { isSeparator, NO_BREAK_SPACE, SOFT_HYPHEN, SPACE, TAB, WordScanner } from './opportunities.js';
import {
  BREAK_BEFORE,
  COLLAPSIBLE_SPACE,
  CONTROL,
  HANGING_SPACE,
  HYPHEN_BEFORE,
  type Paragraph,
  type Run,
  SPLIT_BEFORE,
  TAB_STOP,
  WORD,
} from './paragraph.js';
import { type TextStyle, TextStyles } from './text-style.js';
import { WordWriter } from './word-writer.js';

/** Which shaping of the content is wanted. */
export interface Shaping {
  /** Words that `overflow-wrap` may break get a piece for each cluster. */
  readonly split: boolean;
  /** `text-transform` is still to be applied, as under `::first-line`. */
  readonly transform: boolean;
}

const CASE_RUN = /((?:\p{Changes_When_Uppercased}\p{M}*)+)|\P{Changes_When_Uppercased}+/gu;

/** Cuts inline content into pieces, and marks where lines may break (CSS Text 3 §5). One serves a whole render. */
export class Segmenter {
  private readonly styles: TextStyles;
  private readonly scanner = new WordScanner();
  private readonly writer = new WordWriter();
  private shaping: Shaping = { split: false, transform: false };
  private overflowWrap: Paragraph['overflowWrap'] = 'normal';
  private source = '';
  /** Where the current item starts in `source`, and as a position. */
  private offset = 0;
  private position = 0;
  private previous: 'nothing' | 'word' | 'glue' | 'atomic' | 'forced-break' = 'nothing';
  /** The flags of a break that waits for content to follow it. */
  private pending = 0;
  /** The piece that would start the next line: ends of boxes and out-of-flow boxes stay behind, and starts go along. */
  private slot = 0;
  /** The nearest box around both the last content and the next, whose `white-space` rules a break between them. */
  private common: Span | null = null;

  constructor(fonts: FontSet) {
    this.styles = new TextStyles(fonts);
  }

  segment(items: readonly InlineItem[], style: ComputedStyle, shaping: Shaping): Paragraph {
    const { styles, writer } = this;
    const root = styles.of(style);
    this.begin(items, shaping);
    for (const item of items) {
      if (item.kind === 'text') this.addText(item, style);
      else this.addControl(item, item.span ? styles.of(item.span.style) : root, style);
      this.position++;
    }
    const { pieces, start, end } = writer.store;
    return { pieces, start, end, runs: writer.runs, root, styles, overflowWrap: this.overflowWrap, firstLine: null, split: null };
  }

  private begin(items: readonly InlineItem[], shaping: Shaping): void {
    this.source = items.length === 1 ? sourceOf(items[0]) : items.map(sourceOf).join('');
    this.scanner.reset(this.source);
    this.writer.begin();
    this.shaping = shaping;
    this.overflowWrap = 'normal';
    this.offset = 0;
    this.position = 0;
    this.previous = 'nothing';
    this.pending = 0;
    this.slot = 0;
    this.common = null;
  }

  private addControl(item: Exclude<InlineItem, TextItem>, text: TextStyle, root: ComputedStyle): void {
    const { writer } = this;
    const { kind } = item;
    const isAtSlot = this.slot === writer.store.count;
    writer.startRun(item, text);
    writer.addBlank(CONTROL, this.position);
    const isShifted = (kind === 'open' || kind === 'close') && text.style.verticalAlign !== 'baseline';
    if (isShifted || makesLine(item)) writer.stopKerning();
    if (this.previous === 'forced-break' && kind !== 'close') {
      this.takeBreak();
      this.previous = 'nothing';
    }

    if (kind === 'atomic') {
      if (wraps(this.common?.style ?? root)) this.allowBreak(BREAK_BEFORE);
      this.takeBreak();
      this.endStandalone('atomic', item);
    } else if (kind === 'break') {
      this.pending = BREAK_BEFORE;
      this.endStandalone('forced-break', item);
    } else if (kind === 'opportunity') {
      if (isAtSlot || this.pending === 0) this.slot = writer.store.count;
      this.allowBreak(BREAK_BEFORE);
    } else if (kind !== 'open' && isAtSlot) {
      this.slot = writer.store.count;
    }
    if (kind === 'close' && this.common === item.span) this.common = item.span.parent;
  }

  /** After an item that stands for one character of `source`. */
  private endStandalone(kind: 'atomic' | 'forced-break', item: InlineItem): void {
    this.previous = kind;
    this.slot = this.writer.store.count;
    this.common = item.span;
    this.offset++;
  }

  private addText(item: TextItem, root: ComputedStyle): void {
    const { text, style } = item;
    const { store } = this.writer;
    const before = store.count;
    const canWrap = wraps(style);
    const run = this.writer.startRun(item, this.styles.of(style));
    const isPlain = !this.shaping.transform && !this.shaping.split && style.fontVariantCaps === 'normal';
    if (canWrap && style.overflowWrap !== 'normal' && this.overflowWrap !== 'anywhere') this.overflowWrap = style.overflowWrap;
    if (this.previous === 'atomic' && wraps(this.common?.style ?? root)) this.allowBreak(BREAK_BEFORE);

    for (let at = 0; at < text.length; ) {
      const code = text.charCodeAt(at);
      if (code === SPACE || isSeparator(code)) {
        this.addSeparator(isPlain ? run : this.runIn(item, run.text), code, at++, canWrap);
        continue;
      }
      const startsWord = this.previous === 'word' && this.offset + at === this.scanner.end;
      if (startsWord && (at === 0 ? wraps(this.common?.style ?? root) : canWrap)) this.allowBreak(BREAK_BEFORE);
      const end = Math.min(this.scanner.wordEnd(this.offset + at) - this.offset, text.length);
      if (isPlain) this.writer.addWord(run, text, at, end, this.position + at);
      else this.addStyledWord(item, run.text, at, end);
      this.endContent('word');
      at = end;
    }
    // Text with nothing to show still makes a line.
    if (store.count === before) this.addInvisibleText();
    this.common = item.span;
    this.offset += text.length;
    this.position += text.length;
  }

  private addInvisibleText(): void {
    this.writer.addBlank(CONTROL, this.position);
    if (this.previous === 'forced-break' || this.previous === 'nothing') this.endContent('glue');
  }

  private addSeparator(run: Run, code: number, at: number, canWrap: boolean): void {
    const { writer } = this;
    const { font, style } = run.text;
    const position = this.position + at;
    if (code === NO_BREAK_SPACE) {
      writer.addSpace(run, font.shape('\u00a0', 0, 1, true), WORD, position);
      this.endContent('glue');
    } else if (code === SPACE || code === TAB) {
      if (code === TAB) this.addTab(position);
      else writer.addSpace(run, font.space, spaceKind(style), position);
      // White space that a line can end with never starts one: a break before it comes after it instead.
      const carried = this.previous !== 'forced-break' && style.whiteSpace !== 'pre' && this.pending !== 0;
      if (carried) this.pending = 0;
      this.endContent('glue');
      if (canWrap || carried) this.pending = BREAK_BEFORE;
    } else {
      if (canWrap)
        this.allowBreak(code === SOFT_HYPHEN && this.previous === 'word' ? BREAK_BEFORE | HYPHEN_BEFORE : BREAK_BEFORE);
      if (this.previous === 'word') this.previous = 'glue';
    }
  }

  private addTab(position: number): void {
    this.writer.addBlank(TAB_STOP, position);
    this.writer.stopKerning();
  }

  /** A word that is transformed, in small capitals or split. */
  private addStyledWord(item: TextItem, normal: TextStyle, start: number, end: number): void {
    const { style } = item;
    const source = item.text.slice(start, end);
    const before = this.source.slice(Math.max(0, this.offset + start - 3), this.offset + start);
    const word = this.shaping.transform ? transformText(source, style.textTransform, before) : source;
    const position = this.position + start;
    if (style.fontVariantCaps === 'normal') {
      this.addPart(this.runIn(item, normal), word, position, source.length);
      return;
    }
    for (const { 0: part, 1: lowerCase, index } of word.matchAll(CASE_RUN)) {
      const run = this.runIn(item, lowerCase ? normal.smallCaps : normal);
      const from = Math.min(index, source.length - 1);
      this.addPart(run, lowerCase ? part.toUpperCase() : part, position + from, Math.min(part.length, source.length - from));
      this.endContent('word');
    }
  }

  /** `length` is that of the text's source. Letters that a change of case adds have no position of their own to break at. */
  private addPart(run: Run, text: string, position: number, length: number): void {
    const { writer } = this;
    const { store } = writer;
    const { style } = run.text;
    const splits = this.shaping.split && style.overflowWrap !== 'normal' && wraps(style);
    const before = store.count;
    if (splits && text.length === length) writer.addClusters(run, text, position);
    else writer.addWord(run, text, 0, text.length, position);
    const { codes, positions } = store.pieces;
    for (let at = store.start + before; at < store.end; at++) positions[at] = Math.min(positions[at], position + length - 1);
    // The starts of inline boxes go with their first letter.
    codes[store.start + before] &= ~SPLIT_BEFORE;
    if (splits && this.previous !== 'nothing') codes[store.start + this.slot] |= SPLIT_BEFORE;
  }

  /** The item's current run, or a new one if the font size changes. */
  private runIn(item: TextItem, text: TextStyle): Run {
    const { runs } = this.writer;
    const last = runs[runs.length - 1];
    return last.text === text ? last : this.writer.startRun(item, text);
  }

  /** A line never breaks before its first content. */
  private allowBreak(flags: number): void {
    if (this.previous !== 'nothing' && this.pending === 0) this.pending = flags;
  }

  private takeBreak(): void {
    const { store } = this.writer;
    if (this.pending !== 0) store.pieces.codes[store.start + this.slot] |= this.pending;
    this.pending = 0;
  }

  private endContent(kind: 'word' | 'glue'): void {
    this.takeBreak();
    this.previous = kind;
    this.slot = this.writer.store.count;
  }
}

/** What the item adds to the text that break opportunities are found in. */
function sourceOf(item: InlineItem): string {
  if (item.kind === 'text') return item.text;
  return item.kind === 'atomic' || item.kind === 'break' ? '\n' : '';
}

function spaceKind(style: ComputedStyle): number {
  if (collapsesSpaces(style)) return COLLAPSIBLE_SPACE;
  return wraps(style) ? HANGING_SPACE : WORD;
}
