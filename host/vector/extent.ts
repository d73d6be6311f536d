import type { DisplayItem, Drawing, Ink, Matrix, PlacedRun, Rect } from '../paint/display-list.js';
import { compose, grown, IDENTITY, pathBox, transformRect, union } from './geometry.js';
import type { Part } from './scope.js';

/** In em, enough for the ink of any ordinary glyph. */
const GLYPH_REACH = 1.5;
/** Viewers clip to a drawing's bounds, so these leave room for smoothed edges and hairlines. */
const MARGIN_SHARE = 0.25;

function reachOf({ outline }: Ink): number {
  if (outline === null) return 0;
  const { width, join, miterLimit = 0 } = outline.stroke;
  return (width / 2) * Math.max(join === 'miter' ? miterLimit : 0, Math.SQRT2);
}

function runExtent({ x, y, run }: PlacedRun, margin: number): Rect {
  let width = 0;
  for (let i = run.start; i < run.end; i++) width += run.advances[i];
  return grown({ x: x + Math.min(width, 0), y, width: Math.abs(width), height: 0 }, GLYPH_REACH * run.fontSize + margin);
}

function itemExtent(item: DisplayItem): Rect | null {
  switch (item.kind) {
    case 'shape': {
      const box = pathBox(item.path);
      return box && grown(box, reachOf(item));
    }
    case 'text':
      return runExtent(item, 0);
    case 'painted-text':
      return runExtent(item, reachOf(item));
    case 'rect':
    case 'image':
      return item;
    case 'drawing':
      return transformRect(item.drawing.bounds, item.matrix);
    case 'group':
      return item.bounds ?? null;
    default:
      return null;
  }
}

/** A rectangle that holds all that the items of an SVG paint, or null if they paint nothing. */
export function extentOf(items: readonly DisplayItem[]): Rect | null {
  const saved: Matrix[] = [];
  let matrix = IDENTITY;
  let extent: Rect | null = null;
  for (const item of items) {
    if (item.kind === 'restore') matrix = saved.pop() ?? IDENTITY;
    else if (item.kind === 'transform' || item.kind === 'clip' || item.kind === 'clip-path') {
      saved.push(matrix);
      if (item.kind === 'transform') matrix = compose(matrix, item.matrix);
    } else {
      const own = itemExtent(item);
      extent = union(extent, own && transformRect(own, matrix));
    }
  }
  return extent;
}

/** The items as a drawing that cuts none of them. */
export function drawingOf(items: readonly DisplayItem[]): Drawing | null {
  const extent = extentOf(items);
  if (extent === null) return null;
  const across = MARGIN_SHARE * extent.width;
  const down = MARGIN_SHARE * extent.height;
  const bounds = { x: extent.x - across, y: extent.y - down, width: extent.width + 2 * across, height: extent.height + 2 * down };
  return { bounds, items };
}

/** A part that a writer stores once, however often it is placed. */
export interface SharedPart {
  readonly drawing: Drawing | null;
  readonly box: Rect | null;
}

export function shared({ items, box }: Part): SharedPart {
  return { drawing: drawingOf(items), box };
}

export function placed({ drawing, box }: SharedPart, matrix: Matrix): Part {
  return { items: drawing ? [{ kind: 'drawing', drawing, matrix }] : [], box: box && transformRect(box, matrix) };
}
