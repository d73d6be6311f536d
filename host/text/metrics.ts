import type { CharacterMap } from './cmap.js';
import type { FontMetrics } from './font.js';
import { GlyphLocations, type Sfnt } from './sfnt.js';

const USE_TYPO_METRICS = 0x80;

/** The advance of a glyph in the hmtx table, in font units. */
export function horizontalAdvance(sfnt: Sfnt, glyph: number): number {
  return sfnt.view('hmtx').getUint16(4 * Math.min(glyph, sfnt.view('hhea').getUint16(34) - 1));
}

export function readMetrics(sfnt: Sfnt, glyphOf: CharacterMap): FontMetrics {
  const em = sfnt.view('head').getUint16(18);
  const [ascender, descender, lineGap] = lineMetrics(sfnt);
  const post = sfnt.optionalView('post', 12);
  const zero = glyphOf(0x30);
  return {
    ascent: ascender / em,
    descent: Math.abs(descender) / em,
    lineGap: Math.max(lineGap, 0) / em,
    xHeight: xHeight(sfnt, glyphOf(0x78)) / em || 0.5,
    zeroWidth: zero ? horizontalAdvance(sfnt, zero) / em : 0.5,
    underlineOffset: post ? -post.getInt16(8) / em : 0.1,
    underlineThickness: Math.max(post?.getInt16(10) ?? 0, 0) / em || 0.05,
  };
}

/** Ascender, descender and line gap, from the table that Chromium on Linux takes them from. */
function lineMetrics(sfnt: Sfnt): number[] {
  const triple = (table: DataView, at: number): number[] => [0, 2, 4].map((field) => table.getInt16(at + field));
  const horizontal = triple(sfnt.view('hhea'), 4);
  const os2 = sfnt.optionalView('OS/2', 78);
  if (!os2) return horizontal;
  const typographic = triple(os2, 68);
  const choices = os2.getUint16(62) & USE_TYPO_METRICS ? [typographic, horizontal] : [horizontal, typographic];
  return choices.find(([ascender, descender]) => ascender !== 0 || descender !== 0) ?? [os2.getUint16(74), os2.getUint16(76), 0];
}

/** The declared x-height, or else the top of the letter's outline; 0 if there is neither. */
function xHeight(sfnt: Sfnt, letter: number): number {
  const declared = sfnt.optionalView('OS/2', 88)?.getInt16(86) ?? 0;
  if (declared > 0) return declared;
  if (!letter || !sfnt.has('glyf')) return 0;
  const locations = new GlyphLocations(sfnt);
  const start = locations.start(letter);
  return locations.start(letter + 1) > start ? Math.max(sfnt.view('glyf').getInt16(start + 8), 0) : 0;
}
