import type { Element } from '../html/dom.js';
import type { ComputedStyle, Display } from '../style/computed.js';
import type { StyleDeriver } from '../style/styled.js';
import { type BlockContainer, type BlockLevelBox, hasItems, isAbsolute } from './box.js';
import {
  collapsesSpaces,
  type InlineContent,
  type InlineItem,
  inlineContent,
  makesLine,
  type Span,
  wraps,
} from './inline-content.js';
import { transformText } from './text-transform.js';

const NO_CHILDREN: readonly BlockLevelBox[] = [];
const BLOCK_LEVEL: ReadonlySet<Display> = new Set(['block', 'list-item', 'table', 'flow-root', 'flex', 'grid']);
const MAX_FLOATS_IN_ROW = 128;
const NEEDS_COLLAPSING = /[\t\n\r]| {2}/;
const COLLAPSIBLE_RUN = /[\t\n\r][ \t\n\r]*| [ \t\n\r]+/g;

export function blockContainer(
  style: ComputedStyle,
  element: Element | null,
  contents: readonly BlockLevelBox[] | InlineContent,
  marker: BlockContainer | null = null,
): BlockContainer {
  if ('items' in contents)
    return { kind: 'block', style, element, children: NO_CHILDREN, inline: contents, marker, intrinsic: null };
  return { kind: 'block', style, element, children: contents, inline: null, marker, intrinsic: null };
}

/** Gathers the contents of one block container: processes white space (§16.6.1) and makes anonymous block boxes (§9.2.1.1). */
export class Flow {
  private readonly style: ComputedStyle;
  private readonly derive: StyleDeriver;
  private blocks: BlockLevelBox[] | null = null;
  private items: InlineItem[] = [];
  private span: Span | null = null;
  private hasBlockInFlow = false;
  private floatsInRow = 0;
  /** What a collapsible space would follow. After anything but `content` it is removed. */
  private last: 'line-start' | 'space' | 'nowrap-space' | 'content' = 'line-start';
  private lastText = '';

  constructor(style: ComputedStyle, derive: StyleDeriver) {
    this.style = style;
    this.derive = derive;
  }

  addText(text: string, style: ComputedStyle): void {
    if (style.whiteSpace === 'normal' || style.whiteSpace === 'nowrap') {
      this.addSegment(text, style);
      return;
    }
    for (const [index, segment] of text.split('\n').entries()) {
      if (index > 0) this.addBreak('none');
      this.addSegment(segment, style);
    }
  }

  addBreak(clear: ComputedStyle['clear']): void {
    this.items.push({ kind: 'break', span: this.span, clear });
    this.last = 'line-start';
    this.lastText = '';
  }

  addOpportunity(): void {
    this.items.push({ kind: 'opportunity', span: this.span, clear: 'none' });
  }

  open(style: ComputedStyle, element: Element | null, isMarker = false): void {
    this.span = { box: { kind: 'inline', style, element }, style, parent: this.span, isMarker };
    this.items.push({ kind: 'open', span: this.span });
  }

  close(): void {
    if (!this.span) return;
    this.items.push({ kind: 'close', span: this.span });
    if (this.span.isMarker && this.last === 'content') this.last = 'nowrap-space';
    this.span = this.span.parent;
  }

  addBox(box: BlockLevelBox): void {
    if (hasItems(this.style)) this.addBlock(box);
    else if (isAbsolute(box.style)) this.items.push({ kind: 'absolute', span: this.span, box });
    else if (box.style.float !== 'none') this.addFloat(box);
    else if (isBlockLevel(box.style)) this.addBlock(box);
    else {
      this.items.push({ kind: 'atomic', span: this.span, box });
      this.last = 'content';
      this.lastText = '';
    }
  }

  finish(): readonly BlockLevelBox[] | InlineContent {
    if (this.blocks || hasItems(this.style)) return this.flush();
    if (this.items.length === 0) return NO_CHILDREN;
    // The copy drops the spare capacity that a grown array holds on to.
    const content = inlineContent(this.items.slice(), true);
    return needsLines(content) ? content : this.flush();
  }

  private addSegment(segment: string, style: ComputedStyle): void {
    const collapses = collapsesSpaces(style);
    const text = transformText(collapses ? this.collapse(segment, style) : segment, style.textTransform, this.lastText);
    if (text === '') return;
    this.items.push({ kind: 'text', span: this.span, style, text });
    this.lastText = text;
    if (collapses && text.charCodeAt(text.length - 1) === 0x20) this.last = wraps(style) ? 'space' : 'nowrap-space';
    else this.last = 'content';
  }

  private collapse(segment: string, style: ComputedStyle): string {
    const text = NEEDS_COLLAPSING.test(segment) ? segment.replace(COLLAPSIBLE_RUN, ' ') : segment;
    if (this.last === 'content' || text.charCodeAt(0) !== 0x20) return text;
    // A space that collapses away keeps its soft wrap opportunity.
    if (this.last === 'nowrap-space' && wraps(style)) {
      this.addOpportunity();
      this.last = 'space';
    }
    return text.slice(1);
  }

  /** Floats in one line are laid out again for each page that they reach, so a long run of them goes among the blocks. */
  private addFloat(box: BlockLevelBox): void {
    this.floatsInRow = this.items.at(-1)?.kind === 'float' ? this.floatsInRow + 1 : 1;
    this.items.push({ kind: 'float', span: this.span, box });
    if (this.floatsInRow < MAX_FLOATS_IN_ROW) return;
    const followsLines = this.items.some(makesLine);
    this.flush();
    this.hasBlockInFlow ||= followsLines;
    this.last = 'line-start';
  }

  private addBlock(box: BlockLevelBox): void {
    let outermost = box;
    for (let span = this.span; span; span = span.parent) {
      if (span.style.position === 'static' && span.style.textDecorationLine.length === 0) continue;
      outermost = blockContainer(this.standIn(span.style), null, [outermost]);
    }
    this.flush().push(outermost);
    this.hasBlockInFlow = true;
    this.last = 'line-start';
    this.lastText = '';
  }

  /** The style of an anonymous block that passes an inline's offset and decorations on to a block inside it. */
  private standIn(inline: ComputedStyle): ComputedStyle {
    const { position, top, right, bottom, left, zIndex, textDecorationLine, textDecorationColor } = inline;
    const changes = { position, top, right, bottom, left, zIndex, textDecorationLine, textDecorationColor };
    return this.derive.override(this.derive.anonymous(inline, 'block'), changes);
  }

  /** Turns the pending items into block-level boxes. */
  private flush(): BlockLevelBox[] {
    this.blocks ??= [];
    if (this.items.length === 0) return this.blocks;
    const content = inlineContent(this.items, !this.hasBlockInFlow);
    // White space between flex or grid items makes none, even where it is preserved.
    const isDropped = hasItems(this.style) && this.items.every(isWhiteSpace);
    if (needsLines(content) && !isDropped)
      this.blocks.push(blockContainer(this.derive.anonymous(this.style, 'block'), null, content));
    else for (const item of this.items) if ('box' in item) this.blocks.push(item.box);
    this.items = [];
    return this.blocks;
  }
}

function isWhiteSpace(item: InlineItem): boolean {
  return item.kind === 'text' ? !/[^ \t]/.test(item.text) : !('box' in item);
}

function isBlockLevel({ display }: ComputedStyle): boolean {
  return BLOCK_LEVEL.has(display);
}

/** Even an empty inline box moves its floats and contains its absolutely positioned boxes, if it is positioned. */
function needsLines(content: InlineContent): boolean {
  return content.hasLines || content.items.some((item) => 'box' in item && isInPositionedSpan(item.span));
}

function isInPositionedSpan(innermost: Span | null): boolean {
  for (let span = innermost; span; span = span.parent) if (span.style.position !== 'static') return true;
  return false;
}
