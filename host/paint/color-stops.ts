// From the colour stops of CSS (Images 3 §3.4) to stops that are interpolated in a straight line, with no premultiplying.
import type { ColorStop } from '../style/types/paint.js';
import { type Color, resolve } from '../style/values.js';

/** `at` is in px along the gradient line. */
export interface Stop {
  readonly at: number;
  readonly color: Color;
}

/** The straight pieces that stand for a curved transition. */
const PIECES = 16;

/** Interpolates with premultiplied alpha. */
export function mix(from: Color, to: Color, share: number): Color {
  const a = from.a + (to.a - from.a) * share;
  const weight = a > 0 ? (to.a * share) / a : share;
  return { r: from.r + (to.r - from.r) * weight, g: from.g + (to.g - from.g) * weight, b: from.b + (to.b - from.b) * weight, a };
}

/** §3.4.3: no position is less than one before it, and stops that have none are spread evenly. */
function positionsOf(stops: readonly ColorStop[], length: number): number[] {
  const positions: number[] = [];
  for (const [index, { position }] of stops.entries()) {
    const given = position !== null ? resolve(position, length) : index === 0 ? 0 : index === stops.length - 1 ? length : null;
    if (given === null) continue;
    const last = positions.at(-1) ?? given;
    const at = Math.max(given, last);
    const steps = index - positions.length + 1;
    for (let step = 1; step < steps; step++) positions.push(last + ((at - last) * step) / steps);
    positions.push(at);
  }
  return positions;
}

/** `length` is that of the gradient line. */
export function resolveStops(stops: readonly ColorStop[], length: number): Stop[] {
  const positions = positionsOf(stops, length);
  const resolved: Stop[] = [];
  for (const [index, { color }] of stops.entries()) {
    if (color === null) continue;
    const stop = { at: positions[index], color };
    const last = resolved.at(-1);
    if (last && last.at < stop.at) resolved.push(...between(last, stop, stops[index - 1].color ? null : positions[index - 1]));
    resolved.push(stop);
  }
  return resolved;
}

/** The stops that a transition needs besides its ends. */
function between(from: Stop, to: Stop, hint: number | null): Stop[] {
  const [a, b] = [from.color, to.color];
  const span = to.at - from.at;
  const middle = hint === null ? 0.5 : (hint - from.at) / span;
  if (middle <= 0) return [{ at: from.at, color: b }];
  if (middle >= 1) return [{ at: to.at, color: a }];
  if (middle === 0.5 && a.a === b.a) return [];
  // A transparent end has no colour of its own.
  const start = a.a === 0 ? [{ at: from.at, color: { ...b, a: 0 } }] : [];
  const end = b.a === 0 ? [{ at: to.at, color: { ...a, a: 0 } }] : [];
  if (middle === 0.5 && (a.a === 0 || b.a === 0 || (a.r === b.r && a.g === b.g && a.b === b.b))) return [...start, ...end];
  // Even steps of colour put the stops where the curve is steep.
  const exponent = Math.log(middle) / Math.log(0.5);
  const curve = Array.from({ length: PIECES - 1 }, (_, index): Stop => {
    const share = (index + 1) / PIECES;
    return { at: from.at + span * share ** exponent, color: mix(a, b, share) };
  });
  return [...start, ...curve, ...end];
}

/** The stops from 0 on, since no circle has a negative radius. */
export function fromZero(stops: readonly Stop[]): readonly Stop[] {
  const first = stops.findIndex(({ at }) => at >= 0);
  if (first === 0) return stops;
  if (first < 0) return [{ at: 0, color: stops[stops.length - 1].color }];
  const [before, after] = [stops[first - 1], stops[first]];
  return [{ at: 0, color: mix(before.color, after.color, before.at / (before.at - after.at)) }, ...stops.slice(first)];
}

/** What a gradient looks like that repeats too finely to be drawn. Stops at one place count as evenly spread. */
export function averageColor(stops: readonly Stop[]): Color {
  const isPoint = stops[0].at === stops[stops.length - 1].at;
  let average = stops[0].color;
  let covered = 0;
  for (let i = 1; i < stops.length; i++) {
    const span = isPoint ? 1 : stops[i].at - stops[i - 1].at;
    covered += span;
    if (span > 0) average = mix(average, mix(stops[i - 1].color, stops[i].color, 0.5), span / covered);
  }
  return average;
}
