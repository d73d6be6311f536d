import type { Component } from '../syntax/components.js';
import type { Matcher, Subject } from './subject.js';

/** An element's number among some of its siblings, from 1; 0 if it is not one of them. */
export type Position = (subject: Subject) => number;

export interface Positions {
  readonly fromStart: Position;
  readonly fromEnd: Position;
}

export const AMONG_ALL: Positions = {
  fromStart: ({ index }) => index + 1,
  fromEnd: ({ index, siblings }) => siblings.length - index,
};

/** Counts within groups of siblings, once for all of them. An element of no group is not counted. */
function among(groupOf: (subject: Subject) => string | null): Positions {
  const count = (siblings: readonly Subject[]): Int32Array => {
    const totals = new Map<string, number>();
    const positions = new Int32Array(siblings.length);
    for (const sibling of siblings) {
      const group = groupOf(sibling);
      if (group === null) continue;
      positions[sibling.index] = (totals.get(group) ?? 0) + 1;
      totals.set(group, positions[sibling.index]);
    }
    return positions;
  };
  const forwards = ({ siblings }: Subject): Int32Array => count(siblings);
  const backwards = ({ siblings }: Subject): Int32Array => count(siblings.toReversed());
  return {
    fromStart: ({ siblings, index }) => siblings[0].remember(forwards)[index],
    fromEnd: ({ siblings, index }) => siblings[0].remember(backwards)[index],
  };
}

export const AMONG_TYPE = among(({ element: { name, namespace }, parent }) =>
  namespace === parent?.element.namespace ? name : `${namespace} ${name}`,
);

export function amongMatches(matcher: Matcher): Positions {
  return among((subject) => (matcher(subject) ? '' : null));
}

function spell({ kind, name, value }: Component): string {
  if (kind === 'whitespace') return ' ';
  if (kind === 'ident') return name;
  return kind === 'number' || kind === 'dimension' || kind === 'delim' ? value + name : '?';
}

/** An+B. */
export interface Progression {
  readonly step: number;
  readonly offset: number;
}

export function isAmong(number: number, { step, offset }: Progression): boolean {
  const distance = number - offset;
  return number > 0 && (step === 0 ? distance === 0 : distance % step === 0 && distance / step >= 0);
}

export function parseProgression(components: readonly Component[]): Progression | null {
  const spelt = components.map(spell).join('').trim();
  const text = spelt === 'odd' ? '2n+1' : spelt === 'even' ? '2n' : spelt;
  const parts = /^([+-]?)(\d*)n(?: *([+-]) *(\d+))?$/.exec(text);
  if (parts === null && !/^[+-]?\d+$/.test(text)) return null;
  const step = parts ? Number(parts[1] + (parts[2] || '1')) : 0;
  const offset = Number(parts ? (parts[3] ?? '') + (parts[4] ?? '0') : text);
  return { step, offset };
}

/** Matches the positions An+B. Null if `components` are not of that form. */
export function parseNth(components: readonly Component[], position: Position): Matcher | null {
  const progression = parseProgression(components);
  return progression && ((subject) => isAmong(position(subject), progression));
}
