// The break properties as the core's flags.
import { type BlockLevelBox, isInFlow } from '../boxes/box.js';
import { abi } from '../core/galley.js';
import type { BoxFragment, Fragment } from '../layout/fragment.js';
import type { BreakBetween, Direction } from '../style/computed.js';
import type { PageSide } from '../style/styled.js';

const SIDES = abi.BREAK_LEFT | abi.BREAK_RIGHT;
export const FORCING = abi.BREAK_FORCED | SIDES;

/** `direction` is the root's: pages progress by it. */
export function breakFlags(value: BreakBetween, direction: Direction): number {
  if (value === 'auto') return 0;
  if (value === 'avoid') return abi.BREAK_AVOID;
  if (value === 'page') return abi.BREAK_FORCED;
  const isRight = value === 'right' || (value !== 'left' && (value === 'recto') === (direction === 'ltr'));
  return abi.BREAK_FORCED | (isRight ? abi.BREAK_RIGHT : abi.BREAK_LEFT);
}

/** Of two sides, the later box's wins. */
function combine(earlier: number, later: number): number {
  return later & SIDES ? (earlier & ~SIDES) | later : earlier | later;
}

function takesPart(child: Fragment): boolean {
  if (child.kind === 'box') return child.role !== 'float' && child.role !== 'marker' && !child.repeats && !child.ended;
  return child.kind === 'line';
}

/** The child in normal flow at one end of a box, unless that is a line. */
export function childAt(fragment: BoxFragment, end: 'first' | 'last'): BoxFragment | null {
  if (fragment.box.kind === 'block' && fragment.box.inline) return null;
  const { children } = fragment;
  const step = end === 'first' ? 1 : -1;
  for (let index = end === 'first' ? 0 : children.length - 1; index >= 0 && index < children.length; index += step) {
    const child = children[index];
    if (takesPart(child)) return child.kind === 'box' ? child : null;
  }
  return null;
}

/**
 * What a box and its first or last descendants ask for at that end. The core gathers this itself along one flow,
 * so it is needed only for boxes whose children are in other flows.
 */
export function propagatedFlags(fragment: BoxFragment, end: 'first' | 'last', direction: Direction): number {
  const own = breakFlags(end === 'first' ? fragment.style.breakBefore : fragment.style.breakAfter, direction);
  let inner = 0;
  if (fragment.role === 'row') {
    for (const cell of fragment.children) if (cell.kind === 'box') inner = combine(inner, propagatedFlags(cell, end, direction));
  } else {
    const child = childAt(fragment, end);
    if (child) inner = propagatedFlags(child, end, direction);
  }
  return combine(own, inner);
}

/** The side and the name of page 1, which the first boxes choose. */
export function firstPageOf(root: BlockLevelBox | null): { side: PageSide; name: string } {
  const direction = root?.style.direction ?? 'ltr';
  let flags = breakFlags('recto', direction);
  let name = '';
  for (
    let box = root ?? undefined;
    box;
    box = box.kind === 'block' ? box.children.find(({ style }) => isInFlow(style)) : undefined
  ) {
    flags = combine(flags, breakFlags(box.style.breakBefore, direction));
    name = box.style.page;
  }
  return { side: flags & abi.BREAK_LEFT ? 'left' : 'right', name };
}
