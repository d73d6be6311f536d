import type { ComputedStyle, Size } from '../style/computed.js';
import { resolve } from '../style/values.js';

/** Used margins, borders and padding in px. Auto margins are 0 here. */
export interface Edges {
  readonly marginTop: number;
  readonly marginRight: number;
  readonly marginBottom: number;
  readonly marginLeft: number;
  readonly borderTop: number;
  readonly borderRight: number;
  readonly borderBottom: number;
  readonly borderLeft: number;
  /** Border and padding together: from the border edge to the content edge. */
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

export const NO_EDGES: Edges = {
  marginTop: 0,
  marginRight: 0,
  marginBottom: 0,
  marginLeft: 0,
  borderTop: 0,
  borderRight: 0,
  borderBottom: 0,
  borderLeft: 0,
  top: 0,
  right: 0,
  bottom: 0,
  left: 0,
};

/** `base` is null where no percentage depends on it. */
const lastResolved = new WeakMap<ComputedStyle, { base: number | null; edges: Edges }>();

function hasPercentages(style: ComputedStyle): boolean {
  const { marginTop, marginRight, marginBottom, marginLeft, paddingTop, paddingRight, paddingBottom, paddingLeft } = style;
  const sizes = [marginTop, marginRight, marginBottom, marginLeft, paddingTop, paddingRight, paddingBottom, paddingLeft];
  return sizes.some((size) => typeof size === 'object');
}

function margin(value: Size, base: number): number {
  return value === 'auto' ? 0 : resolve(value, base);
}

/** `base` is the width of the containing block. Boxes that share a style share the result. */
export function edgesOf(style: ComputedStyle, base: number): Edges {
  const last = lastResolved.get(style);
  if (last && (last.base === null || last.base === base)) return last.edges;
  const edges: Edges = {
    marginTop: margin(style.marginTop, base),
    marginRight: margin(style.marginRight, base),
    marginBottom: margin(style.marginBottom, base),
    marginLeft: margin(style.marginLeft, base),
    borderTop: style.borderTopWidth,
    borderRight: style.borderRightWidth,
    borderBottom: style.borderBottomWidth,
    borderLeft: style.borderLeftWidth,
    top: style.borderTopWidth + Math.max(0, resolve(style.paddingTop, base)),
    right: style.borderRightWidth + Math.max(0, resolve(style.paddingRight, base)),
    bottom: style.borderBottomWidth + Math.max(0, resolve(style.paddingBottom, base)),
    left: style.borderLeftWidth + Math.max(0, resolve(style.paddingLeft, base)),
  };
  lastResolved.set(style, { base: last || hasPercentages(style) ? base : null, edges });
  return edges;
}

/** The edges of a box that goes on from an earlier page. */
export function withoutTop(edges: Edges, style: ComputedStyle): Edges {
  return style.boxDecorationBreak === 'clone' ? { ...edges, marginTop: 0 } : { ...edges, marginTop: 0, borderTop: 0, top: 0 };
}

/** The edges of a box that goes on to a later page. */
export function withoutBottom(edges: Edges, style: ComputedStyle): Edges {
  if (style.boxDecorationBreak === 'clone') return { ...edges, marginBottom: 0 };
  return { ...edges, marginBottom: 0, borderBottom: 0, bottom: 0 };
}
