import { type Component, isDelim, MAX_DEPTH, splitAtCommas, withoutWhitespace } from '../syntax/components.js';
import type { Specified } from './grammar.js';
import { dimension } from './units.js';

/** A length as a function of what percentages refer to. */
export type OfBase = (base: number) => number;

export interface LengthCalculation {
  readonly hasPercentage: boolean;
  /** Whether it has the form a% + b px. */
  readonly linear: boolean;
  readonly bind: Specified<OfBase>;
}

/** A calculation of numbers is done as it is parsed. */
export type Calculation = number | LengthCalculation;

type Operation = (operands: readonly number[]) => number;

const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
  ['infinity', Infinity],
  ['-infinity', -Infinity],
  ['nan', Number.NaN],
]);

const sum: Operation = (operands) => operands.reduce((total, operand) => total + operand, 0);

const FUNCTIONS = new Map<string, { readonly arity: number | null; readonly operation: Operation }>([
  ['calc', { arity: 1, operation: sum }],
  ['-webkit-calc', { arity: 1, operation: sum }],
  ['min', { arity: null, operation: (operands) => operands.reduce((a, b) => Math.min(a, b)) }],
  ['max', { arity: null, operation: (operands) => operands.reduce((a, b) => Math.max(a, b)) }],
  ['clamp', { arity: 3, operation: ([low, value, high]) => Math.max(low, Math.min(value, high)) }],
]);

/** Null unless the operands are all numbers or all lengths. */
function combine(operands: readonly (Calculation | null)[], operation: Operation, linear: boolean): Calculation | null {
  if (operands.every((operand) => typeof operand === 'number')) return operation(operands);
  if (!operands.every((operand) => operand !== null && typeof operand === 'object')) return null;
  const hasPercentage = operands.some((operand) => operand.hasPercentage);
  return {
    hasPercentage,
    linear: !hasPercentage || (linear && operands.every((operand) => operand.linear)),
    bind: (context) => {
      const bound = operands.map((operand) => operand.bind(context));
      return (base) => operation(bound.map((operand) => operand(base)));
    },
  };
}

function parseOperand(component: Component | undefined, depth: number): Calculation | null {
  if (component === undefined) return null;
  const value = Number(component.value);
  if (component.kind === 'number') return value;
  if (component.kind === 'ident') return CONSTANTS.get(component.name) ?? null;
  if (component.kind === 'percentage') return { hasPercentage: true, linear: true, bind: () => (base) => (value * base) / 100 };
  if (component.kind === '(') return parseSum(component.children, depth + 1);
  if (component.kind !== 'dimension') return parseCalculation(component, depth + 1);
  const length = dimension(value, component.name);
  const bind: Specified<OfBase> = (context) => {
    const px = length?.(context) ?? 0;
    return () => px;
  };
  return length && { hasPercentage: false, linear: true, bind };
}

function parseProduct(components: readonly Component[], sign: number, depth: number): Calculation | null {
  const parts = withoutWhitespace(components);
  let factor = sign;
  let length: LengthCalculation | null = null;
  for (let index = 0; index <= parts.length; index += 2) {
    const operand = parseOperand(parts[index], depth);
    const divides = isDelim(parts[index - 1], '/');
    if (operand === null || (index > 0 && !divides && !isDelim(parts[index - 1], '*'))) return null;
    if (typeof operand === 'number') factor = divides ? factor / operand : factor * operand;
    else if (divides || length !== null) return null;
    else length = operand;
  }
  return length === null ? factor : combine([length], ([operand]) => operand * factor, true);
}

function parseSum(components: readonly Component[], depth: number): Calculation | null {
  if (depth > MAX_DEPTH) return null;
  const terms: (Calculation | null)[] = [];
  let start = 0;
  let sign = 1;
  for (const [index, component] of components.entries()) {
    if (!isDelim(component, '+') && !isDelim(component, '-')) continue;
    if (components[index - 1]?.kind !== 'whitespace' || components[index + 1]?.kind !== 'whitespace') return null;
    terms.push(parseProduct(components.slice(start, index), sign, depth));
    start = index + 1;
    sign = component.value === '-' ? -1 : 1;
  }
  terms.push(parseProduct(components.slice(start), sign, depth));
  return combine(terms, sum, true);
}

/** `calc()`, `min()`, `max()` or `clamp()`. */
export function parseCalculation(component: Component, depth = 0): Calculation | null {
  const math = component.kind === 'function' ? FUNCTIONS.get(component.name) : undefined;
  if (math === undefined) return null;
  const operands = splitAtCommas(component.children).map((part) => parseSum(part, depth));
  return (math.arity ?? operands.length) === operands.length ? combine(operands, math.operation, operands.length === 1) : null;
}
