import bidiFactory, { type Bidi } from 'bidi-js';
import type { Direction } from '../../style/computed.js';

// The package declares a default export, which its CommonJS build, as Node sees it, has as the module itself.
const algorithm = (bidiFactory as unknown as () => Bidi)();

/** The library reads code units, so a character of the basic plane stands in for each astral one. */
function standIn(character: string): string {
  const type = algorithm.getBidiCharTypeName(character);
  return type === 'R' || type === 'AL' ? '\u05d0' : type === 'L' ? 'a' : '!';
}

/** The embedding level of each code point (UAX #9). */
export function levelsOf(text: string, base: Direction): Uint8Array {
  return algorithm.getEmbeddingLevels(text.replace(/[\u{10000}-\u{10ffff}]/gu, standIn), base).levels;
}
