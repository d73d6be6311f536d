import type { Color } from '../style/values.js';
import { type Bounds, contains, EVERYWHERE, intersect, isEmpty, toRect } from './bounds.js';
import type { DisplayItem } from './display-list.js';

const RESTORE: DisplayItem = { kind: 'restore' };

export function sameColor(a: Color, b: Color): boolean {
  return a === b || (a.r === b.r && a.g === b.g && a.b === b.b && a.a === b.a);
}

/** What one step of the painting order draws. Each entry has its own clip, since clips do not nest as the order does. */
export class Phase {
  readonly entries: (DisplayItem | Layer)[] = [];
  readonly clips: (Bounds | null)[] = [];
  /** What `fill` and `draw` are cut to. */
  clip = EVERYWHERE;

  within(clip: Bounds): Phase {
    this.clip = clip;
    return this;
  }

  add(entry: DisplayItem | Layer, clip: Bounds | null): void {
    this.entries.push(entry);
    this.clips.push(clip);
  }

  /** A rectangle that goes on from the one before it is joined to it, so a row of cells has no seams. */
  fill(bounds: Bounds, color: Color): void {
    const x = Math.max(bounds.left, this.clip.left);
    const y = Math.max(bounds.top, this.clip.top);
    const width = Math.min(bounds.right, this.clip.right) - x;
    const height = Math.min(bounds.bottom, this.clip.bottom) - y;
    if (!(width > 0 && height > 0) || color.a === 0) return;
    const last = this.entries.at(-1);
    if (
      last?.kind === 'rect' &&
      last.y === y &&
      last.height === height &&
      last.x + last.width === x &&
      sameColor(last.color, color)
    ) {
      this.entries[this.entries.length - 1] = { kind: 'rect', color, x: last.x, y, width: last.width + width, height };
    } else {
      this.add({ kind: 'rect', color, x, y, width, height }, null);
    }
  }

  /** Adds items that draw inside `extent`, unless none of it shows. */
  draw(extent: Bounds, ...items: DisplayItem[]): void {
    if (isEmpty(intersect(extent, this.clip))) return;
    const clip = contains(this.clip, extent) ? null : this.clip;
    for (const item of items) this.add(item, clip);
  }
}

/** A stacking context, or a box that is painted as if it were one (CSS 2.1 appendix E). */
export class Layer {
  readonly kind = 'layer';
  readonly zIndex: number;
  /** The background and borders of the box itself. */
  readonly own = new Phase();
  readonly blocks = new Phase();
  readonly floats = new Phase();
  readonly inlines = new Phase();
  readonly outlines = new Phase();
  /** In tree order. Only a true stacking context has any. */
  readonly positioned: Layer[] = [];

  constructor(zIndex: number) {
    this.zIndex = zIndex;
  }
}

/** Appends the layer's items in painting order. */
export function flatten(root: Layer, items: DisplayItem[]): void {
  let open: Bounds | null = null;

  function setClip(clip: Bounds | null): void {
    if (open) items.push(RESTORE);
    if (clip) items.push({ kind: 'clip', ...toRect(clip) });
    open = clip;
  }

  function appendPhase({ entries, clips }: Phase): void {
    for (let i = 0; i < entries.length; i++) {
      const entry = entries[i];
      if (entry.kind === 'layer') {
        appendLayer(entry);
        continue;
      }
      if (clips[i] !== open) setClip(clips[i]);
      items.push(entry);
    }
  }

  function appendLayer(layer: Layer): void {
    const positioned = layer.positioned.sort((a, b) => a.zIndex - b.zIndex);
    appendPhase(layer.own);
    for (const child of positioned) if (child.zIndex < 0) appendLayer(child);
    appendPhase(layer.blocks);
    appendPhase(layer.floats);
    appendPhase(layer.inlines);
    appendPhase(layer.outlines);
    for (const child of positioned) if (child.zIndex >= 0) appendLayer(child);
  }

  appendLayer(root);
  setClip(null);
}
