import type { Matcher, Subject } from './subject.js';

export type Combinator = ' ' | '>' | '+' | '~';

export const ALWAYS: Matcher = () => true;
export const NEVER: Matcher = () => false;

export function both(first: Matcher, second: Matcher): Matcher {
  if (first === ALWAYS) return second;
  return second === ALWAYS ? first : (subject) => first(subject) && second(subject);
}

export function anyOf(matchers: readonly Matcher[]): Matcher {
  return matchers.length === 1 ? matchers[0] : (subject) => matchers.some((matcher) => matcher(subject));
}

function hasAncestor(left: Matcher): Matcher {
  return (subject) => {
    for (let ancestor = subject.parent; ancestor !== null; ancestor = ancestor.parent) if (left(ancestor)) return true;
    return false;
  };
}

/** Where `left` itself searches the tree, a plain loop would backtrack exponentially. */
function hasAncestorRemembered(left: Matcher): Matcher {
  const atOrAbove: Matcher = (subject) => left(subject) || above(subject);
  const above: Matcher = ({ parent }) => parent?.remember(atOrAbove) ?? false;
  return above;
}

/** Whether an element that matches `left` stands before the subject as the combinator says. */
export function lookBack(combinator: Combinator, left: Matcher, leftIsCheap: boolean): Matcher {
  switch (combinator) {
    case ' ':
      return leftIsCheap ? hasAncestor(left) : hasAncestorRemembered(left);
    case '>':
      return ({ parent }) => parent !== null && left(parent);
    case '+':
      return ({ siblings, index }) => index > 0 && left(siblings[index - 1]);
    case '~': {
      const firstMatch = ({ siblings }: Subject): number => siblings.findIndex(left);
      return ({ siblings, index }) => {
        const first = index === 0 ? -1 : siblings[0].remember(firstMatch);
        return first >= 0 && first < index;
      };
    }
  }
}

/** The other way round, for `:has()`. */
export function lookAhead(combinator: Combinator, right: Matcher): Matcher {
  switch (combinator) {
    case ' ': {
      const search: Matcher = ({ children }) =>
        children.some((child) => right(child) || (child.children.length > 0 && child.remember(search)));
      return (subject) => subject.remember(search);
    }
    case '>': {
      const search: Matcher = ({ children }) => children.some(right);
      return (subject) => subject.remember(search);
    }
    case '+':
      return ({ siblings, index }) => index + 1 < siblings.length && right(siblings[index + 1]);
    case '~': {
      const lastMatch = ({ siblings }: Subject): number => siblings.findLastIndex(right);
      return ({ siblings, index }) => siblings[0].remember(lastMatch) > index;
    }
  }
}
