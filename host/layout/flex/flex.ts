// The flex layout algorithm (CSS Flexbox 1 §9).
import type { BlockContainer, BlockLevelBox } from '../../boxes/box.js';
import type { LayoutContext } from '../context.js';
import { alignSelf, axisOf, distribute, isBaseline, isStretch, physical, selfOffset, shareOf } from '../items/align.js';
import { absoluteBoxes } from '../items/item.js';
import { LazyPlan } from '../items/lazy-plan.js';
import type { ItemPlan, ItemSpace, PlannedAbsolute, PlannedItem } from '../items/plan.js';
import { clamp } from '../sizing.js';
import { type FlexContainer, type FlexItem, flexContainer, flexItems } from './item.js';
import { collectLines, crossSizeOf, type FlexLine } from './line.js';

export { flexWidths } from './widths.js';

export function planFlex(context: LayoutContext, box: BlockContainer, space: ItemSpace): ItemPlan {
  const { width, heights } = space;
  const container = flexContainer(box.style, width, space.percentageBase);
  const { isRow } = container;
  const lines = collectLines(
    flexItems(context, box, container),
    container,
    isRow ? width : clamp(heights.size ?? heights.definite ?? heights.max, heights),
  );
  const mainSize = isRow ? width : clamp(heights.size ?? lines.reduce((most, line) => Math.max(most, line.mainSize), 0), heights);
  for (const line of lines) {
    line.flex(mainSize);
    line.measure(container);
  }
  const crossSize = isRow ? clamp(heights.size ?? crossSizeOf(lines, container), heights) : width;
  alignLines(lines, container, crossSize);

  const items: PlannedItem[] = [];
  for (const line of lines) placeLine(line, container, mainSize, items);
  const height = isRow ? crossSize : mainSize;
  const absolutes = absoluteBoxes(box).map((child) => staticPosition(child, container, width, height));
  return new LazyPlan(items, absolutes, height, (last) => baselineOf(lines, items, container, last));
}

function alignLines(lines: readonly FlexLine[], container: FlexContainer, extent: number): void {
  const { cross, crossGap, wraps } = container;
  if (!wraps) {
    for (const line of lines) line.crossSize = extent;
    return;
  }
  const { alignContent } = container.style.align;
  const free = extent - crossSizeOf(lines, container);
  const stretches = free > 0 && isStretch(alignContent);
  const { leading, between } = distribute(alignContent, stretches ? 0 : free, lines.length, cross);
  let offset = leading;
  for (const line of lines) {
    if (stretches) line.crossSize += free / lines.length;
    line.offset = physical(offset, line.crossSize, extent, cross);
    offset += line.crossSize + crossGap + between;
  }
}

/** Auto margins take the free space before `justify-content` can. */
function placeLine(line: FlexLine, container: FlexContainer, extent: number, planned: PlannedItem[]): void {
  const { main, mainGap, isRow } = container;
  const before = isRow ? 'marginLeft' : 'marginTop';
  const after = isRow ? 'marginRight' : 'marginBottom';
  const free = extent - line.mainSize;
  let autoMargins = 0;
  if (free > 0)
    for (const { item } of line.items) autoMargins += +(item.style[before] === 'auto') + +(item.style[after] === 'auto');
  const autoMargin = autoMargins > 0 ? free / autoMargins : 0;
  const { leading, between } = distribute(
    container.style.align.justifyContent,
    autoMargins > 0 ? 0 : free,
    line.items.length,
    main,
  );
  let offset = leading;
  for (const flexItem of line.items) {
    const { style, edges } = flexItem.item;
    const marginBefore = style[before] === 'auto' ? autoMargin : edges[before];
    const outer = marginBefore + flexItem.size + (style[after] === 'auto' ? autoMargin : edges[after]);
    const position = physical(offset, outer, extent, main) + marginBefore;
    planned.push((isRow ? placeInRow : placeInColumn)(flexItem, line, container, position));
    offset += outer + mainGap + between;
  }
}

/** Where the margin box of an item, `outer` in size, starts in the cross axis. */
function crossOffset({ item, alignment, ascent }: FlexItem, outer: number, line: FlexLine, { cross }: FlexContainer): number {
  if (Number.isNaN(ascent)) return line.offset + selfOffset(item.style, alignment, line.crossSize - outer, cross);
  const group = line.groupOf(alignment.value === 'last-baseline');
  return line.offset + group.baselineIn(line.crossSize, shareOf(alignment.value, cross)) - ascent;
}

function placeInRow(flexItem: FlexItem, line: FlexLine, container: FlexContainer, x: number): PlannedItem {
  const { item, size: width, stretches } = flexItem;
  const height = stretches ? item.clampHeight(line.crossSize - item.marginY, width) : flexItem.cross;
  return {
    box: item.box,
    sizing: stretches ? item.sizingAt(width, height, false) : item.ownSizing(width),
    x,
    y: crossOffset(flexItem, height + item.marginY, line, container) + item.edges.marginTop,
    height,
    areaTop: line.offset,
    areaBottom: line.offset + line.crossSize,
    stretches,
  };
}

function placeInColumn(flexItem: FlexItem, line: FlexLine, container: FlexContainer, y: number): PlannedItem {
  const { item, size: height } = flexItem;
  const width = container.wraps ? flexItem.widthIn(line.crossSize) : flexItem.cross;
  const isDefinite = container.height !== null || flexItem.hasDefiniteBasis || item.ratio > 0;
  return {
    box: item.box,
    sizing: item.sizingAt(width, height, !isDefinite),
    x: crossOffset(flexItem, width + item.marginX, line, container) + item.edges.marginLeft,
    y,
    height,
    areaTop: y,
    areaBottom: y + height,
    stretches: false,
  };
}

/** §8.5. The first line and item are those at the start of the writing mode, whatever is reversed. */
function baselineOf(
  lines: readonly FlexLine[],
  planned: readonly PlannedItem[],
  container: FlexContainer,
  last: boolean,
): number {
  if (lines.length === 0) return Number.NaN;
  const { main, cross, isRow } = container;
  const isFinalLine = last === (cross.start === cross.flexStart);
  const line = lines[isFinalLine ? lines.length - 1 : 0];
  const group = isRow ? (last ? (line.last ?? line.first) : (line.first ?? line.last)) : null;
  if (group) return line.offset + group.baselineIn(line.crossSize, group === line.first ? cross.flexStart : 1 - cross.flexStart);
  const index = last === (main.start === main.flexStart) ? line.items.length - 1 : 0;
  const { y, sizing } = planned[(isFinalLine ? planned.length - line.items.length : 0) + index];
  return y + line.items[index].item.baseline(sizing, last);
}

/** §4.1: as if it were the only item. */
function staticPosition(box: BlockLevelBox, container: FlexContainer, width: number, height: number): PlannedAbsolute {
  const { style, main, cross, isRow } = container;
  const mainShare = shareOf(style.align.justifyContent.value, main);
  const alignment = alignSelf(box.style, style);
  // With no baseline to share, it falls back to `start` or `end`, which `wrap-reverse` does not swap.
  const crossShare = shareOf(alignment.value, isBaseline(alignment) ? axisOf(style, !isRow) : cross, box.style);
  const shareX = isRow ? mainShare : crossShare;
  const shareY = isRow ? crossShare : mainShare;
  return { box, x: width * shareX, y: height * shareY, shareX, shareY, area: null };
}
