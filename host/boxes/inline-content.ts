import type { ComputedStyle, Size } from '../style/computed.js';
import type { BlockLevelBox, InlineBox } from './box.js';

/** An inline box with the chain of those around it. */
export interface Span {
  readonly box: InlineBox;
  /** The box's own, except within `::first-line`. */
  readonly style: ComputedStyle;
  readonly parent: Span | null;
  readonly isMarker: boolean;
}

/** Text after white space processing and `text-transform`. It is never empty and has no line feeds. */
export interface TextItem {
  readonly kind: 'text';
  readonly span: Span | null;
  readonly style: ComputedStyle;
  readonly text: string;
}

/** The start or the end of `span`. A box that a block splits has its start in one `InlineContent` and its end in another. */
export interface EdgeItem {
  readonly kind: 'open' | 'close';
  readonly span: Span;
}

export interface BoxItem {
  readonly kind: 'atomic' | 'float' | 'absolute';
  readonly span: Span | null;
  readonly box: BlockLevelBox;
}

/** A forced line break, or a soft wrap opportunity that `white-space` does not suppress. */
export interface BreakItem {
  readonly kind: 'break' | 'opportunity';
  readonly span: Span | null;
  readonly clear: ComputedStyle['clear'];
}

export type InlineItem = TextItem | EdgeItem | BoxItem | BreakItem;

/** The contents of one inline formatting context, as a flat list in document order. */
export interface InlineContent {
  items: readonly InlineItem[];
  /** It makes a line box that is not treated as zero-height (CSS 2.1 §9.4.2). */
  hasLines: boolean;
  /** False in an anonymous block that does not hold its parent's first line. */
  readonly indents: boolean;
  /** The `::first-line` styles that reach it, outermost first. */
  firstLine: readonly ComputedStyle[] | null;
  hasFirstLetter: boolean;
  /** Spare width goes around its characters, as in a ruby base or annotation. */
  spreads: boolean;
  /** Layout's cache of the shaped text. */
  shaped: object | null;
}

export function inlineContent(items: readonly InlineItem[], indents: boolean): InlineContent {
  return {
    items,
    hasLines: items.some(makesLine),
    indents,
    firstLine: null,
    hasFirstLetter: false,
    spreads: false,
    shaped: null,
  };
}

export function collapsesSpaces({ whiteSpace }: ComputedStyle): boolean {
  return whiteSpace === 'normal' || whiteSpace === 'nowrap' || whiteSpace === 'pre-line';
}

export function wraps(style: ComputedStyle): boolean {
  return style.whiteSpace !== 'pre' && style.whiteSpace !== 'nowrap';
}

/** What a ruby base with its annotation counts as in the text around it. */
export const RUBY_STAND_IN = '\u4e00';

export function isRubyColumn({ style, element }: BlockLevelBox): boolean {
  return style.display === 'ruby' && element === null;
}

/** Whether the edge is on the left of its box. */
export function isLeftEdge(item: EdgeItem): boolean {
  return (item.kind === 'open') === (item.span.style.direction === 'ltr');
}

/** Whether the item gives its line a height. */
export function makesLine(item: InlineItem): boolean {
  if (item.kind !== 'open' && item.kind !== 'close')
    return item.kind === 'text' || item.kind === 'atomic' || item.kind === 'break';
  const { style } = item.span;
  return isLeftEdge(item)
    ? style.borderLeftWidth > 0 || takesRoom(style.paddingLeft) || takesRoom(style.marginLeft)
    : style.borderRightWidth > 0 || takesRoom(style.paddingRight) || takesRoom(style.marginRight);
}

function takesRoom(size: Size): boolean {
  return typeof size === 'object' ? size.percent !== 0 || size.px !== 0 : size !== 0 && size !== 'auto';
}
