import type { FontFace, FontSettings } from '../style/types/font.js';
import type { Face } from './font.js';
import type { FontQuery } from './query.js';
import { type Axis, clamp, type Traits } from './traits.js';

/** All that sets one face of a font apart from its others. */
export type FaceSettings = Pick<Face, 'syntheticBold' | 'syntheticOblique' | 'features' | 'language'> & {
  readonly variations: FontSettings;
};

const BOLD_THRESHOLD = 600;
/** The angle of `oblique`, which the `slnt` axis counts anticlockwise. */
const OBLIQUE_SLANT = -14;

/** How to draw a font so that it comes nearest to a query. `rule` is the `@font-face` rule that it came from, if any. */
export function faceSettings(
  traits: Traits,
  axes: ReadonlyMap<string, Axis>,
  query: FontQuery,
  rule: FontFace | null,
): FaceSettings {
  const heaviest = Math.max(rule?.weight?.[1] ?? 0, axes.has('wght') && rule?.weight ? 0 : traits.weight[1]);
  const canSlope = (rule?.style ?? 'normal') !== 'normal' || traits.slopes.some((slope) => slope !== 'normal');
  return {
    syntheticBold: query.synthesisWeight && query.weight >= BOLD_THRESHOLD && heaviest < BOLD_THRESHOLD,
    syntheticOblique: query.synthesisStyle && query.slope !== 'normal' && !canSlope,
    features: rule ? [...rule.featureSettings, ...query.features] : query.features,
    language: query.language,
    variations: axes.size === 0 ? [] : variationsOf(axes, query, rule),
  };
}

/** In the order of CSS Fonts 4 §7.2, so that later values win. Axes that stay at their default are left out, but for the weight. */
function variationsOf(axes: ReadonlyMap<string, Axis>, query: FontQuery, rule: FontFace | null): FontSettings {
  const values = new Map([
    ['wght', Math.round(rule?.weight ? clamp(query.weight, rule.weight) : query.weight)],
    ['wdth', rule?.stretch ? clamp(query.stretch, rule.stretch) : query.stretch],
  ]);
  const isItalic = axes.has('ital') && (query.slope === 'italic' || !axes.has('slnt'));
  if (query.slope !== 'normal') values.set(isItalic ? 'ital' : 'slnt', isItalic ? 1 : OBLIQUE_SLANT);
  if (query.opticalSize > 0) values.set('opsz', query.opticalSize);
  for (const { tag, value } of [...(rule?.variationSettings ?? []), ...query.variations]) values.set(tag, value);
  return [...axes].flatMap(([tag, { range, initial }]) => {
    const value = clamp(values.get(tag) ?? initial, range);
    return value === initial && tag !== 'wght' ? [] : [{ tag, value }];
  });
}
