// A set of columns (CSS Multi-column 1). The break core fills and balances them, through `LayoutContext.fillColumns`.
import type { BlockContainer, ColumnSet, IntrinsicWidths } from '../boxes/box.js';
import type { ComputedStyle } from '../style/computed.js';
import { resolve } from '../style/values.js';
import { layoutContents } from './block.js';
import type { ColumnRow, LayoutContext, ResumeToken } from './context.js';
import { NO_EDGES } from './edges.js';
import { BoxFragment } from './fragment.js';
import type { Placement } from './independent.js';
import { contentWidths } from './intrinsic.js';
import { EPSILON, UNCONSTRAINED } from './sizing.js';

const MOST_COLUMNS = 1000;
/** Columns that have less than this share of the page, and break badly in it, start on the next. */
const CRAMPED_SHARE = 0.5;

/** A row with nothing in it, after which the content starts from its beginning. */
const POSTPONED: ColumnRow = { columns: [], height: 0, rest: {}, endsInPageBreak: false, isCramped: true, sliced: [] };

interface Geometry {
  readonly count: number;
  readonly width: number;
  readonly gap: number;
}

function gapOf({ align, fontSize }: ComputedStyle, base: number): number {
  return align.columnGap === 'normal' ? fontSize : resolve(align.columnGap, base);
}

/** §3.4. */
function geometryOf(style: ComputedStyle, available: number): Geometry {
  const { count: most, width: least } = style.columns;
  const gap = gapOf(style, available);
  const fitting =
    least === 'auto' ? MOST_COLUMNS : Math.max(1, Math.floor((available + gap + EPSILON) / (Math.max(1, least) + gap)));
  const count = Math.min(MOST_COLUMNS, fitting, most === 'auto' ? fitting : most);
  return { count, width: Math.max(0, (available + gap) / count - gap), gap };
}

export function columnSetWidths(context: LayoutContext, box: BlockContainer, { container }: ColumnSet): IntrinsicWidths {
  const { min, max } = contentWidths(context, box.children[0] as BlockContainer);
  const { width } = container.columns;
  const count = container.columns.count === 'auto' ? 1 : Math.min(MOST_COLUMNS, container.columns.count);
  const gaps = (count - 1) * gapOf(container, 0);
  if (width === 'auto') return { min: min * count + gaps, max: max * count + gaps };
  return { min: Math.min(min, width), max: Math.max(max, width) * count + gaps };
}

/**
 * The set's one child is the row of columns for one page. `next` tells whether there is more.
 * `placement.heights` is what the container's own height leaves for the set.
 */
export function layoutColumnSet(
  context: LayoutContext,
  box: BlockContainer,
  set: ColumnSet,
  placement: Placement,
  token: ResumeToken | null,
): BoxFragment {
  const { width, galleyTop, heights = UNCONSTRAINED } = placement;
  const geometry = geometryOf(set.container, width);
  const most = heights.size ?? heights.max;
  const breaks = Number.isFinite(galleyTop) && !context.isWhole;
  const known = context.columnRooms.get(box);
  const left = context.pageHeight - galleyTop;
  // Past the galley's first page, the room is not known until the pages before are.
  const room = breaks ? (known ?? (left > EPSILON ? left : context.pageHeight)) : Number.POSITIVE_INFINITY;
  const content = box.children[0] as BlockContainer;
  const frame = {
    role: 'column',
    edges: NO_EDGES,
    width: geometry.width,
    height: placement.containing.height,
    galleyTop: 0,
  } as const;
  let row = context.fillColumns(context, {
    layOut: (columnContext, columnToken) => layoutContents(columnContext, content, frame, columnToken),
    start: token?.state ?? null,
    count: geometry.count,
    height: Math.min(most, room),
    balances: !set.isLast || set.container.columns.fill === 'balance',
    overflows: most <= room,
  });
  if (!token && most > room && row.isCramped && room < context.pageHeight * CRAMPED_SHARE) row = POSTPONED;
  if (breaks && left <= EPSILON) context.limit = Math.min(context.limit, galleyTop + context.reach);
  context.madeColumns = true;

  const fragment = new BoxFragment(box, box.style, placement.role, NO_EDGES);
  const height =
    set.isLast && !row.rest && heights.size !== null ? Math.max(row.height, Math.min(heights.size, room)) : row.height;
  fragment.width = width;
  fragment.height = fragment.contentBottom = height;
  fragment.heightBefore = token?.heightBefore ?? 0;
  fragment.children = [rowFragment(fragment, row, geometry, set.container)];
  fragment.columns = { isProvisional: breaks && known === undefined, endsInPageBreak: row.endsInPageBreak, sliced: row.sliced };
  fragment.firstBaseline = row.columns[0]?.firstBaseline ?? Number.NaN;
  fragment.lastBaseline = row.columns.at(-1)?.lastBaseline ?? Number.NaN;
  if (row.rest) {
    fragment.state = row.rest;
    fragment.next = 1;
  }
  return fragment;
}

function rowFragment(set: BoxFragment, { columns }: ColumnRow, { width, gap }: Geometry, container: ComputedStyle): BoxFragment {
  const row = new BoxFragment(set.box, set.style, 'block', NO_EDGES);
  row.width = set.width;
  row.height = row.contentBottom = set.height;
  for (const [index, column] of columns.entries()) {
    const start = index * (width + gap);
    column.x = container.direction === 'ltr' ? start : set.width - start - width;
    column.height = set.height;
    row.children.push(column);
  }
  return row;
}
