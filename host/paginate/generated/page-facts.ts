// What generated content can ask of each page: its counters, its named strings and running elements, and where things lie.
import type { BlockLevelBox } from '../../boxes/box.js';
import type { Assignment, References } from '../../boxes/references.js';
import type { Element } from '../../html/dom.js';
import type { Fragment } from '../../layout/fragment.js';
import type { ComputedStyle } from '../../style/computed.js';
import type { Page } from '../page.js';
import { RunningValues } from './running-values.js';

export class PageFacts {
  readonly strings = new RunningValues<string>();
  readonly elements = new RunningValues<BlockLevelBox>();
  /** Of the document's own counters. */
  readonly documentCounters = new RunningValues<readonly number[]>();
  /** The page of each reference. */
  readonly references = new Map<ComputedStyle, number>();
  private readonly pageCount: number;
  private readonly source: References | null;
  private readonly pageCounters: ReadonlySet<string>;
  private readonly counters: ReadonlyMap<string, number>[] = [];
  private readonly starts = new Map<Element, { page: number; counters: ReadonlyMap<string, number> }>();
  /** Replaced, not changed, so that earlier points can keep it. */
  private current: ReadonlyMap<string, number> = new Map();
  private page = 0;
  private hasContent = false;

  constructor(pages: readonly Page[], source: References | null, pageCounters: ReadonlySet<string>) {
    this.pageCount = pages.length;
    this.source = source;
    this.pageCounters = pageCounters;
    for (const [index, { style, fragments }] of pages.entries()) {
      this.page = index;
      this.hasContent = false;
      this.countPage(style.box);
      if (source) this.visit(fragments, source);
      this.counters.push(this.current);
    }
  }

  /** The value of a page counter on a page, or null if the name is that of none. */
  pageCounter(name: string, page: number): number | null {
    if (name === 'pages') return this.pageCount;
    return this.pageCounters.has(name) ? (this.counters[page].get(name) ?? 0) : null;
  }

  /** The page counters that count elements, such as footnotes, as they stand where the element starts. */
  counterAt(name: string, element: Element): number | null {
    return this.starts.get(element)?.counters.get(name) ?? null;
  }

  /** An element with no box of its own is on the page of the next that has one. */
  pageOf(element: Element): number {
    for (let next: Element | null = element; next; next = following(next)) {
      const start = this.starts.get(next);
      if (start) return start.page;
    }
    return this.pageCount - 1;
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

  private visit(fragments: readonly Fragment[], source: References): void {
    for (const fragment of fragments) {
      if (fragment.kind === 'text') this.hasContent = true;
      else if (fragment.kind === 'line') this.visit(fragment.children, source);
      else if (fragment.kind === 'placeholder') {
        const { box } = fragment;
        if (box.element) this.start(box.element);
        if (box.style.paged.running !== null) this.elements.assign(box.style.paged.running, this.page, box, !this.hasContent);
        if (fragment.fragment) this.visit([fragment.fragment], source);
      } else {
        const { box, style } = fragment;
        if (box.element) this.start(box.element);
        if (box.kind === 'replaced') this.hasContent = true;
        if (box.kind === 'inline' && source.byStyle.has(box.style) && !this.references.has(box.style)) {
          this.references.set(box.style, this.page);
        }
        if (style.position !== 'fixed') this.visit(fragment.children, source);
      }
    }
  }

  private start(element: Element): void {
    if (this.starts.has(element)) return;
    for (const assignment of this.source?.assignments.get(element) ?? []) this.assign(assignment);
    this.starts.set(element, { page: this.page, counters: this.current });
  }

  private assign(assignment: Assignment): void {
    const { page, hasContent } = this;
    const { name } = assignment;
    if (assignment.kind === 'string') this.strings.assign(name, page, assignment.value, !hasContent);
    else if (!this.pageCounters.has(name)) this.documentCounters.assign(name, page, assignment.value, !hasContent);
    else
      this.current = new Map(this.current).set(
        name,
        assignment.value[0] + (assignment.isSet ? 0 : (this.current.get(name) ?? 0)),
      );
  }
}

/** The next element in document order. */
function following(element: Element): Element | null {
  const child = element.children.find((node): node is Element => 'name' in node);
  if (child) return child;
  for (let node = element; node.parent; node = node.parent) {
    const { children } = node.parent;
    for (let index = children.indexOf(node) + 1; index < children.length; index++) {
      const sibling = children[index];
      if ('name' in sibling) return sibling;
    }
  }
  return null;
}
