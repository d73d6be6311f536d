import type { Matrix, PathSegment, Rect } from '../paint/display-list.js';

export type { Matrix };

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** The transform that applies `inner`, then `outer`. */
export function multiply(inner: Matrix, outer: Matrix): Matrix {
  const [a, b, c, d, e, f] = outer;
  return [
    inner[0] * a + inner[1] * c,
    inner[0] * b + inner[1] * d,
    inner[2] * a + inner[3] * c,
    inner[2] * b + inner[3] * d,
    inner[4] * a + inner[5] * c + e,
    inner[4] * b + inner[5] * d + f,
  ];
}

/** Null if the transform flattens the plane. */
export function invert([a, b, c, d, e, f]: Matrix): Matrix | null {
  const scale = 1 / (a * d - b * c);
  if (!Number.isFinite(scale)) return null;
  return [d * scale, -b * scale, -c * scale, a * scale, (c * f - d * e) * scale, (b * e - a * f) * scale];
}

export function cornersOf({ x, y, width, height }: Rect, [a, b, c, d, e, f]: Matrix): [number, number][] {
  return [x, x + width].flatMap((u) => [y, y + height].map((v): [number, number] => [a * u + c * v + e, b * u + d * v + f]));
}

export function transformedBounds(rect: Rect, matrix: Matrix): Rect {
  return boundsOf(
    cornersOf(rect, matrix).map(([x, y]) => ['L', x, y]),
    0,
  );
}

/** Holds the path's points and control points, with `margin` around them. */
export function boundsOf(path: readonly PathSegment[], margin: number): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const segment of path) {
    for (let i = 1; i < segment.length; i += 2) {
      left = Math.min(left, segment[i] as number);
      right = Math.max(right, segment[i] as number);
      top = Math.min(top, segment[i + 1] as number);
      bottom = Math.max(bottom, segment[i + 1] as number);
    }
  }
  return { x: left - margin, y: top - margin, width: right - left + 2 * margin, height: bottom - top + 2 * margin };
}
