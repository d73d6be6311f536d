// Values that elements assign and later pages carry on: named strings, running elements and counters.
import type { Occurrence } from '../../style/types/paged.js';

/** The assignments of one name on one page. */
interface OnPage<Value> {
  readonly page: number;
  first: Value;
  /** No content comes before the first. */
  readonly startsPage: boolean;
  last: Value;
}

export class RunningValues<Value> {
  private readonly byName = new Map<string, OnPage<Value>[]>();

  /** In the order of the pages. */
  assign(name: string, page: number, value: Value, startsPage: boolean): void {
    const pages = this.byName.get(name) ?? [];
    const latest = pages.at(-1);
    if (latest?.page === page) latest.last = value;
    else pages.push({ page, first: value, startsPage, last: value });
    this.byName.set(name, pages);
  }

  /** As `assign`, but all that is counted before a page's content is one step, such as a reset and then an increment. */
  count(name: string, page: number, value: Value, startsPage: boolean): void {
    const latest = this.byName.get(name)?.at(-1);
    if (startsPage && latest?.page === page) latest.first = value;
    this.assign(name, page, value, startsPage);
  }

  get(name: string, page: number, which: Occurrence): Value | null {
    const pages = this.byName.get(name) ?? [];
    let after = 0;
    for (let end = pages.length; after < end; ) {
      const middle = (after + end) >> 1;
      if (pages[middle].page < page) after = middle + 1;
      else end = middle;
    }
    const entry = pages[after - 1]?.last ?? null;
    const own = pages[after];
    if (own?.page !== page) return entry;
    if (which === 'first-except') return null;
    if (which === 'last') return own.last;
    return which === 'first' || own.startsPage ? own.first : entry;
  }
}
