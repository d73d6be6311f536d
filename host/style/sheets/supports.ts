import { expandDeclaration } from '../properties/declarations.js';
import { parseSelectorList, type SelectorScope } from '../selectors/parse.js';
import { type Component, trim } from '../syntax/components.js';
import { parseDeclaration } from '../syntax/rules.js';
import { parseCondition } from './conditions.js';
import { FONT_FORMAT } from './font-face.js';

export function supportsDeclaration(components: readonly Component[]): boolean {
  const declaration = parseDeclaration(trim(components));
  return declaration !== null && expandDeclaration(declaration, false) !== null;
}

/** Evaluates the condition of `@supports`. Null if it is malformed. */
export function supports(components: readonly Component[], scope: SelectorScope): boolean | null {
  const condition = parseCondition<void>(components, ({ kind, name, children }) => () => {
    if (name === 'font-format') return FONT_FORMAT.test(trim(children)[0]?.name ?? '');
    return kind === '(' ? supportsDeclaration(children) : name === 'selector' && parseSelectorList(children, scope)?.length === 1;
  });
  return condition?.() ?? null;
}
