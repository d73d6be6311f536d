// CSS Box Alignment 3, for flex and grid containers. Offsets and shares lead from the left or the top, whatever the direction.
import type { ComputedStyle } from '../../style/computed.js';
import type { Alignment, ContentAlignment, SelfAlignment } from '../../style/types/flex.js';
import { type LengthPercentage, resolve } from '../../style/values.js';

export interface Axis {
  readonly horizontal: boolean;
  /** Where `start` and `flex-start` are: 0 for the left or the top, 1 for the right or the bottom. */
  readonly start: number;
  readonly flexStart: number;
}

export function axisOf(container: ComputedStyle, horizontal: boolean, reversed = false): Axis {
  const start = horizontal && container.direction === 'rtl' ? 1 : 0;
  return { horizontal, start, flexStart: reversed ? 1 - start : start };
}

export function gapOf(gap: LengthPercentage | 'normal', base: number | null): number {
  return gap === 'normal' ? 0 : Math.max(0, resolve(gap, base ?? 0));
}

function orDefault(own: Alignment<SelfAlignment | 'auto'>, inherited: Alignment<SelfAlignment>): Alignment<SelfAlignment> {
  return own.value === 'auto' ? inherited : (own as Alignment<SelfAlignment>);
}

export function alignSelf(item: ComputedStyle, container: ComputedStyle): Alignment<SelfAlignment> {
  return orDefault(item.align.alignSelf, container.align.alignItems);
}

export function justifySelf(item: ComputedStyle, container: ComputedStyle): Alignment<SelfAlignment> {
  return orDefault(item.align.justifySelf, container.align.justifyItems);
}

export function isStretch({ value }: Alignment<SelfAlignment | ContentAlignment>): boolean {
  return value === 'normal' || value === 'stretch';
}

export function isBaseline({ value }: Alignment<SelfAlignment>): boolean {
  return value === 'baseline' || value === 'last-baseline';
}

export function hasAutoMargin(style: ComputedStyle, horizontal: boolean): boolean {
  return horizontal
    ? style.marginLeft === 'auto' || style.marginRight === 'auto'
    : style.marginTop === 'auto' || style.marginBottom === 'auto';
}

/** The share of the free space that goes before a single subject. */
export function shareOf(keyword: SelfAlignment | ContentAlignment, axis: Axis, subject?: ComputedStyle): number {
  switch (keyword) {
    case 'center':
    case 'space-around':
    case 'space-evenly':
      return 0.5;
    case 'start':
      return axis.start;
    case 'end':
      return 1 - axis.start;
    case 'left':
      return 0;
    case 'right':
      return axis.horizontal ? 1 : 0;
    case 'self-start':
      return axis.horizontal && subject?.direction === 'rtl' ? 1 : 0;
    case 'self-end':
      return axis.horizontal && subject?.direction === 'rtl' ? 0 : 1;
    case 'flex-end':
    case 'last-baseline':
      return 1 - axis.flexStart;
    default:
      return axis.flexStart;
  }
}

/** Where an item's margin box goes in an area that is larger by `free`. Auto margins come before the alignment. */
export function selfOffset(style: ComputedStyle, alignment: Alignment<SelfAlignment>, free: number, axis: Axis): number {
  if (free === 0) return 0;
  const before = (axis.horizontal ? style.marginLeft : style.marginTop) === 'auto';
  const after = (axis.horizontal ? style.marginRight : style.marginBottom) === 'auto';
  if (free < 0 && (before || after || alignment.safe)) return free * axis.start;
  if (before) return after ? free / 2 : free;
  return after ? 0 : free * shareOf(alignment.value, axis, style);
}

export interface Distribution {
  /** Before the first subject, on the `flex-start` side. */
  readonly leading: number;
  readonly between: number;
}

/** Shares `free` out around `count` items, lines or tracks. Stretching is the caller's to do first. */
export function distribute({ value, safe }: Alignment<ContentAlignment>, free: number, count: number, axis: Axis): Distribution {
  if (free > 0 && count > 1) {
    if (value === 'space-between') return { leading: 0, between: free / (count - 1) };
    if (value === 'space-around') return { leading: free / count / 2, between: free / count };
    if (value === 'space-evenly') return { leading: free / (count + 1), between: free / (count + 1) };
  }
  const isSafe = safe || value === 'space-around' || value === 'space-evenly';
  const share = free < 0 && isSafe ? axis.start : shareOf(value, axis);
  return { leading: free * Math.abs(share - axis.flexStart), between: 0 };
}

/** The left or top of something of `size` that lies `offset` from the `flex-start` side of a container of size `extent`. */
export function physical(offset: number, size: number, extent: number, axis: Axis): number {
  return axis.flexStart === 0 ? offset : extent - offset - size;
}

/** Margin boxes that share a baseline. */
export class BaselineGroup {
  ascent = Number.NEGATIVE_INFINITY;
  descent = Number.NEGATIVE_INFINITY;

  add(ascent: number, size: number): void {
    this.ascent = Math.max(this.ascent, ascent);
    this.descent = Math.max(this.descent, size - ascent);
  }

  /** Where the baseline is in an area of `size`, with `share` of the free space before the group. */
  baselineIn(size: number, share: number): number {
    return this.ascent + (size - this.ascent - this.descent) * share;
  }
}
