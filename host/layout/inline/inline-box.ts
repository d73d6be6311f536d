import type { Span } from '../../boxes/inline-content.js';
import type { ContainingBlock } from '../context.js';
import { type Edges, edgesOf, NO_EDGES } from '../edges.js';
import { BoxFragment } from '../fragment.js';
import { applyRelativeOffset } from '../sizing.js';
import type { TextStyle } from './text-style.js';

/** The part of an inline box on one line, with its height but no width yet. */
export function startInlineBox(span: Span, text: TextStyle, containing: ContainingBlock): BoxFragment {
  const edges = edgesOf(span.style, containing.width);
  const fragment = new BoxFragment(span.box, span.style, 'inline', edges);
  fragment.height = edges.top + text.ascent + text.descent + edges.bottom;
  fragment.firstBaseline = edges.top + text.ascent;
  fragment.lastBaseline = fragment.firstBaseline;
  if (span.style.position === 'relative') applyRelativeOffset(fragment, containing);
  return fragment;
}

/** Where a box is split, it has no margin, border or padding (§9.4.2). */
export function sliceEdges(edges: Edges, hasLeft: boolean, hasRight: boolean): Edges {
  let sliced = edges;
  if (!hasLeft && (edges.left !== 0 || edges.marginLeft !== 0)) sliced = { ...sliced, marginLeft: 0, borderLeft: 0, left: 0 };
  if (!hasRight && (edges.right !== 0 || edges.marginRight !== 0))
    sliced = { ...sliced, marginRight: 0, borderRight: 0, right: 0 };
  return sliced;
}

/** Moves a float with the relatively positioned inline boxes around it, which are not its parents among the fragments. */
export function addRelativeOffsets(fragment: BoxFragment, innermost: Span | null, containing: ContainingBlock): void {
  for (let span = innermost; span; span = span.parent) {
    if (span.style.position !== 'relative') continue;
    const probe = new BoxFragment(span.box, span.style, 'inline', NO_EDGES);
    applyRelativeOffset(probe, containing);
    fragment.offsetX += probe.offsetX;
    fragment.offsetY += probe.offsetY;
  }
}
