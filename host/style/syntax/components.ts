import { consumeNumber, tokenize, tokenNames } from 'css-tree/tokenizer';
import { ident, string, url } from 'css-tree/utils';

type TextKind = 'ident' | 'function' | 'at-keyword' | 'hash' | 'string' | 'url' | 'delim';
type NumericKind = 'number' | 'percentage' | 'dimension';
/** Colons, semicolons and commas are `delim`s. `bad` is a bad string or URL, a stray closing bracket, or a block too deep. */
export type ComponentKind = TextKind | NumericKind | 'whitespace' | 'comment-mark' | '(' | '[' | '{' | 'bad';

/** A component value of CSS Syntax 3. */
export class Component {
  readonly kind: ComponentKind;
  /** The text without escapes; the digits of a numeric token; the source of a `{}` block, which `blockContents` parses on demand. */
  value: string;
  /** The lower-case name of an identifier, function or at-keyword, or the unit of a dimension. */
  name = '';
  /** What a function, `()` or `[]` holds. */
  children: readonly Component[] = NO_COMPONENTS;
  /** The source of the token, or of the opening token of a block. */
  readonly raw: string;
  readonly offset: number;

  constructor(kind: ComponentKind, raw: string, offset: number) {
    this.kind = kind;
    this.value = raw;
    this.raw = raw;
    this.offset = offset;
  }
}

const NO_COMPONENTS: readonly Component[] = [];

/** Whatever reads components may recurse this deep. */
export const MAX_DEPTH = 32;

const KINDS_BY_NAME: Readonly<Record<string, ComponentKind>> = {
  ident: 'ident',
  function: 'function',
  'at-keyword': 'at-keyword',
  hash: 'hash',
  string: 'string',
  url: 'url',
  delim: 'delim',
  colon: 'delim',
  semicolon: 'delim',
  comma: 'delim',
  number: 'number',
  percentage: 'percentage',
  dimension: 'dimension',
  whitespace: 'whitespace',
  CDO: 'comment-mark',
  CDC: 'comment-mark',
  '(': '(',
  '[': '[',
  '{': '{',
};
const TOKEN_NAMES = tokenNames.map((name) => name.replace('-token', ''));
const KINDS = TOKEN_NAMES.map((name): ComponentKind => KINDS_BY_NAME[name] ?? 'bad');
const COMMENT = TOKEN_NAMES.indexOf('comment');
const CLOSING_NAMES: Readonly<Record<string, string>> = { function: ')', '(': ')', '[': ']', '{': '}' };
/** The token type that closes each token type, or -1. */
const CLOSERS = TOKEN_NAMES.map((name) => TOKEN_NAMES.indexOf(CLOSING_NAMES[name]));

/** CSS folds the case of ASCII letters only. */
export function asciiLowerCase(text: string): string {
  return /[A-Z]/.test(text) ? text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : text;
}

function unescapeName(text: string): string {
  return text.includes('\\') ? ident.decode(text) : text;
}

function stringValue(raw: string): string {
  return raw.length > 1 && raw.endsWith(raw[0]) && !raw.includes('\\') ? raw.slice(1, -1) : string.decode(raw);
}

function createComponent(kind: ComponentKind, raw: string, offset: number): Component {
  const component = new Component(kind, raw, offset);
  if (kind === 'ident' || kind === 'function' || kind === 'at-keyword' || kind === 'hash') {
    component.value = unescapeName(kind === 'ident' ? raw : kind === 'function' ? raw.slice(0, -1) : raw.slice(1));
    component.name = asciiLowerCase(component.value);
  } else if (kind === 'dimension' || kind === 'percentage') {
    component.value = raw.slice(0, consumeNumber(raw, 0));
    component.name = asciiLowerCase(unescapeName(raw.slice(component.value.length)));
  } else if (kind === 'string') component.value = stringValue(raw);
  else if (kind === 'url') component.value = raw.endsWith(')') && !raw.includes('\\') ? raw.slice(4, -1).trim() : url.decode(raw);
  return component;
}

/** `base` is the offset of `text` in its style sheet. Blocks that are open at the end are closed. */
export function parseComponents(text: string, base = 0): Component[] {
  const source = text.includes('\0') ? text.replaceAll('\0', '\ufffd') : text;
  const lists: Component[][] = [[]];
  const closers: number[] = [];
  /** The open block whose tokens are only counted. */
  let skipped: Component | null = null;
  tokenize(source, (type, start, end) => {
    if (type === closers[closers.length - 1]) {
      closers.pop();
      if (skipped === null) lists.pop();
      else if (closers.length < lists.length) {
        skipped.value = source.slice(skipped.offset - base + 1, start);
        skipped = null;
      }
      return;
    }
    const opens = CLOSERS[type] >= 0;
    if (opens) closers.push(CLOSERS[type]);
    if (skipped !== null || type === COMMENT) return;
    const kind = opens && lists.length > MAX_DEPTH ? 'bad' : KINDS[type];
    const component = createComponent(kind, source.slice(start, end), base + start);
    lists[lists.length - 1].push(component);
    if (!opens) return;
    if (kind === '{' || kind === 'bad') {
      component.value = source.slice(end);
      skipped = component;
    } else {
      const children: Component[] = [];
      component.children = children;
      lists.push(children);
    }
  });
  return lists[0];
}

export function blockContents(block: Component): Component[] {
  return parseComponents(block.value, block.offset + 1);
}

export function isDelim(component: Component | undefined, character: string): boolean {
  return component?.kind === 'delim' && component.value === character;
}

export function isKeyword(component: Component | undefined, name: string): boolean {
  return component?.kind === 'ident' && component.name === name;
}

export function isInteger(component: Component): boolean {
  return /^[+-]?\d+$/.test(component.value);
}

export function withoutWhitespace(components: readonly Component[]): Component[] {
  return components.filter((component) => component.kind !== 'whitespace');
}

export function trim(components: readonly Component[]): Component[] {
  let start = 0;
  let end = components.length;
  while (start < end && components[start].kind === 'whitespace') start++;
  while (end > start && components[end - 1].kind === 'whitespace') end--;
  return components.slice(start, end);
}

/** The parts between commas, each trimmed. */
export function splitAtCommas(components: readonly Component[]): Component[][] {
  const parts: Component[][] = [[]];
  for (const component of components) {
    if (isDelim(component, ',')) parts.push([]);
    else parts[parts.length - 1].push(component);
  }
  return parts.map(trim);
}

export function someComponent(components: readonly Component[], test: (component: Component) => boolean): boolean {
  return components.some((component) => test(component) || someComponent(component.children, test));
}

/** The address in `url(a)` or `url("a")`. */
export function urlOf(component: Component | undefined): string | null {
  if (component?.kind === 'url') return component.value;
  if (component?.kind !== 'function' || component.name !== 'url') return null;
  const inside = withoutWhitespace(component.children);
  return inside.length === 1 && inside[0].kind === 'string' ? inside[0].value : null;
}

const EXCERPT_LENGTH = 60;

function serialize(components: readonly Component[], depth: number): string {
  let text = '';
  for (const { kind, raw, children } of components) {
    if (text.length > EXCERPT_LENGTH || depth > MAX_DEPTH) break;
    text += raw.slice(0, EXCERPT_LENGTH + 1) + serialize(children, depth + 1);
    if (kind === 'function' || kind === '(') text += ')';
    else if (kind === '[') text += ']';
    else if (kind === '{') text += '…}';
  }
  return text;
}

/** One short line for a warning. */
export function excerpt(components: readonly Component[]): string {
  const text = serialize(components, 0)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return text.length > EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH)}…` : text;
}
