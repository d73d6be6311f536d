// The state of packing a galley as the records that the core breaks, and the records that all kinds of box share.
import { abi } from '../../core/galley.js';
import { NO_MORE, type ResumeToken } from '../../layout/context.js';
import { type BoxFragment, COMPLETE, type Fragment } from '../../layout/fragment.js';
import { EPSILON } from '../../layout/sizing.js';
import { type BreakValues, childAt, FORCING } from '../break-values.js';
import type { NoteHeights } from '../fragmentation.js';
import type { Records } from '../records.js';
import { RunningFloats } from './running-floats.js';

/** The most of a page that repeated headers, footers and cloned borders may take between them. */
const RESERVE_SHARE = 0.75;

export interface PackSettings {
  readonly values: BreakValues;
  readonly pageHeight: number;
  /** What is taller and unbreakable counts as this tall, and overflows. */
  readonly tallest: number;
  /** Absent if the flow has no footnotes. */
  readonly notesIn?: (fragment: Fragment) => NoteHeights | null;
}

interface Reserved {
  readonly above: number;
  readonly below: number;
}

export class Packer {
  readonly records: Records;
  readonly settings: PackSettings;
  /** The page names that the content asks for, in order. */
  readonly pageNames: string[] = [];
  /** Nothing new has been packed since the break that the galley resumes at, which must not be forced again. */
  atBreak = false;
  /** Only boxes in the root's normal flow choose the page's name. */
  namesPages = true;
  /** By the enclosing boxes. */
  private reserved: Reserved = { above: 0, below: 0 };
  /** The margin being packed has a forced break from a box that has ended. */
  followsForcedBreak = false;
  floats = new RunningFloats();

  constructor(records: Records, settings: PackSettings) {
    this.records = records;
    this.settings = settings;
  }

  /** `deep` takes in what the first descendants ask for. */
  flagsBefore(fragment: BoxFragment, token: ResumeToken | null, deep: boolean): number {
    const { values } = this.settings;
    let flags = deep ? values.propagated(fragment, 'first') : values.at(fragment.style, 'first');
    if (token || this.atBreak) flags &= ~FORCING;
    const namesPage =
      this.namesPages && !fragment.ended && (deep ? fragment.height > 0 || !isHollow(fragment) : hasLines(fragment));
    return namesPage ? flags | this.enterPage(fragment) : flags;
  }

  flagsAfter(fragment: BoxFragment, deep: boolean): number {
    if (fragment.ended) return 0;
    const { values } = this.settings;
    // A set height ends the box even if the content that overflows it is not all laid out.
    if (fragment.next !== COMPLETE) return deep && overflows(fragment) ? values.atEndOf(fragment.box) : 0;
    const flags = deep ? values.propagated(fragment, 'last') : values.at(fragment.style, 'last');
    return this.atBreak ? flags & ~FORCING : flags;
  }

  enterPage(fragment: BoxFragment): number {
    let first = fragment;
    for (let child = childAt(first, 'first'); child && namesItsPage(child, first); child = childAt(child, 'first')) first = child;
    const { pageNames } = this;
    if (pageNames.at(-1) === first.style.page) return 0;
    return pageNames.push(first.style.page) > 1 ? abi.BREAK_FORCED | abi.BREAK_STALE : 0;
  }

  /** Gives the room that was reserved outside the box, for `close`. */
  open(fragment: BoxFragment, top: number, flags: number): Reserved {
    const { records, reserved } = this;
    const { edges, style, role } = fragment;
    const isBordered = edges.borderTop + edges.borderRight + edges.borderBottom + edges.borderLeft > 0;
    const splits =
      role === 'row' || role === 'band' || (isBordered && role !== 'table-grid' && role !== 'cell') ? abi.SPLITS_BOX : 0;
    const avoids = this.settings.values.avoidsInside(style) && role !== 'table-grid' && !fragment.ended ? abi.AVOID_INSIDE : 0;
    fragment.firstRecord = fragment.open = records.add(abi.OPEN, flags | splits | avoids, top, top + edges.top);
    if (fragment.collapsedMarginTop !== 0) records.galley.setMargin(fragment.open, fragment.collapsedMarginTop);
    if (style.boxDecorationBreak === 'clone' && this.reserve(fragment.open, edges.top, edges.bottom)) {
      records.reserves.set(fragment, { top: edges.top, bottom: edges.bottom, header: null, footer: null, footerGap: 0 });
    }
    return reserved;
  }

  close(fragment: BoxFragment, contentBottom: number, flags: number, outerReserve: Reserved): void {
    fragment.lastRecord = fragment.close = this.records.add(
      abi.CLOSE,
      flags,
      contentBottom,
      contentBottom + fragment.edges.bottom,
    );
    if (flags & abi.BREAK_FORCED) this.followsForcedBreak = true;
    this.reserved = outerReserve;
  }

  get reservedAbove(): number {
    return this.reserved.above;
  }

  /** Whether the page has that much room to spare. */
  reserve(open: number, top: number, bottom: number): boolean {
    const reserved = { above: this.reserved.above + top, below: this.reserved.below + bottom };
    if (reserved.above + reserved.below > this.settings.pageHeight * RESERVE_SHARE) return false;
    this.reserved = reserved;
    this.records.galley.setReserve(open, top, bottom);
    return true;
  }

  content(kind: number, flags: number, top: number, bottom: number): number {
    this.atBreak = this.followsForcedBreak = false;
    return this.records.add(kind, flags, top, kind === abi.GAP ? bottom : Math.min(bottom, top + this.settings.tallest));
  }

  /** Adds to a record the footnotes that are called in its fragment. */
  addNotes(record: number, fragment: Fragment): void {
    const notes = this.settings.notesIn?.(fragment);
    if (notes) this.records.galley.setNotes(record, notes.whole, notes.least);
  }

  /** A box with no place inside it. `flags` may hold those of an OPEN, and `REPEATED`. */
  packAtom(fragment: BoxFragment, top: number, flags: number, closeFlags = 0): void {
    const { records } = this;
    const bottom = top + fragment.height;
    const isRepeated = (flags & abi.REPEATED) !== 0;
    fragment.firstRecord = records.mark(abi.OPEN, isRepeated ? flags : flags | this.flagsBefore(fragment, null, true), top);
    if (fragment.collapsedMarginTop !== 0) records.galley.setMargin(fragment.firstRecord, fragment.collapsedMarginTop);
    fragment.open = fragment.close = this.content(abi.ATOM, flags & abi.REPEATED, top, bottom);
    this.addNotes(fragment.open, fragment);
    const after = isRepeated ? closeFlags : this.flagsAfter(fragment, true);
    fragment.lastRecord = records.mark(abi.CLOSE, after, bottom);
    if (after & abi.BREAK_FORCED) this.followsForcedBreak = true;
  }

  /** Content of no height, which parts the margins around it. */
  packPoint(y: number): void {
    this.records.mark(abi.OPEN, 0, y);
    this.content(abi.ATOM, 0, y, y);
    this.records.mark(abi.CLOSE, 0, y);
  }

  packStop({ next }: BoxFragment): void {
    if (next !== COMPLETE && next !== NO_MORE) this.records.mark(abi.MORE, 0, 0);
  }
}

/** `page` does not apply to the parts of a table, nor to flex and grid items. */
export function namesItsPage({ role, style }: BoxFragment, parent: BoxFragment): boolean {
  return role !== 'table-grid' && (role !== 'item' || style.page === parent.style.page);
}

export function isContent(child: Fragment): boolean {
  return child.kind === 'line' || (child.kind === 'box' && child.role !== 'marker');
}

export function overflows({ contentBottom, height, edges }: BoxFragment): boolean {
  return contentBottom > height - edges.bottom + EPSILON;
}

function hasLines({ box }: BoxFragment): boolean {
  return box.kind === 'block' && box.inline !== null && box.inline.hasLines;
}

function isHollow(fragment: BoxFragment): boolean {
  return !fragment.children.some(isContent) && !isSheet(fragment);
}

/** A box of no height that stands for a page of absolutely positioned content. */
export function isSheet({ children, style }: BoxFragment): boolean {
  return children.length > 0 && [style.breakBefore, style.breakAfter].some((value) => value !== 'auto' && value !== 'avoid');
}
