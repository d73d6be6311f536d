// Puts the content of a line in visual order (UAX #9 L1 and L2), and splits its inline boxes to match (CSS 2.1 §8.6, §9.10).
import { type EdgeItem, isLeftEdge, type Span } from '../../../boxes/inline-content.js';
import { CONTROL, KIND, type Paragraph, RUN_SHIFT, runAt, TAB_STOP } from '../paragraph.js';

export interface LineExtent {
  readonly paragraph: Paragraph;
  readonly start: number;
  readonly end: number;
  /** As `Alignment` has them. */
  readonly contentEnd: number;
  readonly keptEnd: number;
  readonly hasHyphen: boolean;
}

interface Levels {
  readonly levels: Uint8Array;
  readonly baseLevels: Uint8Array;
}

/** Pieces of one run and level, the hyphen, or the place of an inline box that is `empty` on this line. */
interface Leaf {
  readonly kind: 'pieces' | 'hyphen' | 'empty';
  readonly span: Span | null;
  readonly level: number;
  readonly start: number;
  readonly end: number;
}

/** The left or the right side of a fragment of an inline box. `edge` is set where it is a side of the box itself. */
interface Side {
  readonly kind: 'left' | 'right';
  readonly span: Span;
  edge: EdgeItem | null;
}

export type Step = Leaf | Side;

export function visualSteps(line: LineExtent, levels: Levels): Step[] {
  const edges: EdgeItem[] = [];
  const steps = nest(reorder(withoutFilledPlaces(leavesOf(line, levels, edges))));
  if (edges.length > 0) placeEdges(steps, edges);
  return steps;
}

/** In logical order, with a place for every box. Adds the starts and ends of boxes to `edges`. */
function leavesOf(line: LineExtent, { levels, baseLevels }: Levels, edges: EdgeItem[]): Leaf[] {
  const { paragraph, contentEnd, keptEnd } = line;
  const { codes, positions } = paragraph.pieces;
  const leaves: Leaf[] = [];
  for (let start = line.start, end = start; start < line.end; start = end) {
    const { item } = runAt(paragraph, end++);
    // White space at the end of a line goes to the end of the line, whatever it follows.
    const level = (start < contentEnd ? levels : baseLevels)[positions[start]];
    const isText = (codes[start] & KIND) < TAB_STOP;
    if (isText) {
      const limit = start < contentEnd ? contentEnd : keptEnd;
      const run = codes[start] >> RUN_SHIFT;
      const continues = (at: number): boolean => codes[at] >> RUN_SHIFT === run && (codes[at] & KIND) < TAB_STOP;
      while (end < limit && continues(end) && (start >= contentEnd || levels[positions[end]] === level)) end++;
    }
    if (item.kind === 'open' || item.kind === 'close') edges.push(item);
    const isShown = (codes[start] & KIND) === CONTROL ? item.kind === 'atomic' || item.kind === 'absolute' : start < keptEnd;
    leaves.push({ kind: isShown ? 'pieces' : 'empty', span: item.span, level, start, end });
    if (end === contentEnd && line.hasHyphen) leaves.push({ kind: 'hyphen', span: item.span, level, start, end });
  }
  return leaves;
}

/** A box needs a place of its own only if nothing else shows it. */
function withoutFilledPlaces(leaves: readonly Leaf[]): Leaf[] {
  const filled = new Set<Span>();
  const fill = (innermost: Span | null): void => {
    for (let span = innermost; span && !filled.has(span); span = span.parent) filled.add(span);
  };
  for (const { kind, span } of leaves) fill(kind === 'empty' ? (span?.parent ?? null) : span);
  const isBlank = leaves.every(({ kind }) => kind === 'empty');
  return leaves.filter(({ kind, span }) => {
    if (kind !== 'empty' || isBlank) return true;
    if (!span || filled.has(span)) return false;
    fill(span);
    return true;
  });
}

function reorder(leaves: Leaf[]): Leaf[] {
  const highest = leaves.reduce((most, { level }) => Math.max(most, level), 0);
  for (let level = highest; level > 0; level--) {
    for (let start = 0; start < leaves.length; start++) {
      let end = start;
      while (end < leaves.length && leaves[end].level >= level) end++;
      for (let left = start, right = end - 1; left < right; left++, right--)
        [leaves[left], leaves[right]] = [leaves[right], leaves[left]];
      start = end;
    }
  }
  return leaves;
}

/** Opens and closes fragments so that each leaf lies in all of its boxes. */
function nest(leaves: readonly Leaf[]): Step[] {
  const steps: Step[] = [];
  let open: Span[] = [];
  const moveTo = (innermost: Span | null): void => {
    if (innermost === (open.at(-1) ?? null)) return;
    const chain: Span[] = [];
    for (let span = innermost; span; span = span.parent) chain.push(span);
    chain.reverse();
    let shared = 0;
    while (shared < open.length && open[shared] === chain[shared]) shared++;
    for (const span of open.slice(shared).reverse()) steps.push({ kind: 'right', span, edge: null });
    for (const span of chain.slice(shared)) steps.push({ kind: 'left', span, edge: null });
    open = chain;
  };
  for (const leaf of leaves) {
    moveTo(leaf.span);
    steps.push(leaf);
  }
  moveTo(null);
  return steps;
}

/** The left edge of a box goes to its leftmost fragment, and the right edge to its rightmost. */
function placeEdges(steps: readonly Step[], edges: readonly EdgeItem[]): void {
  const outermost = { left: new Map<Span, Side>(), right: new Map<Span, Side>() };
  for (const step of steps) {
    if (step.kind === 'right' || (step.kind === 'left' && !outermost.left.has(step.span)))
      outermost[step.kind].set(step.span, step);
  }
  for (const edge of edges) {
    const side = outermost[isLeftEdge(edge) ? 'left' : 'right'].get(edge.span);
    if (side) side.edge = edge;
  }
}
