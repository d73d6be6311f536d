import type { Cursor } from '../grammar/grammar.js';
import { isVar } from '../properties/declarations.js';
import { type Component, someComponent } from '../syntax/components.js';
import { isCustomProperty } from '../syntax/rules.js';
import type { Descriptors } from './descriptors.js';

/** An `@property` rule. Values are not checked against its syntax. */
export interface PropertyRule {
  readonly name: string;
  readonly inherits: boolean;
  readonly initial: readonly Component[] | null;
}

export function parsePropertyRule(descriptors: Descriptors, prelude: Cursor): PropertyRule | null {
  const name = prelude.customIdent();
  const syntax = descriptors.read('syntax', (input) => input.string());
  const inherits = descriptors.read('inherits', (input) => input.keyword('true', 'false'));
  const initial = descriptors.read('initial-value', (input, { value }) => {
    input.skipRest();
    return someComponent(value, isVar) ? null : value;
  });
  if (name === null || !isCustomProperty(name) || syntax === null || inherits === null) return null;
  return initial === null && syntax.trim() !== '*' ? null : { name, inherits: inherits === 'true', initial };
}
