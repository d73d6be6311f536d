import { type BoxTree, isAbsolute } from '../boxes/box.js';
import type { BoxFragment, Fragment, LineFragment } from '../layout/fragment.js';
import { type BackgroundSources, hasBackground, paintBackground, positioningArea } from './background.js';
import { paintBorder, paintOutline } from './border.js';
import { type Bounds, snapped } from './bounds.js';
import { type Clip, clipBounds, narrowed, overflowBounds, sliced } from './clip.js';
import { paintCollapsedBorders } from './collapsed-borders.js';
import { decoratorsIn, decoratorsOnLine, UNDECORATED } from './decoration.js';
import { paintReplaced } from './image.js';
import { Layer, type Phase } from './layer.js';
import { paintBehindCells, paintColumnBackgrounds } from './table.js';
import type { TextPainter, TextScope } from './text.js';
import { isWrapper } from './wrapper.js';

/** What a fragment takes from its ancestors. Most boxes hand it on unchanged. */
interface Scope extends TextScope {
  readonly layer: Layer;
  readonly stackingContext: Layer;
  /** `overflow` clips only boxes whose containing block is the clipping box or lies in it (§11.1.1). */
  readonly absoluteClip: Clip;
  readonly fixedClip: Clip;
  /** The nearest table has collapsed borders, whatever `border-collapse` its cells have. */
  readonly collapsed: boolean;
}

export interface PaintSources extends BackgroundSources {
  readonly canvas: BoxTree['canvas'];
  readonly text: TextPainter;
}

/** Paints the fragments of a page in one walk, each into its step of the painting order. */
export class FragmentPainter {
  private readonly sources: PaintSources;

  constructor(sources: PaintSources) {
    this.sources = sources;
  }

  /** `x` and `y` are the corner of the page area. */
  paint(fragments: readonly BoxFragment[], x: number, y: number, clip: Clip): Layer {
    const layer = new Layer(0);
    const scope: Scope = {
      inlines: layer.inlines,
      clip,
      decorators: UNDECORATED,
      layer,
      stackingContext: layer,
      absoluteClip: clip,
      fixedClip: clip,
      collapsed: false,
    };
    const root = rootOf(fragments);
    for (const fragment of fragments) {
      if (fragment !== root) {
        this.paintBox(fragment, x, y, scope);
        continue;
      }
      // The root forms the root stacking context, which also holds the boxes that have no ancestor on this page.
      const left = x + fragment.x + fragment.offsetX;
      const top = y + fragment.y + fragment.offsetY;
      this.paintInScope(fragment, left, top, withOwnClips(scope, fragment, left, top), layer.own);
    }
    return layer;
  }

  private paintChildren(children: readonly Fragment[], x: number, y: number, scope: Scope): void {
    for (const child of children) {
      const left = x + child.x;
      const top = y + child.y;
      if (child.kind === 'text') {
        this.sources.text.paint(child, left, top, scope);
      } else if (child.kind === 'line') {
        this.paintChildren(child.children, left, top, lineScope(scope, child, top));
      } else if (child.kind === 'box') {
        this.paintBox(child, x, y, scope);
      } else if (child.fragment) {
        this.paintBox(child.fragment, left, top, scope);
      }
    }
  }

  private paintBox(fragment: BoxFragment, parentX: number, parentY: number, outer: Scope): void {
    const x = parentX + fragment.x + fragment.offsetX;
    const y = parentY + fragment.y + fragment.offsetY;
    const scope = withOwnClips(withOwnLayer(outer, fragment), fragment, x, y);
    const { layer } = scope;
    const phase = layer !== outer.layer ? layer.own : fragment.role === 'inline' ? layer.inlines : layer.blocks;
    this.paintInScope(fragment, x, y, scope, phase);
  }

  /** `phase` takes the box's background and borders. */
  private paintInScope(fragment: BoxFragment, x: number, y: number, scope: Scope, phase: Phase): void {
    const { style, role } = fragment;
    // A row that has ended still has its background behind the cells that span on from it.
    const visible = style.visibility === 'visible' && (!fragment.ended || role === 'row') && !isWrapper(fragment);
    const { shapes } = scope.clip;
    if (visible) {
      this.paintDecorations(phase.within(shapes), fragment, x, y, scope);
      if (fragment.box.kind === 'replaced') paintReplaced(scope.inlines.within(shapes), fragment, x, y);
    }
    const alignment = role === 'cell' && fragment.cell ? fragment.cell.alignment : 0;
    this.paintChildren(fragment.children, x, y + alignment, contentScope(scope, fragment, x, y));
    if (!visible) return;
    if (role === 'table-grid') paintCollapsedBorders(scope.layer.blocks.within(shapes), fragment, x, y);
    if (style.outlineWidth > 0 && style.outlineStyle !== 'none') {
      paintOutline(scope.layer.outlines.within(shapes), style, snapped(x, y, fragment.width, fragment.height));
    }
  }

  private paintDecorations(phase: Phase, fragment: BoxFragment, x: number, y: number, scope: Scope): void {
    const { style, role, edges, cell } = fragment;
    if (role === 'row' || role === 'section') {
      if (hasBackground(style)) paintBehindCells(phase, fragment, x, y, this.sources);
      return;
    }
    if (cell?.hidden) return;
    const collapsed = scope.collapsed && (role === 'table-grid' || role === 'cell');
    if (hasBackground(style) && !this.isCanvas(fragment)) {
      const origin = positioningArea(fragment, x, y, this.sources);
      // A positioned cell is painted after the collapsed borders, and must not cover them.
      const inside = collapsed && role === 'cell' && style.position !== 'static';
      paintBackground(phase, { style, origin }, inside ? paddingBox(fragment, x, y) : borderBox(fragment, x, y), this.sources);
    }
    if (!collapsed && edges.borderTop + edges.borderRight + edges.borderBottom + edges.borderLeft > 0) {
      paintBorder(phase, fragment, borderBox(fragment, x, y));
    }
    if (role === 'table-grid') paintColumnBackgrounds(phase, fragment, x, y, this.sources);
  }

  private isCanvas({ box }: BoxFragment): boolean {
    const { canvas } = this.sources;
    return canvas !== null && box.element === canvas.element && box.style === canvas.style;
  }
}

/** The root element's fragment, if the page has one. Its positioned pseudo-elements have the same element. */
export function rootOf(fragments: readonly BoxFragment[]): BoxFragment | null {
  const own = fragments.filter(({ box }) => box.element?.parent === null);
  return own.find(({ role }) => role !== 'absolute') ?? own[0] ?? null;
}

function contentScope(scope: Scope, fragment: BoxFragment, x: number, y: number): Scope {
  const { style } = fragment;
  const clips = clipsOverflow(fragment);
  const decorates = (style.textDecorationLine.length > 0 || fragment.offsetY !== 0) && !isWrapper(fragment);
  const positioned = style.position !== 'static';
  const collapsed = isWrapper(fragment) ? style.borderCollapse === 'collapse' : scope.collapsed;
  const cut = fragment.cell?.clipped === true;
  if (!clips && !cut && !decorates && !positioned && collapsed === scope.collapsed) return scope;
  const bounds = cut ? paddingBox(fragment, x, y) : clips ? overflowBounds(fragment, x, y) : null;
  const clip = bounds ? narrowed(scope.clip, bounds) : scope.clip;
  return {
    ...scope,
    clip,
    collapsed,
    absoluteClip: positioned ? clip : scope.absoluteClip,
    decorators: decorates ? decoratorsIn(scope.decorators, fragment, y) : scope.decorators,
  };
}

function lineScope(scope: Scope, { slice, baseline }: LineFragment, top: number): Scope {
  if (!slice && scope.decorators.length === 0) return scope;
  const clip = slice ? sliced(scope.clip, slice, top) : scope.clip;
  return { ...scope, clip, decorators: decoratorsOnLine(scope.decorators, top + baseline) };
}

function clipsOverflow({ style, box, role }: BoxFragment): boolean {
  return (style.overflowX !== 'visible' || style.overflowY !== 'visible') && (box.kind === 'block' || role === 'table-grid');
}

function borderBox(fragment: BoxFragment, x: number, y: number): Bounds {
  return snapped(x, y, fragment.width, fragment.height);
}

function paddingBox({ edges, width, height }: BoxFragment, x: number, y: number): Bounds {
  const { borderTop, borderRight, borderBottom, borderLeft } = edges;
  return snapped(x + borderLeft, y + borderTop, width - borderLeft - borderRight, height - borderTop - borderBottom);
}

/** Positioned boxes, floats and atomic inlines are each painted as a whole. Decorations reach only those that are in flow. */
function withOwnLayer(scope: Scope, { style, role }: BoxFragment): Scope {
  const positioned = style.position !== 'static' && role !== 'table-grid';
  const atomic = role === 'float' || role === 'atomic-inline' || role === 'marker';
  if (!positioned && !atomic) return scope;
  const zIndex = positioned ? style.zIndex : 'auto';
  const layer = new Layer(zIndex === 'auto' ? 0 : zIndex);
  if (positioned) scope.stackingContext.positioned.push(layer);
  else (role === 'float' ? scope.layer.floats : scope.inlines).add(layer, null);
  const outOfFlow = role === 'absolute';
  const fixed = outOfFlow && style.position === 'fixed';
  return {
    inlines: layer.inlines,
    clip: fixed ? scope.fixedClip : outOfFlow ? scope.absoluteClip : scope.clip,
    decorators: atomic || outOfFlow ? UNDECORATED : scope.decorators,
    layer,
    stackingContext: zIndex !== 'auto' || fixed ? layer : scope.stackingContext,
    absoluteClip: scope.absoluteClip,
    fixedClip: scope.fixedClip,
    collapsed: scope.collapsed,
  };
}

/** The clips that cut the box itself as well as its content: its slice and the `clip` property. */
function withOwnClips(scope: Scope, fragment: BoxFragment, x: number, y: number): Scope {
  const { style, slice } = fragment;
  const own = slice ? { ...scope, clip: sliced(scope.clip, slice, y) } : scope;
  if (!style.clip || !isAbsolute(style) || fragment.role === 'table-grid') return own;
  const bounds = clipBounds(fragment, style.clip, x, y);
  return { ...own, clip: narrowed(own.clip, bounds), fixedClip: narrowed(own.fixedClip, bounds) };
}
