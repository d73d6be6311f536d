import type { ComputedStyle } from '../style/computed.js';

/** Right-to-left letters and digits, and the marks and controls that start right-to-left text. */
export const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ud802\ud803\ud83a\ud83b\ufb1d-\ufdff\ufe70-\ufefc]/;
/** All but Latin, Greek and Cyrillic letters, ASCII, curly quotes, the no-break space and the soft hyphen. */
const UNCOMMON = /[\x80-\x9f\xa1-\xac\xae-\xbf\u02b0-\u02ff\u0530-\u2017\u201a\u201b\u201e-\uffff]/;

/** Which of the heavy parts of text layout a document uses. Layout is synchronous, so they are loaded before it starts. */
export class TextNeeds {
  /** The full line breaking algorithm. */
  unicodeBreaks = false;
  bidi = false;
  hyphenation = false;

  /** Returns whether the text has characters that the fast rules do not cover. */
  noteText(text: string, style: ComputedStyle): boolean {
    if (style.text.hyphens === 'auto') this.hyphenation = true;
    if (tailorsBreaks(style)) this.unicodeBreaks = true;
    if (!UNCOMMON.test(text)) return false;
    this.unicodeBreaks = true;
    this.bidi ||= RIGHT_TO_LEFT.test(text);
    return true;
  }

  noteBox(style: ComputedStyle): void {
    if (style.direction === 'rtl') this.bidi = true;
  }
}

/** Whether `word-break` or `line-break` changes where lines may break. */
export function tailorsBreaks({ text: { wordBreak, lineBreak } }: ComputedStyle): boolean {
  return wordBreak === 'break-all' || wordBreak === 'keep-all' || lineBreak !== 'auto';
}
