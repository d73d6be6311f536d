import type { Diagnostics } from '../resources/diagnostics.js';
import { familiesFor } from './fallback-families.js';
import { isEmoji } from './itemize.js';
import { fontScriptOf, isEastAsian, NO_SCRIPT } from './scripts.js';

const PRIVATE_USE = /[\ue000-\uf8ff\u{f0000}-\u{10ffff}]/u;

/** What kind of character it is, and which font would have it. */
function describe(character: string, codePoint: number): [kind: string, font: string] {
  if (isEmoji(character)) return ['emoji', 'Noto Color Emoji'];
  if (PRIVATE_USE.test(character)) return ['private-use characters', 'the icon font that the document was made for'];
  const script = fontScriptOf(codePoint);
  if (script === NO_SCRIPT) return ['symbols', 'Noto Sans Symbols'];
  const family = isEastAsian(script)
    ? 'Noto Sans CJK'
    : familiesFor(script, '')[0].replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
  return [`characters of the ${script.replaceAll('_', ' ')} script`, family];
}

/** Warns once for each script. */
export function warnOfMissingCharacter(diagnostics: Diagnostics, codePoint: number): void {
  const character = String.fromCodePoint(codePoint);
  const [kind, font] = describe(character, codePoint);
  const code = codePoint.toString(16).toUpperCase().padStart(4, '0');
  diagnostics.warn(
    'missing-glyph',
    `No font has some ${kind}, the first being U+${code} (${character}), so boxes are drawn for them. ` +
      `Install a font such as ${font}, or supply one with @font-face or the fonts option (--font).`,
    kind,
  );
}
