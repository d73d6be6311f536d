// Stretches each leader over what its line leaves free, and moves the rest of the line to the end.
import type { Reference } from '../../boxes/references.js';
import type { BoxFragment, Fragment, LineFragment, TextFragment } from '../../layout/fragment.js';
import type { ComputedStyle } from '../../style/computed.js';

/** Enough for hairline dots across a poster. */
const MOST_COPIES = 5000;

export function stretchLeaders(fragments: readonly Fragment[], references: ReadonlyMap<ComputedStyle, Reference>): void {
  const done = new Set<BoxFragment>();
  const visit = (children: readonly Fragment[], path: (LineFragment | BoxFragment)[]): void => {
    for (const child of children) {
      if (child.kind === 'placeholder' && child.fragment) visit([child.fragment], []);
      else if (child.kind === 'line') visit(child.children, [child]);
      else if (child.kind !== 'box' || done.has(child)) continue;
      else if (child.role !== 'inline') visit(child.children, []);
      else if (references.get(child.box.style)?.item.kind !== 'leader') visit(child.children, [...path, child]);
      else stretch(path, done.add(child) && child);
    }
  };
  visit(fragments, []);
}

function widthOf(fragment: Fragment): number {
  if (fragment.kind === 'box') return fragment.width + fragment.edges.marginRight;
  return fragment.kind === 'placeholder' ? 0 : fragment.width;
}

/** `path` leads from the line to the leader's parent. */
function stretch(path: readonly (LineFragment | BoxFragment)[], leader: BoxFragment): void {
  const [line] = path;
  const isRtl = leader.style.direction === 'rtl';
  const left = line.children.reduce((least, { x }) => Math.min(least, x), line.width);
  const right = line.children.reduce((most, child) => Math.max(most, child.x + widthOf(child)), 0);
  const free = isRtl ? left : line.width - right;
  if (free <= 0) return;
  if (isRtl) for (const child of line.children) child.x -= free;
  let x = 0;
  for (const [depth, parent] of path.entries()) {
    const own = path[depth + 1] ?? leader;
    for (const sibling of parent.children) if (sibling !== own && sibling.x >= own.x + own.width / 2) sibling.x += free;
    own.width += free;
    x += own.x;
  }
  const [text, other] = leader.children;
  if (text?.kind === 'text' && !other && text.width > 0) leader.children = [repeated(text, x, leader.width)];
}

/** The copies lie on a grid from the line's left, so that those of different lines stand in columns. */
function repeated(text: TextFragment, x: number, width: number): TextFragment {
  const first = Math.ceil(x / text.width);
  const count = Math.max(0, Math.min(MOST_COPIES, Math.floor((x + width) / text.width) - first));
  const words = text.words.slice(text.start, text.end);
  const advances = words.map((_, index) => text.advances[text.start + index]);
  const times = <Item>(items: Item[]): Item[] => Array.from({ length: count }, () => items).flat();
  const end = count * words.length;
  return {
    ...text,
    words: times(words),
    advances: times(advances),
    start: 0,
    end,
    x: first * text.width - x,
    width: count * text.width,
  };
}
