import { compose, grown, IDENTITY, pathBox, transformRect, union } from '../vector/geometry.js';
import type { DisplayItem, Matrix, PlacedRun, Rect } from './display-list.js';

/** How far a glyph's ink is taken to reach from its place on the baseline, in em. */
const GLYPH_REACH = 3;

/** A rectangle that holds all that the items paint. Clips are not counted. */
export function extentOf(items: readonly DisplayItem[]): Rect | undefined {
  const saved: Matrix[] = [];
  let matrix = IDENTITY;
  let extent: Rect | null = null;
  for (const item of items) {
    if (item.kind === 'restore') {
      matrix = saved.pop() ?? IDENTITY;
    } else if (item.kind === 'clip' || item.kind === 'clip-path' || item.kind === 'transform') {
      saved.push(matrix);
      if (item.kind === 'transform') matrix = compose(matrix, item.matrix);
    } else {
      const own = inkOf(item);
      extent = union(extent, own && transformRect(own, matrix));
    }
  }
  // Viewers smooth edges into the next px.
  return extent ? grown(extent, 1) : undefined;
}

function inkOf(item: DisplayItem): Rect | null {
  switch (item.kind) {
    case 'rect':
    case 'image':
      return item;
    case 'tiles':
      return item.area;
    case 'drawing':
      return transformRect(item.drawing.bounds, item.matrix);
    case 'group':
      return item.bounds ?? extentOf(item.items) ?? null;
    case 'text':
      return runExtent(item);
    case 'painted-text':
      return grown(runExtent(item), item.outline?.stroke.width ?? 0);
    case 'fill':
    case 'stroke':
    case 'shape': {
      const stroke = item.kind === 'stroke' ? item.stroke : item.kind === 'shape' ? item.outline?.stroke : null;
      const box = pathBox(item.path);
      return box && grown(box, stroke?.width ?? 0);
    }
    default:
      return null;
  }
}

function runExtent({ x, y, run }: PlacedRun): Rect {
  let width = 0;
  for (let i = run.start; i < run.end; i++) width += run.advances[i] + run.justification;
  return grown({ x: Math.min(x, x + width), y, width: Math.abs(width), height: 0 }, GLYPH_REACH * run.fontSize);
}
