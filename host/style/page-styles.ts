import type { Diagnostics } from '../resources/diagnostics.js';
import type { ComputedStyle } from './computed.js';
import { FOOTNOTE_AREA, MARGIN_BOXES } from './defaults/paged.js';
import { boxRules, type PageCascade, type PageMatch } from './page.js';
import { areaOf } from './page-geometry.js';
import { type Match, RuleNode } from './rule-tree.js';
import type { PagePart } from './sheets/page-rule.js';
import { sampleNumbers, selectsPage } from './sheets/page-selector.js';
import type { StyleNode, StyleTree } from './style-tree.js';
import type { PageContext, PageStyle } from './styled.js';
import type { MarginBoxName } from './types/paged.js';

interface Entry {
  readonly style: PageStyle;
  /** They are told only once a page has this style. */
  readonly faults: string[];
}

export interface PageSurvey {
  readonly pageStyles: readonly PageStyle[];
  readonly areaVariesUntil: number;
}

function haveSameArea(a: PageStyle, b: PageStyle): boolean {
  const [first, second] = [areaOf(a), areaOf(b)];
  return first.width === second.width && first.height === second.height;
}

/** The styles of one document's pages. Pages inherit from the root element. */
export class PageStyles {
  private readonly cascade: PageCascade;
  private readonly matches: readonly PageMatch[];
  private readonly styles: StyleTree;
  private readonly root: StyleNode;
  private readonly noRules = new RuleNode();
  private readonly entries = new Map<RuleNode, Entry>();
  private readonly boxes = new Map<RuleNode, StyleNode>();

  constructor(cascade: PageCascade, matches: readonly PageMatch[], styles: StyleTree, root: StyleNode) {
    this.cascade = cascade;
    this.matches = matches;
    this.styles = styles;
    this.root = root;
  }

  styleOf(page: PageContext, diagnostics: Diagnostics): PageStyle {
    const { style, faults } = this.entryOf(page);
    for (const fault of faults.splice(0)) diagnostics.warn('page-too-small', fault);
    return style;
  }

  /** Styles every kind of page that the document may come to have, since images and fonts are loaded before layout. */
  survey(): PageSurvey {
    const selectors = this.matches.map(({ selector }) => selector);
    const { numbers, horizon } = sampleNumbers(selectors);
    const names = new Set(['', ...selectors.map(({ name }) => name).filter((name) => this.styles.pageNames.has(name))]);
    let areaVariesUntil = 0;
    for (const name of names) {
      for (const side of ['left', 'right'] as const) {
        for (const blank of [false, true]) {
          const plain = this.entryOf({ name, side, blank, first: false }).style;
          for (const number of numbers) {
            const { style } = this.entryOf({ name, side, blank, first: number === 1, number });
            if (!haveSameArea(style, plain)) areaVariesUntil = Math.max(areaVariesUntil, number > horizon ? Infinity : number);
          }
        }
      }
    }
    return { pageStyles: [...this.entries.values()].map(({ style }) => style), areaVariesUntil };
  }

  private entryOf(page: PageContext): Entry {
    const matches = this.matches.filter(({ selector }) => selectsPage(selector, page));
    const key = matches.reduce((node, { match }) => node.with(match), this.noRules);
    const entry = this.entries.get(key) ?? this.compute(matches);
    this.entries.set(key, entry);
    return entry;
  }

  private compute(matches: readonly PageMatch[]): Entry {
    const { cascade, styles, root } = this;
    const rules = boxRules(cascade.defaults, matches);
    const box = this.boxes.get(rules) ?? styles.pageBox(rules, root, cascade.environment);
    this.boxes.set(rules, box);
    const partOf = (part: PagePart, defaults: Match): ComputedStyle => {
      let own = this.noRules.with(defaults);
      for (const match of matches.map(({ parts }) => parts.get(part))) if (match) own = own.with(match);
      return styles.pagePart(own, box);
    };
    const marginBoxes = new Map<MarginBoxName, ComputedStyle>();
    for (const [name, defaults] of MARGIN_BOXES) {
      const style = matches.some(({ parts }) => parts.has(name)) ? partOf(name, defaults) : null;
      if (style !== null && typeof style.content !== 'string') marginBoxes.set(name, style);
    }
    const faults: string[] = [];
    const geometry = cascade.geometryOf(box, root.style, faults);
    return { style: { ...geometry, box: box.style, marginBoxes, footnoteArea: partOf('footnote', FOOTNOTE_AREA) }, faults };
  }
}
