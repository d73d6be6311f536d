import type { Word } from './font.js';

const INITIAL_SLOTS = 64;

/** FNV-1a over the code units. The lowest bit tells ligatures on from off. */
export function hashWord(text: string, start: number, end: number, ligatures: boolean): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  // Thirty bits, so that the hash stays a small integer.
  return ((hash ^ (hash >>> 15)) & 0x3ffffffe) | (ligatures ? 1 : 0);
}

/** Words by their text, found without making a substring. */
export class WordCache {
  /** Open addressing; each slot is a hash and one more than an index into `words`. */
  private slots = new Int32Array(2 * INITIAL_SLOTS);
  private texts: string[] = [];
  private words: Word[] = [];

  get size(): number {
    return this.words.length;
  }

  get(text: string, start: number, end: number, hash: number): Word | null {
    const { slots } = this;
    const mask = slots.length - 2;
    for (let at = hash & mask; slots[at + 1] !== 0; at = (at + 2) & mask) {
      if (slots[at] !== hash) continue;
      const index = slots[at + 1] - 1;
      if (isSameText(this.texts[index], text, start, end)) return this.words[index];
    }
    return null;
  }

  add(text: string, hash: number, word: Word): void {
    if (4 * this.words.length >= this.slots.length) this.grow();
    this.texts.push(text);
    this.insert(hash, this.words.push(word));
  }

  clear(): void {
    this.slots = new Int32Array(2 * INITIAL_SLOTS);
    this.texts = [];
    this.words = [];
  }

  private insert(hash: number, position: number): void {
    const { slots } = this;
    const mask = slots.length - 2;
    let at = hash & mask;
    while (slots[at + 1] !== 0) at = (at + 2) & mask;
    slots[at] = hash;
    slots[at + 1] = position;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) this.insert(old[at], old[at + 1]);
  }
}

function isSameText(cached: string, text: string, start: number, end: number): boolean {
  if (cached.length !== end - start) return false;
  for (let i = 0; i < cached.length; i++) if (cached.charCodeAt(i) !== text.charCodeAt(start + i)) return false;
  return true;
}
