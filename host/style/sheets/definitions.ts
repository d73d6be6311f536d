import type { ActiveSheet } from './collect.js';
import type { InGroup, Sheet } from './sheet.js';

/** The rules of one kind whose media queries hold, from the weakest to the strongest. */
export function definitionsIn<Rule, Result>(
  sheets: readonly ActiveSheet[],
  rulesOf: (sheet: Sheet) => readonly InGroup<Rule>[],
  resolve: (rule: Rule, base: URL | null) => Result,
): Result[] {
  const found: { origin: number; rank: number; result: Result }[] = [];
  for (const { sheet, source, origin, layerOf } of sheets) {
    for (const { group, item } of rulesOf(sheet)) {
      const layer = layerOf(group);
      if (layer !== null) found.push({ origin, rank: layer.rank, result: resolve(item, source.baseUrl) });
    }
  }
  return found.sort((a, b) => a.origin - b.origin || a.rank - b.rank).map(({ result }) => result);
}
