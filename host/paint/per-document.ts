import type { Page } from '../paginate/page.js';

/** Gives each document a value of its own, made when first asked for. So no output depends on what was rendered before. */
export function perDocument<T>(make: (pages: readonly Page[]) => T): (pages: readonly Page[]) => T {
  const values = new WeakMap<readonly Page[], T>();
  return (pages) => {
    const value = values.get(pages) ?? make(pages);
    values.set(pages, value);
    return value;
  };
}

const MOST_KEPT = 256;

/** The value under `key`, which is made if need be. A full cache starts again. */
export function kept<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = cache.get(key);
  if (value === undefined) {
    if (cache.size >= MOST_KEPT) cache.clear();
    value = make();
    cache.set(key, value);
  }
  return value;
}
