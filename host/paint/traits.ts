import type { BoxFragment } from '../layout/fragment.js';
import type { ComputedStyle } from '../style/computed.js';

/** A table's wrapper box takes its position; the grid inside takes its background, borders and `overflow` (§17.4). */
export function isWrapper(fragment: BoxFragment): boolean {
  return fragment.box.kind === 'table' && fragment.role !== 'table-grid';
}

/** A flex line, a grid row or a column only holds its children, whatever style it carries. */
export function isSlot({ role }: BoxFragment): boolean {
  return role === 'band' || role === 'column';
}

/** A plain box has at most a colour behind square borders, so each of its fragments is painted without regard to the others. */
export function isPlain({ radii, background, effects, borderImage }: ComputedStyle): boolean {
  return (
    !radii.rounded &&
    background.layers.length === 0 &&
    background.colorClip === 'border-box' &&
    effects.boxShadow.length === 0 &&
    borderImage.source === null
  );
}

export function hasBackground(style: ComputedStyle): boolean {
  return style.backgroundColor.a > 0 || style.background.layers.length > 0;
}
