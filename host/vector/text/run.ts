import type { ComputedStyle } from '../../style/computed.js';
import type { FontSet, GlyphRun, ShapingContext, Word } from '../../text/font.js';

/** A piece of text in one style and one direction. */
export interface Run extends GlyphRun {
  readonly width: number;
  readonly clusterCount: number;
}

export interface RunSettings {
  /** Added to `letter-spacing`. */
  readonly spacing: number;
  readonly context: ShapingContext;
}

function wordsOf(text: string, style: ComputedStyle, fonts: FontSet, { spacing, context }: RunSettings): Word[] {
  const font = fonts.select(style);
  const ligatures = style.letterSpacing + spacing === 0;
  const words: Word[] = [];
  for (const { 0: piece, index } of text.matchAll(/ |[^ ]+/g)) {
    const end = index + piece.length;
    const own = { ...context, before: index === 0 ? context.before : '', after: end === text.length ? context.after : '' };
    let word: Word | null = piece === ' ' ? font.space : font.shape(text, index, end, ligatures, own);
    for (; word !== null; word = word.next) words.push(word);
  }
  return context.direction === 'rtl' ? words.reverse() : words;
}

function kerning(word: Word, next: Word | undefined): number {
  if (next?.face !== word.face || word.isSpace === next.isSpace) return 0;
  return word.isSpace ? next.kernAfterSpace : word.kernBeforeSpace;
}

export function runOf(text: string, style: ComputedStyle, fonts: FontSet, settings: RunSettings): Run {
  const { fontSize, wordSpacing } = style;
  const letterSpacing = style.letterSpacing + settings.spacing;
  const words = wordsOf(text, style, fonts, settings);
  const advances = words.map(
    (word, index) =>
      (word.width + kerning(word, words[index + 1])) * fontSize +
      word.clusterCount * letterSpacing +
      (word.isSpace ? wordSpacing : 0),
  );
  const width = advances.reduce((sum, advance) => sum + advance, 0);
  const clusterCount = words.reduce((sum, word) => sum + word.clusterCount, 0);
  return { words, advances, start: 0, end: words.length, fontSize, letterSpacing, justification: 0, width, clusterCount };
}
