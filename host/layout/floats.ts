// The floats of one block formatting context (CSS 2.1 §9.5), in the coordinates of its root's border box.
import type { ComputedStyle } from '../style/computed.js';
import { EPSILON } from './sizing.js';

export interface Band {
  readonly left: number;
  readonly right: number;
}

interface Exclusion {
  readonly side: 'left' | 'right';
  /** The margin edge that faces the content. */
  readonly edge: number;
  readonly top: number;
  readonly bottom: number;
  /** The lowest bottom of this float and those before it, which ends a search backwards. */
  readonly lowest: number;
}

export class FloatContext {
  /** The root's top in the galley, or `UNBREAKABLE`. */
  readonly galleyTop: number;
  /** No float may start above an earlier one. */
  lastTop = Number.NEGATIVE_INFINITY;
  private leftBottom = Number.NEGATIVE_INFINITY;
  private rightBottom = Number.NEGATIVE_INFINITY;
  private readonly exclusions: Exclusion[] = [];

  constructor(galleyTop: number) {
    this.galleyTop = galleyTop;
  }

  get bottom(): number {
    return Math.max(this.leftBottom, this.rightBottom);
  }

  /** Narrows `left` and `right` by the floats beside the given stretch. */
  band(top: number, height: number, left: number, right: number): Band {
    const { exclusions } = this;
    const below = top + EPSILON;
    const above = Math.max(below, top + height - EPSILON);
    for (let index = exclusions.length - 1; index >= 0 && exclusions[index].lowest > below; index--) {
      const float = exclusions[index];
      if (float.bottom <= below || float.top > above) continue;
      if (float.side === 'left') left = Math.max(left, float.edge);
      else right = Math.min(right, float.edge);
    }
    return { left, right };
  }

  /** The first bottom edge below `y`, or Infinity. */
  nextBottom(y: number): number {
    const { exclusions } = this;
    const below = y + EPSILON;
    let next = Number.POSITIVE_INFINITY;
    for (let index = exclusions.length - 1; index >= 0 && exclusions[index].lowest > below; index--) {
      if (exclusions[index].bottom > below) next = Math.min(next, exclusions[index].bottom);
    }
    return next;
  }

  /** The edge that a box with this `clear` must not start above, or -Infinity. */
  clearance(clear: ComputedStyle['clear']): number {
    if (clear === 'none') return Number.NEGATIVE_INFINITY;
    return clear === 'both' ? this.bottom : clear === 'left' ? this.leftBottom : this.rightBottom;
  }

  /** The corner of the margin box of a float, in a containing block that spans `within` (§9.5.1). */
  position(side: 'left' | 'right', width: number, minTop: number, within: Band): { x: number; y: number } {
    for (let y = Math.max(minTop, this.lastTop); ; y = this.nextBottom(y)) {
      const free = this.band(y, 0, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY);
      const left = Math.max(free.left, within.left);
      const right = Math.min(free.right, within.right);
      // A float may stick out of its containing block only if no float on its own side has pushed it.
      const fits =
        side === 'left'
          ? left + width <= (left > within.left ? right : free.right) + EPSILON
          : right - width >= (right < within.right ? left : free.left) - EPSILON;
      if (fits || !Number.isFinite(this.nextBottom(y))) return { x: side === 'left' ? left : right - width, y };
    }
  }

  add(side: 'left' | 'right', edge: number, top: number, bottom: number): void {
    this.lastTop = top;
    if (side === 'left') this.leftBottom = Math.max(this.leftBottom, bottom);
    else this.rightBottom = Math.max(this.rightBottom, bottom);
    this.exclusions.push({ side, edge, top, bottom, lowest: this.bottom });
  }
}
