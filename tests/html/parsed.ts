import { type Document, Element, type Node } from '../../host/html/dom.js';
import { type ParseSettings, parseDocument } from '../../host/html/parse.js';
import { Diagnostics, type Warning } from '../../host/resources/diagnostics.js';

export interface Parsed extends Document {
  readonly warnings: readonly Warning[];
  /** The text of the whole tree. */
  readonly text: string;
}

function textOf(node: Node): string {
  return node instanceof Element ? node.children.map(textOf).join('') : node.data;
}

export function parsed(html: string | Uint8Array, settings: Partial<ParseSettings> = {}): Parsed {
  const diagnostics = new Diagnostics();
  const document = parseDocument(html, { baseUrl: null, contentType: 'text/html', encoding: null, ...settings }, diagnostics);
  return { ...document, warnings: diagnostics.warnings, text: textOf(document.root) };
}

/** A tree on one line: `p[id=a]("text" b())`. */
export function outline(node: Node): string {
  if (!(node instanceof Element)) return JSON.stringify(node.data);
  const attributes = node.attributes.map(({ name, value }) => `[${name}=${value}]`).join('');
  return `${node.name}${attributes}(${node.children.map(outline).join(' ')})`;
}
