import type { InlineItem } from '../../boxes/inline-content.js';
import { GLYPH_ADVANCE, GLYPH_CLUSTER, GLYPH_STRIDE, type Word } from '../../text/font.js';
import { JUSTIFIABLE, PieceStore, RUN_SHIFT, type Run, SPLIT_BEFORE, WORD } from './paragraph.js';
import type { TextStyle } from './text-style.js';

const NO_RUNS: Run[] = [];

/** Shapes words into pieces, with their spacing and the kerning between them. */
export class WordWriter {
  readonly store = new PieceStore();
  runs = NO_RUNS;
  /** The last word and the font it is set in, unless something has come between that stops kerning. */
  private last: Word | null = null;
  private lastText: TextStyle | null = null;
  private lastIndex = 0;

  begin(): void {
    this.store.begin();
    this.runs = NO_RUNS;
    this.last = null;
  }

  startRun(item: InlineItem, text: TextStyle): Run {
    const run: Run = { item, text, hasFallback: false };
    // Most content has one run, and `push` on an empty array reserves room for many.
    if (this.runs === NO_RUNS) this.runs = [run];
    else this.runs.push(run);
    if (item.kind !== 'text') return run;
    if (!this.lastText?.shapesLike(text)) this.last = null;
    this.lastText = text;
    return run;
  }

  stopKerning(): void {
    this.last = null;
  }

  /** Adds a piece with no glyphs to the last run. */
  addBlank(kind: number, position: number): void {
    this.store.add(kind | ((this.runs.length - 1) << RUN_SHIFT), position, null, 0);
  }

  /** Kerning on both sides goes into the space's advance, so that it goes with the space at the end of a line. */
  addSpace(run: Run, space: Word, kind: number, position: number): void {
    const { font, size, style } = run.text;
    const kerning = space === font.space && this.last?.face === space.face ? this.last.kernBeforeSpace : 0;
    this.add(kind | JUSTIFIABLE, position, space, (space.width + kerning) * size + style.letterSpacing + style.wordSpacing);
  }

  addWord(run: Run, text: string, start: number, end: number, position: number): void {
    const { font, size, style } = run.text;
    const first = font.shape(text, start, end, style.letterSpacing === 0);
    this.kernBefore(first, text.charCodeAt(start), run.text);
    let at = position;
    for (let word: Word | null = first; word; word = word.next) {
      if (word.face !== font.primary) run.hasFallback = true;
      this.add(WORD, at, word, word.width * size + word.clusterCount * style.letterSpacing);
      at += word.text.length;
    }
  }

  /** Adds a word as a piece for each cluster, with the advances that they have in the whole. */
  addClusters(run: Run, text: string, position: number): void {
    const first = run.text.font.shape(text, 0, text.length, false);
    this.kernBefore(first, text.charCodeAt(0), run.text);
    let offset = 0;
    for (let word: Word | null = first; word; word = word.next) {
      if (word.face !== run.text.font.primary) run.hasFallback = true;
      this.addClustersOf(word, run.text, position + offset);
      offset += word.text.length;
    }
  }

  private addClustersOf(word: Word, { font, size, style }: TextStyle, position: number): void {
    const { glyphs, glyphStart, glyphEnd } = word;
    // Right-to-left glyphs are in visual order, which is not the order that lines break in.
    if (glyphEnd === glyphStart || glyphs[glyphStart + GLYPH_CLUSTER] > 0) {
      this.add(WORD, position, word, word.width * size + word.clusterCount * style.letterSpacing);
      return;
    }
    for (let at = glyphStart; at < glyphEnd; ) {
      const start = glyphs[at + GLYPH_CLUSTER];
      let units = 0;
      for (; at < glyphEnd && glyphs[at + GLYPH_CLUSTER] === start; at += GLYPH_STRIDE) units += glyphs[at + GLYPH_ADVANCE];
      const cluster = font.shape(word.text, start, at < glyphEnd ? glyphs[at + GLYPH_CLUSTER] : word.text.length, false);
      this.add(WORD | SPLIT_BEFORE, position + start, cluster, (units / word.face.unitsPerEm) * size + style.letterSpacing);
    }
  }

  private kernBefore(word: Word, initial: number, text: TextStyle): void {
    const { last, store } = this;
    if (last?.face !== word.face) return;
    const kerning = last === text.font.space ? word.kernAfterSpace : pairKerning(last, initial, text);
    if (kerning !== 0) store.pieces.advances[store.start + this.lastIndex] += kerning * text.size;
  }

  private add(code: number, position: number, word: Word, advance: number): void {
    this.last = word;
    this.lastIndex = this.store.count;
    this.store.add(code | ((this.runs.length - 1) << RUN_SHIFT), position, word, advance);
  }
}

/** Scripts from here on join, reorder or do not kern, so a pair tells nothing. */
const FIRST_UNKERNED = 0x300;

/** In em, between a word and the character that touches it: at the edge of an element, or after a hyphen. */
function pairKerning(left: Word, after: number, { font }: TextStyle): number {
  if (after >= FIRST_UNKERNED) return 0;
  const before = left.text.charCodeAt(left.text.length - 1);
  if (before >= FIRST_UNKERNED) return 0;
  const pair = String.fromCharCode(before, after);
  const both = font.shape(pair, 0, 2, false);
  return both.next ? 0 : both.width - font.shape(pair, 0, 1, false).width - font.shape(pair, 1, 2, false).width;
}
