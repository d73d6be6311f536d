import { type Component, isKeyword, withoutWhitespace } from '../syntax/components.js';

/** True, false, or null for unknown. */
export type Condition<Input> = (input: Input) => boolean | null;

/** Reads a function, or brackets that hold no further condition. */
export type LeafParser<Input> = (component: Component) => Condition<Input>;

export function negate<Input>(condition: Condition<Input>): Condition<Input> {
  return (input) => {
    const result = condition(input);
    return result === null ? null : !result;
  };
}

function parseOperand<Input>(component: Component | undefined, leaf: LeafParser<Input>): Condition<Input> | null {
  if (component?.kind === '(') return parseCondition(component.children, leaf) ?? leaf(component);
  return component?.kind === 'function' ? leaf(component) : null;
}

/** The `not`, `and` and `or` that `@media` and `@supports` share. Null if it is malformed. */
export function parseCondition<Input>(components: readonly Component[], leaf: LeafParser<Input>): Condition<Input> | null {
  const parts = withoutWhitespace(components);
  if (isKeyword(parts[0], 'not')) {
    const operand = parts.length === 2 ? parseOperand(parts[1], leaf) : null;
    return operand && negate(operand);
  }
  const decisive = isKeyword(parts[1], 'or');
  const operands: Condition<Input>[] = [];
  for (let index = 0; index <= parts.length; index += 2) {
    const operand = parseOperand(parts[index], leaf);
    if (operand === null || (index > 0 && !isKeyword(parts[index - 1], decisive ? 'or' : 'and'))) return null;
    operands.push(operand);
  }
  return (input) => {
    const results = operands.map((operand) => operand(input));
    return results.includes(decisive) ? decisive : results.includes(null) ? null : !decisive;
  };
}
