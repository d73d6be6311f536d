import type { FontRequest } from './font.js';

export const BUNDLED_SERIF = 'Tinos';
/** The one face of its family that is bundled. */
export const BUNDLED_FALLBACK = { family: 'dejavu sans', font: 'DejaVuSans' };

const GENERIC_FAMILIES = new Map([
  ['serif', 'Tinos'],
  ['ui-serif', 'Tinos'],
  ['sans-serif', 'Arimo'],
  ['ui-sans-serif', 'Arimo'],
  ['system-ui', 'Arimo'],
  ['monospace', 'Cousine'],
  ['ui-monospace', 'Cousine'],
]);

/** The bundled families have the advances and line metrics of those they stand in for. */
const NAMED_FAMILIES = new Map([
  ['tinos', 'Tinos'],
  ['times', 'Tinos'],
  ['times new roman', 'Tinos'],
  ['liberation serif', 'Tinos'],
  ['arimo', 'Arimo'],
  ['arial', 'Arimo'],
  ['helvetica', 'Arimo'],
  ['liberation sans', 'Arimo'],
  ['cousine', 'Cousine'],
  ['courier', 'Cousine'],
  ['courier new', 'Cousine'],
  ['liberation mono', 'Cousine'],
]);

export type FamilyName = FontRequest['fontFamily'][number];

/** The bundled font that a family name in lower case means at a weight and slope, if there is one. */
export function bundledFontName({ name, generic }: FamilyName, weight: number, isSloped: boolean): string | null {
  const family = (generic ? GENERIC_FAMILIES : NAMED_FAMILIES).get(name);
  return family ? bundledStyleName(family, weight, isSloped) : null;
}

/** Whether a family of a regular and a bold face answers with the bold. */
export function isBold(weight: number): boolean {
  return weight > 500;
}

export function bundledStyleName(family: string, weight: number, isSloped: boolean): string {
  const style = (isBold(weight) ? 'Bold' : '') + (isSloped ? 'Italic' : '');
  return `${family}-${style || 'Regular'}`;
}

/** The bundled font that `local()` means by a full name or a PostScript name, in lower case and without spaces or hyphens. */
export function bundledFontCalled(name: string): string | null {
  if (name === BUNDLED_FALLBACK.font.toLowerCase()) return BUNDLED_FALLBACK.font;
  const [, family, bold, sloped] = /^(.*?)(?:ps)?(?:regular|roman)??(bold)?(italic|oblique)?(?:mt)?$/.exec(name) ?? [];
  const bundled = [...NAMED_FAMILIES].find(([known]) => [family, `${family}roman`].includes(known.replaceAll(' ', '')))?.[1];
  return bundled ? bundledStyleName(bundled, bold ? 700 : 400, sloped !== undefined) : null;
}
