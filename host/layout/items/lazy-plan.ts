import type { ItemPlan, PlannedAbsolute, PlannedItem } from './plan.js';

/**
 * A plan that finds its baselines when they are first read. They need items laid out at their final sizes, and doing that
 * for each plan that is made only for its height would take time exponential in the depth of nesting.
 */
export class LazyPlan implements ItemPlan {
  readonly items: readonly PlannedItem[];
  readonly absolutes: readonly PlannedAbsolute[];
  readonly height: number;
  private find: ((last: boolean) => number) | null;
  private first = Number.NaN;
  private last = Number.NaN;

  constructor(
    items: readonly PlannedItem[],
    absolutes: readonly PlannedAbsolute[],
    height: number,
    find: (last: boolean) => number,
  ) {
    this.items = items;
    this.absolutes = absolutes;
    this.height = height;
    this.find = find;
  }

  get firstBaseline(): number {
    this.settle();
    return this.first;
  }

  get lastBaseline(): number {
    this.settle();
    return this.last;
  }

  /** Finds both at once, so that the algorithm's working data can be let go. */
  private settle(): void {
    if (!this.find) return;
    this.first = this.find(false);
    this.last = this.find(true);
    this.find = null;
  }
}
