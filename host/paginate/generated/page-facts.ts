// What generated content can ask of each page: its counters, its named strings and running elements, and where things lie.
import type { BlockLevelBox } from '../../boxes/box.js';
import type { Assignment, References, StringPart } from '../../boxes/references.js';
import type { Element } from '../../html/dom.js';
import type { BoxFragment, Fragment, Placeholder } from '../../layout/fragment.js';
import type { ComputedStyle } from '../../style/computed.js';
import type { Page } from '../page.js';
import { ElementStarts, type Point } from './element-starts.js';
import { RunningValues } from './running-values.js';

type Counters = ReadonlyMap<string, number>;

export class PageFacts {
  /** Each with the page that sets it. */
  readonly strings = new RunningValues<{ parts: readonly StringPart[]; page: number }>();
  readonly elements = new RunningValues<BlockLevelBox>();
  /** Of the document's own counters. */
  readonly documentCounters = new RunningValues<readonly number[]>();
  /** The first page of each reference in the flow. */
  readonly references = new Map<ComputedStyle, number>();
  /** The later pages that show one again, in a table's header or footer. */
  readonly repeatingPages = new Set<number>();
  private readonly pageCount: number;
  private readonly pageCounters: ReadonlySet<string>;
  private readonly counters: Counters[] = [];
  private readonly countersAt = new Map<Element, Counters>();
  private readonly starts = new ElementStarts();
  /** Replaced, not changed, so that earlier points can keep it. */
  private current: Counters = new Map();
  private page = 0;
  private order = 0;
  private hasContent = false;

  constructor(pages: readonly Page[], source: References | null, pageCounters: ReadonlySet<string>) {
    this.pageCount = pages.length;
    this.pageCounters = pageCounters;
    for (; source && this.page < pages.length; this.page++) {
      this.hasContent = false;
      this.visit(pages[this.page].fragments, source);
    }
    const events = [...(source?.assignments ?? [])]
      .map(([element, assignments]) => ({ element, assignments, point: this.startOf(element) }))
      .sort((a, b) => a.point.order - b.point.order);
    let next = 0;
    for (const [index, { style }] of pages.entries()) {
      this.countPage(style.box);
      for (; events[next]?.point.page === index; next++) {
        const { element, assignments, point } = events[next];
        for (const assignment of assignments) this.assign(assignment, point);
        this.countersAt.set(element, this.current);
      }
      this.counters.push(this.current);
    }
  }

  /** The value of a page counter on a page, or null if the name is that of none. */
  pageCounter(name: string, page: number): number | null {
    if (name === 'pages') return this.pageCount;
    return this.pageCounters.has(name) ? (this.counters[page].get(name) ?? 0) : null;
  }

  /** The page counters that count elements, such as footnotes, as they stand at the element or at the one that it is in. */
  counterAt(name: string, element: Element): number | null {
    for (let node: Element | null = element; node; node = node.parent) {
      const counters = this.countersAt.get(node);
      if (counters) return counters.get(name) ?? null;
    }
    return null;
  }

  pageOf(element: Element): number {
    return this.startOf(element).page;
  }

  private startOf(element: Element): Point {
    return this.starts.of(element) ?? { page: this.pageCount - 1, order: this.order, startsPage: false };
  }

  private countPage({ counterReset, counterIncrement, counterSet }: ComputedStyle): void {
    const counters = new Map(this.current);
    const changes = [...counterReset, ...counterIncrement, ...counterSet];
    if (!changes.some(({ name }) => name === 'page')) counters.set('page', (counters.get('page') ?? 0) + 1);
    for (const { name, value } of counterReset) counters.set(name, value);
    for (const { name, value } of counterIncrement) counters.set(name, (counters.get(name) ?? 0) + value);
    for (const { name, value } of counterSet) counters.set(name, value);
    this.current = counters;
  }

  private here(): Point {
    return { page: this.page, order: this.order++, startsPage: !this.hasContent };
  }

  private visit(fragments: readonly Fragment[], source: References): void {
    for (const fragment of fragments) {
      if (fragment.kind === 'text') this.hasContent = true;
      else if (fragment.kind === 'line') this.visit(fragment.children, source);
      else {
        const { box } = fragment;
        if (box.element) this.starts.enter(box.element, this.here());
        if (fragment.kind === 'placeholder') this.visitPlaceholder(fragment, source);
        else this.visitBox(fragment, source);
        if (box.element) this.starts.leave(box.element, this.here());
      }
    }
  }

  private visitPlaceholder({ box, fragment }: Placeholder, source: References): void {
    if (box.style.paged.running !== null) this.elements.assign(box.style.paged.running, this.page, box, !this.hasContent);
    if (fragment) this.visit([fragment], source);
  }

  private visitBox({ box, style, children }: BoxFragment, source: References): void {
    if (box.kind === 'replaced') this.hasContent = true;
    if (box.kind === 'inline' && source.byStyle.has(box.style)) {
      const first = this.references.get(box.style);
      if (first === undefined) this.references.set(box.style, this.page);
      else if (first !== this.page) this.repeatingPages.add(this.page);
    }
    if (style.position !== 'fixed') this.visit(children, source);
  }

  private assign(assignment: Assignment, { page, startsPage }: Point): void {
    const { name } = assignment;
    if (assignment.kind === 'string') this.strings.assign(name, page, { parts: assignment.parts, page }, startsPage);
    else if (!this.pageCounters.has(name)) this.documentCounters.count(name, page, assignment.value, startsPage);
    else {
      const base = assignment.isSet ? 0 : (this.current.get(name) ?? 0);
      this.current = new Map(this.current).set(name, base + assignment.value[0]);
    }
  }
}
