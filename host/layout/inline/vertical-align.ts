import type { EdgeItem } from '../../boxes/inline-content.js';
import type { ComputedStyle } from '../../style/computed.js';
import { resolve } from '../../style/values.js';
import type { BoxFragment, Fragment, LineFragment } from '../fragment.js';
import type { Extent, TextStyle } from './text-style.js';

const NO_EXTENT = Number.NEGATIVE_INFINITY;

/** The root inline box, an inline box or an atomic inline, while its line is put together. */
export class AlignedBox implements Extent {
  readonly parent: AlignedBox | null;
  readonly text: TextStyle;
  /** Null for the root. */
  readonly fragment: BoxFragment | null;
  /** From the top of its border box to its baseline. */
  readonly baselineInset: number;
  /** The extent of its aligned subtree: itself, and the descendants that are not aligned with the line box. */
  above = NO_EXTENT;
  below = NO_EXTENT;
  /** How far its baseline lies below its parent's. */
  shift = 0;
  /** From the top of the line. */
  baseline = 0;
  /** The edge of the box that this fragment of it was opened with, if any. */
  firstEdge: EdgeItem | null = null;

  constructor(parent: AlignedBox | null, text: TextStyle, fragment: BoxFragment | null, baselineInset: number) {
    this.parent = parent;
    this.text = text;
    this.fragment = fragment;
    this.baselineInset = baselineInset;
  }

  /** In quirks mode a box with no text of its own has no height. */
  get isEmpty(): boolean {
    return this.above === NO_EXTENT;
  }

  include(above: number, below: number): void {
    if (above > this.above) this.above = above;
    if (below > this.below) this.below = below;
  }

  includeStrut(): void {
    this.include(this.text.above, this.text.below);
  }

  /** On a phantom line, a box lies at the top and its content area has no height. */
  flatten(): void {
    const { fragment, parent } = this;
    if (!fragment || !parent) return;
    const { top, bottom } = fragment.edges;
    this.baseline = this.baselineInset - top;
    fragment.y = topOf(this) - topOf(parent);
    fragment.height = top + bottom;
  }

  /** Aligns the finished box in its parent (§10.8.1). */
  alignInParent(): void {
    const { parent } = this;
    const alignment = this.text.style.verticalAlign;
    if (!parent || alignment === 'top' || alignment === 'bottom') return;
    this.shift = baselineShift(alignment, this.isEmpty ? { above: 0, below: 0 } : this, this.text, parent.text);
    if (!this.isEmpty) parent.include(this.above - this.shift, this.below + this.shift);
  }
}

type ParentRelative = Exclude<ComputedStyle['verticalAlign'], 'top' | 'bottom'>;

function baselineShift(alignment: ParentRelative, { above, below }: Extent, own: TextStyle, parent: TextStyle): number {
  switch (alignment) {
    case 'baseline':
      return 0;
    case 'sub':
      return parent.size / 5 + 1;
    case 'super':
      return -(parent.size / 3 + 1);
    case 'text-top':
      return above - parent.ascent;
    case 'text-bottom':
      return parent.descent - below;
    case 'middle':
      return (above - below - parent.font.primary.metrics.xHeight * parent.size) / 2;
    default:
      return -resolve(alignment, own.above + own.below);
  }
}

/** Sets the line's height and baseline, and the `y` of its boxes and text. `boxes` has parents before their children. */
export function alignLine(line: LineFragment, root: AlignedBox, boxes: readonly AlignedBox[]): void {
  if (root.isEmpty) root.include(0, 0);
  for (const box of boxes) {
    const alignment = box.text.style.verticalAlign;
    if (box.isEmpty) box.include(0, 0);
    if (alignment === 'top') root.include(root.above, box.above + box.below - root.above);
    else if (alignment === 'bottom') root.include(box.above + box.below - root.below, root.below);
  }
  line.height = Math.max(0, root.above + root.below);
  line.baseline = root.above;
  root.baseline = root.above;
  setBaseline(line.children, root.baseline);
  for (const box of boxes) placeBox(box, line.height);
}

function placeBox(box: AlignedBox, lineHeight: number): void {
  const { parent, fragment } = box;
  if (!parent || !fragment) return;
  const alignment = box.text.style.verticalAlign;
  if (alignment === 'top') box.baseline = box.above;
  else box.baseline = alignment === 'bottom' ? lineHeight - box.below : parent.baseline + box.shift;
  fragment.y = topOf(box) - topOf(parent);
  if (fragment.role === 'inline') setBaseline(fragment.children, box.baselineInset);
}

/** The top of the fragment that the box's children are placed from, within the line. */
export function topOf(box: AlignedBox): number {
  return box.fragment ? box.baseline - box.baselineInset : 0;
}

function setBaseline(children: readonly Fragment[], y: number): void {
  for (const child of children) if (child.kind === 'text') child.y = y;
}
