// The `pages` option.
import { PagecutError } from '../resources/diagnostics.js';
import { excerpt } from '../resources/messages.js';

/** Pages count from 1, and both ends are included. `last` may be infinite. */
export interface PageRange {
  readonly first: number;
  readonly last: number;
}

export const PAGE_RANGES = 'page numbers and ranges, such as "2-5,9" or "12-"';

function invalid(fault: string): PagecutError {
  return new PagecutError('invalid-option', `The pages option ${fault}.`);
}

export function parsePageRanges(text: string): PageRange[] {
  return text.split(',').map((part) => {
    const [, from, dash, to] = /^(\d+)\s*(?:([-–])\s*(\d*))?$/.exec(part.trim()) ?? [];
    if (from === undefined) throw invalid(`must be ${PAGE_RANGES}, not "${excerpt(text)}"`);
    const first = Number(from);
    const last = dash === undefined ? first : to === '' ? Infinity : Number(to);
    if (first === 0 || last === 0) throw invalid('names page 0, but pages count from 1');
    if (last < first) throw invalid(`has a range that runs backwards. Write "${last}-${first}"`);
    return { first, last };
  });
}

/** The indices of the chosen pages, each once and in the document's order. A range may end past the last page. */
export function selectPages(ranges: readonly PageRange[] | null, count: number): number[] {
  const indices: number[] = [];
  for (const { first, last } of ranges?.toSorted((a, b) => a.first - b.first) ?? [{ first: 1, last: count }]) {
    if (first > count) {
      const cause = `There is no page ${first}: the document has ${count === 1 ? 'one page' : `${count} pages`}.`;
      throw new PagecutError('no-such-page', `${cause} Mend pages (--pages), which counts from the first page of the document.`);
    }
    const next = (indices.at(-1) ?? -1) + 1;
    for (let index = Math.max(first - 1, next); index < Math.min(last, count); index++) indices.push(index);
  }
  return indices;
}
