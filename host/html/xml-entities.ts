import { decodeHTMLStrict } from 'entities/decode';
import type { Diagnostics } from '../resources/diagnostics.js';
import { excerpt } from '../resources/messages.js';

const DECLARATION = /<!ENTITY\s+([^\s%"'<>]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
const PREDEFINED = new Set(['lt', 'gt', 'amp', 'apos', 'quot']);
const MAX_NESTING = 16;
/** What the entities of one document may expand to, in characters. */
const MAX_EXPANSION = 4_000_000;

/** The named references of an XML document: those its doctype declares, and HTML's. */
export class XmlEntities {
  /** Null stands for an external entity. */
  private readonly declared = new Map<string, string | null>();
  private readonly diagnostics: Diagnostics;
  private expansion = 0;

  constructor(diagnostics: Diagnostics) {
    this.diagnostics = diagnostics;
  }

  declare(doctype: string): void {
    for (const [, name, doubleQuoted, singleQuoted] of doctype.matchAll(DECLARATION)) {
      if (!this.declared.has(name) && !PREDEFINED.has(name)) this.declared.set(name, doubleQuoted ?? singleQuoted ?? null);
    }
  }

  /** The text that `&name;` stands for. Throws an error that gives the cause if there is none. */
  resolve(name: string, nesting: number = 0): string {
    const value = this.declared.get(name);
    const reference = `&${name};`;
    if (value === undefined) {
      const text = /^#?\w+$/.test(name) ? decodeHTMLStrict(reference) : reference;
      if (text === reference) throw new Error(`${excerpt(reference, 24)} is not a known entity`);
      return text;
    }
    if (value === null) {
      const message = `The external entity ${excerpt(reference)} is left out: these are never read. Put its text in the document.`;
      this.diagnostics.warn('external-entity', message);
      return '';
    }
    this.expansion += value.length;
    if (nesting > MAX_NESTING || this.expansion > MAX_EXPANSION) throw new Error('the entities expand too far');
    if (value.includes('<')) throw new Error(`the entity ${excerpt(reference)} holds markup, and only text is supported`);
    return value.replace(/&([^&;]+);/g, (_, inner: string) => this.resolve(inner, nesting + 1));
  }
}
