import type { ComputedStyle } from '../style/computed.js';

const WORD = /[\p{L}\p{N}_][\p{L}\p{N}\p{M}_\u00ad]*(?:['’][\p{L}\p{M}]+)*/gu;
const ENDS_IN_WORD = /[\p{L}\p{N}\p{M}_\u00ad]['’]?$/u;

/** `before` is the text that precedes it, since a word may start in another element. */
export function transformText(text: string, transform: ComputedStyle['textTransform'], before: string): string {
  if (transform === 'none') return text;
  if (transform === 'uppercase') return text.toUpperCase();
  if (transform === 'lowercase') return text.toLowerCase();
  const continuesWord = ENDS_IN_WORD.test(before.slice(-3));
  return text.replace(WORD, (word: string, at: number): string => (at === 0 && continuesWord ? word : titleCase(word)));
}

function titleCase(word: string): string {
  const [initial] = word;
  const [capital, ...rest] = initial.toUpperCase();
  return capital + rest.join('').toLowerCase() + word.slice(initial.length);
}
