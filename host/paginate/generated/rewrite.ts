// Puts new text in the paragraphs of a finished page.
import type { BlockContainer } from '../../boxes/box.js';
import { type Substitution, substitute } from '../../boxes/substitute.js';
import { type LayoutContext, UNBREAKABLE } from '../../layout/context.js';
import { BoxFragment, type Fragment } from '../../layout/fragment.js';
import { layoutIndependent } from '../../layout/independent.js';
import type { SizeKeyword } from '../../style/types/box.js';

const INTRINSIC: ReadonlySet<SizeKeyword | 'auto' | null> = new Set(['min-content', 'max-content', 'fit-content']);
const PRECISION = 0.01;

/**
 * Rewrites the paragraphs whose new text moves nothing else, as with the numbers in a table of contents.
 * False if some other has new text too, so that the document must be laid out again.
 */
export function rewriteInPlace(fragments: readonly Fragment[], textFor: Substitution, context: LayoutContext): boolean {
  return fragments.every((fragment) => {
    if (fragment.kind !== 'box' || !isPlainBlock(fragment)) return !holdsNewText(fragment, textFor);
    const box = fragment.box as BlockContainer;
    if (!box.inline) return rewriteInPlace(fragment.children, textFor, context);
    const changed = substitute(box, textFor) as BlockContainer;
    if (changed === box) return true;
    if (!isOnlyText(box)) return false;
    // Laid out alone, a paragraph that is split or lies beside a float would differ from what the page shows.
    if (!areAlike(fragment.children, linesOf(box, fragment, context), true)) return false;
    const lines = linesOf(changed, fragment, context);
    if (!areAlike(fragment.children, lines, false)) return false;
    fragment.children = lines;
    return true;
  });
}

/** Gives the repeated headers and footers of tables the text of their page. They keep their size. */
export function rewriteRepeats(parent: BoxFragment, textFor: Substitution, context: LayoutContext): void {
  parent.children = parent.children.map((child) => {
    if (child.kind !== 'box') return child;
    if (child.repeats) return rewrittenCopy(child, textFor, context);
    rewriteRepeats(child, textFor, context);
    return child;
  });
}

/** A copy, since the pages share what is inside a repeated section. */
function rewrittenCopy(fragment: BoxFragment, textFor: Substitution, context: LayoutContext): BoxFragment {
  const { box, style, role, edges, children } = fragment;
  const copy = Object.assign(new BoxFragment(box, style, role, edges), fragment);
  if (box.kind === 'block' && box.inline) {
    const changed = substitute(box, textFor) as BlockContainer;
    if (changed === box || box.inline.items.some(({ kind }) => kind === 'absolute')) return fragment;
    copy.children = linesOf(changed, fragment, context);
    // A cell's content may have been moved down to its row's baseline.
    const shift = (children[0]?.y ?? 0) - (copy.children[0]?.y ?? 0);
    for (const line of copy.children) line.y += shift;
  } else copy.children = children.map((child) => (child.kind === 'box' ? rewrittenCopy(child, textFor, context) : child));
  return copy;
}

/** Its width owes nothing to its content. */
function isPlainBlock({ box, role, style, slice }: BoxFragment): boolean {
  if (role !== 'block' || box.kind !== 'block' || box.columnSet || slice) return false;
  const isFlow = style.display === 'block' || style.display === 'list-item' || style.display === 'flow-root';
  const { width, minWidth, maxWidth } = style.sizing;
  return isFlow && ![width, minWidth, maxWidth].some((size) => INTRINSIC.has(size));
}

function isOnlyText({ inline }: BlockContainer): boolean {
  return !inline?.items.some((item) => 'box' in item);
}

function holdsNewText(fragment: Fragment, textFor: Substitution): boolean {
  if (fragment.kind === 'text') return false;
  if (fragment.kind === 'placeholder') return fragment.fragment !== null && holdsNewText(fragment.fragment, textFor);
  if (fragment.kind === 'box' && textFor(fragment.box.style) !== undefined) return true;
  return fragment.children.some((child) => holdsNewText(child, textFor));
}

function linesOf(box: BlockContainer, { edges, width, style }: BoxFragment, context: LayoutContext): Fragment[] {
  const containing = { width, height: null, direction: style.direction };
  return layoutIndependent(context, box, { role: 'block', edges, width, containing, galleyTop: UNBREAKABLE }, null).children;
}

/** Whether the fragments take the same places, and if `isDeep` all that is in them. */
function areAlike(these: readonly Fragment[], those: readonly Fragment[], isDeep: boolean): boolean {
  if (these.length !== those.length) return false;
  return these.every((one, index) => {
    const other = those[index];
    if (one.kind === 'placeholder' || other.kind === 'placeholder') return false;
    if (Math.abs(one.x - other.x) + Math.abs(one.y - other.y) + Math.abs(one.width - other.width) > PRECISION) return false;
    if (one.kind === 'text' || other.kind === 'text') return 'style' in one && 'style' in other && one.style === other.style;
    return Math.abs(one.height - other.height) <= PRECISION && (!isDeep || areAlike(one.children, other.children, true));
  });
}
