import type { Word } from './font.js';
import { MODE_BITS } from './segment.js';

/** The fields of a slot. `WORD` is one more than an index into the words, and 0 in a free slot. */
const HASH = 0;
const WORD = 1;
const TEXT_START = 2;
const TEXT_LENGTH = 3;
const SLOT_SIZE = 4;
const INITIAL_SLOTS = 16;

/** FNV-1a over the code units. The lowest bits are the mode. */
export function hashWord(text: string, start: number, end: number, mode: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  // Thirty bits, so that the hash stays a small integer.
  return ((hash ^ (hash >>> 15)) & 0x3fffffff & ~MODE_BITS) | mode;
}

/** Words by their text, found without making a substring. The keys lie side by side, so a search touches little memory. */
export class WordCache {
  /** Open addressing, at most half full. */
  private slots = new Int32Array(SLOT_SIZE * INITIAL_SLOTS);
  private units = new Uint16Array(0);
  private unitCount = 0;
  private words: Word[] = [];

  get size(): number {
    return this.words.length;
  }

  get(text: string, start: number, end: number, hash: number): Word | null {
    const { slots, units } = this;
    const mask = slots.length - 1;
    const length = end - start;
    for (let at = firstSlot(hash, mask); slots[at + WORD] !== 0; at = (at + SLOT_SIZE) & mask) {
      if (slots[at + HASH] !== hash || slots[at + TEXT_LENGTH] !== length) continue;
      const key = slots[at + TEXT_START];
      let same = 0;
      while (same < length && units[key + same] === text.charCodeAt(start + same)) same++;
      if (same === length) return this.words[slots[at + WORD] - 1];
    }
    return null;
  }

  add(text: string, hash: number, word: Word): void {
    if (2 * SLOT_SIZE * this.words.length >= this.slots.length) this.grow();
    const { slots } = this;
    const at = this.freeSlot(hash);
    slots[at + HASH] = hash;
    slots[at + WORD] = this.words.push(word);
    slots[at + TEXT_START] = this.unitCount;
    slots[at + TEXT_LENGTH] = text.length;
    this.appendKey(text);
  }

  clear(): void {
    this.slots = new Int32Array(SLOT_SIZE * INITIAL_SLOTS);
    this.units = new Uint16Array(0);
    this.unitCount = 0;
    this.words = [];
  }

  private appendKey(text: string): void {
    const start = this.unitCount;
    this.unitCount += text.length;
    if (this.unitCount > this.units.length) {
      const units = new Uint16Array(2 * this.unitCount);
      units.set(this.units);
      this.units = units;
    }
    for (let i = 0; i < text.length; i++) this.units[start + i] = text.charCodeAt(i);
  }

  private freeSlot(hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = firstSlot(hash, mask);
    while (slots[at + WORD] !== 0) at = (at + SLOT_SIZE) & mask;
    return at;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += SLOT_SIZE) {
      if (old[from + WORD] === 0) continue;
      const to = this.freeSlot(old[from + HASH]);
      for (let field = 0; field < SLOT_SIZE; field++) this.slots[to + field] = old[from + field];
    }
  }
}

function firstSlot(hash: number, mask: number): number {
  return (hash >> 1) & mask & -SLOT_SIZE;
}
