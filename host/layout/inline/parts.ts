// Cuts a word into the parts that are shaped apart.
import { lazyPattern } from '../../text/pattern.js';
import { clusterEnd, isIdeographic } from './characters.js';
import type { TextStyle } from './text-style.js';

const LOWER_CASE = lazyPattern(String.raw`\p{Changes_When_Uppercased}`, 'uy');
const UPPER_CASE = lazyPattern(String.raw`\p{Changes_When_Lowercased}`, 'uy');

/** Whether the character at `at` is drawn as a capital of reduced size, for a font that lacks its own (CSS Fonts 4 §6.6). */
export function isSmallCapital({ imitatedCaps }: TextStyle, text: string, at: number): boolean {
  if (imitatedCaps === null || imitatedCaps === 'all') return imitatedCaps === 'all';
  const pattern = imitatedCaps === 'lower' ? LOWER_CASE() : UPPER_CASE();
  pattern.lastIndex = at;
  return pattern.test(text);
}

/** The first offset after `start` with another bidi level, or `limit`. `levels` has the text from `origin` on. */
export function levelEnd(levels: Uint8Array, origin: number, start: number, limit: number): number {
  let end = start + 1;
  while (end < limit && levels[origin + end] === levels[origin + start]) end++;
  return end;
}

/** An ideograph is a part of its own, so that space can be put around it. Other parts are of one font size. */
export function partEnd(style: TextStyle, text: string, start: number, limit: number): number {
  let end = clusterEnd(text, start);
  if (isIdeographic(text.charCodeAt(start))) return Math.min(end, limit);
  if (style.imitatedCaps === null) {
    while (end < limit && !isIdeographic(text.charCodeAt(end))) end++;
  } else {
    const isSmall = isSmallCapital(style, text, start);
    while (end < limit && !isIdeographic(text.charCodeAt(end)) && isSmallCapital(style, text, end) === isSmall)
      end = clusterEnd(text, end);
  }
  return Math.min(end, limit);
}
