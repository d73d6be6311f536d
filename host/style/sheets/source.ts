import type { Document } from '../../html/dom.js';
import type { Diagnostics } from '../../resources/diagnostics.js';
import type { Fault } from '../syntax/fault.js';

/** Where a piece of CSS comes from. */
export interface Source {
  readonly text: string;
  /** For warnings: an address, or such as "a style attribute". */
  readonly label: string;
  /** Whether the text stands in the document, so that places can be given in the document's lines. */
  readonly embedded: boolean;
  readonly baseUrl: URL | null;
}

/** More kinds of fault than this help nobody, and each costs a search for its line. */
const MAX_KINDS = 200;

function lineAndColumn(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return `line ${line}, column ${offset - lineStart + 1}`;
}

/** Turns faults into warnings that give their place, once for each kind. */
export class FaultReporter {
  private readonly document: Document;
  private readonly diagnostics: Diagnostics;
  private readonly seen = new Set<string>();

  constructor(document: Document, diagnostics: Diagnostics) {
    this.document = document;
    this.diagnostics = diagnostics;
  }

  report({ code, kind, subject, reason, offset }: Fault, source: Source): void {
    const key = `${code} ${kind}`;
    if (this.seen.has(key)) return;
    if (this.seen.size >= MAX_KINDS) {
      this.diagnostics.warn('css-limit', `The CSS has over ${MAX_KINDS} kinds of fault. Mend those reported to see the rest.`);
      return;
    }
    this.seen.add(key);
    this.diagnostics.warn(code, `${subject} at ${this.placeOf(source, offset)} was dropped: ${reason}.`, kind);
  }

  private placeOf({ text, label, embedded }: Source, offset: number): string {
    const { source } = this.document;
    // Character references and CDATA sections can keep the text from being found.
    const start = embedded ? source.indexOf(text) : -1;
    return start < 0 ? `${lineAndColumn(text, offset)} of ${label}` : `${lineAndColumn(source, start + offset)} of the document`;
  }
}
