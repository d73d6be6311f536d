// Tables, replaced elements and formatting context roots may not overlap the floats around them (CSS 2.1 §9.5).
import type { BlockLevelBox } from '../boxes/box.js';
import type { TextAlign } from '../style/computed.js';
import type { ResumeToken } from './context.js';
import type { Edges } from './edges.js';
import type { BoxFragment } from './fragment.js';
import { filledWidth, layoutIndependent } from './independent.js';
import type { InlineSpace } from './inline/space.js';
import { type Constraints, EPSILON, freeSpaceLeft } from './sizing.js';

export interface Request {
  readonly edges: Edges;
  /** Where the border box would start if there were no floats. */
  readonly top: number;
  /** The parent's. */
  readonly align: TextAlign;
  readonly heights?: Constraints;
}

/** Lays the box out at the first height where it has room. Its position leads from the parent's border box. */
export function layoutBesideFloats(
  space: InlineSpace,
  box: BlockLevelBox,
  request: Request,
  token: ResumeToken | null,
): BoxFragment {
  const { context, content: containing, floats } = space;
  const { edges, heights } = request;
  const start = space.left;
  const end = start + containing.width;
  let y = request.top;
  let height = 0;
  for (;;) {
    const band = floats.band(y, height, start, end);
    const left = band.left > start ? Math.max(band.left, start + edges.marginLeft) : start + edges.marginLeft;
    const right = band.right < end ? Math.min(band.right, end - edges.marginRight) : end - edges.marginRight;
    const width = filledWidth(context, box, edges, containing, right - left);
    const x = left + freeSpaceLeft(box.style, right - left - width, containing, request.align);
    const isNarrowed = band.left > start || band.right < end;
    if (isNarrowed && (x < Math.min(left, band.left) - EPSILON || x + width > Math.max(right, band.right) + EPSILON)) {
      y = floats.nextBottom(y);
      height = 0;
      continue;
    }
    const fragment = layoutIndependent(
      context,
      box,
      { role: 'block', edges, width, containing, heights, galleyTop: floats.galleyTop + y },
      token,
    );
    const needed = fragment.height > height ? floats.band(y, fragment.height, start, end) : band;
    if (needed.left === band.left && needed.right === band.right) {
      fragment.x = x - start + space.insetLeft;
      fragment.y = y - space.top + space.insetTop;
      return fragment;
    }
    // It reaches down to a float that starts lower.
    height = fragment.height;
  }
}
