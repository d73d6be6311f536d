import type { BorderStyle } from '../../style/computed.js';
import type { CollapsedBorder } from '../fragment.js';

const STRENGTH: Readonly<Record<BorderStyle, number>> = {
  none: 0,
  inset: 1,
  groove: 2,
  outset: 3,
  ridge: 4,
  dotted: 5,
  dashed: 6,
  solid: 7,
  double: 8,
  hidden: 9,
};

/** Positive if `a` wins over `b` by CSS 2.1 §17.6.2.1, and 0 if only their origins can decide. */
export function compareBorders(a: CollapsedBorder, b: CollapsedBorder): number {
  const byStyle = STRENGTH[a.style] - STRENGTH[b.style];
  return a.style === 'hidden' || b.style === 'hidden' ? byStyle : a.width - b.width || byStyle;
}
