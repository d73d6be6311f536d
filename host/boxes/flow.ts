import type { Element } from '../html/dom.js';
import type { ComputedStyle, Display } from '../style/computed.js';
import type { StyleDeriver } from '../style/styled.js';
import { type BlockContainer, type BlockLevelBox, hasItems, isAbsolute } from './box.js';
import type { BuildContext } from './context.js';
import {
  collapsesSpaces,
  type InlineContent,
  type InlineItem,
  inlineContent,
  makesLine,
  RUBY_STAND_IN,
  type Span,
  wraps,
} from './inline-content.js';
import { LineEnds, removeSegmentBreaks } from './segment-breaks.js';
import type { TextNeeds } from './text-needs.js';
import { transformText } from './text-transform.js';

const NO_CHILDREN: readonly BlockLevelBox[] = [];
const BLOCK_LEVEL: ReadonlySet<Display> = new Set(['block', 'list-item', 'table', 'flow-root', 'flex', 'grid']);
const MAX_FLOATS_IN_ROW = 128;
const LINE_SEPARATOR = /[\u2028\u2029]/;
const LINE_END = /[\n\u2028\u2029]/;
const NEEDS_COLLAPSING = /[\t\n\r]| {2}/;
const COLLAPSIBLE_RUN = /[\t\n\r][ \t\n\r]*| [ \t\n\r]+/g;
const ELLIPSIS: Partial<ComputedStyle> = { textOverflow: 'ellipsis' };
const PLAINTEXT: Partial<ComputedStyle> = { unicodeBidi: 'plaintext' };
const OVERRIDE: Partial<ComputedStyle> = { unicodeBidi: 'bidi-override' };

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
  private readonly needs: TextNeeds;
  private blocks: BlockLevelBox[] | null = null;
  private items: InlineItem[] = [];
  private span: Span | null = null;
  private hasBlockInFlow = false;
  private floatsInRow = 0;
  /** What a collapsible space would follow. After anything but `content` it is removed. */
  private last: 'line-start' | 'space' | 'nowrap-space' | 'content' = 'line-start';
  private lastText = '';
  /** Made once the document has shown text in which a line end may be no space. */
  private lineEnds: LineEnds | null = null;

  constructor(style: ComputedStyle, { derive, needs }: Pick<BuildContext, 'derive' | 'needs'>) {
    this.style = style;
    this.derive = derive;
    this.needs = needs;
    needs.noteBox(style);
  }

  addText(source: string, style: ComputedStyle): void {
    const isUncommon = this.needs.noteText(source, style);
    const joinsLines = style.whiteSpace === 'normal' || style.whiteSpace === 'nowrap';
    let text = source;
    if (!joinsLines) this.lineEnds = null;
    else if (isUncommon) text = this.joinLines(removeSegmentBreaks(source));
    else if (this.needs.unicodeBreaks) text = this.joinLines(source);
    if (joinsLines && !(isUncommon && LINE_SEPARATOR.test(text))) {
      this.addSegment(text, style);
      return;
    }
    for (const [index, segment] of text.split(joinsLines ? LINE_SEPARATOR : LINE_END).entries()) {
      if (index > 0) this.addBreak('none');
      this.addSegment(segment, style);
    }
  }

  addBreak(clear: ComputedStyle['clear']): void {
    this.items.push({ kind: 'break', span: this.span, clear });
    this.interruptText('line-start');
  }

  addOpportunity(): void {
    this.items.push({ kind: 'opportunity', span: this.span, clear: 'none' });
  }

  open(style: ComputedStyle, element: Element | null, isMarker = false): void {
    this.needs.noteBox(style);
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
      this.interruptText('content');
    }
  }

  addRuby(box: BlockContainer): void {
    this.needs.noteText(RUBY_STAND_IN, box.style);
    this.joinLines(RUBY_STAND_IN);
    this.items.push({ kind: 'atomic', span: this.span, box });
    this.last = 'content';
  }

  finish(): readonly BlockLevelBox[] | InlineContent {
    if (this.blocks || hasItems(this.style)) return this.flush();
    if (this.items.length === 0) return NO_CHILDREN;
    // The copy drops the spare capacity that a grown array holds on to.
    const content = inlineContent(this.items.slice(), true);
    return needsLines(content) ? content : this.flush();
  }

  private interruptText(last: 'line-start' | 'content'): void {
    this.last = last;
    this.lastText = '';
    this.lineEnds = null;
  }

  /** Where a line end before the text's first character is no space, takes it off both the text and what came before. */
  private joinLines(text: string): string {
    this.lineEnds ??= new LineEnds();
    const start = this.lineEnds.joinsAt(text);
    if (start < 0) return text;
    const index = this.last === 'content' ? -1 : this.items.findLastIndex(({ kind }) => kind === 'text');
    const item = this.items[index];
    if (item?.kind === 'text' && item.text.endsWith(' ')) {
      this.items.splice(index, 1, ...(item.text === ' ' ? [] : [{ ...item, text: item.text.slice(0, -1) }]));
      this.last = 'content';
    }
    return text.slice(start);
  }

  private addSegment(segment: string, style: ComputedStyle): void {
    const collapses = collapsesSpaces(style);
    const text = transformText(collapses ? this.collapse(segment, style) : segment, style, this.lastText);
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
    this.interruptText('line-start');
  }

  /** The style of an anonymous block that passes an inline's offset and decorations on to a block inside it. */
  private standIn(inline: ComputedStyle): ComputedStyle {
    const { position, top, right, bottom, left, zIndex, textDecorationLine, textDecorationColor } = inline;
    const changes = { position, top, right, bottom, left, zIndex, textDecorationLine, textDecorationColor };
    return this.derive.override(this.derive.anonymous(inline, 'block'), changes);
  }

  /** What a container says of its own lines holds in the anonymous boxes around them, though it is not inherited. */
  private anonymousStyle(): ComputedStyle {
    const { style, derive } = this;
    let anonymous = derive.anonymous(style, 'block');
    if (hasItems(style)) return anonymous;
    if (style.textOverflow === 'ellipsis' && style.overflowX !== 'visible') anonymous = derive.override(anonymous, ELLIPSIS);
    if (style.unicodeBidi === 'plaintext') return derive.override(anonymous, PLAINTEXT);
    return style.unicodeBidi.endsWith('override') ? derive.override(anonymous, OVERRIDE) : anonymous;
  }

  /** Turns the pending items into block-level boxes. */
  private flush(): BlockLevelBox[] {
    this.blocks ??= [];
    if (this.items.length === 0) return this.blocks;
    const content = inlineContent(this.items, !this.hasBlockInFlow);
    // White space between flex or grid items makes none, even where it is preserved.
    const isDropped = hasItems(this.style) && this.items.every(isWhiteSpace);
    if (needsLines(content) && !isDropped) this.blocks.push(blockContainer(this.anonymousStyle(), null, content));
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
