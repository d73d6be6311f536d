// Footnotes: their heights for the core, and the area at the foot of each page (CSS Generated Content for Paged Media 3 §2).
import type { BlockLevelBox } from '../boxes/box.js';
import { blockContainer } from '../boxes/flow.js';
import { abi, type NotesRequest } from '../core/galley.js';
import { UNBREAKABLE } from '../layout/context.js';
import { type Edges, edgesOf } from '../layout/edges.js';
import { BoxFragment, type Fragment } from '../layout/fragment.js';
import { layoutAlone } from '../layout/independent.js';
import { heightsOf } from '../layout/sizing.js';
import type { ComputedStyle } from '../style/computed.js';
import { BreakValues } from './break-values.js';
import { ColumnList } from './columns.js';
import { breakFlow, contextFor } from './flow.js';
import type { FlowPoint, NoteHeights, Notes, Pagination } from './fragmentation.js';

/** The most of a page that the rest of a note takes while there is other content to show. */
const CARRIED_SHARE = 0.75;
/** The most of a page that is kept for the notes of a row of columns. */
const BELOW_COLUMNS_SHARE = 0.5;

/** A note that is not yet all on pages. */
interface Pending {
  readonly box: BlockLevelBox;
  readonly rest: FlowPoint | null;
}

interface Area {
  readonly style: ComputedStyle;
  readonly edges: Edges;
  /** Of the content box. */
  readonly width: number;
  /** Margins, borders and padding. */
  readonly around: number;
  /** With those. Infinite unless it has a `max-height`. */
  readonly most: number;
}

export class Footnotes implements Notes {
  /** The notes that the root's flow has called. */
  readonly called = new Set<BlockLevelBox>();
  private readonly pagination: Pagination;
  private readonly measured = new Map<BlockLevelBox, NoteHeights & { width: number }>();
  private queue: Pending[] = [];
  /** What notes from earlier pages take of the page that was last asked for. */
  private carried = 0;

  constructor(pagination: Pagination) {
    this.pagination = pagination;
  }

  get isCarrying(): boolean {
    return this.queue.length > 0;
  }

  heightsIn(fragment: Fragment, page: number): NoteHeights | null {
    const notes = notesIn(fragment, []).map((box) => this.measure(box, page));
    const last = notes.at(-1);
    if (!last) return null;
    const whole = notes.reduce((sum, note) => sum + note.whole, 0);
    // Columns get the room that their notes leave, so notes that would leave too little go on to the next page.
    const room = isColumnRow(fragment) ? this.roomBelowColumns(page) : whole;
    if (whole > room) return { whole: Number.POSITIVE_INFINITY, least: room };
    return { whole, least: whole - last.whole + last.least };
  }

  request(page: number): NotesRequest {
    const { around, most } = this.areaOf(page);
    const request = { edges: around, most, carried: 0, carriesMore: false };
    this.carried = 0;
    if (!this.isCarrying) return request;
    const room = Math.min(most, this.pagination.pages.areaOf(page).height * CARRIED_SHARE);
    const { height, rest } = this.fill(page, room - around);
    this.carried = around + height;
    return { ...request, carried: this.carried, carriesMore: rest.length > 0 };
  }

  /** Adds the notes that a page's content calls, and as many as fit in `height`, to the page. */
  place(page: number, content: BoxFragment | null, height: number): void {
    for (const box of content ? notesIn(content, []) : []) {
      if (!this.called.has(box)) this.queue.push({ box, rest: null });
      this.called.add(box);
    }
    if (!this.isCarrying) return;
    const { pages } = this.pagination;
    const { style, edges, width, around } = this.areaOf(page);
    const { parts, height: used, rest } = this.fill(page, height - around);
    this.queue = rest;
    if (parts.length === 0) return;
    const area = new BoxFragment(blockContainer(style, null, []), style, 'block', edges);
    for (const part of parts) Object.assign(part, { x: part.x + edges.left, y: part.y + edges.top });
    area.children = parts;
    area.width = edges.left + width + edges.right;
    area.height = edges.top + used + edges.bottom;
    area.x = edges.marginLeft;
    area.y = pages.areaOf(page).height - edges.marginBottom - area.height;
    pages.pages[page].fragments.push(area);
  }

  /** Adds pages for what is left when the content has ended. */
  finish(): void {
    const { pages } = this.pagination;
    while (this.isCarrying) {
      const page = pages.length;
      pages.extendTo(page, 'full');
      this.place(page, null, pages.areaOf(page).height);
    }
  }

  private roomBelowColumns(page: number): number {
    const { around, most } = this.areaOf(page);
    const share = this.pagination.pages.areaOf(page).height * BELOW_COLUMNS_SHARE;
    return Math.max(0, Math.min(most, share) - Math.max(around, this.carried));
  }

  private areaOf(page: number): Area {
    const { pages } = this.pagination;
    const size = pages.areaOf(page);
    const style = pages.styleOf(page).footnoteArea;
    const edges = edgesOf(style, size.width);
    const around = edges.marginTop + edges.top + edges.bottom + edges.marginBottom;
    const { max } = heightsOf(contextFor(this.pagination, size), style, edges, size.height);
    const width = Math.max(0, size.width - edges.marginLeft - edges.left - edges.right - edges.marginRight);
    return { style, edges, width, around, most: around + max };
  }

  private measure(box: BlockLevelBox, page: number): NoteHeights {
    const { pagination } = this;
    const { width, style } = this.areaOf(page);
    const known = this.measured.get(box);
    if (known?.width === width) return known;
    const context = contextFor(pagination, pagination.pages.areaOf(page));
    const note = layoutAlone(context, box, { width, height: null, direction: style.direction }, UNBREAKABLE, null);
    const { marginTop, marginBottom } = note.edges;
    const whole = marginTop + note.height + marginBottom;
    const bottoms = lineBottoms(note, marginTop, []);
    const { orphans, widows, breakInside } = box.style;
    const splits = bottoms.length >= orphans + widows && (breakInside === 'auto' || whole > context.pageHeight);
    const heights = { whole, least: splits ? bottoms[orphans - 1] : whole, width };
    this.measured.set(box, heights);
    return heights;
  }

  /** Stacks the waiting notes in `room`, splitting the last. */
  private fill(page: number, room: number): { parts: BoxFragment[]; height: number; rest: Pending[] } {
    const parts: BoxFragment[] = [];
    const isWholePage = room + this.areaOf(page).around >= this.pagination.pages.areaOf(page).height - abi.TOLERANCE;
    let height = 0;
    for (const [index, note] of this.queue.entries()) {
      const left = room - height;
      // On a page of its own, a note starts whatever it needs.
      const starts = this.measure(note.box, page).least <= left + abi.TOLERANCE || (isWholePage && index === 0);
      const { columns, used, rest } = starts || (note.rest && index === 0) ? this.cut(note, page, left) : NOTHING;
      if (columns.length === 0 || (used > left + abi.TOLERANCE && !starts))
        return { parts, height, rest: this.queue.slice(index) };
      for (const part of columns) {
        part.y += height;
        parts.push(part);
        // A margin that has no room is cut short, as at any break.
        const bottom = part.y + part.height;
        height = Math.min(bottom + part.edges.marginBottom, Math.max(bottom, room));
      }
      if (rest) return { parts, height, rest: [{ box: note.box, rest }, ...this.queue.slice(index + 1)] };
    }
    return { parts, height, rest: [] };
  }

  private cut({ box, rest: start }: Pending, page: number, room: number): Cut {
    const { pagination } = this;
    const { width, style } = this.areaOf(page);
    const list = new ColumnList(pagination, '', Math.max(1, room));
    const rest = breakFlow(
      { ...pagination, pages: list, optimal: false },
      {
        isRoot: false,
        firstPage: 0,
        values: new BreakValues(pagination.direction, 'columns'),
        start,
        extent: 1,
        overflows: true,
        startsPage: true,
        layOut(context, _, token) {
          const y = token ? 0 : edgesOf(box.style, width).marginTop;
          return Object.assign(layoutAlone(context, box, { width, height: null, direction: style.direction }, y, token), { y });
        },
        accepts: (index) => index === 0,
        place: (_, part, end) => list.add(part, end),
      },
    );
    const last = list.columns.at(-1);
    if (last && rest) last.height = list.used - last.y;
    return { columns: list.columns, used: last ? (lineBottoms(last, last.y, []).at(-1) ?? 0) : 0, rest };
  }
}

interface Cut {
  readonly columns: readonly BoxFragment[];
  /** The foot of its last line. */
  readonly used: number;
  readonly rest: FlowPoint | null;
}

const NOTHING: Cut = { columns: [], used: 0, rest: null };

function isColumnRow(fragment: Fragment): boolean {
  return fragment.kind === 'box' && fragment.children.some((child) => child.kind === 'box' && child.role === 'column');
}

function notesIn(fragment: Fragment, notes: BlockLevelBox[]): BlockLevelBox[] {
  if (fragment.kind === 'placeholder') {
    if (fragment.box.style.paged.isFootnote) notes.push(fragment.box);
  } else if (fragment.kind !== 'text') for (const child of fragment.children) notesIn(child, notes);
  return notes;
}

function lineBottoms({ children }: BoxFragment, top: number, bottoms: number[]): number[] {
  for (const child of children) {
    if (child.kind === 'line') bottoms.push(top + child.y + child.height);
    else if (child.kind === 'box' && child.role === 'block') lineBottoms(child, top + child.y, bottoms);
  }
  return bottoms;
}
