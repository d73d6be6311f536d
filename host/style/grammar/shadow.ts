import type { Shadow } from '../types/paint.js';
import { colorOrCurrent } from './color.js';
import { commaList, either, type Grammar, mapped, repeat, transformed } from './grammar.js';
import { length, nonNegativeLength } from './numeric.js';

export const NO_SHADOWS: readonly Shadow[] = [];

function shadow(ofBox: boolean): Grammar<Shadow> {
  return (input) => {
    let inset = false;
    let color: ReturnType<typeof colorOrCurrent> = null;
    const readExtras = (): void => {
      inset ||= ofBox && input.keyword('inset') !== null;
      color ??= colorOrCurrent(input);
      inset ||= ofBox && input.keyword('inset') !== null;
    };
    readExtras();
    const [x, y] = repeat(input, length, 2);
    const blur = nonNegativeLength(input);
    const spread = blur && ofBox ? length(input) : null;
    readExtras();
    if (y === undefined) return null;
    return (context) => ({
      x: x(context),
      y: y(context),
      blur: blur?.(context) ?? 0,
      spread: spread?.(context) ?? 0,
      inset,
      color: color?.(context) ?? 'currentcolor',
    });
  };
}

/** Tailwind fills its lists with transparent shadows. */
function visible(list: readonly Shadow[]): readonly Shadow[] {
  const kept = list.filter(({ color }) => color === 'currentcolor' || color.a > 0);
  return kept.length > 0 ? kept : NO_SHADOWS;
}

export const [boxShadows, textShadows] = [true, false].map((ofBox) =>
  either(mapped({ none: NO_SHADOWS }), transformed(commaList(shadow(ofBox)), visible)),
);
