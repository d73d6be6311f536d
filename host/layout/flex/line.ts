// Flex lines: their items, and their sizes in both axes (CSS Flexbox 1 §9.3 and §9.4).
import { BaselineGroup, hasAutoMargin, isBaseline } from '../items/align.js';
import { EPSILON } from '../sizing.js';
import type { FlexContainer, FlexItem } from './item.js';
import { resolveFlexibleLengths } from './lengths.js';

export class FlexLine {
  readonly items: FlexItem[] = [];
  /** The items' margin boxes with the gaps between them. */
  mainSize = 0;
  crossSize = 0;
  /** Its top, or in a column container its left. */
  offset = 0;
  /** The items aligned by their first baselines, and by their last. */
  first: BaselineGroup | null = null;
  last: BaselineGroup | null = null;

  /** Gives the items their used main sizes. */
  flex(extent: number): void {
    const free = extent - this.mainSize;
    if (Math.abs(free) < EPSILON) return;
    for (const item of this.items) {
      if (free < 0 && item.shrink > 0) item.findMinimum();
      this.mainSize -= item.size;
    }
    resolveFlexibleLengths(this.items, free);
    for (const item of this.items) this.mainSize += item.size;
  }

  /** Finds the items' cross sizes, and from them the line's. */
  measure({ isRow, wraps, width }: FlexContainer): void {
    for (const flexItem of this.items) {
      const { item, alignment, size } = flexItem;
      if (isRow) flexItem.cross = flexItem.stretchedHeight ?? item.ownHeight(size);
      else if (item.ratio && width !== null && (wraps || !flexItem.stretches))
        flexItem.cross = item.usedWidth(width, 'fit', size);
      const outer = flexItem.cross + (isRow ? item.marginY : item.marginX);
      this.crossSize = Math.max(this.crossSize, outer);
      if (!isBaseline(alignment) || hasAutoMargin(item.style, !isRow)) continue;
      const isLast = alignment.value === 'last-baseline';
      // Horizontal text has no vertical baseline, so the left border edge stands in for one.
      flexItem.ascent = isRow ? item.edges.marginTop + item.baseline(item.ownSizing(size), isLast) : item.edges.marginLeft;
      const group = this.groupOf(isLast);
      group.add(flexItem.ascent, outer);
      this.crossSize = Math.max(this.crossSize, group.ascent + group.descent);
    }
  }

  groupOf(isLast: boolean): BaselineGroup {
    if (isLast) this.last ??= new BaselineGroup();
    else this.first ??= new BaselineGroup();
    return (isLast ? this.last : this.first) as BaselineGroup;
  }
}

export function collectLines(items: readonly FlexItem[], { wraps, mainGap }: FlexContainer, available: number): FlexLine[] {
  const lines: FlexLine[] = [];
  let line: FlexLine | null = null;
  for (const item of items) {
    const outer = item.size + item.margins;
    if (line && (!wraps || line.mainSize + mainGap + outer <= available + EPSILON)) line.mainSize += mainGap;
    else {
      line = new FlexLine();
      lines.push(line);
    }
    line.items.push(item);
    line.mainSize += outer;
  }
  return lines;
}

/** The cross size of all the lines with the gaps between them. */
export function crossSizeOf(lines: readonly FlexLine[], { crossGap }: FlexContainer): number {
  return lines.reduce((sum, line) => sum + line.crossSize, Math.max(0, lines.length - 1) * crossGap);
}
