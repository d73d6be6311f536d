// Moves the fragments of a galley onto a page. Whole ones are moved as they are; those that a break runs through are copied.
import type { Box } from '../boxes/box.js';
import { withoutBottom, withoutTop } from '../layout/edges.js';
import { BoxFragment, COMPLETE, type Fragment, LineFragment } from '../layout/fragment.js';
import { EPSILON } from '../layout/sizing.js';
import { hangMarker, markerOf } from './assemble-marker.js';
import { endSectionAtLastRow, repeatSections } from './assemble-table.js';
import type { PageCut } from './page-cut.js';
import type { Reserve } from './records.js';
import { type Remainder, unstarted } from './remainder.js';

/** A box on the page whose children are being added. */
interface Parent {
  readonly children: Fragment[];
  /** Its top on the page. */
  readonly y: number;
  /** Where on the page its split children start and end. */
  readonly head: number;
  readonly foot: number;
}

export function copyOf(source: BoxFragment): BoxFragment {
  return Object.assign(new BoxFragment(source.box, source.style, source.role, source.edges), source);
}

export class PageAssembler {
  /** The boxes that hold something unbreakable which the foot of the page cuts through. */
  readonly sliced: Box[] = [];
  /** How many boxes the page has a part of. */
  splitCount = 0;
  private readonly cut: PageCut;
  private readonly reserves: ReadonlyMap<BoxFragment, Reserve>;

  constructor(cut: PageCut, reserves: ReadonlyMap<BoxFragment, Reserve>) {
    this.cut = cut;
    this.reserves = reserves;
  }

  /** Gives the root's fragment on a page area of this height, and what is left. */
  assemble(root: Remainder, height: number): { fragment: BoxFragment | null; rest: Remainder | null } {
    const children: BoxFragment[] = [];
    const rest = this.add(root.source, root.top, root, { children, y: 0, head: 0, foot: height });
    return { fragment: children[0] ?? null, rest };
  }

  private add(source: BoxFragment, top: number, before: Remainder | null, parent: Parent): Remainder | null {
    const { cut } = this;
    if (source.columns) this.sliced.push(...source.columns.sliced);
    if (before?.started) return this.split(source, top, before, parent);
    if (!cut.shows(source.open, top, parent.head)) return unstarted(source, top);
    const isWhole = cut.passes(source.close) && !cut.touches(source.firstRecord, source.lastRecord);
    if (!isWhole && source.open !== source.close) return this.split(source, top, null, parent);
    const slice = isWhole ? null : cut.sliceOf(source.open, top, parent.head);
    // A repeated section keeps its place in the galley, for its later copies.
    const fragment = slice || source.repeats ? copyOf(source) : source;
    fragment.y = top - cut.shiftAt(source.open) - parent.y;
    fragment.slice = slice;
    parent.children.push(fragment);
    if (cut.passes(source.close)) return null;
    this.sliced.push(source.box);
    return unstarted(source, top);
  }

  private split(source: BoxFragment, top: number, before: Remainder | null, parent: Parent): Remainder | null {
    const { cut } = this;
    const y = before ? parent.head : top - cut.shiftAt(source.open);
    const closes = cut.passes(source.close);
    const part = copyOf(source);
    this.splitCount++;
    part.y = y - parent.y;
    part.height = before?.ended
      ? 0
      : Math.max(closes ? source.edges.borderBottom : 0, this.bottomOf(source, top, before, parent) - y);
    part.children = [];
    if (before) {
      part.edges = withoutTop(part.edges, part.style);
      part.ended = before.ended;
      part.heightBefore = before.heightBefore;
      part.linesBefore = before.linesBefore;
    }
    if (!closes) part.edges = withoutBottom(part.edges, part.style);
    part.next = closes ? COMPLETE : source.children.length;
    if (part.cell && (before || !closes)) part.cell = { ...part.cell, alignment: 0 };

    const reserve = this.reserves.get(source);
    const inner = {
      children: part.children,
      y,
      head: parent.head + (reserve?.top ?? 0),
      foot: parent.foot - (reserve?.bottom ?? 0),
    };
    const { children, next, lines } = this.addChildren(source, top, before, inner);
    if (part.role === 'section' && !closes) endSectionAtLastRow(part);
    if (reserve) repeatSections(part, reserve, before !== null);
    const marker = part.linesBefore === 0 ? markerOf(source) : null;
    const showsMarker = marker !== null && hangMarker(part, marker, closes);
    parent.children.push(part);
    if (closes && children.length === 0 && next === source.children.length) return null;
    return {
      source,
      top,
      started: true,
      ended: closes,
      // Never 0, since that tells a box's first part.
      heightBefore: Math.max(EPSILON, part.heightBefore + part.height),
      // A marker counts as its item's first line, also where that line is a descendant's.
      linesBefore: part.linesBefore + Math.max(lines, Number(showsMarker)),
      children,
      next,
      keepsMargin: next < source.children.length && cut.isForced(recordOf(source.children[next])),
    };
  }

  /** A split box runs to the foot of the page, but a float not past the room that the lines beside it have left. */
  private bottomOf(source: BoxFragment, top: number, before: Remainder | null, parent: Parent): number {
    const { cut } = this;
    if (cut.passes(source.close)) return top + source.height - cut.shiftAt(source.close);
    return source.role === 'float' && !before
      ? Math.min(parent.foot, top + source.height - cut.shiftAt(source.open))
      : parent.foot;
  }

  private addChildren(
    source: BoxFragment,
    top: number,
    before: Remainder | null,
    parent: Parent,
  ): { children: Remainder[]; next: number; lines: number } {
    const { cut } = this;
    const children: Remainder[] = [];
    for (const child of before?.children ?? []) {
      const rest = this.add(child.source, child.top, child, parent);
      if (rest) children.push(rest);
    }
    let lines = 0;
    let next = before?.next ?? 0;
    for (; next < source.children.length; next++) {
      const child = source.children[next];
      if (child.kind === 'line') {
        if (!this.addLine(source, child, top + child.y, parent)) break;
        lines++;
      } else if (child.kind === 'placeholder') {
        if (!cut.meets(child.record)) break;
        child.y += top - cut.shiftAt(child.record) - parent.y;
        parent.children.push(child);
      } else if (child.kind === 'text') parent.children.push(child);
      else if (child.role !== 'marker') {
        if (!cut.enters(child.firstRecord)) break;
        const rest = this.add(child, top + child.y, null, parent);
        if (rest) children.push(rest);
      }
    }
    return { children, next, lines };
  }

  /** Whether the line ends on this page. */
  private addLine(container: BoxFragment, source: LineFragment, top: number, parent: Parent): boolean {
    const { cut } = this;
    if (!cut.shows(source.record, top, parent.head)) return false;
    const slice = cut.sliceOf(source.record, top, parent.head);
    const line = slice ? Object.assign(new LineFragment(), source, { slice }) : source;
    line.y = top - cut.shiftAt(source.record) - parent.y;
    parent.children.push(line);
    if (cut.passes(source.record)) return true;
    this.sliced.push(container.box);
    return false;
  }
}

function recordOf(fragment: Fragment): number {
  if (fragment.kind === 'box') return fragment.firstRecord;
  return fragment.kind === 'text' ? 0 : fragment.record;
}
