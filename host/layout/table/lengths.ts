import type { ComputedStyle, Size } from '../../style/computed.js';

/** The percentage of a plain percentage, and otherwise 0: the parts of a table take a mixed `calc()` as `auto`. */
export function percentOf(size: Size | 'none'): number {
  return typeof size === 'object' && size.px === 0 ? size.percent : 0;
}

/** The border-box size that a specified size stands for. `edges` is the border and padding on its axis. */
export function borderBoxSize(style: ComputedStyle, size: number, edges: number): number {
  return style.boxSizing === 'content-box' ? size + edges : Math.max(size, edges);
}

export function sum<T>(items: readonly T[], value: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += value(item);
  return total;
}

/** Hands out `amount` in proportion to `weight`, or evenly if nothing has any. */
export function share<T>(
  amount: number,
  items: readonly T[],
  weight: (item: T) => number,
  give: (item: T, part: number) => void,
): void {
  const total = sum(items, weight);
  for (const item of items) give(item, total > 0 ? (amount * weight(item)) / total : amount / items.length);
}
