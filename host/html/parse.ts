import type { Diagnostics } from '../resources/diagnostics.js';
import { type Document, Element, HTML_NAMESPACE, MAX_DEPTH, type Node, Text } from './dom.js';
import { decodeDocument, encodingFor } from './encoding.js';
import { parseHtml } from './html.js';
import { parseXml } from './xml.js';

export interface ParseSettings {
  readonly baseUrl: URL | null;
  readonly contentType: string;
  readonly encoding: string | null;
}

/** What one walk over the tree finds. */
interface Survey {
  title: Element | null;
  baseHref: string | null;
  flattened: boolean;
}

/** Makes every descendant element a child of `holder`, with the text in its order. Tells whether any was deeper. */
function flatten(holder: Element): boolean {
  const pending: Node[] = holder.children.reverse();
  const count = pending.length;
  holder.children = [];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    holder.append(node);
    const first = node instanceof Element ? node.children.findIndex((child) => child instanceof Element) : -1;
    if (node instanceof Element && first >= 0) for (const child of node.children.splice(first).reverse()) pending.push(child);
  }
  return holder.children.length > count;
}

function walk(element: Element, depth: number, survey: Survey): void {
  if (element.name === 'title' && element.namespace === HTML_NAMESPACE) survey.title ??= element;
  if (element.name === 'base' && element.namespace === HTML_NAMESPACE) survey.baseHref ??= element.attribute('href');
  if (depth === MAX_DEPTH - 1 && flatten(element)) survey.flattened = true;
  for (const child of element.children) if (child instanceof Element) walk(child, depth + 1, survey);
}

function titleOf(element: Element | null): string {
  const text = element?.children.map((child) => (child instanceof Text ? child.data : '')).join('') ?? '';
  return text.replace(/[\t\n\f\r ]+/g, ' ').replace(/^ | $/g, '');
}

function baseUrlOf(href: string | null, fallback: URL | null): URL | null {
  if (href === null || !URL.canParse(href, fallback?.href)) return fallback;
  const url = new URL(href, fallback?.href);
  return url.protocol === 'data:' || url.protocol === 'javascript:' ? fallback : url;
}

export function parseDocument(html: string | Uint8Array, settings: ParseSettings, diagnostics: Diagnostics): Document {
  const isXml = settings.contentType === 'application/xhtml+xml';
  const { text, encoding } =
    typeof html === 'string'
      ? { text: html.replace(/^\uFEFF/, ''), encoding: encodingFor(settings.encoding) ?? 'utf-8' }
      : decodeDocument(html, settings.encoding, isXml, diagnostics);
  const source = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  const { root, mode } = isXml ? parseXml(source, diagnostics) : parseHtml(source);

  if (!/\S/.test(source)) diagnostics.warn('empty-document', 'The document is empty, so its page is blank. Check what made it.');

  const survey: Survey = { title: null, baseHref: null, flattened: false };
  walk(root, 1, survey);
  if (survey.flattened) {
    diagnostics.warn(
      'nesting-too-deep',
      `Elements nested more than ${MAX_DEPTH} deep were made siblings. Look for missing end tags.`,
    );
  }
  return {
    root,
    mode,
    isXml,
    baseUrl: baseUrlOf(survey.baseHref, settings.baseUrl),
    encoding,
    title: titleOf(survey.title),
    source,
  };
}
