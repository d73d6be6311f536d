import { excerpt as shorten } from '../../resources/messages.js';
import { Cursor } from '../grammar/grammar.js';
import { A4, pageBleed, pageMarks, pageSize } from '../grammar/page-size.js';
import {
  type Declaration,
  type DeclarationBlock,
  describeDeclaration,
  isVar,
  parseBlock,
  valueFault,
  wideKeywordIn,
} from '../properties/declarations.js';
import { blockContents, type Component, excerpt, someComponent, splitAtCommas } from '../syntax/components.js';
import type { Fault } from '../syntax/fault.js';
import { parseDeclarationList, type RawDeclaration, type RawRule } from '../syntax/rules.js';
import { MARGIN_BOX_NAMES, type MarginBoxName } from '../types/paged.js';
import { type PageSelector, parsePageSelector } from './page-selector.js';

/** What a rule within `@page` styles. */
export type PagePart = MarginBoxName | 'footnote';

export interface PageRuleBody {
  readonly selectors: readonly PageSelector[];
  readonly block: DeclarationBlock;
  /** No name comes twice. */
  readonly parts: readonly { readonly name: PagePart; readonly block: DeclarationBlock }[];
}

export interface PageRule {
  readonly full: PageRuleBody;
  /** What CSS 2.1 keeps of it. */
  readonly strict: PageRuleBody;
}

/** These cascade as custom properties, under names that no `var()` can refer to. */
const DESCRIPTORS = new Map<string, (input: Cursor) => unknown>([
  ['size', (input) => pageSize(input, A4)],
  ['bleed', pageBleed],
  ['marks', pageMarks],
]);
const PARTS: readonly PagePart[] = [...MARGIN_BOX_NAMES, 'footnote'];
const MARGIN = /^margin(?:-(?:top|right|bottom|left))?$/;
const STRICT_REMEDY = 'turn off the strict option to keep it';

function descriptor({ name, value, important }: RawDeclaration): Declaration | null {
  const keyword = wideKeywordIn(value);
  const isValid = keyword !== null || someComponent(value, isVar) || DESCRIPTORS.get(name)?.(new Cursor(value));
  return isValid ? { name, value: keyword ?? value, important } : null;
}

function droppedDeclaration(raw: RawDeclaration, code: Fault['code'], reason: string): Fault {
  return { code, kind: `@page ${raw.name}`, subject: describeDeclaration(raw), reason, offset: raw.offset };
}

function fullBlock(raws: readonly RawDeclaration[], malformed: Component[][], dropped: readonly Fault[]): DeclarationBlock {
  const common = parseBlock({ declarations: raws.filter(({ name }) => !DESCRIPTORS.has(name)), malformed }, false);
  const declarations = [...common.declarations];
  const faults = [...common.faults, ...dropped];
  for (const raw of raws.filter(({ name }) => DESCRIPTORS.has(name))) {
    const declaration = descriptor(raw);
    if (declaration === null) faults.push(valueFault(raw));
    else declarations.push(declaration);
  }
  return { declarations, faults };
}

/** The units of CSS 2.1 that need no font. */
function isLevel2({ name, value }: RawDeclaration): boolean {
  const isPlain = ({ kind, name: unit }: Component): boolean =>
    kind !== 'function' && (kind !== 'dimension' || /^(?:px|in|cm|mm|pt|pc)$/.test(unit));
  return MARGIN.test(name) && value.every(isPlain);
}

function strictBlock(raws: readonly RawDeclaration[], malformed: Component[][], dropped: readonly Fault[]): DeclarationBlock {
  const { declarations, faults } = parseBlock({ declarations: raws.filter(isLevel2), malformed }, false);
  const reason = `CSS 2.1 allows only margins in @page, in absolute units or percentages; ${STRICT_REMEDY}`;
  const refused = raws.filter((raw) => !isLevel2(raw)).map((raw) => droppedDeclaration(raw, 'strict-page', reason));
  return { declarations, faults: [...faults, ...refused, ...dropped] };
}

function nestedRuleFault({ name, offset }: RawRule, code: Fault['code'], reason: string): Fault {
  return { code, kind: `@${name} within @page`, subject: `The rule "@${shorten(name ?? '')}"`, reason, offset };
}

function unknownRuleFault(rule: RawRule): Fault {
  return nestedRuleFault(
    rule,
    'unsupported-rule',
    'only @page may hold rules: its margin boxes, such as @top-center, and @footnote',
  );
}

function isPart({ name, prelude, block }: RawRule): boolean {
  return block !== null && prelude.length === 0 && PARTS.some((part) => part === name);
}

function parseParts(rules: readonly RawRule[]): PageRuleBody['parts'] {
  return PARTS.flatMap((name) => {
    const lists = rules.flatMap((rule) =>
      rule.name === name && rule.block ? parseDeclarationList(blockContents(rule.block), false) : [],
    );
    if (lists.length === 0) return [];
    const blocks = lists.map((list) => parseBlock(list, false));
    const faults = [...blocks.flatMap((block) => block.faults), ...lists.flatMap((list) => list.rules.map(unknownRuleFault))];
    return { name, block: { declarations: blocks.flatMap((block) => block.declarations), faults } };
  });
}

function isLevel2Selector({ name, pseudoClasses, numbers }: PageSelector): boolean {
  return name === '' && numbers.length === 0 && pseudoClasses.length < 2 && pseudoClasses[0] !== 'blank';
}

/** Null if a selector is invalid. */
export function parsePageRule({ prelude, offset }: RawRule, block: Component): PageRule | null {
  const parts = splitAtCommas(prelude);
  const selectors = parts.map(parsePageSelector);
  if (!selectors.every((selector) => selector !== null) || (parts.length > 1 && parts.some((part) => part.length === 0)))
    return null;
  const { declarations, malformed, rules } = parseDeclarationList(blockContents(block), false);
  const unknown = rules.filter((rule) => !isPart(rule)).map(unknownRuleFault);
  const full = { selectors, block: fullBlock(declarations, malformed, unknown), parts: parseParts(rules.filter(isPart)) };
  if (selectors.length === 1 && isLevel2Selector(selectors[0])) {
    const dropped = rules.map((rule) =>
      nestedRuleFault(rule, 'strict-page', `CSS 2.1 allows no rule within @page; ${STRICT_REMEDY}`),
    );
    return { full, strict: { selectors, block: strictBlock(declarations, malformed, dropped), parts: [] } };
  }
  const head = excerpt(prelude);
  const reason = `CSS 2.1 allows only one of :first, :left and :right; ${STRICT_REMEDY}`;
  const fault: Fault = { code: 'strict-page', kind: head, subject: `The rule "@page ${head}"`, reason, offset };
  return { full, strict: { selectors: [], block: { declarations: [], faults: [fault] }, parts: [] } };
}
