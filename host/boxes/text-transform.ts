import type { ComputedStyle } from '../style/computed.js';

const WORD = /[\p{L}\p{N}_][\p{L}\p{N}\p{M}_\u00ad]*(?:['’][\p{L}\p{M}]+)*/gu;
const ENDS_IN_WORD = /[\p{L}\p{N}\p{M}_\u00ad]['’]?$/u;
/** The languages that have case rules of their own: dotted i, and Greek capitals without accents. */
const TAILORED = /^(?:tr|az|lt|el)(?=-|$)/;
const DUTCH = /^nl(?:-|$)/;
/** The digraphs ǆ, ǉ, ǌ and ǳ by their capitals. Their title case is the next character. */
const DIGRAPHS = 'ǄǇǊǱ';
/** Georgian has capitals, but starts no word with one. */
const GEORGIAN = /[\u10d0-\u10ff]/;

/** `before` is the text that precedes it, since a word may start in another element. */
export function transformText(text: string, { textTransform, lang }: ComputedStyle, before: string): string {
  if (textTransform === 'none') return text;
  if (textTransform === 'uppercase') return upperCase(text, lang);
  if (textTransform === 'lowercase') return lowerCase(text, lang);
  const continuesWord = ENDS_IN_WORD.test(before.slice(-3));
  return text.replace(WORD, (word: string, at: number): string => (at === 0 && continuesWord ? word : titleCase(word, lang)));
}

export function upperCase(text: string, lang: string): string {
  const locale = TAILORED.exec(lang)?.[0];
  return locale ? text.toLocaleUpperCase(locale) : text.toUpperCase();
}

function lowerCase(text: string, lang: string): string {
  const locale = TAILORED.exec(lang)?.[0];
  return locale ? text.toLocaleLowerCase(locale) : text.toLowerCase();
}

function titleCase(word: string, lang: string): string {
  if (word.startsWith('ij') && DUTCH.test(lang)) return `IJ${word.slice(2)}`;
  const [initial] = word;
  if (GEORGIAN.test(initial)) return word;
  // A Greek initial keeps its accent.
  const [capital, ...rest] = upperCase(initial, lang.startsWith('el') ? '' : lang);
  const title = DIGRAPHS.includes(capital) ? String.fromCharCode(capital.charCodeAt(0) + 1) : capital;
  return title + rest.join('').toLowerCase() + word.slice(initial.length);
}
