// Bidi classes and bracket pairs. Only the data is the library's: its algorithm reads code units, and is quadratic on figures.
import bidiFactory, { type Bidi } from 'bidi-js';

// The package declares a default export, which its CommonJS build, as Node sees it, has as the module itself.
const unicode = (bidiFactory as unknown as () => Bidi)();

/** Strong, weak, neutral, the isolates, and those that rule X9 removes. */
const NAMES = 'L R AL EN AN ES ET CS NSM B S WS ON LRI RLI FSI PDI LRE RLE LRO RLO PDF BN'.split(' ');
export const [L, R, AL, EN, AN, ES, ET, CS, NSM, B, S, WS, ON, LRI, RLI, FSI, PDI, LRE, RLE, LRO, RLO, PDF, BN] = NAMES.keys();

const UNKNOWN = 0xff;
const BASIC_PLANE = new Uint8Array(0x10000).fill(UNKNOWN);

function lookUp(code: number): number {
  const found = NAMES.indexOf(unicode.getBidiCharTypeName(String.fromCodePoint(code)));
  // Forced breaks have ended the paragraph already. Any other separator is shown, as white space.
  return found === B ? WS : found;
}

/** The class of each code unit. Both halves of a surrogate pair have that of their character. */
export function classesOf(text: string): Uint8Array {
  const classes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at) ?? 0;
    if (code > 0xffff) {
      classes.fill(lookUp(code), at, at + 2);
      at++;
      continue;
    }
    if (BASIC_PLANE[code] === UNKNOWN) BASIC_PLANE[code] = lookUp(code);
    classes[at] = BASIC_PLANE[code];
  }
  return classes;
}

/** The angle brackets U+2329 and U+232A are canonically those of CJK. */
function canonical(bracket: string | null): string | null {
  return bracket === '\u2329' ? '\u3008' : bracket === '\u232a' ? '\u3009' : bracket;
}

/** The bracket that closes `character`, or null if it opens none. */
export function closerOf(character: string): string | null {
  return canonical(unicode.openingToClosingBracket(character));
}

export function asCloser(character: string): string | null {
  return unicode.closingToOpeningBracket(character) === null ? null : canonical(character);
}
