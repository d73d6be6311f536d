// What the default sheet would say of pages and footnotes, if selectors could reach them.
import { type DeclarationBlock, parseBlock } from '../properties/declarations.js';
import { type Match, USER_AGENT } from '../rule-tree.js';
import type { PseudoElement } from '../selectors/selector.js';
import { parseComponents } from '../syntax/components.js';
import { parseDeclarationList } from '../syntax/rules.js';
import { MARGIN_BOX_NAMES, type MarginBoxName } from '../types/paged.js';

function defaults(text: string, pseudo: PseudoElement | null = null): Match {
  let parsed: DeclarationBlock | undefined;
  const block = (): DeclarationBlock => {
    parsed ??= parseBlock(parseDeclarationList(parseComponents(text), false), false);
    return parsed;
  };
  const source = { text, label: 'the default style sheet', embedded: false, baseUrl: null };
  return { block, source, pseudo, origin: USER_AGENT, layer: 0, specificity: 0, order: 0 };
}

const PLAIN_BLOCK = 'display: block !important; position: static !important; float: none !important';

/** CSS Paged Media 3 §6.2. The boxes in the corners lean towards the page area. */
function alignmentOf(name: MarginBoxName): string {
  const [side, place, corner] = name.split('-');
  if (side === 'left' || side === 'right') return `text-align: center; vertical-align: ${place}`;
  return `text-align: ${corner ? (place === 'left' ? 'right' : 'left') : place}; vertical-align: middle`;
}

export const PAGE_BOX = defaults(PLAIN_BLOCK);
export const MARGIN_BOXES: ReadonlyMap<MarginBoxName, Match> = new Map(
  MARGIN_BOX_NAMES.map((name) => [name, defaults(`${PLAIN_BLOCK}; ${alignmentOf(name)}`)]),
);
export const FOOTNOTE_AREA = defaults(`${PLAIN_BLOCK}; margin-top: 0.5em`);

export const FOOTNOTE = defaults('text-indent: 0');
export const CALL_HOLDER = defaults('counter-increment: footnote');
export const FOOTNOTE_CALL = defaults(
  'content: counter(footnote); vertical-align: super; font-size: 0.7em; line-height: 0',
  'footnote-call',
);
export const FOOTNOTE_MARKER = defaults('content: counter(footnote) ". "; list-style-position: inside', 'footnote-marker');
