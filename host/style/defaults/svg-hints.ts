import type { Element } from '../../html/dom.js';
import { LONGHANDS } from '../properties/longhands.js';
import type { Hints } from './hints.js';

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

type Translators = ReadonlyMap<string, (value: string) => Hints>;

const SHARED_WITH_HTML =
  `color direction display font-family font-size font-stretch font-style font-variant font-weight letter-spacing
opacity overflow text-decoration transform-origin unicode-bidi visibility word-spacing`.split(/\s/);

function translators(names: readonly string[]): Translators {
  return new Map(names.map((name) => [name, (value) => ({ [name]: value })]));
}

const NAMES = [...SHARED_WITH_HTML, ...LONGHANDS.filter(({ group }) => group?.startsWith('svg')).map(({ name }) => name)];
const OF_ANY = translators(NAMES);
const OF_SVG = translators([...NAMES, 'width', 'height']);

/** SVG's presentation attributes. `transform` has a syntax of its own, and is not among them. */
export function svgTranslatorsOf(element: Element): Translators {
  return element.name === 'svg' ? OF_SVG : OF_ANY;
}
