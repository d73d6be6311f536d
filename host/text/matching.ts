import { type FontQuery, NORMAL_STRETCH, type Slope } from './query.js';
import { clamp, type Traits } from './traits.js';

/** Larger than any difference of weights or of stretches. */
const STEP = 0x10000;
const SLOPE_ORDER: Readonly<Record<Slope, readonly Slope[]>> = {
  normal: ['normal', 'oblique', 'italic'],
  italic: ['italic', 'oblique', 'normal'],
  oblique: ['oblique', 'italic', 'normal'],
};

/**
 * The members of a family that suit a query best, by CSS Fonts 4 §5.2: it is narrowed by stretch, then slope, then weight.
 * Several are left if they are alike in all three.
 */
export function bestMatches<Member>(family: readonly Member[], traitsOf: (member: Member) => Traits, query: FontQuery): Member[] {
  let members = [...family];
  for (const distance of [stretchDistance, slopeDistance, weightDistance]) {
    const distances = members.map((member) => distance(traitsOf(member), query));
    const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
    members = members.filter((_, index) => distances[index] === least);
  }
  return members;
}

function stretchDistance(traits: Traits, { stretch }: FontQuery): number {
  const nearest = clamp(stretch, traits.stretch);
  const isSoughtFirst = stretch <= NORMAL_STRETCH ? nearest <= stretch : nearest >= stretch;
  return (isSoughtFirst ? 0 : STEP) + Math.abs(nearest - stretch);
}

function slopeDistance({ slopes }: Traits, { slope }: FontQuery): number {
  return SLOPE_ORDER[slope].findIndex((other) => slopes.includes(other));
}

function weightDistance(traits: Traits, { weight }: FontQuery): number {
  const nearest = clamp(weight, traits.weight);
  return weightRank(weight, nearest) * STEP + Math.abs(nearest - weight);
}

/** In which of up to three searches an available weight is met. */
function weightRank(desired: number, available: number): number {
  if (desired < 400) return available <= desired ? 0 : 1;
  if (desired > 500) return available >= desired ? 0 : 1;
  if (available < desired) return 1;
  return available <= 500 ? 0 : 2;
}
