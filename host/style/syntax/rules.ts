import { type Component, isDelim, isKeyword, trim } from './components.js';

export interface RawRule {
  /** The lower-case name of an at-rule, or null for a qualified rule. */
  readonly name: string | null;
  readonly prelude: readonly Component[];
  readonly block: Component | null;
  readonly offset: number;
}

export interface RawDeclaration {
  /** Lower case, unless it is a custom property. */
  readonly name: string;
  /** Trimmed, and without `!important`. */
  readonly value: readonly Component[];
  readonly important: boolean;
  readonly offset: number;
}

export interface DeclarationList {
  readonly declarations: RawDeclaration[];
  readonly rules: RawRule[];
  readonly malformed: Component[][];
}

function findEnd(components: readonly Component[], start: number, atSemicolon: boolean, atBlock: boolean): number {
  let end = start;
  while (end < components.length && !(atBlock && components[end].kind === '{') && !(atSemicolon && isDelim(components[end], ';')))
    end++;
  return end;
}

function ruleBetween(components: readonly Component[], start: number, end: number): RawRule {
  const first = components[start];
  const isAtRule = first.kind === 'at-keyword';
  return {
    name: isAtRule ? first.name : null,
    prelude: trim(components.slice(isAtRule ? start + 1 : start, end)),
    block: components[end]?.kind === '{' ? components[end] : null,
    offset: first.offset,
  };
}

/** CSS Syntax 3, "consume a list of rules". */
export function parseRules(components: readonly Component[], topLevel: boolean): RawRule[] {
  const rules: RawRule[] = [];
  for (let index = 0; index < components.length; index++) {
    const { kind } = components[index];
    if (kind === 'whitespace' || (topLevel && kind === 'comment-mark')) continue;
    const end = findEnd(components, index, kind === 'at-keyword', true);
    rules.push(ruleBetween(components, index, end));
    index = end;
  }
  return rules;
}

export function isCustomProperty(name: string): boolean {
  return name.length > 2 && name.startsWith('--');
}

export function parseDeclaration(components: readonly Component[]): RawDeclaration | null {
  const [first] = components;
  const rest = trim(components.slice(1));
  if (first?.kind !== 'ident' || !isDelim(rest[0], ':')) return null;
  const value = trim(rest.slice(1));
  const beforeLast = isKeyword(value.at(-1), 'important') ? trim(value.slice(0, -1)) : [];
  const important = isDelim(beforeLast.at(-1), '!');
  return {
    name: isCustomProperty(first.name) ? first.value : first.name,
    value: important ? trim(beforeLast.slice(0, -1)) : value,
    important,
    offset: first.offset,
  };
}

/** Whether the `{}` block at `end` is the whole value of a declaration, and not the body of a nested rule. */
function isBlockValue(components: readonly Component[], start: number, end: number): boolean {
  const next = components[components[end + 1]?.kind === 'whitespace' ? end + 2 : end + 1];
  const isLast = next === undefined || isDelim(next, ';') || isDelim(next, '!');
  return isLast && parseDeclaration(components.slice(start, end))?.value.length === 0;
}

/**
 * CSS Syntax 3, "consume a block's contents". Where rules may nest, what is not a declaration ends at its `{}` block;
 * elsewhere it ends at its semicolon, as in CSS 2.1.
 */
export function parseDeclarationList(components: readonly Component[], nesting: boolean): DeclarationList {
  const list: DeclarationList = { declarations: [], rules: [], malformed: [] };
  for (let index = 0; index < components.length; index++) {
    const first = components[index];
    if (first.kind === 'whitespace' || isDelim(first, ';')) continue;
    const isAtRule = first.kind === 'at-keyword';
    let end = findEnd(components, index, true, isAtRule || (nesting && !isCustomProperty(first.name)));
    if (components[end]?.kind === '{' && isBlockValue(components, index, end)) end = findEnd(components, end, true, false);
    if (isAtRule || components[end]?.kind === '{') list.rules.push(ruleBetween(components, index, end));
    else {
      const parts = components.slice(index, end);
      const declaration = parseDeclaration(parts);
      if (declaration) list.declarations.push(declaration);
      else list.malformed.push(parts);
    }
    index = end;
  }
  return list;
}
