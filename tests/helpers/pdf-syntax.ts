/** A name is a string that begins with a slash; any other string is a keyword. A PDF string is its bytes. */
export type PdfValue = number | string | Uint8Array | PdfValue[] | PdfDict;

/** Keyed by names without their slashes. */
export interface PdfDict {
  [key: string]: PdfValue;
}

const TOKEN = /\s*(<<|>>|[[\](]|<[0-9a-f]*>|\/?[^\s<>[\]()/]+)/iy;
const REFERENCE_TAIL = / 0 R\b/y;
const END = /\s*$/y;
const NUMBER = /^-?\d+(\.\d+)?$/;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

function bytesOf(text: string, encoding: 'latin1' | 'hex'): Uint8Array {
  return new Uint8Array(Buffer.from(text, encoding));
}

/** Reads values from the text of a file or a stream, one byte to a character. */
export class PdfLexer {
  at: number;
  private readonly source: string;
  private readonly resolve: ((id: number) => PdfDict) | null;

  constructor(source: string, at: number, resolve: ((id: number) => PdfDict) | null) {
    this.source = source;
    this.at = at;
    this.resolve = resolve;
  }

  isAtEnd(): boolean {
    return this.match(END) !== null;
  }

  expect(...values: PdfValue[]): void {
    for (const value of values) if (this.next() !== value) throw new Error(`${value} was expected before byte ${this.at}.`);
  }

  bytes(length: number): Uint8Array {
    this.at += length;
    return bytesOf(this.source.slice(this.at - length, this.at), 'latin1');
  }

  next(): PdfValue {
    const token = this.match(TOKEN)?.[1];
    if (token === undefined) throw new Error(`There is no token at byte ${this.at}.`);
    if (token === '[') return this.until(']');
    if (token === '(') return this.literalString();
    if (token === '<<') return this.dictionary();
    if (token.startsWith('<')) return bytesOf(token.slice(1, -1), 'hex');
    if (!NUMBER.test(token)) return token;
    return this.resolve && this.match(REFERENCE_TAIL) ? this.resolve(Number(token)) : Number(token);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private until(end: string): PdfValue[] {
    const values: PdfValue[] = [];
    for (let value = this.next(); value !== end; value = this.next()) values.push(value);
    return values;
  }

  private dictionary(): PdfDict {
    const values = this.until('>>');
    const dict: PdfDict = {};
    for (let i = 0; i < values.length; i += 2) dict[(values[i] as string).slice(1)] = values[i + 1];
    return dict;
  }

  private literalString(): Uint8Array {
    let text = '';
    for (let depth = 1; ; ) {
      const character = this.source[this.at++];
      if (character === undefined) throw new Error('A string does not end.');
      if (character === '(') depth++;
      if (character === ')' && --depth === 0) return bytesOf(text, 'latin1');
      const escaped = character === '\\' ? this.source[this.at++] : null;
      // As in a viewer, a bare carriage return is read as a line feed.
      text += escaped === null ? character.replace('\r', '\n') : (ESCAPES[escaped] ?? escaped);
    }
  }
}
