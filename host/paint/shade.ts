import type { Color } from '../style/values.js';

/** How far the brightest channel moves between the lit and the shaded side of a 3D border. */
const STEP = 84;
/** Below this contrast ratio with its shade, a colour is too dark to stand for the lit side. */
const LEAST_CONTRAST = 1.75;

function brightened(color: Color, step: number): Color {
  const peak = Math.max(color.r, color.g, color.b);
  const target = Math.min(255, Math.max(0, peak + step));
  const channel = (value: number): number => (peak === 0 ? target : Math.round((value * target) / peak));
  return { r: channel(color.r), g: channel(color.g), b: channel(color.b), a: color.a };
}

function luminance({ r, g, b }: Color): number {
  return 0.2126 * (r / 255) ** 2.2 + 0.7152 * (g / 255) ** 2.2 + 0.0722 * (b / 255) ** 2.2;
}

/** The colour of one face of an `inset`, `outset`, `groove` or `ridge` border, as Chromium chooses it. */
export function shade(color: Color, lit: boolean): Color {
  const dark = brightened(color, -STEP);
  if (!lit) return dark;
  return (luminance(color) + 0.05) / (luminance(dark) + 0.05) < LEAST_CONTRAST ? brightened(color, STEP) : color;
}
