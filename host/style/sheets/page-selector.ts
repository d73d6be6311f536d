import { isAmong, type Progression, parseProgression } from '../selectors/nth.js';
import type { PageContext } from '../styled.js';
import { type Component, isDelim } from '../syntax/components.js';

export interface PageSelector {
  /** '' selects pages of any name. */
  readonly name: string;
  /** Of `first`, `blank`, `left` and `right`. */
  readonly pseudoClasses: readonly string[];
  /** The arguments of `:nth()`. */
  readonly numbers: readonly Progression[];
  readonly specificity: number;
}

const NAME_SPECIFICITY = 2 ** 16;
const POSITION_SPECIFICITY = 2 ** 8;
const PSEUDO_CLASS_SPECIFICITY = new Map([
  ['first', POSITION_SPECIFICITY],
  ['blank', POSITION_SPECIFICITY],
  ['left', 1],
  ['right', 1],
]);

export function selectsPage({ name, pseudoClasses, numbers }: PageSelector, page: PageContext): boolean {
  return (
    (name === '' || name === page.name) &&
    pseudoClasses.every((pseudo) => (pseudo === 'first' ? page.first : pseudo === 'blank' ? page.blank : pseudo === page.side)) &&
    numbers.every((progression) => isAmong(page.number ?? Number(page.first), progression))
  );
}

export function parsePageSelector(parts: readonly Component[]): PageSelector | null {
  const name = parts[0]?.kind === 'ident' ? parts[0].value : '';
  const pseudoClasses: string[] = [];
  const numbers: Progression[] = [];
  let specificity = name === '' ? 0 : NAME_SPECIFICITY;
  for (let index = name === '' ? 0 : 1; index < parts.length; index += 2) {
    const pseudo: Component | undefined = parts[index + 1];
    if (!isDelim(parts[index], ':') || pseudo === undefined) return null;
    const progression = pseudo.kind === 'function' && pseudo.name === 'nth' ? parseProgression(pseudo.children) : null;
    const weight = pseudo.kind === 'ident' ? PSEUDO_CLASS_SPECIFICITY.get(pseudo.name) : undefined;
    if (progression !== null) numbers.push(progression);
    else if (weight !== undefined) pseudoClasses.push(pseudo.name);
    else return null;
    specificity += weight ?? POSITION_SPECIFICITY;
  }
  return { name, pseudoClasses, numbers, specificity };
}

/** Enough pages in a row to show how short progressions overlap. */
const RUN = 12;
const MAX_SAMPLES = 256;

/** Page numbers that stand for all. Past `horizon`, only the selectors that repeat for ever tell pages apart. */
export function sampleNumbers(selectors: readonly PageSelector[]): { numbers: number[]; horizon: number } {
  const progressions = selectors.flatMap(({ numbers }) => numbers);
  if (progressions.length === 0) return { numbers: [1], horizon: 1 };
  const horizon = progressions.reduce((last, { offset }) => Math.max(last, offset), 1);
  const numbers = new Set<number>();
  for (let number = 1; number <= RUN; number++) numbers.add(number).add(horizon + number);
  numbers.add(horizon);
  for (const { step, offset } of progressions) {
    numbers.add(offset).add(offset + step);
    if (step > 0) numbers.add(offset + step * (Math.floor((horizon - offset) / step) + 1));
  }
  return { numbers: [...numbers].filter((number) => number > 0).slice(0, MAX_SAMPLES), horizon };
}
