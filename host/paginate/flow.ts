// Breaks one flow into pages: lays out a galley, has the core cut it, and starts a new galley where the old one stops holding.
import type { BlockLevelBox } from '../boxes/box.js';
import { abi, type PageSlice, type Position, type Run } from '../core/galley.js';
import type { LayoutContext, ResumeToken } from '../layout/context.js';
import type { BoxFragment } from '../layout/fragment.js';
import type { Diagnostics } from '../resources/diagnostics.js';
import type { Platform } from '../resources/platform.js';
import type { Direction } from '../style/computed.js';
import { PageAssembler } from './assemble.js';
import type { BreakReason } from './break-reason.js';
import { describeBox } from './describe.js';
import { Packer } from './pack.js';
import { PageCut } from './page-cut.js';
import type { Area, PageList } from './page-list.js';
import { Records } from './records.js';
import { type Remainder, tokenOf, unstarted } from './remainder.js';

/** What all the flows of a document share. */
export interface Pagination {
  readonly layout: Pick<LayoutContext, 'fonts' | 'derive' | 'diagnostics' | 'mode'>;
  readonly diagnostics: Diagnostics;
  readonly platform: Platform;
  readonly pages: PageList;
  /** The root's. */
  readonly direction: Direction;
  readonly optimal: boolean;
  readonly give: number;
}

/** The root box, or an absolutely positioned one. */
export interface Flow {
  /** The root's flow makes the pages, names them and takes their width. */
  readonly isRoot: boolean;
  readonly firstPage: number;
  /** Lays the box out for the page with this index, and sets its `y` in the page area. */
  layOut(context: LayoutContext, page: number, token: ResumeToken | null): BoxFragment;
  place(page: number, fragment: BoxFragment | null, reason: BreakReason, blank: number): void;
}

const REASONS: Readonly<Record<number, BreakReason>> = {
  [abi.REASON_END]: 'end',
  [abi.REASON_FORCED]: 'forced',
  [abi.REASON_BLANK]: 'blank',
  [abi.REASON_FULL]: 'full',
  [abi.REASON_BALANCED]: 'balanced',
  [abi.REASON_AVOID_DROPPED]: 'avoid-dropped',
  [abi.REASON_RULE_C_DROPPED]: 'orphans-widows-dropped',
  [abi.REASON_SLICED]: 'sliced',
};

/** A galley that turns out too short is made again this many times as long, which keeps the total work linear. */
const GROWTH = 4;
const NO_FLOATS: ReadonlySet<BlockLevelBox> = new Set();

/** A context for content that is laid out whole. */
export function contextFor({ layout, pages }: Pagination, area: Area): LayoutContext {
  return {
    ...layout,
    pageHeight: area.height,
    limit: Number.POSITIVE_INFINITY,
    reach: Number.POSITIVE_INFINITY,
    deferredFloats: NO_FLOATS,
    startedFloats: NO_FLOATS,
    pageName: pages.name,
    usedPageHeight: false,
  };
}

export function breakFlow(pagination: Pagination, flow: Flow): void {
  const breaker = new FlowBreaker(pagination, flow);
  while (!breaker.isDone) breaker.breakGalley();
}

class FlowBreaker {
  isDone = false;
  private readonly pagination: Pagination;
  private readonly flow: Flow;
  private readonly startedFloats = new Set<BlockLevelBox>();
  private deferredFloats = NO_FLOATS;
  private token: ResumeToken | null = null;
  private page: number;
  private reachInPages = 1;
  private usesPageHeight = false;
  /** The next galley's first content has been seen to ask for the pages' name. */
  private nameIsKnown = false;

  constructor(pagination: Pagination, flow: Flow) {
    this.pagination = pagination;
    this.flow = flow;
    this.page = flow.firstPage;
  }

  breakGalley(): void {
    const { pagination, flow, page, token, deferredFloats, startedFloats } = this;
    const { pages, platform, direction } = pagination;
    const area = pages.areaOf(page);
    const reach = area.height * this.reachInPages + 1;
    const limit = this.holdsForOnePage() ? reach : Number.POSITIVE_INFINITY;
    const context = { ...contextFor(pagination, area), limit, reach, deferredFloats, startedFloats };
    const root = flow.layOut(context, page, token);
    this.usesPageHeight ||= context.usedPageHeight;

    const packer = new Packer(new Records(platform), { direction, pageHeight: area.height });
    packer.namesPages = flow.isRoot;
    packer.packRoot(root, token, !flow.isRoot && page === flow.firstPage && root.y > 0);
    const [name = pages.name, nextName = name] = packer.pageNames;
    if (name !== pages.name && !this.nameIsKnown) {
      pages.name = name;
      this.nameIsKnown = true;
      return;
    }

    const run = this.run(packer.records);
    this.takePages(unstarted(root, root.y), run.slices, packer.records);
    if (run.status === abi.RUN_STARVED) this.reachInPages *= GROWTH;
    else if (this.page > page) this.reachInPages = 1;
    const last = run.slices.at(-1)?.reason;
    const isRenamed = run.status === abi.RUN_STALE && (last === abi.REASON_FORCED || last === abi.REASON_BLANK);
    // Only a guess, which saves a layout: the next galley corrects it.
    if (isRenamed && this.page === page + run.slices.length) pages.name = nextName;
  }

  private holdsForOnePage(): boolean {
    const { pages } = this.pagination;
    if (this.deferredFloats.size > 0 || !pages.isRegularAfter(this.page)) return true;
    if (!this.flow.isRoot) return false;
    const area = pages.areaOf(this.page);
    const later = [pages.areaOf(this.page + 1), pages.areaOf(this.page + 2)];
    return later.some(({ width, height }) => width !== area.width || (this.usesPageHeight && height !== area.height));
  }

  private run({ galley }: Records): Run {
    const { page } = this;
    const { pages, optimal, give } = this.pagination;
    const firstSide = pages.sideOf(page);
    const [firstRoom, otherSide, sameSide] = [0, 1, 2].map((ahead) => pages.areaOf(page + ahead).height);
    const [rightRoom, leftRoom] = firstSide === 'right' ? [sameSide, otherSide] : [otherSide, sameSide];
    const onePage = this.holdsForOnePage();
    const run = galley.run({
      firstRoom,
      rightRoom,
      leftRoom,
      firstSide,
      optimal,
      give,
      onePage,
      maxPages: pages.roomAfter(page),
    });
    if (run.status === abi.RUN_TOO_LONG) throw pages.tooLong();
    return run;
  }

  private takePages(root: Remainder, slices: readonly PageSlice[], records: Records): void {
    const { pages } = this.pagination;
    let rest: Remainder | null = root;
    let start: readonly Position[] = [];
    for (const { positions, reason, blank } of slices) {
      let fragment: BoxFragment | null = null;
      if (rest && reason !== abi.REASON_BLANK) {
        if (this.deferFloats(start, positions, records)) break;
        const assembler: PageAssembler = new PageAssembler(new PageCut(records.flows, start, positions), records.reserves);
        ({ fragment, rest } = assembler.assemble(rest, pages.areaOf(this.page).height));
        for (const sliced of assembler.sliced) this.warnOfSlice(sliced);
        start = positions;
      }
      this.flow.place(this.page++, fragment, REASONS[reason], blank);
      this.deferredFloats = NO_FLOATS;
      this.nameIsKnown = false;
    }
    if (!rest) this.isDone = true;
    else if (rest.started) this.token = tokenOf(rest, this.token, this.startedFloats);
  }

  /** Whether the page must be laid out again, since its lines made room for a float that has moved on. */
  private deferFloats(start: readonly Position[], end: readonly Position[], records: Records): boolean {
    const moved = end.flatMap(({ kind, flow }) => (kind === abi.MOVED_ON ? (records.floats.get(flow) ?? []) : []));
    if (moved.every((box) => this.deferredFloats.has(box)) || start.some(({ kind }) => kind === abi.SLICED)) return false;
    this.deferredFloats = new Set([...this.deferredFloats, ...moved]);
    return true;
  }

  private warnOfSlice({ box }: BoxFragment): void {
    const what = box.kind === 'block' && box.inline ? `A line of ${describeBox(box)}` : describeBox(box);
    const cause = `${what} cannot be broken and is taller than the room on page ${this.page + 1}, so it is cut in slices.`;
    this.pagination.diagnostics.warn('sliced', `${cause} Limit its height, for instance with max-height: 100vh.`, what);
  }
}
