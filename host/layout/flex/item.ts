// The flex base size and the limits of a flex item's main size (CSS Flexbox 1 §9.2 and §4.5).
import type { BlockContainer } from '../../boxes/box.js';
import type { ComputedStyle } from '../../style/computed.js';
import type { Alignment, SelfAlignment } from '../../style/types/flex.js';
import type { LayoutContext } from '../context.js';
import { type Axis, alignSelf, axisOf, gapOf, hasAutoMargin, isStretch } from '../items/align.js';
import { Item, itemBoxes, MAX_CONTENT } from '../items/item.js';
import type { Flexible } from './lengths.js';

/** A flex container, as its items see it. */
export interface FlexContainer {
  readonly style: ComputedStyle;
  readonly isRow: boolean;
  readonly wraps: boolean;
  readonly main: Axis;
  readonly cross: Axis;
  readonly mainGap: number;
  readonly crossGap: number;
  /** Of the content box, where definite. */
  readonly width: number | null;
  readonly height: number | null;
}

export function flexContainer(style: ComputedStyle, width: number | null, height: number | null): FlexContainer {
  const { direction, wrap } = style.flex;
  const isRow = direction === 'row' || direction === 'row-reverse';
  const columnGap = gapOf(style.align.columnGap, width);
  const rowGap = gapOf(style.align.rowGap, height);
  return {
    style,
    isRow,
    wraps: wrap !== 'nowrap',
    main: axisOf(style, isRow, direction === 'row-reverse' || direction === 'column-reverse'),
    cross: axisOf(style, !isRow, wrap === 'wrap-reverse'),
    mainGap: isRow ? columnGap : rowGap,
    crossGap: isRow ? rowGap : columnGap,
    width,
    height,
  };
}

export function flexItems(context: LayoutContext, box: BlockContainer, container: FlexContainer): FlexItem[] {
  const { width, height, style } = container;
  return itemBoxes(box).map((child) => new FlexItem(new Item(context, child, width, height, style.direction), container));
}

export class FlexItem implements Flexible {
  readonly item: Item;
  readonly grow: number;
  readonly shrink: number;
  readonly inset: number;
  readonly margins: number;
  readonly base: number;
  readonly max: number;
  min: number;
  size: number;
  /** The flex base size is a length, and owes nothing to the content. */
  readonly hasDefiniteBasis: boolean;
  readonly alignment: Alignment<SelfAlignment>;
  readonly stretches: boolean;
  /** In a row, the height that it is known to be stretched to. */
  readonly stretchedHeight: number | null;
  /** The border box's size in the cross axis, before any stretching to a line. */
  cross = 0;
  /** From the margin edge to the baseline that it is aligned by, or NaN. */
  ascent = Number.NaN;
  private readonly isRow: boolean;
  private readonly room: number;
  /** What the automatic minimum size cannot exceed, or 0 once that is part of `min`. */
  private minimumBound: number;

  constructor(item: Item, container: FlexContainer) {
    const { style } = item;
    const { isRow, wraps, height } = container;
    this.item = item;
    this.isRow = isRow;
    this.room = container.width ?? MAX_CONTENT;
    this.grow = style.flex.grow;
    this.shrink = style.flex.shrink;
    this.inset = isRow ? item.insetX : item.insetY;
    this.margins = isRow ? item.marginX : item.marginY;
    this.alignment = alignSelf(style, container.style);
    this.stretches = isStretch(this.alignment) && item.isAuto(!isRow) && !hasAutoMargin(style, !isRow);
    const fillsContainer = this.stretches && !wraps;
    this.stretchedHeight = isRow && fillsContainer && height !== null ? Math.max(item.insetY, height - item.marginY) : null;
    if (!isRow) this.cross = item.usedWidth(this.room, fillsContainer ? 'stretch' : 'fit', null);

    const specified = isRow ? item.specifiedWidth(this.room, this.knownHeight) : item.specifiedHeight(this.cross);
    const basis = this.definiteBasis(isRow ? container.width : height, specified);
    this.hasDefiniteBasis = basis !== null;
    this.base = basis ?? this.contentBasis(specified);
    this.min = isRow ? item.minWidth(this.room, this.knownHeight) : item.minHeight(this.cross);
    this.max = isRow ? item.maxWidth(this.room, this.knownHeight) : item.maxHeight(this.cross);
    this.minimumBound = item.hasAutomaticMinimum(isRow) ? Math.min(specified ?? this.max, this.max) : 0;
    // An item with a set size, such as a column of a framework's grid, need not have its content measured unless it shrinks.
    if (this.minimumBound > this.base) this.findMinimum();
    this.size = Math.max(this.min, Math.min(this.max, this.base));
  }

  /** In a row, the height that it has whatever its width. */
  get knownHeight(): number | null {
    return this.stretchedHeight ?? this.item.height;
  }

  /** Makes the automatic minimum size part of `min`. */
  findMinimum(): void {
    if (this.minimumBound <= this.min) return;
    const { item, isRow, cross } = this;
    let content = isRow ? item.contentWidths(this.knownHeight).min : item.contentHeight(cross);
    if (item.ratio && item.box.kind === 'block') {
      content = Math.max(content, isRow ? item.contentWidths(null).min : item.naturalHeight(cross));
    }
    this.min = Math.max(this.min, Math.min(this.minimumBound, content));
    this.minimumBound = 0;
  }

  /** In a column, once it has been flexed: with a ratio, its width follows from that height. */
  widthIn(room: number): number {
    return this.item.usedWidth(room, this.stretches ? 'stretch' : 'fit', this.size);
  }

  private definiteBasis(extent: number | null, specified: number | null): number | null {
    const { basis } = this.item.style.flex;
    const keyword = this.item.style.sizing.width;
    if (basis === 'auto') return this.isRow && keyword && keyword !== 'stretch' ? null : specified;
    if (basis === 'stretch' && extent !== null) return Math.max(this.inset, extent - this.margins);
    return typeof basis === 'string' ? null : this.item.borderSize(basis, extent, this.inset);
  }

  private contentBasis(specified: number | null): number {
    const { item } = this;
    const { basis } = item.style.flex;
    if (!this.isRow) return item.contentHeight(this.cross);
    if (basis === 'auto' && specified !== null) return specified;
    const keyword = basis === 'min-content' || basis === 'fit-content' ? basis : 'max-content';
    return item.keywordWidth(keyword, this.room, this.knownHeight);
  }
}
