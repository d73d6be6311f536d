import type { Element } from '../html/dom.js';
import type { ComputedStyle } from '../style/computed.js';
import type { PseudoStyles, StyleDeriver } from '../style/styled.js';
import { type BlockContainer, hasItems, isInFlow } from './box.js';
import { blockContainer } from './flow.js';
import { type InlineContent, type InlineItem, inlineContent, makesLine, type Span, type TextItem } from './inline-content.js';
import { transformText } from './text-transform.js';

const PUNCTUATION = String.raw`\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}`;
/** Space, then punctuation, then perhaps a letter with the punctuation after it. */
const LEADING = new RegExp(String.raw`^(\s*)[${PUNCTUATION}]*([^\s${PUNCTUATION}][\p{M}${PUNCTUATION}]*)?`, 'u');

/** Hands a container's `::first-line` and `::first-letter` to the content that has its first formatted line (§5.12). */
export function applyFirstLineStyles(box: BlockContainer, pseudo: PseudoStyles, derive: StyleDeriver): void {
  const content = firstFormattedContent(box);
  if (!content) return;
  if (pseudo.firstLine) content.firstLine = [pseudo.firstLine, ...(content.firstLine ?? [])];
  if (!pseudo.firstLetter || content.hasFirstLetter) return;
  content.hasFirstLetter = true;
  const pieces = firstLetterPieces(content.items);
  if (pieces.size > 0) wrapFirstLetter(content, pieces, { style: pseudo.firstLetter, element: box.element, derive });
}

function firstFormattedContent(box: BlockContainer): InlineContent | null {
  // Flex and grid containers have no first line, and pass none on.
  if (hasItems(box.style)) return null;
  if (box.inline) return box.inline;
  const first = box.children.find((child) => isInFlow(child.style));
  return first?.kind === 'block' ? firstFormattedContent(first) : null;
}

type Pieces = Map<InlineItem, { readonly start: number; readonly end: number }>;

/** The stretches of text that make the first letter. Its punctuation may be in an element of its own. */
function firstLetterPieces(items: readonly InlineItem[]): Pieces {
  const pieces: Pieces = new Map();
  for (const item of items) {
    if (item.span?.isMarker) continue;
    if (item.kind === 'atomic' || item.kind === 'break') break;
    if (item.kind !== 'text') continue;
    const [matched = '', space = '', letter] = LEADING.exec(item.text) ?? [];
    if (space !== '' && pieces.size > 0) break;
    if (matched.length > space.length) pieces.set(item, { start: space.length, end: matched.length });
    if (letter) return pieces;
    if (matched.length < item.text.length) break;
  }
  return new Map();
}

interface FirstLetter {
  readonly style: ComputedStyle;
  readonly element: Element | null;
  readonly derive: StyleDeriver;
}

function wrapFirstLetter(content: InlineContent, pieces: Pieces, letter: FirstLetter): void {
  const items: InlineItem[] = [];
  let pending = '';
  let left = pieces.size;
  for (const item of content.items) {
    const piece = pieces.get(item);
    if (!piece || item.kind !== 'text') {
      items.push(item);
      continue;
    }
    const floats = letter.style.float !== 'none';
    if (piece.start > 0) items.push({ ...item, text: item.text.slice(0, piece.start) });
    pending += item.text.slice(piece.start, piece.end);
    // A float is one box, so it waits for the last piece.
    if (--left > 0 && floats) continue;
    items.push(...(floats ? [floatedLetter(pending, item, content, letter)] : inlineLetter(pending, item, letter)));
    pending = '';
    const rest = item.text.slice(piece.end);
    const text = floats && piece.start === 0 ? rest.replace(/^ /, '') : rest;
    if (text !== '') items.push({ ...item, text });
  }
  content.items = items;
  content.hasLines = items.some(makesLine);
}

function letterText(text: string, style: ComputedStyle, span: Span | null): TextItem {
  return { kind: 'text', span, style, text: transformText(text, style, '') };
}

function inlineLetter(text: string, item: TextItem, { style: declared, element, derive }: FirstLetter): InlineItem[] {
  const style = derive.reparent(declared, item.style);
  const span: Span = { box: { kind: 'inline', style, element }, style, parent: item.span, isMarker: false };
  return [{ kind: 'open', span }, letterText(text, style, span), { kind: 'close', span }];
}

const NO_INDENT: Partial<ComputedStyle> = { textIndent: 0 };

function floatedLetter(text: string, item: TextItem, content: InlineContent, letter: FirstLetter): InlineItem {
  const { derive } = letter;
  const firstLine = item.span ? [] : (content.firstLine ?? []);
  const parent = firstLine.reduce((outer, inner) => derive.reparent(inner, outer), item.style);
  const style = derive.override(derive.reparent(letter.style, parent), NO_INDENT);
  const box = blockContainer(style, letter.element, inlineContent([letterText(text, style, null)], true));
  return { kind: 'float', span: item.span, box };
}
