import type { Range } from '../style/types/font.js';
import { NORMAL_STRETCH, NORMAL_WEIGHT, type Slope } from './query.js';
import { type Sfnt, tagAt } from './sfnt.js';

/** What font matching compares. A variable font spans ranges, and may have several slopes. */
export interface Traits {
  readonly weight: Range;
  readonly stretch: Range;
  readonly slopes: readonly Slope[];
}

export interface Axis {
  readonly range: Range;
  readonly initial: number;
}

/** By the width class of the OS/2 table, from 1. */
const STRETCHES = [50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];
const BOLD_WEIGHT = 700;
const SELECTS_ITALIC = 0x1;
const SELECTS_OBLIQUE = 0x200;
const MAC_BOLD = 0x1;
const MAC_ITALIC = 0x2;

export function clamp(value: number, [least, greatest]: Range): number {
  return Math.min(Math.max(value, least), greatest);
}

/** By tag; none unless the font is variable. */
export function readAxes(sfnt: Sfnt): Map<string, Axis> {
  const axes = new Map<string, Axis>();
  const fvar = sfnt.optionalView('fvar', 16);
  for (let index = 0; fvar && index < fvar.getUint16(8); index++) {
    const at = fvar.getUint16(4) + index * fvar.getUint16(10);
    const [least, initial, greatest] = [4, 8, 12].map((field) => fvar.getInt32(at + field) / 0x10000);
    if (least < greatest) axes.set(tagAt(sfnt.table('fvar'), at), { range: [least, greatest], initial });
  }
  return axes;
}

export function readTraits(sfnt: Sfnt, axes: ReadonlyMap<string, Axis>): Traits {
  const os2 = sfnt.optionalView('OS/2', 64);
  const macStyle = os2 ? 0 : sfnt.view('head').getUint16(44);
  const weight = os2?.getUint16(4) || (macStyle & MAC_BOLD ? BOLD_WEIGHT : NORMAL_WEIGHT);
  const stretch = STRETCHES[(os2?.getUint16(6) ?? 0) - 1] ?? NORMAL_STRETCH;
  const selection = os2?.getUint16(62) ?? 0;
  const isItalic = (selection & SELECTS_ITALIC) !== 0 || (macStyle & MAC_ITALIC) !== 0;
  const slopes: Slope[] = [selection & SELECTS_OBLIQUE ? 'oblique' : isItalic ? 'italic' : 'normal'];
  if (axes.has('ital')) slopes.push('italic');
  if (axes.has('slnt')) slopes.push('oblique');
  return { weight: axes.get('wght')?.range ?? [weight, weight], stretch: axes.get('wdth')?.range ?? [stretch, stretch], slopes };
}
