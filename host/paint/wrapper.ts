import type { BoxFragment } from '../layout/fragment.js';

/** A table's wrapper box takes its position; the grid inside takes its background, borders and `overflow` (§17.4). */
export function isWrapper(fragment: BoxFragment): boolean {
  return fragment.box.kind === 'table' && fragment.role !== 'table-grid';
}
