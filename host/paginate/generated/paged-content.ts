// All of a document's generated content that depends on its pages.
import type { BlockContainer, BlockLevelBox } from '../../boxes/box.js';
import { buildBoxTree } from '../../boxes/build.js';
import { BuildContext, type BuildServices } from '../../boxes/context.js';
import { findReferences, itemsOf, pageCountersOf, type References } from '../../boxes/references.js';
import type { SourceNode } from '../../boxes/source.js';
import { substitute } from '../../boxes/substitute.js';
import type { TextNeeds } from '../../boxes/text-needs.js';
import type { Document } from '../../html/dom.js';
import type { ComputedStyle } from '../../style/computed.js';
import type { StyledDocument, StyledElement } from '../../style/styled.js';
import type { MarginBoxName } from '../../style/types/paged.js';
import type { Page } from '../page.js';
import { stretchLeaders } from './leaders.js';
import { MarginContent } from './margin-content.js';
import type { MarginLayout } from './margin-layout.js';
import { PageFacts } from './page-facts.js';
import { Resolver } from './resolve.js';

/** Page numbers that have not settled after this many layouts are taken to go round in a circle. */
const MOST_PASSES = 6;

export class PagedContent {
  /** The styled tree that the boxes are to be built from. */
  readonly styled: StyledDocument;
  private readonly context: BuildContext;
  private readonly references: References | null;
  private readonly resolver: Resolver;
  private readonly margins: MarginContent;
  private readonly pageCounters: ReadonlySet<string>;
  /** What the references show in the next layout. */
  private readonly texts = new Map<ComputedStyle, string>();

  constructor(document: Document, styled: StyledDocument, services: BuildServices) {
    const withRoot = (root: SourceNode | null): StyledDocument => ({ ...styled, root: root as StyledElement | null });
    this.context = new BuildContext(document, styled, services);
    this.references = findReferences(styled, this.context);
    this.styled = this.references ? withRoot(this.references.root) : styled;
    this.pageCounters = pageCountersOf(styled);
    this.resolver = new Resolver(this.references, this.context.counterStyles, services.diagnostics);
    const build = (node: SourceNode): BlockLevelBox => buildBoxTree(document, withRoot(node), services).root as BlockLevelBox;
    this.margins = new MarginContent(this.resolver, styled.derive, build);
    for (const [style, { item, element, guess }] of this.references?.byStyle ?? []) {
      this.texts.set(style, this.resolver.textOf(item, element, null, 0) ?? guess);
    }
  }

  /** Adds what the text in the margins needs, since those boxes are built once the pages are known. */
  noteNeeds(needs: TextNeeds): void {
    for (const style of this.styled.pageStyles.flatMap(({ marginBoxes }) => [...marginBoxes.values()])) {
      needs.noteBox(style);
      for (const item of itemsOf(style)) {
        if (item.kind === 'string') needs.noteText(item.value, style);
        else if ('style' in item) needs.noteText(this.context.counterStyles.format(1, item.style), style);
      }
    }
    for (const assignment of [...(this.references?.assignments.values() ?? [])].flat()) {
      if (assignment.kind === 'string' && this.styled.root) needs.noteText(assignment.value, this.styled.root.style);
    }
  }

  /** Lays the document out until its references show the pages that they then point to. */
  settle<Result extends { readonly pages: readonly Page[] }>(
    root: BlockLevelBox,
    layOut: (root: BlockLevelBox) => Result,
  ): { result: Result; facts: PageFacts } {
    const { references, texts } = this;
    for (let pass = 1, box = root; ; pass++) {
      if (texts.size > 0) box = substitute(box, (style) => texts.get(style));
      const result = layOut(box);
      const facts = new PageFacts(result.pages, references, this.pageCounters);
      let unsettled = '';
      for (const [style, page] of facts.references) {
        const reference = references?.byStyle.get(style);
        const text = reference && this.resolver.textOf(reference.item, reference.element, facts, page);
        if (!reference || text === undefined || text === texts.get(style)) continue;
        texts.set(style, text);
        unsettled ||= this.resolver.describe(reference);
      }
      if (unsettled && pass < MOST_PASSES) continue;
      const remedy = 'It may be off by a page. Give the number a fixed width, or more room on its line.';
      if (unsettled)
        this.context.diagnostics.warn(
          'unsettled-reference',
          `The page number for ${unsettled} changes with each layout. ${remedy}`,
        );
      return { result, facts };
    }
  }

  /** A box that is shown on many pages, with the text that it has on this one. */
  onPage(box: BlockLevelBox, facts: PageFacts, page: number): BlockLevelBox {
    return this.texts.size > 0 ? substitute(box, this.resolver.onPage(facts, page)) : box;
  }

  /** Gives the pages their margin boxes, labels and leaders. */
  finish(pages: readonly Page[], facts: PageFacts, layout: MarginLayout): void {
    const byStyle = this.references?.byStyle;
    const leaderPages = new Set(
      [...facts.references].flatMap(([style, page]) => (byStyle?.get(style)?.item.kind === 'leader' ? page : [])),
    );
    let numbering = 'decimal';
    for (const [index, page] of pages.entries()) {
      const { marginBoxes } = page.style;
      if (byStyle && leaderPages.has(index)) stretchLeaders(page.fragments, byStyle);
      if (marginBoxes.size > 0) {
        const boxes = new Map<MarginBoxName, BlockContainer>();
        for (const [name, style] of marginBoxes) boxes.set(name, this.margins.boxFor(style, facts, index));
        page.marginBoxes = layout.layOut(page.style, boxes);
      }
      numbering = numberingOf(page) ?? (page.name === pages[index - 1]?.name ? numbering : this.numberingAfter(pages, index));
      page.label = { value: facts.pageCounter('page', index) ?? index + 1, style: numbering };
    }
  }

  /** A page that shows no number is numbered as the next of its name that does. */
  private numberingAfter(pages: readonly Page[], first: number): string {
    for (let index = first + 1; pages[index]?.name === pages[first].name; index++) {
      const numbering = numberingOf(pages[index]);
      if (numbering) return numbering;
    }
    return 'decimal';
  }
}

/** The counter style in which a page's margins show its number. */
function numberingOf({ style }: Page): string | null {
  for (const box of style.marginBoxes.values()) {
    for (const item of itemsOf(box)) if (item.kind === 'counter' && item.name === 'page') return item.style;
  }
  return null;
}
