// `attr()` with a type or a fallback (CSS Values 5 §7.7). It is replaced as `var()` is, and attributes cascade as variables.
import { color } from './grammar/color.js';
import { Cursor, inFunction } from './grammar/grammar.js';
import { angleOf, integer, length, lengthPercentage, number } from './grammar/numeric.js';
import { type Component, isDelim, parseComponents, withoutWhitespace } from './syntax/components.js';

export interface AttributeReference {
  readonly name: string;
  /** The value that the attribute's text stands for, or null if it is not of the type. */
  cast(text: Component): readonly Component[] | null;
  readonly fallback: readonly Component[] | null;
}

/** None of them can name a URL. */
const TYPES = new Map<string, (input: Cursor) => unknown>([
  ['color', color],
  ['length', length],
  ['length-percentage', lengthPercentage],
  ['percentage', (input) => input.take(({ kind }) => kind === 'percentage' || null)],
  ['number', number()],
  ['integer', integer()],
  ['angle', (input) => input.take(angleOf)],
  ['custom-ident', (input) => input.customIdent()],
]);

/** The variable that holds an attribute, as a string. No `var()` can refer to it. */
export function attributeVariable(name: string): string {
  return `attr ${name}`;
}

function castTo(type: string): AttributeReference['cast'] | null {
  const read = TYPES.get(type);
  if (read === undefined) return null;
  return ({ value }) => {
    const components = parseComponents(value);
    const input = new Cursor(components);
    return read(input) !== null && input.done ? components : null;
  };
}

function withUnit(unit: string): AttributeReference['cast'] {
  return ({ value }) => {
    const parts = withoutWhitespace(parseComponents(value));
    return parts.length === 1 && parts[0].kind === 'number' ? parseComponents(parts[0].raw + unit) : null;
  };
}

function readSyntax(input: Cursor): AttributeReference['cast'] | null {
  const type = input.delim('<') ? input.ident() : null;
  return type !== null && input.delim('>') ? castTo(type) : null;
}

function readType(input: Cursor): AttributeReference['cast'] | null {
  if (input.done || input.keyword('string', 'raw-string')) return (text) => [text];
  const word = input.delim('%') ? '%' : input.ident();
  if (word === null) return inFunction(input, 'type', readSyntax);
  return castTo(word) ?? (/^(?:%|[a-z]+)$/.test(word) ? withUnit(word) : null);
}

/** The `attr()` of CSS 2.1, and that of a link, are left for `content` to read. */
const PLAIN_TYPES = ['string', 'raw-string', 'url'];

/** Null for anything but an `attr()` that is to be replaced. */
export function attributeReference({ kind, name, children }: Component): AttributeReference | null {
  if (kind !== 'function' || name !== 'attr') return null;
  const comma = children.findIndex((child) => isDelim(child, ','));
  const input = new Cursor(comma < 0 ? children : children.slice(0, comma));
  const attribute = input.take((component) => (component.kind === 'ident' ? component.value : null));
  if (attribute === null || (comma < 0 && (input.done || input.keyword(...PLAIN_TYPES)))) return null;
  const cast = readType(input);
  return cast && input.done ? { name: attribute, cast, fallback: comma < 0 ? null : children.slice(comma + 1) } : null;
}

/** The names of the attributes that a value refers to in this way. */
export function attributesIn(value: readonly Component[], names: string[] = []): string[] {
  for (const component of value) {
    if (component.children.length === 0) continue;
    const reference = attributeReference(component);
    if (reference !== null) names.push(reference.name);
    attributesIn(component.children, names);
  }
  return names;
}
