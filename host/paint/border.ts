import type { BoxFragment } from '../layout/fragment.js';
import type { BorderStyle, ComputedStyle } from '../style/computed.js';
import type { Color } from '../style/values.js';
import { type Bounds, snap } from './bounds.js';
import type { DisplayItem, PathSegment, Stroke } from './display-list.js';
import { type Phase, sameColor } from './layer.js';
import { shade } from './shade.js';

/** One side of a border, of a whole width. */
export interface Side {
  readonly width: number;
  readonly style: BorderStyle;
  readonly color: Color;
}
/** Top, right, bottom and left. Side `i` runs clockwise from corner `i` to corner `i + 1`. */
type Sides = readonly Side[];
type Point = readonly [number, number];

/** A ring of a border: its depths from the outer edge, given the border's width. */
interface Ring {
  readonly from: (width: number) => number;
  readonly to: (width: number) => number;
}

const WHOLE: Ring = { from: () => 0, to: (width) => width };
const OUTER_HALF: Ring = { from: () => 0, to: (width) => Math.ceil(width / 2) };
const INNER_HALF: Ring = { from: OUTER_HALF.to, to: WHOLE.to };
const OUTER_THIRD: Ring = { from: () => 0, to: (width) => Math.round(width / 3) };
const INNER_THIRD: Ring = { from: (width) => width - Math.round(width / 3), to: WHOLE.to };

/** Top and bottom come first, so they can run under the mitres of the others and leave no seam there. */
const PAINT_ORDER = [0, 2, 1, 3];
const GAPPED: ReadonlySet<BorderStyle> = new Set(['dotted', 'dashed', 'double']);

export const NO_SIDE: Side = { width: 0, style: 'none', color: { r: 0, g: 0, b: 0, a: 0 } };

export function sideOf(width: number, style: BorderStyle, color: Color): Side {
  if (width <= 0 || style === 'none' || style === 'hidden') return NO_SIDE;
  const whole = Math.max(1, snap(width));
  const tooThin = style === 'double' ? whole < 3 : whole < 2 && (style === 'groove' || style === 'ridge');
  return { width: whole, style: tooThin ? 'solid' : style, color };
}

export function paintBorder(phase: Phase, { edges, style }: BoxFragment, bounds: Bounds): void {
  paintSides(phase, bounds, [
    sideOf(edges.borderTop, style.borderTopStyle, style.borderTopColor),
    sideOf(edges.borderRight, style.borderRightStyle, style.borderRightColor),
    sideOf(edges.borderBottom, style.borderBottomStyle, style.borderBottomColor),
    sideOf(edges.borderLeft, style.borderLeftStyle, style.borderLeftColor),
  ]);
}

export function paintOutline(phase: Phase, style: ComputedStyle, box: Bounds): void {
  const side = sideOf(style.outlineWidth, style.outlineStyle, style.outlineColor);
  const offset = snap(style.outlineOffset);
  // A negative offset shrinks the outline only until its sides meet.
  const dx = side.width + Math.max(offset, Math.ceil((box.left - box.right) / 2));
  const dy = side.width + Math.max(offset, Math.ceil((box.top - box.bottom) / 2));
  const bounds = { left: box.left - dx, top: box.top - dy, right: box.right + dx, bottom: box.bottom + dy };
  paintSides(phase, bounds, [side, side, side, side]);
}

/** Paints a border just inside `bounds`. */
export function paintSides(phase: Phase, bounds: Bounds, sides: Sides): void {
  const first = sides.find((side) => side.width > 0);
  if (!first) return;
  if (first.style === 'solid' && sides.every((side) => side.width === 0 || looksAlike(side, first))) {
    paintPlain(phase, bounds, sides, first.color);
    return;
  }
  for (const index of PAINT_ORDER) {
    if (sides[index].width > 0 && sides[index].color.a > 0) paintSide(phase, bounds, sides, index);
  }
}

function looksAlike(a: Side, b: Side): boolean {
  return a.style === b.style && sameColor(a.color, b.color);
}

function inset(bounds: Bounds, sides: Sides, depth: (width: number) => number): Bounds {
  return {
    left: bounds.left + depth(sides[3].width),
    top: bounds.top + depth(sides[0].width),
    right: bounds.right - depth(sides[1].width),
    bottom: bounds.bottom - depth(sides[2].width),
  };
}

/** Opaque sides overlap at the corners, so that no viewer shows a seam. */
function paintPlain(phase: Phase, outer: Bounds, sides: Sides, color: Color): void {
  const inner = inset(outer, sides, WHOLE.to);
  const { left, right } = outer;
  const { top, bottom } = color.a === 1 ? outer : inner;
  phase.fill({ left, top: outer.top, right, bottom: inner.top }, color);
  phase.fill({ left, top: inner.bottom, right, bottom: outer.bottom }, color);
  phase.fill({ left, top, right: inner.left, bottom }, color);
  phase.fill({ left: inner.right, top, right, bottom }, color);
}

function paintSide(phase: Phase, bounds: Bounds, sides: Sides, index: number): void {
  const { style, color } = sides[index];
  const facesLight = index === 0 || index === 3;
  const fillRing = (ring: Ring, ink: Color): void => fillPolygon(phase, outlineOf(bounds, sides, index, ring), ink);
  if (style === 'dotted' || style === 'dashed') {
    paintDashes(phase, outlineOf(bounds, sides, index, WHOLE), sides[index], index);
  } else if (style === 'double') {
    fillRing(OUTER_THIRD, color);
    fillRing(INNER_THIRD, color);
  } else if (style === 'groove' || style === 'ridge') {
    fillRing(OUTER_HALF, shade(color, facesLight === (style === 'ridge')));
    fillRing(INNER_HALF, shade(color, facesLight === (style === 'groove')));
  } else {
    fillRing(WHOLE, style === 'solid' ? color : shade(color, facesLight === (style === 'outset')));
  }
}

function corner(bounds: Bounds, index: number): Point {
  return [index === 0 || index === 3 ? bounds.left : bounds.right, index < 2 ? bounds.top : bounds.bottom];
}

/** Whether a side may take a whole corner: its neighbour there draws the same, or will cover its own half. */
function takesCorner(side: Side, neighbour: Side, horizontal: boolean): boolean {
  if (neighbour.color.a < 1) return false;
  if (horizontal && !GAPPED.has(neighbour.style)) return true;
  return looksAlike(side, neighbour) && (side.style === 'solid' || GAPPED.has(side.style));
}

/** The part of a ring that a side draws: its two outer corners, then its two inner ones. */
function outlineOf(bounds: Bounds, sides: Sides, index: number, ring: Ring): Point[] {
  const outer = inset(bounds, sides, ring.from);
  const inner = inset(bounds, sides, ring.to);
  const horizontal = index % 2 === 0;
  const next = (index + 1) % 4;
  const innerCorner = (at: number, neighbour: Side): Point => {
    const [x, y] = corner(inner, at);
    if (!takesCorner(sides[index], neighbour, horizontal)) return [x, y];
    return horizontal ? [corner(outer, at)[0], y] : [x, corner(outer, at)[1]];
  };
  return [corner(outer, index), corner(outer, next), innerCorner(next, sides[next]), innerCorner(index, sides[(index + 3) % 4])];
}

function extentOf(points: readonly Point[]): Bounds {
  const xs = points.map((point) => point[0]);
  const ys = points.map((point) => point[1]);
  return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
}

function isRectangle([a, b, c, d]: readonly Point[]): boolean {
  return (a[0] === d[0] && b[0] === c[0] && a[1] === b[1]) || (a[1] === d[1] && b[1] === c[1] && a[0] === b[0]);
}

function pathOf(points: readonly Point[]): PathSegment[] {
  return [...points.map(([x, y], index): PathSegment => [index === 0 ? 'M' : 'L', x, y]), ['Z']];
}

function fillPolygon(phase: Phase, points: readonly Point[], color: Color): void {
  if (isRectangle(points)) phase.fill(extentOf(points), color);
  else phase.draw(extentOf(points), { kind: 'fill', path: pathOf(points), color });
}

/** Chromium's proportions, with the gaps adjusted so that a side starts and ends with a whole dash or dot. */
function dashPattern({ style, width }: Side, length: number): Stroke {
  const thin = width < 3;
  const dash = style === 'dotted' ? width : width * (thin ? 3 : 2);
  const idealGap = style === 'dashed' && thin ? width * 2 : width;
  const count = Math.round((length + idealGap) / (dash + idealGap));
  const gap = count > 1 ? (length - count * dash) / (count - 1) : 0;
  if (style === 'dotted' && width > 3) return { width, dashes: [0, width + (gap > 0 ? gap : width)], cap: 'round' };
  if (style === 'dotted') return { width, dashes: [width, width], cap: 'butt' };
  return { width, dashes: gap > 0 ? [dash, gap] : [], cap: 'butt' };
}

function paintDashes(phase: Phase, outline: readonly Point[], side: Side, index: number): void {
  const extent = extentOf(outline);
  const horizontal = index % 2 === 0;
  const [start, end] = horizontal ? [extent.left, extent.right] : [extent.top, extent.bottom];
  const middle = horizontal ? (extent.top + extent.bottom) / 2 : (extent.left + extent.right) / 2;
  const stroke = dashPattern(side, end - start);
  const radius = stroke.cap === 'round' ? side.width / 2 : 0;
  // The line runs on past the centre of the last dot, or rounding would drop that dot.
  const [from, to] = [start + radius, end - radius / 2];
  const path: PathSegment[] = [horizontal ? ['M', from, middle] : ['M', middle, from]];
  path.push(horizontal ? ['L', to, middle] : ['L', middle, to]);
  const line: DisplayItem = { kind: 'stroke', path, color: side.color, stroke };
  if (isRectangle(outline)) phase.draw(extent, line);
  else phase.draw(extent, { kind: 'clip-path', path: pathOf(outline) }, line, { kind: 'restore' });
}
