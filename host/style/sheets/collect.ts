import { type Document, Element, HTML_NAMESPACE, Text } from '../../html/dom.js';
import { decodeStyleSheet } from '../../html/encoding.js';
import type { Diagnostics } from '../../resources/diagnostics.js';
import { describeUrl } from '../../resources/messages.js';
import { type Loader, resolveUrl } from '../../resources/resource.js';
import { AUTHOR, type Origin, USER } from '../rule-tree.js';
import { parseComponents } from '../syntax/components.js';
import { sheetOf } from './cache.js';
import { Layer } from './layers.js';
import { type Medium, parseMediaQueries } from './media.js';
import { type Sheet, TOP_LEVEL } from './sheet.js';
import type { FaultReporter, Source } from './source.js';

/** A style sheet as one document uses it. */
export interface ActiveSheet {
  readonly sheet: Sheet;
  readonly source: Source;
  readonly origin: Origin;
  /** The layer of a group's rules, or null if its media query fails. */
  layerOf(group: number): Layer | null;
}

export interface CollectContext {
  readonly document: Document;
  readonly medium: Medium;
  readonly loader: Loader;
  readonly diagnostics: Diagnostics;
  readonly reporter: FaultReporter;
}

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
const MAX_IMPORT_DEPTH = 16;
/** A few sheets that each import the next twice would otherwise make millions. */
const MAX_IMPORTS = 1000;

/** Gathers the sheets of one origin in the order of the cascade. */
class Collector {
  private readonly sheets: ActiveSheet[] = [];
  private readonly rootLayer = new Layer();
  private readonly loaded = new Map<string, { readonly source: Source; readonly sheet: Sheet } | null>();
  private readonly origin: Origin;
  private readonly context: CollectContext;
  private imports = 0;

  constructor(origin: Origin, context: CollectContext) {
    this.origin = origin;
    this.context = context;
  }

  addText(text: string, label: string, embedded: boolean): Promise<void> {
    const { baseUrl, mode } = this.context.document;
    return this.add(sheetOf(text, mode === 'quirks'), { text, label, embedded, baseUrl }, this.rootLayer, []);
  }

  async addOption(name: string, texts: readonly string[]): Promise<void> {
    for (const [index, text] of texts.entries()) await this.addText(text, `sheet ${index + 1} of the ${name} option`, false);
  }

  /** `importers` are the addresses of the sheets that lead to this one. */
  async addUrl(url: string, layer: Layer = this.rootLayer, importers: readonly string[] = []): Promise<void> {
    if (!this.loaded.has(url)) this.loaded.set(url, await this.load(url));
    const loaded = this.loaded.get(url);
    const address = /^data:/i.test(url) ? url : (loaded?.source.baseUrl?.href ?? url);
    if (loaded && !importers.includes(address)) await this.add(loaded.sheet, loaded.source, layer, [...importers, address]);
  }

  finish(): ActiveSheet[] {
    this.rootLayer.assignRanks();
    return this.sheets;
  }

  private async load(url: string): Promise<{ readonly source: Source; readonly sheet: Sheet } | null> {
    const { loader, document } = this.context;
    const resource = await loader.load(url, 'style sheet');
    if (resource === null) return null;
    const text = decodeStyleSheet(resource.bytes, resource.contentType, document.encoding);
    const baseUrl = /^data:/i.test(url) ? document.baseUrl : resource.url;
    return {
      source: { text, label: describeUrl(url), embedded: false, baseUrl },
      sheet: sheetOf(text, document.mode === 'quirks'),
    };
  }

  private async add(sheet: Sheet, source: Source, topLayer: Layer, importers: readonly string[]): Promise<void> {
    const layers: (Layer | null)[] = [];
    const layerOf = (group: number): Layer | null => (group === TOP_LEVEL ? topLayer : layers[group]);
    for (const { parent, media, layer: name, importUrl } of sheet.groups) {
      const outer = media === null || media(this.context.medium) ? layerOf(parent) : null;
      const layer = outer && name ? outer.declare(name) : outer;
      layers.push(layer);
      if (layer && importUrl) await this.import(resolveUrl(importUrl, source.baseUrl), layer, importers);
    }
    for (const { group, item } of sheet.faults) if (layerOf(group)) this.context.reporter.report(item, source);
    this.sheets.push({ sheet, source, origin: this.origin, layerOf });
  }

  private async import(url: string, layer: Layer, importers: readonly string[]): Promise<void> {
    if (importers.length <= MAX_IMPORT_DEPTH && ++this.imports <= MAX_IMPORTS) return this.addUrl(url, layer, importers);
    const limits = `imports may nest ${MAX_IMPORT_DEPTH} deep and number ${MAX_IMPORTS}`;
    this.context.diagnostics.warn(
      'css-limit',
      `The style sheet ${describeUrl(url)} was not imported: ${limits}. Join the files.`,
      'import',
    );
  }
}

/** The `style` and `link` elements in document order. The search ends when each such tag of the source is found, mostly in the head. */
function findCandidates({ root, source, isXml }: Document): Element[] {
  const tags = isXml ? Infinity : (source.match(/<(?:style|link)/gi)?.length ?? 0);
  const found: Element[] = [];
  const search = (element: Element): void => {
    if (element.name === 'style' || element.name === 'link') found.push(element);
    if (element.name === 'template') return;
    for (const child of element.children) if (found.length < tags && child instanceof Element) search(child);
  };
  search(root);
  return found;
}

function isSheet(element: Element): boolean {
  if (!/^\s*(?:text\/css\s*(?:;|$)|$)/i.test(element.attribute('type') ?? '')) return false;
  return element.name === 'link'
    ? isSheetLink(element)
    : element.namespace === HTML_NAMESPACE || element.namespace === SVG_NAMESPACE;
}

function isSheetLink(link: Element): boolean {
  const relations = (link.attribute('rel') ?? '').toLowerCase().split(/\s+/);
  const isEnabled = !relations.includes('alternate') && link.attribute('disabled') === null;
  return link.namespace === HTML_NAMESPACE && relations.includes('stylesheet') && isEnabled;
}

export async function collectUserSheets(userCss: readonly string[], context: CollectContext): Promise<ActiveSheet[]> {
  const collector = new Collector(USER, context);
  await collector.addOption('userCss', userCss);
  return collector.finish();
}

/** The document's own sheets, then `css`. */
export async function collectAuthorSheets(css: readonly string[], context: CollectContext): Promise<ActiveSheet[]> {
  const { document, medium } = context;
  const collector = new Collector(AUTHOR, context);
  let preferredTitle = '';
  for (const element of findCandidates(document).filter(isSheet)) {
    // Of the sheets with a title, only those that share the first one's apply.
    const title = element.attribute('title');
    preferredTitle ||= title ?? '';
    const media = element.attribute('media');
    if ((title && title !== preferredTitle) || (media && !parseMediaQueries(parseComponents(media))(medium))) continue;
    const href = element.attribute('href')?.trim();
    if (element.name === 'style') {
      const text = element.children.map((child) => (child instanceof Text ? child.data : '')).join('');
      await collector.addText(text, 'a <style> element', true);
    } else if (href) await collector.addUrl(resolveUrl(href, document.baseUrl));
  }
  await collector.addOption('css', css);
  return collector.finish();
}
