// Resolving flexible lengths (CSS Flexbox 1 §9.7).

/** An item in the main axis. Sizes are of the border box. */
export interface Flexible {
  readonly grow: number;
  readonly shrink: number;
  readonly base: number;
  readonly min: number;
  readonly max: number;
  /** Borders and padding, and margins, of both sides together. */
  readonly inset: number;
  readonly margins: number;
  /** The hypothetical main size at first, and then the used one. */
  size: number;
}

/** A sum of violations that is only the error of the arithmetic. */
const NEGLIGIBLE = 1e-7;

/** Flexes the items of a line that has `free` left over at their hypothetical sizes. */
export function resolveFlexibleLengths(items: readonly Flexible[], free: number): void {
  const grows = free > 0;
  let unfrozen = items.filter((item) =>
    grows ? item.grow > 0 && item.base <= item.size : item.shrink > 0 && item.base >= item.size,
  );
  let remaining = free;
  for (const item of unfrozen) remaining += item.size - item.base;
  const initial = remaining;
  const weightOf = (item: Flexible): number => (grows ? item.grow : item.shrink * (item.base - item.inset));

  while (unfrozen.length > 0) {
    let factors = 0;
    let weights = 0;
    for (const item of unfrozen) {
      factors += grows ? item.grow : item.shrink;
      weights += weightOf(item);
    }
    const shared = factors < 1 && Math.abs(initial * factors) < Math.abs(remaining) ? initial * factors : remaining;
    const unit = weights > 0 && shared > 0 === grows ? shared / weights : 0;
    let violation = 0;
    for (const item of unfrozen) {
      const target = item.base + unit * weightOf(item);
      item.size = Math.max(item.min, Math.min(item.max, target));
      violation += item.size - target;
    }
    if (!(Math.abs(violation) > NEGLIGIBLE)) return;
    unfrozen = unfrozen.filter((item) => {
      const freezes = (item.size - (item.base + unit * weightOf(item))) * violation > 0;
      if (freezes) remaining -= item.size - item.base;
      return !freezes;
    });
  }
}
