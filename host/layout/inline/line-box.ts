import type { BlockContainer, BlockLevelBox } from '../../boxes/box.js';
import { type BoxItem, type EdgeItem, makesLine, type Span } from '../../boxes/inline-content.js';
import type { Word } from '../../text/font.js';
import { type BoxFragment, type Fragment, LineFragment, Placeholder, type TextFragment } from '../fragment.js';
import { sliceEdges, startInlineBox } from './inline-box.js';
import type { Line } from './line-breaker.js';
import type { LineSlot } from './line-slot.js';
import { CONTROL, JUSTIFIABLE, KIND, RUN_SHIFT, type Run, runAt, TAB_STOP } from './paragraph.js';
import { placeInRow } from './row.js';
import type { InlineSpace } from './space.js';
import { hyphenOf, hyphenWidth } from './stretch.js';
import { type Alignment, alignContent } from './text-align.js';
import { normalExtent, type TextStyle } from './text-style.js';
import { AlignedBox, alignLine, topOf } from './vertical-align.js';

/** What the lines of one container are made in. */
export interface LineSetting {
  readonly space: InlineSpace;
  readonly box: BlockContainer;
  readonly slot: LineSlot;
  /** The fragment that the atomic inline was measured by. */
  atomic(box: BlockLevelBox): BoxFragment;
}

interface StaticPosition {
  readonly placeholder: Placeholder;
  readonly parent: AlignedBox;
  readonly followsContent: boolean;
}

const NO_BOXES: readonly AlignedBox[] = [];

/** Makes the fragments of one line. */
export class LineBoxBuilder {
  readonly fragment = new LineFragment();
  /** It has nothing that gives it a height, and counts as not there (§9.4.2). */
  isPhantom = true;
  private readonly setting: LineSetting;
  private readonly line: Line;
  private readonly alignment: Alignment;
  private readonly hasQuirk: boolean;
  private readonly root: AlignedBox;
  private current: AlignedBox;
  private boxes: AlignedBox[] | null = null;
  private staticPositions: StaticPosition[] | null = null;

  constructor(setting: LineSetting, line: Line) {
    this.setting = setting;
    this.line = line;
    this.alignment = alignContent(line, setting.box.style, setting.slot.width);
    this.hasQuirk = setting.space.context.mode !== 'no-quirks';
    this.root = new AlignedBox(null, line.paragraph.root, null, 0);
    this.current = this.root;
  }

  build(): LineFragment {
    const { fragment, line, root } = this;
    const { space, slot, box } = this.setting;
    const { item } = runAt(line.paragraph, line.start);
    if (!this.hasQuirk || box.style.display === 'list-item') root.includeStrut();
    this.reopen(item.kind === 'open' ? item.span.parent : item.span);
    for (let at = line.start; at < line.end; ) at = this.addRun(at);
    while (this.current !== root) this.close(false);

    fragment.x = slot.left - space.left + space.insetLeft;
    fragment.y = slot.top - space.top + space.insetTop;
    fragment.width = Math.max(0, slot.width);
    placeInRow(fragment.children, this.alignment.offset, box.style.direction === 'rtl');
    if (!this.isPhantom) alignLine(fragment, root, this.boxes ?? NO_BOXES);
    else for (const aligned of this.boxes ?? NO_BOXES) aligned.flatten();
    if (this.staticPositions) for (const position of this.staticPositions) this.settle(position);
    return fragment;
  }

  /** Adds the pieces of one run from `start` on, and returns the piece after them. */
  private addRun(start: number): number {
    const { paragraph } = this.line;
    const run = runAt(paragraph, start);
    const kind = paragraph.pieces.codes[start] & KIND;
    const { item } = run;
    if (this.isPhantom && makesLine(item)) this.isPhantom = false;
    let end = start + 1;
    if (kind === TAB_STOP) this.addLoneWord(run.text, run.text.font.space, paragraph.pieces.advances[start]);
    else if (kind !== CONTROL) end = this.addText(run, start);
    else if (item.kind === 'open') this.open(item.span, item);
    else if (item.kind === 'atomic') this.addAtomic(item);
    else if (item.kind === 'absolute') this.addPlaceholder(item);
    else if (item.kind === 'text' || (item.kind === 'break' && this.current.isEmpty)) this.current.includeStrut();
    if (end >= this.alignment.contentEnd && start < this.alignment.contentEnd) this.addHyphen();
    if (item.kind === 'close') this.closeAt(item);
    return end;
  }

  private addText(run: Run, start: number): number {
    const { words, advances, codes } = this.line.paragraph.pieces;
    const { contentEnd, keptEnd } = this.alignment;
    if (start >= keptEnd) return start + 1;
    // Spaces that hang are not justified, so they make a fragment of their own.
    const justification = start < contentEnd ? this.alignment.justification : 0;
    const limit = justification > 0 ? contentEnd : keptEnd;
    const runIndex = codes[start] >> RUN_SHIFT;
    let width = 0;
    let end = start;
    for (; end < limit && codes[end] >> RUN_SHIFT === runIndex && (codes[end] & KIND) < TAB_STOP; end++) {
      width += codes[end] & JUSTIFIABLE ? advances[end] + justification : advances[end];
    }
    this.append(textFragment(run.text, words, advances, start, end, width, justification));
    this.current.includeStrut();
    if (run.hasFallback && run.text.style.lineHeight === 'normal') this.includeFaces(run.text, start, end);
    return end;
  }

  private includeFaces({ font, size }: TextStyle, start: number, end: number): void {
    const { words } = this.line.paragraph.pieces;
    let known = font.primary;
    for (let at = start; at < end; at++) {
      const { face } = words[at];
      if (face === known || face === font.primary) continue;
      known = face;
      const { above, below } = normalExtent(face.metrics, size);
      this.current.include(above, below);
    }
  }

  private addHyphen(): void {
    const { paragraph, end } = this.line;
    const width = hyphenWidth(paragraph, end);
    if (width === 0) return;
    const { text } = runAt(paragraph, this.alignment.contentEnd - 1);
    this.addLoneWord(text, hyphenOf(text), width);
    this.fragment.hyphenated = true;
  }

  private addLoneWord(text: TextStyle, word: Word, width: number): void {
    this.append(textFragment(text, [word], Float64Array.of(width), 0, 1, width, 0));
    this.current.includeStrut();
  }

  /** Starts the boxes that go on from an earlier line, outermost first. */
  private reopen(span: Span | null): void {
    if (!span) return;
    this.reopen(span.parent);
    this.open(span, null);
  }

  private open(span: Span, edge: EdgeItem | null): void {
    const text = this.line.paragraph.styles.of(span.style);
    const fragment = startInlineBox(span, text, this.setting.space.content);
    this.current = this.addBox(text, fragment, fragment.firstBaseline);
    this.current.hasStart = edge !== null;
    if (!this.hasQuirk || (edge && makesLine(edge))) this.current.includeStrut();
  }

  private closeAt(edge: EdgeItem): void {
    if (makesLine(edge)) this.current.includeStrut();
    this.close(true);
  }

  private close(hasEnd: boolean): void {
    const { fragment, hasStart, parent } = this.current;
    if (!fragment || !parent) return;
    const isLtr = fragment.style.direction === 'ltr';
    const edges = sliceEdges(fragment.edges, isLtr ? hasStart : hasEnd, isLtr ? hasEnd : hasStart);
    fragment.edges = edges;
    fragment.width = placeInRow(fragment.children, edges.left, this.setting.box.style.direction === 'rtl') + edges.right;
    this.current.alignInParent();
    this.current = parent;
  }

  private addAtomic({ box }: BoxItem): void {
    const fragment = this.setting.atomic(box);
    const { marginTop, marginBottom } = fragment.edges;
    const bottom = fragment.height + marginBottom;
    const baseline = Number.isNaN(fragment.lastBaseline) ? bottom : fragment.lastBaseline;
    const aligned = this.addBox(this.line.paragraph.styles.of(box.style), fragment, baseline);
    aligned.include(marginTop + baseline, bottom - baseline);
    aligned.alignInParent();
  }

  private addBox(text: TextStyle, fragment: BoxFragment, baselineInset: number): AlignedBox {
    const box = new AlignedBox(this.current, text, fragment, baselineInset);
    this.append(fragment);
    this.boxes ??= [];
    this.boxes.push(box);
    return box;
  }

  private addPlaceholder({ box }: BoxItem): void {
    const placeholder = new Placeholder(box);
    placeholder.rtl = this.setting.box.style.direction === 'rtl';
    this.append(placeholder);
    this.staticPositions ??= [];
    this.staticPositions.push({ placeholder, parent: this.current, followsContent: !this.isPhantom });
  }

  /** An inline-level box would stand in the line. A block would stand below it, or in its place if nothing comes first. */
  private settle({ placeholder, parent, followsContent }: StaticPosition): void {
    placeholder.y = -topOf(parent);
    if (placeholder.box.style.wasInline) return;
    const { insetLeft, content } = this.setting.space;
    if (followsContent) placeholder.y += this.fragment.height;
    placeholder.x = insetLeft + (placeholder.rtl ? content.width : 0) - this.fragment.x;
    for (let box: AlignedBox | null = parent; box?.fragment; box = box.parent) placeholder.x -= box.fragment.x;
  }

  private append(child: Fragment): void {
    const parent = this.current.fragment ?? this.fragment;
    // Most boxes have one child on a line, and `push` on an empty array reserves room for many.
    if (parent.children.length === 0) parent.children = [child];
    else parent.children.push(child);
  }
}

function textFragment(
  { style, size }: TextStyle,
  words: readonly Word[],
  advances: Float64Array,
  start: number,
  end: number,
  width: number,
  justification: number,
): TextFragment {
  const { letterSpacing } = style;
  return { kind: 'text', style, x: 0, y: 0, width, words, advances, start, end, fontSize: size, letterSpacing, justification };
}
