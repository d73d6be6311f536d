const WORDS = 16;
const BITS = WORDS * 32;

/** A Bloom filter of selector keys. It spares most of a framework's rules the search through an element's ancestors. */
export type KeyFilter = readonly number[];

export const NO_KEYS: KeyFilter = new Array(WORDS).fill(0);

export function bitOfKey(key: string): number {
  let hash = 0;
  for (let index = 0; index < key.length; index++) hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193);
  return (hash >>> 16) % BITS;
}

export function withKeys(filter: KeyFilter, keys: readonly string[]): KeyFilter {
  const words = filter.slice();
  for (const key of keys) {
    const bit = bitOfKey(key);
    words[bit >> 5] |= 1 << bit;
  }
  return words;
}

export function mayHaveAll(filter: KeyFilter, bits: readonly number[]): boolean {
  for (const bit of bits) if ((filter[bit >> 5] & (1 << bit)) === 0) return false;
  return true;
}
