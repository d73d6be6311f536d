// Keeps the outside marker of a split list item on the page of the item's first line.
import type { BoxFragment, Fragment } from '../layout/fragment.js';

export function markerOf({ children: [first] }: BoxFragment): BoxFragment | null {
  return first?.kind === 'box' && first.role === 'marker' ? first : null;
}

/** Adds the marker to a part of its item, unless the line that it belongs to is on a later page. */
export function hangMarker(part: BoxFragment, marker: BoxFragment, isLast: boolean): boolean {
  if (!Number.isNaN(part.firstBaseline)) {
    const baseline = firstBaselineIn(part);
    if (Number.isNaN(baseline) && !isLast) return false;
    if (part.heightBefore > 0) marker.y = baseline - marker.firstBaseline || 0;
  }
  part.children.unshift(marker);
  return true;
}

function firstBaselineIn({ children }: BoxFragment): number {
  for (const child of children) {
    const baseline = child.y + baselineOf(child);
    if (!Number.isNaN(baseline)) return baseline;
  }
  return Number.NaN;
}

function baselineOf(fragment: Fragment): number {
  if (fragment.kind === 'line') return fragment.baseline;
  return fragment.kind === 'box' && fragment.role !== 'float' ? firstBaselineIn(fragment) : Number.NaN;
}
