import type { Element } from '../../html/dom.js';
import { asciiLowerCase } from '../syntax/components.js';
import type { Matcher, Subject } from './subject.js';

/** A name in a selector. The namespace is '' for none and null for any. */
export interface QualifiedName {
  readonly namespace: string | null;
  readonly name: string;
}

const FIXED_PREFIXES = new Map([
  ['xml', 'http://www.w3.org/XML/1998/namespace'],
  ['xlink', 'http://www.w3.org/1999/xlink'],
]);

/** The attributes of HTML whose values selectors compare without regard to case. */
const CASELESS_VALUES = new Set(
  `accept accept-charset align alink axis bgcolor charset checked clear codetype color compact declare defer dir direction disabled
enctype face frame hreflang http-equiv lang language link media method multiple nohref noresize noshade nowrap readonly rel rev rules
scope scrolling selected shape target text type valign valuetype vlink`.split(/\s/),
);

type Comparison = (actual: string, wanted: string) => boolean;

/** By the character before the equals sign. */
export const COMPARISONS: ReadonlyMap<string, Comparison> = new Map<string, Comparison>([
  ['', (actual, wanted) => actual === wanted],
  ['~', (actual, wanted) => wanted !== '' && actual.includes(wanted) && actual.split(/[ \t\n\f\r]/).includes(wanted)],
  ['|', (actual, wanted) => actual === wanted || actual.startsWith(`${wanted}-`)],
  ['^', (actual, wanted) => wanted !== '' && actual.startsWith(wanted)],
  ['$', (actual, wanted) => wanted !== '' && actual.endsWith(wanted)],
  ['*', (actual, wanted) => wanted !== '' && actual.includes(wanted)],
]);

function namespaceOf(prefix: string, element: Element | null): string | undefined {
  if (element === null) return FIXED_PREFIXES.get(prefix);
  return element.attribute(`xmlns:${prefix}`) ?? namespaceOf(prefix, element.parent);
}

/** Whether the element has such an attribute with a value that passes `test`. */
export function attributeMatcher(
  { namespace, name }: QualifiedName,
  test: (value: string, subject: Subject) => boolean,
): Matcher {
  const lowerName = asciiLowerCase(name);
  return (subject) => {
    const { element } = subject;
    const wanted = subject.ignoresCase ? lowerName : name;
    for (const attribute of element.attributes) {
      const matches =
        attribute.name === wanted
          ? !namespace
          : namespace !== '' &&
            !subject.ignoresCase &&
            attribute.name.endsWith(`:${wanted}`) &&
            (namespace === null || namespace === namespaceOf(attribute.name.slice(0, -wanted.length - 1), element));
      if (matches && test(attribute.value, subject)) return true;
    }
    return false;
  };
}

/** `flag` is `i`, `s` or ''. */
export function valueMatcher(name: QualifiedName, compare: Comparison, wanted: string, flag: string): Matcher {
  const lowerWanted = asciiLowerCase(wanted);
  const caselessInHtml = flag === '' && CASELESS_VALUES.has(asciiLowerCase(name.name));
  return attributeMatcher(name, (actual, subject) =>
    flag === 'i' || (caselessInHtml && subject.ignoresCase)
      ? compare(asciiLowerCase(actual), lowerWanted)
      : compare(actual, wanted),
  );
}
