// The implicit rules of the bidirectional algorithm (UAX #9), which are what a label needs.
import type { Direction } from '../../style/computed.js';

const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
/** A number with its separators and signs, a run of letters with their marks, or one neutral character. */
const TOKEN = /([\p{Sc}#]?\p{Nd}+(?:[.,:/+-]\p{Nd}+)*[\p{Sc}%‰°]?)|([\p{L}\u200e\u200f]\p{M}*)|./gsu;

type Kind = Direction | 'number' | 'neutral';

function kindsOf(text: string, base: Direction): Kind[] {
  const kinds: Kind[] = [];
  let strong = base;
  for (const [token, number, letter] of text.matchAll(TOKEN)) {
    if (letter) strong = RIGHT_TO_LEFT.test(letter) ? 'rtl' : 'ltr';
    const kind = number && strong === 'rtl' ? 'number' : number || letter ? strong : 'neutral';
    for (const _ of token) kinds.push(kind);
  }
  return kinds;
}

/** The embedding level of each code point, or null if all are 0. */
export function levelsOf(text: string, base: Direction): number[] | null {
  if (base === 'ltr' && !RIGHT_TO_LEFT.test(text)) return null;
  const kinds = kindsOf(text, base);
  const sideAt = (index: number): Kind => (kinds[index] === 'number' ? 'rtl' : (kinds[index] ?? base));
  for (let start = kinds.indexOf('neutral'); start >= 0; start = kinds.indexOf('neutral', start)) {
    let end = start;
    while (kinds[end] === 'neutral') end++;
    kinds.fill(sideAt(start - 1) === sideAt(end) ? sideAt(end) : base, start, end);
  }
  return kinds.map((kind) => (kind === 'rtl' ? 1 : kind === 'ltr' && base === 'ltr' ? 0 : 2));
}

/** From left to right. */
export function inVisualOrder<Item extends { readonly level: number }>(items: readonly Item[]): Item[] {
  const order = [...items];
  for (const level of [2, 1]) {
    for (let start = 0; start < order.length; start++) {
      let end = start;
      while (order[end]?.level >= level) end++;
      for (let left = start, right = end - 1; left < right; left++, right--)
        [order[left], order[right]] = [order[right], order[left]];
      start = end;
    }
  }
  return order;
}
