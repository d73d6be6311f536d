import type { FontRequest } from './font.js';

export const BUNDLED_SERIF = 'Tinos';
/** The one face of its family that is bundled. */
export const BUNDLED_FALLBACK = { family: 'dejavu sans', font: 'DejaVuSans' };

const GENERIC_FAMILIES = new Map([
  ['serif', 'Tinos'],
  ['ui-serif', 'Tinos'],
  ['sans-serif', 'Arimo'],
  ['ui-sans-serif', 'Arimo'],
  ['system-ui', 'Arimo'],
  ['monospace', 'Cousine'],
  ['ui-monospace', 'Cousine'],
]);

/** The bundled families have the advances and line metrics of those they stand in for. */
const NAMED_FAMILIES = new Map([
  ['tinos', 'Tinos'],
  ['times', 'Tinos'],
  ['times new roman', 'Tinos'],
  ['liberation serif', 'Tinos'],
  ['arimo', 'Arimo'],
  ['arial', 'Arimo'],
  ['helvetica', 'Arimo'],
  ['liberation sans', 'Arimo'],
  ['cousine', 'Cousine'],
  ['courier', 'Cousine'],
  ['courier new', 'Cousine'],
  ['liberation mono', 'Cousine'],
]);

export type FamilyName = FontRequest['fontFamily'][number];

/** The bundled font that a family name in lower case means at a weight and slope, if there is one. */
export function bundledFontName({ name, generic }: FamilyName, weight: number, isSloped: boolean): string | null {
  const family = (generic ? GENERIC_FAMILIES : NAMED_FAMILIES).get(name);
  return family ? bundledStyleName(family, weight, isSloped) : null;
}

/** Whether a family of a regular and a bold face answers with the bold. */
export function isBold(weight: number): boolean {
  return weight > 500;
}

export function bundledStyleName(family: string, weight: number, isSloped: boolean): string {
  const style = (isBold(weight) ? 'Bold' : '') + (isSloped ? 'Italic' : '');
  return `${family}-${style || 'Regular'}`;
}

const CJK =
  /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Bopomofo}\u2e80-\u33ff\ufe10-\ufe1f\ufe30-\ufe6f\uff00-\uffef]/u;
const NO_SCRIPT = /^[\p{sc=Common}\p{sc=Inherited}\p{Co}\p{Cn}\p{Cs}]/u;
const EUROPEAN = /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]/u;
const CJK_FAMILIES = ['sans', 'serif'].flatMap((style) =>
  ['cjk sc', 'cjk jp', 'sc', 'jp', 'tc', 'kr'].map((region) => `noto ${style} ${region}`),
);
const NOTO_SCRIPT_FAMILY = /^noto (?:sans|serif) ([a-z ]+)$/;

/** The Noto families for the script of a cluster. `installed` is asked for its names only if the cluster has a script. */
export function notoFamilies(cluster: string, installed: () => Iterable<string>): readonly string[] {
  if (CJK.test(cluster)) return CJK_FAMILIES;
  if (NO_SCRIPT.test(cluster)) return [];
  if (EUROPEAN.test(cluster)) return ['noto sans', 'noto serif'];
  return [...installed()].filter((family) => scriptOf(family)?.test(cluster)).sort();
}

/** Keyed by the names of installed families, so it is bounded by them. */
const scriptPatterns = new Map<string, RegExp | null>();

/** Noto names its families after Unicode's scripts, so "Noto Sans Ol Chiki" is for `\p{Script=Ol_Chiki}`. */
function scriptOf(family: string): RegExp | null {
  let pattern = scriptPatterns.get(family);
  if (pattern === undefined) {
    const words = NOTO_SCRIPT_FAMILY.exec(family)?.[1];
    pattern = words ? scriptPattern(words.replace(/\b[a-z]/g, (letter) => letter.toUpperCase()).replaceAll(' ', '_')) : null;
    scriptPatterns.set(family, pattern);
  }
  return pattern;
}

function scriptPattern(script: string): RegExp | null {
  try {
    return new RegExp(`^\\p{Script=${script}}`, 'u');
  } catch {
    return null;
  }
}
