import { NORMAL_WIDTH, type Traits } from './typeface.js';

/** Larger than any difference of weights or of width classes. */
const STEP = 0x10000;

/** How badly a font suits a request, by CSS Fonts 4 §5.2: width counts first, then slope, then weight. The lowest wins. */
export function mismatch(traits: Traits, weight: number, isSloped: boolean): number {
  const width = traits.width <= NORMAL_WIDTH ? NORMAL_WIDTH - traits.width : traits.width;
  const slope = traits.isSloped === isSloped ? 0 : 1;
  const nearest = Math.min(Math.max(weight, traits.minWeight), traits.maxWeight);
  return ((2 * width + slope) * 3 + weightRank(weight, nearest)) * STEP + Math.abs(nearest - weight);
}

/** In which of up to three searches an available weight is met. */
function weightRank(desired: number, available: number): number {
  if (desired < 400) return available <= desired ? 0 : 1;
  if (desired > 500) return available >= desired ? 0 : 1;
  if (available < desired) return 1;
  return available <= 500 ? 0 : 2;
}
