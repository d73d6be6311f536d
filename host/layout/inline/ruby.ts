// Lays out a base with its annotation over it (CSS Ruby 1 §3).
import type { BlockLevelBox, IntrinsicWidths } from '../../boxes/box.js';
import type { BoxFragment } from '../fragment.js';

/** The annotation's em box stands on that of the base. This share of an ideograph's lies above the baseline. */
const EM_ASCENT = 0.88;
/** In em. A base that is wider may wrap. */
const MAX_UNBROKEN = 16;

/** Takes a column that was laid out as two blocks, and moves the second out of it to stand over the first. */
export function liftAnnotation(column: BoxFragment): void {
  const [base, annotation] = column.children;
  if (base?.kind !== 'box' || annotation?.kind !== 'box' || Number.isNaN(base.firstBaseline)) return;
  column.height = base.height;
  column.lastBaseline = base.lastBaseline;
  const floor = base.firstBaseline - EM_ASCENT * base.style.fontSize;
  const { lastBaseline, height, style } = annotation;
  annotation.y = floor - (Number.isNaN(lastBaseline) ? height : lastBaseline + (1 - EM_ASCENT) * style.fontSize);
}

/** How far the annotation reaches over the top of its column. */
export function annotationReach({ children: [, annotation] }: BoxFragment): number {
  if (annotation?.kind !== 'box' || Number.isNaN(annotation.firstBaseline)) return 0;
  return -(annotation.y + annotation.firstBaseline - EM_ASCENT * annotation.style.fontSize);
}

/** The blank space under the ideographs of a line, which the annotations of the next may use. */
export function spareBelow({ below, size }: { below: number; size: number }): number {
  return Math.max(0, below - (1 - EM_ASCENT) * size);
}

/** A column does not wrap just because it could. */
export function columnWidths({ style }: BlockLevelBox, { min, max }: IntrinsicWidths): IntrinsicWidths {
  return { min: Math.max(min, Math.min(max, MAX_UNBROKEN * style.fontSize)), max };
}
