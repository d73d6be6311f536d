import type { DeclarationBlock } from '../properties/declarations.js';
import { parseSheet, parseStyleAttribute } from './parse.js';
import type { Sheet } from './sheet.js';

/** What an entry costs besides its text, in characters. */
const ENTRY_WEIGHT = 100;

/** Keeps what was parsed from the texts used last, up to a number of characters. */
export class ParseCache<T> {
  private readonly entries = new Map<string, { readonly text: string; readonly parsed: T }>();
  private readonly parse: (text: string) => T;
  private readonly limit: number;
  private weight = 0;

  constructor(limit: number, parse: (text: string) => T) {
    this.limit = limit;
    this.parse = parse;
  }

  get(text: string): T {
    if (text.length + ENTRY_WEIGHT > this.limit) return this.parse(text);
    const entry = this.entries.get(text) ?? this.create(text);
    this.entries.delete(text);
    this.entries.set(entry.text, entry);
    return entry.parsed;
  }

  private create(original: string): { readonly text: string; readonly parsed: T } {
    // A copy, since a slice would keep its whole document alive.
    const text = ` ${original}`.slice(1);
    const parsed = this.parse(text);
    this.weight += text.length + ENTRY_WEIGHT;
    if (this.weight > this.limit) this.evict();
    return { text, parsed };
  }

  /** Frees a quarter at once: finding a map's first key is slow after many deletions. */
  private evict(): void {
    for (const oldest of this.entries.keys()) {
      if (this.weight <= 0.75 * this.limit) break;
      this.entries.delete(oldest);
      this.weight -= oldest.length + ENTRY_WEIGHT;
    }
  }
}

function cachedByMode<T>(limit: number, parse: (text: string, quirks: boolean) => T): (text: string, quirks: boolean) => T {
  const [standard, quirky] = [false, true].map((quirks) => new ParseCache(limit, (text) => parse(text, quirks)));
  return (text, quirks) => (quirks ? quirky : standard).get(text);
}

export const sheetOf: (text: string, quirks: boolean) => Sheet = cachedByMode(4_000_000, parseSheet);
export const styleAttributeOf: (text: string, quirks: boolean) => DeclarationBlock = cachedByMode(100_000, parseStyleAttribute);
