import type { Color } from '../style/values.js';

/** How far the brightest channel moves to light or to shade a face. */
const STEP = 84;
/** The luminances of #202020 and #ebebeb. A colour beyond them cannot be made visibly darker, or lighter. */
const DARKEST = 0.0145;
const LIGHTEST = 0.8308;

function brightened(color: Color, step: number): Color {
  const peak = Math.max(color.r, color.g, color.b);
  const target = Math.min(255, Math.max(0, peak + step));
  const channel = (value: number): number => (peak === 0 ? target : Math.round((value * target) / peak));
  return { r: channel(color.r), g: channel(color.g), b: channel(color.b), a: color.a };
}

function linear(channel: number): number {
  const value = channel / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

/** The colour of one face of an `inset`, `outset`, `groove` or `ridge` border, as Chromium chooses it. */
export function shade(color: Color, lit: boolean): Color {
  const luminance = 0.2126 * linear(color.r) + 0.7152 * linear(color.g) + 0.0722 * linear(color.b);
  if (luminance <= DARKEST) return brightened(color, lit ? 2 * STEP : STEP);
  if (!lit) return brightened(color, -STEP);
  return luminance > LIGHTEST ? color : brightened(color, STEP);
}
