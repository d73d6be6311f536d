import type { Matrix, PathSegment, Rect } from '../paint/display-list.js';

export type Path = readonly PathSegment[];

export interface Size {
  readonly width: number;
  readonly height: number;
}

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
export const RADIANS_PER_DEGREE = Math.PI / 180;

/** As in a transform list: `inner` acts first. */
export function compose(outer: Matrix, inner: Matrix): Matrix {
  const [a, b, c, d, e, f] = outer;
  const [g, h, i, j, k, l] = inner;
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

/** Null if the transform flattens the plane. */
export function inverse([a, b, c, d, e, f]: Matrix): Matrix | null {
  const scale = 1 / (a * d - b * c);
  if (!Number.isFinite(scale) || scale === 0) return null;
  return [d * scale, -b * scale, -c * scale, a * scale, (c * f - d * e) * scale, (b * e - a * f) * scale];
}

export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

/** Turns about the origin, which then moves to (x, y). */
export function rotation(radians: number, x: number, y: number): Matrix {
  const cos = Math.cos(radians);
  const sin = Math.sin(radians);
  return [cos, sin, -sin, cos, x, y];
}

/** Takes the unit square to `rect`. */
export function unitTo({ x, y, width, height }: Rect): Matrix {
  return [width, 0, 0, height, x, y];
}

export function hasArea(rect: Size | null): boolean {
  return rect !== null && rect.width > 0 && rect.height > 0;
}

export function union(a: Rect | null, b: Rect | null): Rect | null {
  if (a === null || b === null) return a ?? b;
  const x = Math.min(a.x, b.x);
  const y = Math.min(a.y, b.y);
  return { x, y, width: Math.max(a.x + a.width, b.x + b.width) - x, height: Math.max(a.y + a.height, b.y + b.height) - y };
}

export function overlap(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function grown({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** The least upright rectangle around the transformed one. */
export function transformRect({ x, y, width, height }: Rect, [a, b, c, d, e, f]: Matrix): Rect {
  return {
    x: a * x + c * y + e + Math.min(a * width, 0) + Math.min(c * height, 0),
    y: b * x + d * y + f + Math.min(b * width, 0) + Math.min(d * height, 0),
    width: Math.abs(a * width) + Math.abs(c * height),
    height: Math.abs(b * width) + Math.abs(d * height),
  };
}

export function transformPath(path: Path, [a, b, c, d, e, f]: Matrix): PathSegment[] {
  const x = (u: number, v: number): number => a * u + c * v + e;
  const y = (u: number, v: number): number => b * u + d * v + f;
  return path.map((s): PathSegment => {
    if (s[0] === 'Z') return s;
    if (s[0] !== 'C') return [s[0], x(s[1], s[2]), y(s[1], s[2])];
    return ['C', x(s[1], s[2]), y(s[1], s[2]), x(s[3], s[4]), y(s[3], s[4]), x(s[5], s[6]), y(s[5], s[6])];
  });
}

export function rectPath({ x, y, width, height }: Rect): PathSegment[] {
  return [['M', x, y], ['L', x + width, y], ['L', x + width, y + height], ['L', x, y + height], ['Z']];
}

/** One coordinate of a cubic Bézier curve. */
export function cubicAt(p0: number, p1: number, p2: number, p3: number, t: number): number {
  const u = 1 - t;
  return u * u * u * p0 + 3 * u * t * (u * p1 + t * p2) + t * t * t * p3;
}

/** The values that one coordinate takes along a path. */
class Range {
  min = Infinity;
  max = -Infinity;
  private last = 0;

  add(value: number): void {
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    this.last = value;
  }

  addCubic(p1: number, p2: number, p3: number): void {
    const p0 = this.last;
    if (Math.min(p1, p2) < Math.min(this.min, p3) || Math.max(p1, p2) > Math.max(this.max, p3)) {
      // The roots of the derivative, in the form that also holds where it is linear.
      const a = p3 - p0 + 3 * (p1 - p2);
      const b = p0 - 2 * p1 + p2;
      const c = p1 - p0;
      const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c));
      for (const t of [q / a, c / q]) if (t > 0 && t < 1) this.add(cubicAt(p0, p1, p2, p3, t));
    }
    this.add(p3);
  }
}

/** The tight bounding box. Null for an empty path. */
export function pathBox(path: Path): Rect | null {
  if (path.length === 0) return null;
  const across = new Range();
  const down = new Range();
  for (const s of path) {
    if (s[0] === 'C') {
      across.addCubic(s[1], s[3], s[5]);
      down.addCubic(s[2], s[4], s[6]);
    } else if (s[0] !== 'Z') {
      across.add(s[1]);
      down.add(s[2]);
    }
  }
  return { x: across.min, y: down.min, width: across.max - across.min, height: down.max - down.min };
}
