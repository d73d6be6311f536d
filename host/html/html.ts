import { Parser, type Token } from 'parse5';
import { type Document, type Element, MAX_DEPTH } from './dom.js';
import { RunTokenizer } from './tokenizer.js';
import { DomAdapter, type DomTypes, tooComplex } from './tree-adapter.js';

/** Room for the elements that the parser adds to a short document. */
const IMPLIED_ELEMENTS = 100_000;

class HtmlParser extends Parser<DomTypes> {
  constructor(treeAdapter: DomAdapter) {
    super({ treeAdapter, scriptingEnabled: false });
    this.tokenizer = new RunTokenizer(this);
  }

  /** parse5 recurses once for each template that is open when the input ends. */
  override _insertTemplate(token: Token.TagToken): void {
    if (this.openElements.tmplCount >= MAX_DEPTH) throw tooComplex(`nests more than ${MAX_DEPTH} templates`);
    super._insertTemplate(token);
  }
}

/** Parses text whose line ends are line feeds. */
export function parseHtml(source: string): Pick<Document, 'root' | 'mode'> {
  const adapter = new DomAdapter(source.length + IMPLIED_ELEMENTS);
  const parser = new HtmlParser(adapter);
  parser.tokenizer.write(source, true);
  // The parser always makes a root element, and the adapter keeps nothing beside it.
  const root = parser.document.children[0] as Element;
  root.parent = null;
  return { root, mode: adapter.mode };
}
