import { html, InsertionMode, type Parser, Token, Tokenizer, type TreeAdapterTypeMap } from 'parse5';

const TAB = 0x09;
const LINE_FEED = 0x0a;
const SPACE = 0x20;
const QUOTATION_MARK = 0x22;
const AMPERSAND = 0x26;
const APOSTROPHE = 0x27;
const SOLIDUS = 0x2f;
const LESS_THAN = 0x3c;
const EQUALS = 0x3d;
const GREATER_THAN = 0x3e;

const TEXT_END = /[<&\0]/g;
const DOUBLE_QUOTED_END = /["&\0]/g;
const SINGLE_QUOTED_END = /['&\0]/g;
/** The search for a duplicate attribute is quadratic, so longer tags go to parse5. */
const MAX_ATTRIBUTES = 16;
const NAME_SLOTS = 256;
/** V8 makes a slice of this length or more a view into the whole string. */
const MIN_VIEW_LENGTH = 13;

const isSpace = (code: number): boolean => code === SPACE || code === LINE_FEED || code === TAB;
const isLowerAlpha = (code: number): boolean => code >= 0x61 && code <= 0x7a;
const isNameCode = (code: number): boolean => isLowerAlpha(code) || (code >= 0x30 && code <= 0x39) || code === 0x2d;

function search(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex - 1 : text.length;
}

function skipSpaces(text: string, start: number): number {
  let end = start;
  while (end < text.length && isSpace(text.charCodeAt(end))) end++;
  return end;
}

/** A slice that does not keep the whole document alive when a later stage caches it. */
function copySlice(text: string, start: number, end: number): string {
  return end - start < MIN_VIEW_LENGTH ? text.slice(start, end) : ` ${text.slice(start, end)}`.slice(1);
}

/**
 * parse5's tokenizer takes a code point at a time. This one takes runs of text and plainly written tags in one step, and leaves
 * all else to it. The input must come in one piece and hold no carriage return.
 */
export class RunTokenizer<T extends TreeAdapterTypeMap> extends Tokenizer {
  private readonly parser: Parser<T>;
  /** Recent tag and attribute names by hash, so that equal names are one string. */
  private readonly names: string[] = new Array<string>(NAME_SLOTS).fill('');

  constructor(parser: Parser<T>) {
    super(parser.options, parser);
    this.parser = parser;
    this.preprocessor.bufferWaterline = Number.POSITIVE_INFINITY;
  }

  protected override _stateData(code: number): void {
    if (code === LESS_THAN && this.emitPlainTag()) return;
    super._stateData(code);
    this.extendText(code);
  }

  protected override _stateRawtext(code: number): void {
    super._stateRawtext(code);
    this.extendText(code);
  }

  /** Adds to the character token that `code` went into all that the tree builder would treat alike. */
  private extendText(code: number): void {
    const { html: text, pos } = this.preprocessor;
    if (isSpace(code)) this.runEnd = skipSpaces(text, pos + 1);
    else if (code > SPACE && code !== LESS_THAN && code !== AMPERSAND && this.keepsSpaces()) {
      this.runEnd = search(TEXT_END, text, pos + 1);
    } else return;
    this.preprocessor.pos = this.runEnd - 1;
  }

  /** Whether the insertion mode treats white space after other text as it treats that text. */
  private keepsSpaces(): boolean {
    const mode = this.parser.insertionMode;
    return mode === InsertionMode.IN_BODY || mode === InsertionMode.IN_CELL || mode === InsertionMode.TEXT;
  }

  /** Emits the tag at the current `<` if its names are in lower case and its values are quoted and hold no reference. */
  private emitPlainTag(): boolean {
    const { html: text, pos } = this.preprocessor;
    const isEndTag = text.charCodeAt(pos + 1) === SOLIDUS;
    const start = isEndTag ? pos + 2 : pos + 1;
    if (!isLowerAlpha(text.charCodeAt(start))) return false;
    const token: Token.TagToken = {
      type: isEndTag ? Token.TokenType.END_TAG : Token.TokenType.START_TAG,
      tagName: this.nameAt(start),
      tagID: html.TAG_ID.UNKNOWN,
      selfClosing: false,
      ackSelfClosing: false,
      attrs: [],
      location: null,
    };
    let end = start + token.tagName.length;
    while (isSpace(text.charCodeAt(end))) end = this.readAttribute(token, skipSpaces(text, end));
    if (text.charCodeAt(end) === SOLIDUS) {
      token.selfClosing = true;
      end++;
    }
    if (text.charCodeAt(end) !== GREATER_THAN) return false;
    this._flushRun('');
    this.preprocessor.pos = end;
    this.currentToken = token;
    this.emitCurrentTagToken();
    return true;
  }

  /** Gives the end of the attribute at `start`, or `start` if no plain one is there. */
  private readAttribute(token: Token.TagToken, start: number): number {
    const text = this.preprocessor.html;
    const name = this.nameAt(start);
    const equals = start + name.length;
    const quote = text.charCodeAt(equals + 1);
    if (name === '' || text.charCodeAt(equals) !== EQUALS || (quote !== QUOTATION_MARK && quote !== APOSTROPHE)) return start;
    const end = search(quote === QUOTATION_MARK ? DOUBLE_QUOTED_END : SINGLE_QUOTED_END, text, equals + 2);
    if (text.charCodeAt(end) !== quote || token.attrs.length === MAX_ATTRIBUTES) return start;
    const attribute = { name, value: copySlice(text, equals + 2, end) };
    if (token.attrs.length === 0) token.attrs = [attribute];
    else if (Token.getTokenAttr(token, name) === null) token.attrs.push(attribute);
    return end + 1;
  }

  private nameAt(start: number): string {
    const text = this.preprocessor.html;
    let end = start;
    let slot = 0;
    for (let code = text.charCodeAt(end); isNameCode(code); code = text.charCodeAt(++end)) slot = (slot * 31 + code) % NAME_SLOTS;
    const known = this.names[slot];
    if (known.length !== end - start || !text.startsWith(known, start)) this.names[slot] = copySlice(text, start, end);
    return this.names[slot];
  }
}
