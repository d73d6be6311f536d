import { excerpt as shorten } from '../../resources/messages.js';
import { Cursor } from '../grammar/grammar.js';
import { A4, pageSize } from '../grammar/page-size.js';
import {
  type Declaration,
  type DeclarationBlock,
  describeDeclaration,
  isVar,
  parseBlock,
  valueFault,
  wideKeywordIn,
} from '../properties/declarations.js';
import type { PageContext } from '../styled.js';
import { blockContents, type Component, excerpt, isDelim, someComponent, splitAtCommas } from '../syntax/components.js';
import type { Fault } from '../syntax/fault.js';
import { parseDeclarationList, type RawDeclaration, type RawRule } from '../syntax/rules.js';

export interface PageSelector {
  /** '' selects pages of any name. */
  readonly name: string;
  readonly pseudoClasses: readonly string[];
  readonly specificity: number;
}

export interface PageRuleBody {
  readonly selectors: readonly PageSelector[];
  readonly block: DeclarationBlock;
}

export interface PageRule {
  readonly full: PageRuleBody;
  /** What CSS 2.1 keeps of it. */
  readonly strict: PageRuleBody;
}

/** `size` cascades as a custom property, under a name that no `var()` can refer to. */
export const SIZE_VARIABLE = 'size';

const NAME_SPECIFICITY = 2 ** 16;
const PSEUDO_CLASS_SPECIFICITY = new Map([
  ['first', 2 ** 8],
  ['blank', 2 ** 8],
  ['left', 1],
  ['right', 1],
]);
const MARGIN = /^margin(?:-(?:top|right|bottom|left))?$/;
/** What shapes the page box, or can matter to its lengths. */
const PAGE_PROPERTY = /^(?:margin|font|--|(?:line-height|direction|color)$)/;
const STRICT_REMEDY = 'turn off the strict option to keep it';

export function selectsPage({ name, pseudoClasses }: PageSelector, page: PageContext): boolean {
  return (
    (name === '' || name === page.name) &&
    pseudoClasses.every((pseudo) => (pseudo === 'first' ? page.first : pseudo === page.side))
  );
}

function parseSelector(parts: readonly Component[]): PageSelector | null {
  const name = parts[0]?.kind === 'ident' ? parts[0].value : '';
  const pseudoClasses: string[] = [];
  let specificity = name === '' ? 0 : NAME_SPECIFICITY;
  for (let index = name === '' ? 0 : 1; index < parts.length; index += 2) {
    const pseudo: Component | undefined = parts[index + 1];
    const weight = isDelim(parts[index], ':') && pseudo?.kind === 'ident' ? PSEUDO_CLASS_SPECIFICITY.get(pseudo.name) : undefined;
    if (weight === undefined) return null;
    pseudoClasses.push(pseudo.name);
    specificity += weight;
  }
  return { name, pseudoClasses, specificity };
}

function sizeDeclaration({ value, important }: RawDeclaration): Declaration | null {
  const keyword = wideKeywordIn(value);
  const isValid = keyword !== null || someComponent(value, isVar) || pageSize(new Cursor(value), A4) !== null;
  return isValid ? { name: SIZE_VARIABLE, value: keyword ?? value, important } : null;
}

function droppedDeclaration(raw: RawDeclaration, code: Fault['code'], reason: string): Fault {
  return { code, kind: `@page ${raw.name}`, subject: describeDeclaration(raw), reason, offset: raw.offset };
}

function fullBlock(raws: readonly RawDeclaration[], malformed: Component[][], dropped: readonly Fault[]): DeclarationBlock {
  const common = parseBlock({ declarations: raws.filter(({ name }) => PAGE_PROPERTY.test(name)), malformed }, false);
  const declarations = [...common.declarations];
  const faults = [...common.faults, ...dropped];
  for (const raw of raws) {
    const size = raw.name === 'size' ? sizeDeclaration(raw) : null;
    if (size !== null) declarations.push(size);
    else if (raw.name === 'size') faults.push(valueFault(raw));
    else if (!PAGE_PROPERTY.test(raw.name)) {
      faults.push(
        droppedDeclaration(
          raw,
          'unsupported-property',
          '@page supports size, the margins and the font; style the root element instead',
        ),
      );
    }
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

function nestedRuleFault({ name, offset }: RawRule): Fault {
  const reason = 'margin boxes and other rules within @page are not supported; use position: fixed for headers and footers';
  return { code: 'unsupported-rule', kind: 'within @page', subject: `The rule "@${shorten(name ?? '')}"`, reason, offset };
}

/** Null if a selector is invalid. */
export function parsePageRule({ prelude, offset }: RawRule, block: Component): PageRule | null {
  const parts = splitAtCommas(prelude);
  const selectors = parts.map(parseSelector);
  if (!selectors.every((selector) => selector !== null) || (parts.length > 1 && parts.some((part) => part.length === 0)))
    return null;
  const { declarations, malformed, rules } = parseDeclarationList(blockContents(block), false);
  const dropped = rules.map(nestedRuleFault);
  const head = excerpt(prelude);
  const subject = `The rule "@page ${head}"`;
  const selectsBlank = selectors.some(({ pseudoClasses }) => pseudoClasses.includes('blank'));
  if (selectsBlank) {
    const reason = ':blank is not supported; blank pages take the style of :left or :right';
    dropped.push({ code: 'unsupported-selector', kind: ':blank', subject: 'The page selector ":blank"', reason, offset });
  }
  const full = { selectors, block: fullBlock(declarations, malformed, dropped) };
  const [{ name, pseudoClasses }] = selectors;
  if (selectors.length === 1 && name === '' && pseudoClasses.length < 2 && !selectsBlank) {
    return { full, strict: { selectors, block: strictBlock(declarations, malformed, dropped) } };
  }
  const reason = `CSS 2.1 allows only one of :first, :left and :right; ${STRICT_REMEDY}`;
  return {
    full,
    strict: {
      selectors: [],
      block: { declarations: [], faults: [{ code: 'strict-page', kind: head, subject, reason, offset }] },
    },
  };
}
