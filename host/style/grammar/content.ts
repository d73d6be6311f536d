import type { ComputedStyle, ContentItem, CounterChange } from '../computed.js';
import { asciiLowerCase } from '../syntax/components.js';
import {
  type Cursor,
  constant,
  constantOrNull,
  either,
  type Grammar,
  inFunction,
  keywords,
  mapped,
  repeat,
  transformed,
  url,
} from './grammar.js';
import { integerOf } from './numeric.js';

function readCounterName(input: Cursor): string | null {
  return input.peek()?.name === 'none' ? null : input.customIdent();
}

/** The predefined names ignore case, and the author's are treated alike. */
export function readCounterStyle(input: Cursor): string | null {
  const name = input.customIdent();
  return name === null ? null : asciiLowerCase(name);
}

function readCounter(input: Cursor, nested: boolean): ContentItem | null {
  const name = readCounterName(input);
  const separator = nested && input.delim(',') ? input.string() : null;
  const style = input.delim(',') ? readCounterStyle(input) : 'decimal';
  return name === null || style === null || (nested && separator === null) ? null : { kind: 'counter', name, style, separator };
}

function readAttr(input: Cursor): ContentItem | null {
  return input.take(({ kind, value }): ContentItem | null => (kind === 'ident' ? { kind: 'attr', name: value } : null));
}

function readFixedItem(input: Cursor): ContentItem | null {
  const value = input.string();
  if (value !== null) return { kind: 'string', value };
  const kind = input.keyword('open-quote', 'close-quote', 'no-open-quote', 'no-close-quote');
  if (kind !== null) return { kind };
  return (
    inFunction(input, 'attr', readAttr) ??
    inFunction(input, 'counter', (inside) => readCounter(inside, false)) ??
    inFunction(input, 'counters', (inside) => readCounter(inside, true))
  );
}

const contentItem: Grammar<ContentItem> = either(
  (input) => constantOrNull(readFixedItem(input)),
  transformed(url, (address): ContentItem => (address === null ? { kind: 'string', value: '' } : { kind: 'url', url: address })),
);

export const content: Grammar<ComputedStyle['content']> = either(keywords('normal', 'none'), (input) => {
  const items = repeat(input, contentItem);
  if (items.length === 0) return null;
  // What follows a slash is text for speech.
  input.attempt(() => (input.delim('/') && repeat(input, contentItem).length > 0 ? true : null));
  return (context) => items.map((item) => item(context));
});

export const quotes: Grammar<ComputedStyle['quotes']> = either(
  mapped<ComputedStyle['quotes']>({ auto: 'auto', none: [] }),
  (input) =>
    input.attempt(() => {
      const marks: string[] = [];
      for (let mark = input.string(); mark !== null; mark = input.string()) marks.push(mark);
      return marks.length > 0 && marks.length % 2 === 0 ? constant(marks) : null;
    }),
);

export function counterChanges(fallback: number): Grammar<readonly CounterChange[]> {
  return either(mapped({ none: [] }), (input) => {
    const changes: CounterChange[] = [];
    for (let name = readCounterName(input); name !== null; name = readCounterName(input)) {
      changes.push({ name, value: input.take(integerOf) ?? fallback });
    }
    return changes.length > 0 ? constant(changes) : null;
  });
}

export const listStyleType: Grammar<ComputedStyle['listStyleType']> = (input) => {
  const literal = input.string();
  return constantOrNull(literal === null ? readCounterStyle(input) : { literal });
};
