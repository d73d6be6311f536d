// Lays out the margin boxes of a page (CSS Paged Media 3 §5).
import type { BlockContainer } from '../../boxes/box.js';
import { type ContainingBlock, type LayoutContext, UNBREAKABLE } from '../../layout/context.js';
import { type Edges, edgesOf } from '../../layout/edges.js';
import type { BoxFragment } from '../../layout/fragment.js';
import { layoutIndependent } from '../../layout/independent.js';
import { contentWidths } from '../../layout/intrinsic.js';
import { type Constraints, clamp, heightsOf, UNCONSTRAINED, widthsOf } from '../../layout/sizing.js';
import type { Size } from '../../style/computed.js';
import type { PageStyle } from '../../style/styled.js';
import type { MarginBoxName } from '../../style/types/paged.js';
import { type Demand, shareSide } from './margin-sizes.js';

/** Where the margin box of a page-margin box lies on one axis. */
interface Extent {
  readonly start: number;
  readonly size: number;
  /** The box fills it. Otherwise it is a page margin, and the box keeps to the edge of the page area if it is smaller. */
  readonly role: 'exact' | 'before' | 'after';
}

interface Placed {
  readonly key: string;
  readonly fragment: BoxFragment;
}

export class MarginLayout {
  private readonly context: LayoutContext;
  private readonly finish: (fragment: BoxFragment) => void;
  /** A box whose content and place are unchanged is laid out once. */
  private readonly placed = new WeakMap<BlockContainer, Placed>();

  /** `finish` is called once for each new fragment. */
  constructor(context: LayoutContext, finish: (fragment: BoxFragment) => void) {
    this.context = context;
    this.finish = finish;
  }

  layOut(page: PageStyle, boxes: ReadonlyMap<MarginBoxName, BlockContainer>): BoxFragment[] {
    const across = { start: page.marginLeft, size: page.width - page.marginLeft - page.marginRight, role: 'exact' } as const;
    const down = { start: page.marginTop, size: page.height - page.marginTop - page.marginBottom, role: 'exact' } as const;
    const margins = {
      top: { start: 0, size: page.marginTop, role: 'before' },
      bottom: { start: down.start + down.size, size: page.marginBottom, role: 'after' },
      left: { start: 0, size: page.marginLeft, role: 'before' },
      right: { start: across.start + across.size, size: page.marginRight, role: 'after' },
    } as const;
    const fragments = new Map<BlockContainer | undefined, BoxFragment>();
    const place = (box: BlockContainer, x: Extent, y: Extent, area: ContainingBlock): void => {
      fragments.set(box, this.place(box, x, y, area));
    };
    for (const edge of ['top', 'bottom'] as const) {
      const area = containing(across, margins[edge]);
      const row = (['left', 'center', 'right'] as const).map((at) => boxes.get(`${edge}-${at}`));
      alongSide(
        row,
        across,
        (box) => this.widthDemand(box, area),
        (box, x) => place(box, x, margins[edge], area),
      );
    }
    for (const edge of ['left', 'right'] as const) {
      const area = containing(margins[edge], down);
      const column = (['top', 'middle', 'bottom'] as const).map((at) => boxes.get(`${edge}-${at}`));
      alongSide(
        column,
        down,
        (box) => this.heightDemand(box, area),
        (box, y) => place(box, margins[edge], y, area),
      );
      for (const end of ['top', 'bottom'] as const) {
        const corner = boxes.get(`${end}-${edge}-corner`);
        if (corner) place(corner, margins[edge], margins[end], containing(margins[edge], margins[end]));
      }
    }
    return [...boxes.values()].flatMap((box) => fragments.get(box) ?? []);
  }

  private widthDemand(box: BlockContainer, area: ContainingBlock): Demand {
    const edges = edgesOf(box.style, area.width);
    const { min, max } = contentWidths(this.context, box);
    return demandOf(
      widthsOf(box.style, edges, area.width),
      min,
      max,
      edges.marginLeft + edges.left + edges.right + edges.marginRight,
    );
  }

  private heightDemand(box: BlockContainer, area: ContainingBlock): Demand {
    const edges = edgesOf(box.style, area.width);
    const { width } = this.across(box, edges, { start: 0, size: area.width, role: 'before' }, area);
    const content = this.contentOf(box, edges, width, area).height - edges.top - edges.bottom;
    const around = edges.marginTop + edges.top + edges.bottom + edges.marginBottom;
    return demandOf(heightsOf(this.context, box.style, edges, area.height), content, content, around);
  }

  private across({ style }: BlockContainer, edges: Edges, extent: Extent, area: ContainingBlock): { x: number; width: number } {
    const margins = [style.marginLeft, style.marginRight, edges.marginLeft, edges.marginRight] as const;
    const [x, width] = fit(extent, widthsOf(style, edges, area.width), edges.left + edges.right, margins);
    return { x, width };
  }

  private contentOf(box: BlockContainer, edges: Edges, width: number, area: ContainingBlock, definite?: number): BoxFragment {
    const heights = { ...UNCONSTRAINED, definite };
    return layoutIndependent(
      this.context,
      box,
      { role: 'item', edges, width, containing: area, heights, galleyTop: UNBREAKABLE },
      null,
    );
  }

  private place(box: BlockContainer, across: Extent, down: Extent, area: ContainingBlock): BoxFragment {
    const key = `${across.start} ${across.size} ${down.start} ${down.size}`;
    const known = this.placed.get(box);
    if (known?.key === key) return known.fragment;
    const { style } = box;
    const edges = edgesOf(style, area.width);
    const { x, width } = this.across(box, edges, across, area);
    const margins = [style.marginTop, style.marginBottom, edges.marginTop, edges.marginBottom] as const;
    const [y, height] = fit(down, heightsOf(this.context, style, edges, area.height), edges.top + edges.bottom, margins);
    const fragment = this.contentOf(box, edges, width, area, height - edges.top - edges.bottom);
    const share = style.verticalAlign === 'middle' ? 0.5 : Number(style.verticalAlign === 'bottom');
    for (const child of fragment.children) child.y += (height - fragment.height) * share;
    Object.assign(fragment, { x, y, height });
    this.finish(fragment);
    this.placed.set(box, { key, fragment });
    return fragment;
  }
}

function containing(across: Extent, down: Extent): ContainingBlock {
  return { width: Math.max(0, across.size), height: Math.max(0, down.size), direction: 'ltr' };
}

function demandOf({ size, min, max }: Constraints, minContent: number, maxContent: number, around: number): Demand {
  const outer = size === null ? null : size + around;
  return { size: outer, minContent: minContent + around, maxContent: maxContent + around, min: min + around, max: max + around };
}

function alongSide(
  boxes: readonly (BlockContainer | undefined)[],
  side: Extent,
  demand: (box: BlockContainer) => Demand,
  place: (box: BlockContainer, extent: Extent) => void,
): void {
  if (!boxes.some(Boolean)) return;
  const sizes = shareSide(
    boxes.map((box) => (box ? demand(box) : null)),
    side.size,
  );
  for (const [index, box] of boxes.entries()) {
    if (box) place(box, { start: side.start + ((side.size - sizes[index]) * index) / 2, size: sizes[index], role: 'exact' });
  }
}

/** The start and the size of the border box on one axis (§5.3.3). `margins` are the two computed ones, then the used. */
function fit(
  extent: Extent,
  sizes: Constraints,
  inset: number,
  margins: readonly [Size, Size, number, number],
): [number, number] {
  const [computedBefore, computedAfter, before, after] = margins;
  const available = Math.max(0, extent.size - before - after - inset);
  const size = (extent.role === 'exact' ? available : clamp(sizes.size ?? available, sizes)) + inset;
  const free = extent.size - before - after - size;
  let share = Number(extent.role === 'before');
  if (free > 0 && (computedBefore === 'auto' || computedAfter === 'auto')) {
    share = computedBefore === computedAfter ? 0.5 : Number(computedBefore === 'auto');
  }
  return [extent.start + before + free * share, size];
}
