// Lays out a float and finds its place.
import type { BlockLevelBox } from '../boxes/box.js';
import type { ResumeToken } from './context.js';
import { edgesOf, NO_EDGES } from './edges.js';
import { BoxFragment, COMPLETE, type Fragment } from './fragment.js';
import { fittedWidth, layoutIndependent } from './independent.js';
import type { InlineSpace } from './inline/space.js';

/** A float that ends within this share of the galley's first page is seldom beside a break. */
const SAFE_SHARE = 0.75;

/** Of the margin box. */
export function floatWidth({ context, content }: InlineSpace, box: BlockLevelBox): number {
  if (context.startedFloats.has(box)) return 0;
  const edges = edgesOf(box.style, content.width);
  return fittedWidth(context, box, edges, content) + edges.marginLeft + edges.marginRight;
}

/** Places a float no higher than `top`. The fragment's position leads from the container's border box. */
export function placeFloat(space: InlineSpace, box: BlockLevelBox, top: number, token: ResumeToken | null): BoxFragment {
  const { context, content, floats } = space;
  const { style } = box;
  if (!token && context.startedFloats.has(box)) return standIn(box);
  const resumed = token?.started ? token : null;
  const edges = edgesOf(style, content.width);
  const width = fittedWidth(context, box, edges, content);
  const outerWidth = width + edges.marginLeft + edges.marginRight;
  const side = style.float === 'right' ? 'right' : 'left';

  let minTop = resumed ? top : Math.max(top, floats.clearance(style.clear));
  if (context.deferredFloats.has(box) && Number.isFinite(floats.galleyTop))
    minTop = Math.max(minTop, context.pageHeight - floats.galleyTop);
  const { x, y } = floats.position(side, outerWidth, minTop, { left: space.left, right: space.left + content.width });
  const borderTop = y + (resumed ? 0 : edges.marginTop);
  const galleyTop = floats.galleyTop + borderTop;

  const { limit } = context;
  if (Number.isFinite(galleyTop)) context.limit = Math.min(limit, Math.max(0, galleyTop) + context.reach);
  const fragment = layoutIndependent(context, box, { role: 'float', edges, width, containing: content, galleyTop }, resumed);
  if (fragment.next === COMPLETE && galleyTop + fragment.height < context.pageHeight * SAFE_SHARE) context.limit = limit;

  floats.add(
    side,
    side === 'left' ? x + outerWidth : x,
    y,
    Math.max(y, borderTop + fragment.height + fragment.edges.marginBottom),
  );
  fragment.x = x + edges.marginLeft - space.left + space.insetLeft;
  fragment.y = borderTop - space.top + space.insetTop;
  return fragment;
}

function standIn(box: BlockLevelBox): BoxFragment {
  const fragment = new BoxFragment(box, box.style, 'float', NO_EDGES);
  fragment.ended = true;
  return fragment;
}

/** Whether `placeFloat` made this for a float that an earlier page has dealt with. */
export function isStandIn(fragment: Fragment): boolean {
  return fragment.kind === 'box' && fragment.ended && fragment.edges === NO_EDGES;
}
