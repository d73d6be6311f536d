import { GLYPH_CLUSTER, GLYPH_STRIDE, type Word } from '../../text/font.js';

/** What steers line breaking or direction and draws nothing. In copied text it would only defeat searches. */
const UNWRITTEN = /[\p{Cc}\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]/gu;

/** Glyphs that stand for some characters together. */
export interface Cluster {
  readonly text: string;
  /** From left to right, the share of the text that each glyph has: one character each, and the rest for the last. */
  readonly shares: readonly string[];
}

/** The clusters of a word, from left to right. */
export function clustersOf({ glyphs, glyphStart, glyphEnd, text }: Word): Cluster[] {
  const starts: number[] = [];
  for (let at = glyphStart; at < glyphEnd; at += GLYPH_STRIDE) starts.push(glyphs[at + GLYPH_CLUSTER]);
  const isRightToLeft = starts[0] > starts[starts.length - 1];
  if (isRightToLeft) starts.reverse();
  const clusters: Cluster[] = [];
  for (let first = 0, next = 0; first < starts.length; first = next) {
    while (starts[next] === starts[first]) next++;
    const characters = [...text.slice(starts[first], starts[next]).replace(UNWRITTEN, '')];
    const shares = Array.from({ length: next - first - 1 }, (_, i) => characters[i] ?? '');
    shares.push(characters.slice(shares.length).join(''));
    clusters.push({ text: characters.join(''), shares: isRightToLeft ? shares.reverse() : shares });
  }
  return isRightToLeft ? clusters.reverse() : clusters;
}
