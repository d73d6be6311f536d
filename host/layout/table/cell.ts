import { type BlockContainer, isInFlow, type TableCell } from '../../boxes/box.js';
import type { ComputedStyle } from '../../style/computed.js';
import { layoutContents } from '../block.js';
import type { LayoutContext, ResumeToken } from '../context.js';
import type { Edges } from '../edges.js';
import { type BoxFragment, type CellFacts, COMPLETE, type Fragment } from '../fragment.js';
import { applyRelativeOffset, EPSILON, moveContent } from '../sizing.js';
import type { TableGeometry } from './geometry.js';
import { borderBoxSize } from './lengths.js';

/** One layout of a table's grid. */
export interface GridRun {
  readonly context: LayoutContext;
  readonly geometry: TableGeometry;
}

const PLAIN: CellFacts = { rowSpan: 1, alignment: 0, hidden: false, clipped: false };

/** Lays out the content of a cell, as tall as that needs. */
export function layoutCell(
  run: GridRun,
  cell: TableCell,
  edges: Edges,
  galleyTop: number,
  token: ResumeToken | null,
): BoxFragment {
  const { geometry } = run;
  const { lineOf } = geometry.structure;
  const from = lineOf[cell.column];
  const to = lineOf[cell.column + cell.columnSpan];
  const memo = token || geometry.percentMemos.size === 0 ? undefined : geometry.percentMemos.get(cell.box);
  const height = memo?.base ?? null;
  const width = geometry.fullWidthOf(from, to);
  const fragment = layoutContents(run.context, cell.box, { role: 'cell', edges, width, height, galleyTop }, token);
  fragment.x = geometry.leftOf(from, to);
  if (memo) fragment.height = memo.natural;
  return fragment;
}

/** The least height that the cell's own `height` leaves it on this page. */
export function specifiedHeight(context: LayoutContext, { style, edges, heightBefore }: BoxFragment): number {
  if (typeof style.height !== 'number') return 0;
  // In quirks mode a cell's height always holds its border and padding.
  const height = context.mode === 'quirks' ? style.height : borderBoxSize(style, style.height, edges.top + edges.bottom);
  return height - heightBefore;
}

/** Any `vertical-align` that does not apply to cells counts as `baseline` (§17.5.3). */
function alignsBaseline({ verticalAlign }: ComputedStyle): boolean {
  return verticalAlign !== 'top' && verticalAlign !== 'middle' && verticalAlign !== 'bottom';
}

/** The baseline that the cell shares with its row; NaN if it takes no part in that. */
export function cellBaseline(fragment: BoxFragment): number {
  if (!alignsBaseline(fragment.style) || fragment.children.length === 0) return Number.NaN;
  return Number.isNaN(fragment.firstBaseline) ? fragment.height - fragment.edges.bottom : fragment.firstBaseline;
}

/** The room that a cell's rows give it. */
export interface CellRoom {
  readonly height: number;
  readonly rowSpan: number;
  /** Some of the rows are collapsed. */
  readonly clipped: boolean;
  /** The baseline of its first row. */
  readonly baseline: number;
  readonly galleyTop: number;
}

/** Gives a cell its final size and aligns its content. The result is a new fragment if percentage heights had to be resolved. */
export function finishCell(run: GridRun, cell: TableCell, laidOut: BoxFragment, room: CellRoom, resumed: boolean): BoxFragment {
  const { geometry } = run;
  const { lineOf, borders } = geometry.structure;
  const whole = !resumed && laidOut.next === COMPLETE;
  const fragment = whole && resolvesPercentages(run, cell.box) ? withPercentages(run, cell.box, laidOut, room) : laidOut;
  const { style } = fragment;
  const lift = resumed ? 0 : room.baseline - cellBaseline(fragment);
  if (lift > 0) {
    moveContent(fragment, lift);
    fragment.height += lift;
  }
  const from = lineOf[cell.column];
  const to = lineOf[cell.column + cell.columnSpan];
  const collapsed = geometry.collapsedIn(from, to);
  if (collapsed === to - from) fragment.children = [];
  const clipped = room.clipped || collapsed > 0;
  const spare = whole ? Math.max(0, room.height - fragment.height) : 0;
  const alignment = style.verticalAlign === 'middle' ? spare / 2 : style.verticalAlign === 'bottom' ? spare : 0;
  const hidden = collapsed === to - from || (style.emptyCells === 'hide' && !borders && isEmpty(cell.box, fragment, resumed));
  const { rowSpan } = room;
  fragment.cell = rowSpan === 1 && alignment === 0 && !hidden && !clipped ? PLAIN : { rowSpan, alignment, hidden, clipped };
  fragment.width = geometry.widthOf(from, to);
  fragment.contentBottom = Math.min(fragment.contentBottom, room.height);
  fragment.height = room.height;
  if (style.position === 'relative') {
    applyRelativeOffset(fragment, { width: geometry.rowWidth, height: null, direction: geometry.structure.box.style.direction });
  }
  return fragment;
}

function isEmpty(box: BlockContainer, fragment: BoxFragment, resumed: boolean): boolean {
  return resumed ? box.children.length === 0 && box.inline === null : fragment.children.every(takesNoRoom);
}

function takesNoRoom(child: Fragment): boolean {
  return child.kind === 'placeholder' || (child.kind === 'line' && child.height === 0 && child.children.every(takesNoRoom));
}

function resolvesPercentages({ geometry }: GridRun, box: BlockContainer): boolean {
  return (geometry.structure.box.style.height !== 'auto' || typeof box.style.height === 'number') && hasPercentHeights(box);
}

function isPercentHeight({ height, minHeight, maxHeight }: ComputedStyle): boolean {
  return typeof height === 'object' || typeof minHeight === 'object' || typeof maxHeight === 'object';
}

function hasPercentHeights(box: BlockContainer): boolean {
  if (box.inline)
    return box.inline.items.some((item) => (item.kind === 'atomic' || item.kind === 'float') && isPercentHeight(item.box.style));
  return box.children.some(
    (child) =>
      isPercentHeight(child.style) ||
      (child.kind === 'block' && !child.element && isInFlow(child.style) && hasPercentHeights(child)),
  );
}

/**
 * Lays a cell out again, now that its height is known. The memo lets later layouts start with that height,
 * or nested tables would take time exponential in their depth.
 */
function withPercentages({ context, geometry }: GridRun, box: BlockContainer, first: BoxFragment, room: CellRoom): BoxFragment {
  const { edges, width } = first;
  const definite = typeof box.style.height === 'number' || room.height > first.height + EPSILON;
  const base = definite ? Math.max(0, room.height - edges.top - edges.bottom) : null;
  const reusable = (geometry.percentMemos.get(box)?.base ?? null) === base;
  geometry.percentMemos.set(box, { natural: first.height, base });
  const frame = { role: 'cell', edges, width, height: base, galleyTop: room.galleyTop } as const;
  const fragment = reusable ? first : layoutContents(context, box, frame, null);
  fragment.x = first.x;
  fragment.index = first.index;
  fragment.height = fragment.contentBottom + edges.bottom;
  return fragment;
}
