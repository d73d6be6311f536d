// Packs a galley's fragments as the records that the core breaks.
import type { BlockLevelBox } from '../boxes/box.js';
import { abi } from '../core/galley.js';
import { NO_MORE, type ResumeToken } from '../layout/context.js';
import { type BoxFragment, COMPLETE, type Fragment, type LineFragment, type Placeholder } from '../layout/fragment.js';
import { isIndependent } from '../layout/independent.js';
import { isItemContainer } from '../layout/items/arrangement.js';
import { EPSILON } from '../layout/sizing.js';
import { type BreakValues, childAt, FORCING } from './break-values.js';
import type { NoteHeights } from './fragmentation.js';
import { packColumnSet } from './pack-columns.js';
import { RowPacker } from './pack-row.js';
import { packGrid } from './pack-table.js';
import type { Records } from './records.js';
import { tokenFor } from './remainder.js';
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
  private followsForcedBreak = false;
  private floats = new RunningFloats();

  constructor(records: Records, settings: PackSettings) {
    this.records = records;
    this.settings = settings;
  }

  /** A root that starts low on its page may move on whole, as if content came before it. */
  packRoot(root: BoxFragment, token: ResumeToken | null, mayMoveOn: boolean): void {
    const { records } = this;
    records.fork(0, 0, 0);
    if (mayMoveOn) this.packPoint(0);
    this.packBox(root, root.y, token, true);
    records.end(root.y + root.height);
  }

  /** `top` is that of the border box in the galley. */
  packBox(fragment: BoxFragment, top: number, token: ResumeToken | null, holdsFloats: boolean): void {
    const { box, edges, height, style } = fragment;
    const contentHeight = height - edges.top - edges.bottom;
    const spare = height - edges.bottom - fragment.contentBottom;
    const isEmpty = fragment.next === COMPLETE && !fragment.children.some(isContent);
    if (box.kind === 'replaced' || (spare < -EPSILON && style.overflowY !== 'visible' && !token)) this.packAtom(fragment, top, 0);
    else if (fragment.columns) packColumnSet(this, fragment, top, token);
    else if (fragment.role === 'table-grid') packGrid(this, fragment, top, token);
    else if (isEmpty && !token && (contentHeight > EPSILON ? hasMarker(fragment) : height > 0 || isSheet(fragment))) {
      this.packAtom(fragment, top, 0);
    } else {
      const isSized = box.kind === 'block' && (Math.abs(spare) > EPSILON || isEmpty);
      const outer = this.open(fragment, top, this.flagsBefore(fragment, token, isSized));
      if (isSized && !isEmpty) this.packBesideGap(fragment, top, token, holdsFloats);
      else {
        this.packContent(fragment, top, token, holdsFloats, fragment.open);
        if (isEmpty && contentHeight > EPSILON) this.content(abi.GAP, 0, top + edges.top, top + height - edges.bottom);
      }
      this.close(fragment, top + height - edges.bottom, this.flagsAfter(fragment, isSized), outer);
    }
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
    if (fragment.ended || fragment.next !== COMPLETE) return 0;
    const { values } = this.settings;
    const flags = deep ? values.propagated(fragment, 'last') : values.at(fragment.style, 'last');
    return this.atBreak ? flags & ~FORCING : flags;
  }

  private enterPage(fragment: BoxFragment): number {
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
  private packPoint(y: number): void {
    this.records.mark(abi.OPEN, 0, y);
    this.content(abi.ATOM, 0, y, y);
    this.records.mark(abi.CLOSE, 0, y);
  }

  /** A set height runs beside the content, so that blank space at a break counts toward it. The box does not wait for overflow. */
  private packBesideGap(fragment: BoxFragment, top: number, token: ResumeToken | null, holdsFloats: boolean): void {
    const { records, floats } = this;
    const start = top + fragment.edges.top;
    const end = top + fragment.height - fragment.edges.bottom;
    const fork = records.fork(0, start, end);
    this.floats = new RunningFloats();
    this.packContent(fragment, top, token, holdsFloats, null);
    const floatBottom = this.floats.bottom;
    const bottom = Math.max(floatBottom, top + fragment.contentBottom);
    this.floats = floats;
    records.end(bottom);
    if (end > start) this.content(abi.GAP, 0, start, end);
    if (bottom <= end + EPSILON) records.join([fork], end);
    else if (floatBottom > end + EPSILON)
      floats.add({ fork, top: start, bottom: floatBottom, contentBefore: -1, contentAfter: -1 });
  }

  /** `scope` is the box's OPEN, if that is in this flow. */
  packContent(fragment: BoxFragment, top: number, token: ResumeToken | null, holdsFloats: boolean, scope: number | null): void {
    const { floats } = this;
    if (holdsFloats) this.floats = new RunningFloats();
    if (token) this.atBreak = true;
    if (fragment.box.kind === 'block' && fragment.box.inline) this.packParagraph(fragment, top, token, scope);
    else if (fragment.box.kind === 'block' && isItemContainer(fragment.box)) this.packBands(fragment, top, token);
    else {
      for (const child of fragment.children) this.packChild(child, top, token);
      this.packStop(fragment);
    }
    if (!holdsFloats) return;
    this.floats.awaitAbove(this.records, Number.POSITIVE_INFINITY);
    this.floats = floats;
  }

  private packBands(container: BoxFragment, top: number, token: ResumeToken | null): void {
    const rows = new RowPacker(this);
    let bottom = container.edges.top;
    for (const band of container.children) {
      if (band.kind === 'placeholder') band.record = this.records.length;
      if (band.kind !== 'box') continue;
      // Alignment may leave more room between bands than a page has.
      if (band.y - bottom > this.settings.pageHeight / 2) this.content(abi.GAP, 0, top + bottom, top + band.y);
      const resumed = tokenFor(band, token);
      rows.pack(band, band.index, top + band.y, resumed?.started ? resumed : null);
      bottom = band.y + band.height;
    }
    rows.finish(this.records.length);
    this.packStop(container);
  }

  packStop({ next }: BoxFragment): void {
    if (next !== COMPLETE && next !== NO_MORE) this.records.mark(abi.MORE, 0, 0);
  }

  private packChild(child: Fragment, top: number, token: ResumeToken | null): void {
    if (child.kind === 'placeholder') this.packPlaceholder(child, top);
    if (child.kind !== 'box' || child.role === 'marker') return;
    const resumed = tokenFor(child, token);
    const y = top + child.y;
    if (child.role === 'float') {
      this.packFloat(child, y, resumed, true);
      return;
    }
    const holdsFloats = child.role === 'table-grid' || isIndependent(child.box as BlockLevelBox);
    if (holdsFloats || child.style.clear !== 'none') this.floats.awaitAbove(this.records, y);
    this.floats.passContent(this.records, y);
    this.packBox(child, y, resumed, holdsFloats);
    if (resumed) this.atBreak = resumed.ended;
  }

  /** After a forced break, the static position of an absolutely positioned box is on the next page. */
  private packPlaceholder(placeholder: Placeholder, top: number): void {
    const { position, paged } = placeholder.box.style;
    const isRunning = paged.running !== null;
    if (this.followsForcedBreak && position === 'absolute' && !isRunning) this.packPoint(top + placeholder.y);
    placeholder.record = this.records.length + Number(this.followsForcedBreak && isRunning);
  }

  private packParagraph(fragment: BoxFragment, top: number, token: ResumeToken | null, box: number | null): void {
    const { records } = this;
    const { children, style } = fragment;
    let index = 0;
    // Floats that leave the first line no room beside them stand before the paragraph like blocks.
    const firstLine = children[0]?.kind === 'line' ? 0 : children.findIndex((child) => child.kind === 'line');
    const standApart = firstLine < 0 || (firstLine > 0 && children[firstLine].y > fragment.edges.top + EPSILON);
    if (standApart) for (; index < children.length && index !== firstLine; index++) this.packChild(children[index], top, token);
    let bottom = index < children.length ? top + (standApart ? children[index].y : fragment.edges.top) : top;
    if (standApart && firstLine >= 0) {
      this.floats.awaitAbove(records, bottom);
      this.floats.passContent(records, bottom);
    }

    const scope = box !== null && index === 0 ? box : records.mark(abi.OPEN, 0, bottom);
    records.galley.setLineRules(scope, style.orphans, style.widows, fragment.linesBefore);
    for (; index < children.length; index++) {
      const child = children[index];
      if (child.kind === 'line') bottom = this.packLine(child, top + child.y, bottom);
      else if (child.kind === 'placeholder') child.record = records.length + Number(children[index - 1]?.kind === 'line');
      else if (child.kind === 'box' && child.role === 'float')
        this.packFloat(child, top + child.y, tokenFor(child, token), false);
    }
    this.packStop(fragment);
    if (scope !== box) records.mark(abi.CLOSE, 0, bottom);
  }

  private packLine(line: LineFragment, top: number, previousBottom: number): number {
    if (top > previousBottom + EPSILON) this.floats.awaitAbove(this.records, top);
    line.record = this.content(abi.LINE, line.hyphenated ? abi.SPLITS_WORD : 0, top, top + line.height);
    this.addNotes(line.record, line);
    return top + line.height;
  }

  /** A float among blocks has places before and after it, as a block has. */
  private packFloat(float: BoxFragment, top: number, token: ResumeToken | null, amongBlocks: boolean): void {
    const { records, namesPages, atBreak } = this;
    const start = top - Math.max(0, float.edges.marginTop);
    const bottom = top + float.height + Math.max(0, float.edges.marginBottom);
    const { length: first, contentCount: contentBefore } = records;
    if (amongBlocks) this.floats.openPlace(records, start);
    const forced = token ? 0 : this.settings.values.at(float.style, 'first') & abi.BREAK_FORCED;
    const fork = records.fork(abi.FLOAT | forced, start, bottom);
    records.floats.set(fork, float.box as BlockLevelBox);
    this.namesPages = false;
    this.packBox(float, top, token?.started ? token : null, true);
    this.namesPages = namesPages;
    records.end(bottom);
    if (amongBlocks) records.mark(abi.CLOSE, 0, start);
    float.firstRecord = first;
    float.lastRecord = records.length - 1;
    this.floats.add({ fork, top: start, bottom, contentBefore, contentAfter: records.contentCount });
    this.atBreak = atBreak && token !== null;
    this.followsForcedBreak = false;
  }
}

/** `page` does not apply to the parts of a table, nor to flex and grid items. */
export function namesItsPage({ role, style }: BoxFragment, parent: BoxFragment): boolean {
  return role !== 'table-grid' && (role !== 'item' || style.page === parent.style.page);
}

function isContent(child: Fragment): boolean {
  return child.kind === 'line' || (child.kind === 'box' && child.role !== 'marker');
}

function hasLines({ box }: BoxFragment): boolean {
  return box.kind === 'block' && box.inline !== null && box.inline.hasLines;
}

function isHollow(fragment: BoxFragment): boolean {
  return !fragment.children.some(isContent) && !isSheet(fragment);
}

function hasMarker({ children }: BoxFragment): boolean {
  return children[0]?.kind === 'box';
}

/** A box of no height that stands for a page of absolutely positioned content. */
function isSheet({ children, style }: BoxFragment): boolean {
  return children.length > 0 && [style.breakBefore, style.breakAfter].some((value) => value !== 'auto' && value !== 'avoid');
}
