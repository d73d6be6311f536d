// The containing block of an absolutely positioned box, which may lie on several pages (CSS 2.1 §10.1).
import type { AbsoluteContainer } from '../layout/absolute.js';
import { EPSILON } from '../layout/sizing.js';
import type { Direction } from '../style/computed.js';
import type { Piece } from './anchors.js';
import type { Area } from './page-list.js';

/** From the corner of a page's area. */
export interface PagePoint {
  readonly page: number;
  readonly x: number;
  readonly y: number;
}

/** A part of the padding box. */
export interface Stretch extends PagePoint {
  readonly height: number;
}

export interface PagedContainer extends AbsoluteContainer {
  readonly stretches: readonly Stretch[];
}

export function pageContainer(page: number, { width, height }: Area, direction: Direction): PagedContainer {
  return { width, height, direction, stretches: [{ page, x: 0, y: 0, height }] };
}

function paddingBox({ page, x, y, fragment: { edges, width, height } }: Piece): Stretch & { width: number } {
  return {
    page,
    x: x + edges.borderLeft,
    y: y + edges.borderTop,
    width: width - edges.borderLeft - edges.borderRight,
    height: height - edges.borderTop - edges.borderBottom,
  };
}

export function containerOf(pieces: readonly Piece[]): PagedContainer {
  const { role, style } = pieces[0].fragment;
  const { direction } = style;
  const boxes = pieces.map(paddingBox);
  const [first] = boxes;
  if (role !== 'inline') {
    return { width: first.width, height: boxes.reduce((sum, box) => sum + box.height, 0), direction, stretches: boxes };
  }
  // From the start of an inline's first box to the end of its last.
  const last = boxes.filter(({ page }) => page === first.page).at(-1) ?? first;
  const [left, right] = direction === 'ltr' ? [first, last] : [last, first];
  const width = Math.max(0, right.x + right.width - left.x);
  const height = last.y + last.height - first.y;
  const x = direction === 'ltr' ? left.x : right.x + right.width - width;
  return { width, height, direction, stretches: [{ page: first.page, x, y: first.y, height }] };
}

/** The point at `offset` from the container's top, on its left edge. Past its end, that may be below the page area. */
export function locate({ stretches }: PagedContainer, offset: number): PagePoint {
  let index = 0;
  for (; index < stretches.length - 1 && offset >= stretches[index].height - EPSILON; index++) offset -= stretches[index].height;
  const { page, x, y } = stretches[index];
  return { page, x, y: y + offset };
}

/** The container's left edge on a page, or on the nearest that it reaches. Of several columns, that nearest to `x` counts. */
export function leftOn({ stretches }: PagedContainer, page: number, x: number): number {
  const first = stretches.findIndex((stretch) => stretch.page >= page);
  let left = stretches.at(first)?.x ?? 0;
  for (let index = first + 1; first >= 0 && stretches[index]?.page === page; index++) {
    const other = stretches[index].x;
    if (other <= x + EPSILON && (other > left || left > x + EPSILON)) left = other;
  }
  return left;
}
