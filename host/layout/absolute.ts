// The size and position of absolutely positioned boxes (CSS 2.1 §10.3.7, §10.3.8, §10.6.4 and §10.6.5).
import type { BlockLevelBox } from '../boxes/box.js';
import type { Direction, Size } from '../style/computed.js';
import { resolve } from '../style/values.js';
import { usedHeights } from './box-size.js';
import type { LayoutContext } from './context.js';
import { edgesOf } from './edges.js';
import { filledWidth, fittedWidth, type Placement } from './independent.js';

/** The padding box of the positioned ancestor, or the page area. */
export interface AbsoluteContainer {
  readonly width: number;
  readonly height: number;
  readonly direction: Direction;
}

/** The start edge of the box's margin were it static, from the containing block's left. */
export interface StaticEdge {
  readonly x: number;
  readonly rtl: boolean;
  /** The box is centred on `x` instead. */
  readonly isCentred?: boolean;
}

export interface AbsolutePlacement extends Omit<Placement, 'galleyTop'> {
  /** Of the border box, from the containing block's left. */
  readonly x: number;
}

function insetOf(value: Size, base: number): number | null {
  return value === 'auto' ? null : resolve(value, base);
}

/** The part of `free` that goes before a box with both its insets set. */
function shareBefore(free: number, before: Size, after: Size): number | null {
  if (before === 'auto') return after === 'auto' ? free / 2 : free;
  return after === 'auto' ? 0 : null;
}

export function placeAbsolute(
  context: LayoutContext,
  box: BlockLevelBox,
  containing: AbsoluteContainer,
  edge: StaticEdge,
): AbsolutePlacement {
  const { style } = box;
  const edges = edgesOf(style, containing.width);
  let left = insetOf(style.left, containing.width);
  let right = insetOf(style.right, containing.width);
  const isCentred = left === null && right === null && edge.isCentred;
  if (isCentred) left = edge.x - Math.min(edge.x, containing.width - edge.x);
  else if (left === null && right === null) {
    if (edge.rtl) right = containing.width - edge.x;
    else left = edge.x;
  }
  const end = isCentred ? containing.width - 2 * edge.x + (left ?? 0) : (right ?? 0);
  const available = containing.width - (left ?? 0) - end - edges.marginLeft - edges.marginRight;
  const width = (left !== null && right !== null ? filledWidth : fittedWidth)(context, box, edges, containing, available);
  const free = available - width;
  let before = isCentred ? free / 2 : left === null ? free : 0;
  if (left !== null && right !== null) {
    const wouldOverflowBoth = free < 0 && style.marginLeft === 'auto' && style.marginRight === 'auto';
    const share = wouldOverflowBoth ? null : shareBefore(free, style.marginLeft, style.marginRight);
    before = share ?? (containing.direction === 'rtl' ? free : 0);
  }

  let heights = usedHeights(context, box, edges, containing.height, width);
  const room = verticalRoom(box, containing);
  const fillsRoom = box.kind !== 'replaced' && heights.size === null && heights.definite === undefined && !style.sizing.height;
  if (fillsRoom && room !== null) heights = { ...heights, size: Math.max(0, room - edges.top - edges.bottom) };
  return { role: 'absolute', edges, width, containing, heights, x: (left ?? 0) + before + edges.marginLeft };
}

/** The height for the border box, if both `top` and `bottom` are set. */
function verticalRoom({ style }: BlockLevelBox, { width, height }: AbsoluteContainer): number | null {
  if (style.top === 'auto' || style.bottom === 'auto') return null;
  const { marginTop, marginBottom } = edgesOf(style, width);
  return height - resolve(style.top, height) - resolve(style.bottom, height) - marginTop - marginBottom;
}

/** The top of a border box of this height, from the containing block's top; null if it has its static position. */
export function absoluteTop(box: BlockLevelBox, containing: AbsoluteContainer, height: number): number | null {
  const { style } = box;
  const { marginTop, marginBottom } = edgesOf(style, containing.width);
  const top = insetOf(style.top, containing.height);
  const bottom = insetOf(style.bottom, containing.height);
  if (top === null) return bottom === null ? null : containing.height - bottom - marginBottom - height;
  const room = verticalRoom(box, containing);
  return top + marginTop + (room === null ? 0 : (shareBefore(room - height, style.marginTop, style.marginBottom) ?? 0));
}
