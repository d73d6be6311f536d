// Liang's algorithm over the caller's patterns, in the formats of TeX and of LibreOffice.

/** The offsets in a word of letters at which it may be hyphenated, in order. */
export type Hyphenate = (word: string) => number[];

const COMMENT = /%.*/g;
const PATTERNS = /\\patterns\s*\{([^}]*)\}/;
const EXCEPTIONS = /\\hyphenation\s*\{([^}]*)\}/;
/** Letters and dots with weights between them. Keywords and the name of an encoding have capitals, and so are none. */
const PATTERN = /^(?=.*\d)\d?(?:[\p{Ll}\p{Lo}\p{Lm}\p{M}.'’]\d?)+$/u;
const EXCEPTION = /^[\p{L}\p{M}]+(?:-[\p{L}\p{M}]+)*$/u;
/** TeX's usual limits: the fewest letters before a hyphen, and after it. */
const LEFT_MIN = 2;
const RIGHT_MIN = 2;

/** Null if the text has no patterns. */
export function compilePatterns(source: string): Hyphenate | null {
  const text = source.replace(COMMENT, '');
  const tokens = (PATTERNS.exec(text)?.[1] ?? text).split(/\s+/);
  const patterns = new Map<string, Uint8Array>();
  let longest = 0;
  for (const token of tokens) {
    if (!PATTERN.test(token)) continue;
    const letters = token.replace(/\d/g, '');
    patterns.set(letters, weightsOf(token, letters.length));
    longest = Math.max(longest, letters.length);
  }
  if (patterns.size === 0) return null;
  const listed = EXCEPTIONS.exec(text)?.[1].split(/\s+/) ?? tokens.filter((token) => token.includes('-'));
  const exceptions = new Map(listed.filter((word) => EXCEPTION.test(word)).map(exceptionOf));
  const left = Math.max(1, Number(/^LEFTHYPHENMIN (\d+)/m.exec(text)?.[1] ?? LEFT_MIN));
  const right = Math.max(1, Number(/^RIGHTHYPHENMIN (\d+)/m.exec(text)?.[1] ?? RIGHT_MIN));
  return (word) => {
    // The one letter whose lower case is longer.
    const lower = word.replaceAll('İ', 'i').toLowerCase();
    return exceptions.get(lower) ?? oddWeights(lower, patterns, longest).filter((at) => at >= left && at <= word.length - right);
  };
}

/** The weight before each letter, and after the last. */
function weightsOf(pattern: string, letters: number): Uint8Array {
  const weights = new Uint8Array(letters + 1);
  let at = 0;
  for (const character of pattern) {
    if (character >= '0' && character <= '9') weights[at] = Number(character);
    else at += character.length;
  }
  return weights;
}

function exceptionOf(word: string): [string, number[]] {
  const syllables = word.toLowerCase().split('-');
  let offset = 0;
  const points = syllables.slice(0, -1).map(({ length }) => {
    offset += length;
    return offset;
  });
  return [syllables.join(''), points];
}

function oddWeights(word: string, patterns: ReadonlyMap<string, Uint8Array>, longest: number): number[] {
  const dotted = `.${word}.`;
  const weights = new Uint8Array(dotted.length + 1);
  for (let start = 0; start < dotted.length; start++) {
    for (let end = Math.min(dotted.length, start + longest); end > start; end--) {
      patterns.get(dotted.slice(start, end))?.forEach((weight, index) => {
        weights[start + index] = Math.max(weights[start + index], weight);
      });
    }
  }
  return Array.from({ length: word.length }, (_, at) => at).filter((at) => weights[at + 1] % 2 === 1);
}
