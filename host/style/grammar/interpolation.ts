import type { Cursor } from './grammar.js';

export const RECTANGULAR = [
  'srgb',
  'srgb-linear',
  'display-p3',
  'a98-rgb',
  'prophoto-rgb',
  'rec2020',
  'lab',
  'oklab',
  'xyz',
  'xyz-d50',
  'xyz-d65',
] as const;
const POLAR = ['hsl', 'hwb', 'lch', 'oklch'] as const;

export type SpaceName = (typeof RECTANGULAR)[number] | (typeof POLAR)[number];

export interface Interpolation {
  readonly space: SpaceName;
  readonly hue: 'shorter' | 'longer' | 'increasing' | 'decreasing';
}

/** A `<color-interpolation-method>`, such as `in oklch longer hue`. */
export function readInterpolation(input: Cursor): Interpolation | null {
  return input.attempt(() => {
    if (!input.keyword('in')) return null;
    const polar = input.keyword(...POLAR);
    const space = polar ?? input.keyword(...RECTANGULAR);
    const hue = polar && input.keyword('shorter', 'longer', 'increasing', 'decreasing');
    return space === null || (hue !== null && !input.keyword('hue')) ? null : { space, hue: hue ?? 'shorter' };
  });
}
