import { Diagnostics, PagecutError } from '../resources/diagnostics.js';
import { excerpt } from '../resources/messages.js';
import { type Computed, computeStyle, INITIAL, initialContext } from './compute.js';
import type { Size } from './computed.js';
import { type ComputeContext, Cursor, type Environment, type Viewport } from './grammar/grammar.js';
import { A4, oriented, pageSize } from './grammar/page-size.js';
import { expandDeclaration, isVar, wideKeywordIn } from './properties/declarations.js';
import { type Match, RuleNode, USER_AGENT } from './rule-tree.js';
import type { ActiveSheet } from './sheets/collect.js';
import { type PageSelector, SIZE_VARIABLE, selectsPage } from './sheets/page-rule.js';
import type { FaultReporter } from './sheets/source.js';
import type { PageContext, PageStyle } from './styled.js';
import { parseComponents, someComponent } from './syntax/components.js';
import { resolve } from './values.js';

export interface PageSettings {
  readonly pageSize: string;
  readonly landscape: boolean;
  readonly margin: string;
  readonly strict: boolean;
}

export interface PageServices {
  readonly metricsOf: Environment['metricsOf'];
  readonly diagnostics: Diagnostics;
  readonly reporter: FaultReporter;
}

interface PageMatch {
  readonly selector: PageSelector;
  readonly match: Match;
}

/** The least width and height of a page area, in px. */
const MIN_AREA = 1;

function invalidOption(name: string, value: string, expected: string): PagecutError {
  return new PagecutError('invalid-option', `The ${name} option must be ${expected}, not "${excerpt(value)}".`);
}

function hasArea({ width, height }: Viewport): boolean {
  return width >= MIN_AREA && height >= MIN_AREA;
}

function defaultSize(settings: PageSettings, metricsOf: Environment['metricsOf']): Viewport {
  const size = pageSize(new Cursor(parseComponents(settings.pageSize)), A4)?.(initialContext({ viewport: A4, metricsOf }));
  if (size && hasArea(size)) return oriented(size, settings.landscape ? 'landscape' : null);
  throw invalidOption('pageSize', settings.pageSize, 'a CSS page size, such as "A4", "letter" or "210mm 99mm"');
}

function defaultMargin(text: string): Match {
  const value = parseComponents(text);
  const isPlain = wideKeywordIn(value) === null && !someComponent(value, isVar);
  const declarations = isPlain ? expandDeclaration({ name: 'margin', value, important: false, offset: 0 }, false) : null;
  if (declarations === null)
    throw invalidOption('margin', text, 'one to four CSS lengths with units, such as "2cm" or "1in 0.5in"');
  const source = { text, label: 'the margin option', embedded: false, baseUrl: null };
  return {
    block: () => ({ declarations, faults: [] }),
    source,
    pseudo: null,
    origin: USER_AGENT,
    layer: 0,
    specificity: 0,
    order: 0,
  };
}

/** Cascades the `@page` rules over the default page. */
export class PageCascade {
  readonly defaultSize: Viewport;
  private readonly defaults: RuleNode;
  private readonly strict: boolean;
  private readonly services: PageServices;

  constructor(settings: PageSettings, services: PageServices) {
    this.defaultSize = defaultSize(settings, services.metricsOf);
    this.defaults = new RuleNode().with(defaultMargin(settings.margin));
    this.strict = settings.strict;
    this.services = services;
  }

  /** The area of a page that no selector singles out. No such page need be printed, so its size is not warned of. */
  plainArea(sheets: readonly ActiveSheet[]): Viewport {
    const matches = this.matchesIn(sheets).filter(({ selector }) => selector.specificity === 0);
    return areaOf(this.compute(matches, INITIAL, new Diagnostics()));
  }

  /** The style of any page. Pages inherit from the root element. */
  styler(sheets: readonly ActiveSheet[], root: Computed): (page: PageContext) => PageStyle {
    const matches = this.matchesIn(sheets);
    const styles = new Map<string, PageStyle>();
    return (page) => {
      const key = `${page.first} ${page.side} ${page.name}`;
      const style =
        styles.get(key) ??
        this.compute(
          matches.filter(({ selector }) => selectsPage(selector, page)),
          root,
          this.services.diagnostics,
        );
      styles.set(key, style);
      return style;
    };
  }

  private matchesIn(sheets: readonly ActiveSheet[]): PageMatch[] {
    const matches: PageMatch[] = [];
    for (const { sheet, source, origin, layerOf } of sheets) {
      for (const { group, item } of sheet.pageRules) {
        const layer = layerOf(group)?.rank;
        if (layer === undefined) continue;
        const { selectors, block } = this.strict ? item.strict : item.full;
        for (const fault of block.faults) this.services.reporter.report(fault, source);
        for (const selector of selectors) {
          const { specificity } = selector;
          matches.push({
            selector,
            match: { block: () => block, source, pseudo: null, origin, layer, specificity, order: matches.length },
          });
        }
      }
    }
    return matches;
  }

  private compute(matches: readonly PageMatch[], parent: Computed, diagnostics: Diagnostics): PageStyle {
    const { metricsOf, reporter } = this.services;
    const environment = { viewport: this.defaultSize, metricsOf };
    const rules = matches.reduce((node, { match }) => node.with(match), this.defaults);
    const root = parent.style;
    const page = computeStyle({
      values: (direction) => rules.valuesFor(null, direction),
      parent,
      parentBox: root,
      outer: 'flow',
      root,
      environment,
      reporter,
    });
    const { style } = page;
    const { width, height } = usedSize(page, initialContext(environment, style, root), diagnostics);
    const [marginLeft, marginRight] = usedMargins(style.marginLeft, style.marginRight, width, 'left and right', diagnostics);
    const [marginTop, marginBottom] = usedMargins(style.marginTop, style.marginBottom, height, 'top and bottom', diagnostics);
    return { width, height, marginTop, marginRight, marginBottom, marginLeft };
  }
}

/** The viewport of `context` is the default sheet. */
function usedSize({ variables }: Computed, context: ComputeContext, diagnostics: Diagnostics): Viewport {
  const fallback = context.environment.viewport;
  const declared = variables.get(SIZE_VARIABLE);
  const size = declared === null ? fallback : pageSize(new Cursor(declared), fallback)?.(context);
  if (size && hasArea(size)) return size;
  diagnostics.warn(
    'page-too-small',
    'An @page rule gives no size of at least 1px each way, so the default was used. Mend its "size".',
  );
  return fallback;
}

function usedMargins(start: Size, end: Size, extent: number, sides: string, diagnostics: Diagnostics): number[] {
  const margins = [start, end].map((margin) => (margin === 'auto' ? 0 : resolve(margin, extent)));
  if (extent - margins[0] - margins[1] >= MIN_AREA) return margins;
  const message = `The ${sides} page margins leave no room for content, so they were set to 0. Make them smaller, or the page larger.`;
  diagnostics.warn('page-too-small', message);
  return [0, 0];
}

export function areaOf({ width, height, marginTop, marginRight, marginBottom, marginLeft }: PageStyle): Viewport {
  return { width: width - marginLeft - marginRight, height: height - marginTop - marginBottom };
}
