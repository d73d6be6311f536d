// `text-overflow: ellipsis` (CSS Overflow 3 §5.1).
import type { ComputedStyle } from '../../style/computed.js';
import type { Fragment, LineFragment, TextFragment } from '../fragment.js';
import { clusterEnd } from './characters.js';
import type { Paragraph } from './paragraph.js';
import { textOfWord } from './text-fragment.js';
import { LAYOUT_UNIT, type TextStyles } from './text-style.js';

const ELLIPSIS = '…';

/** An anonymous box has the value only if its parent clips. */
export function showsEllipsis({ style, element }: { style: ComputedStyle; element: object | null }): boolean {
  return style.textOverflow === 'ellipsis' && (style.overflowX !== 'visible' || element === null);
}

/** Leaves out what does not fit before an ellipsis at the end edge of a line that overflows. */
export function ellipsize(line: LineFragment, { root, styles }: Paragraph, isRtl: boolean): void {
  const mark = textOfWord(root, root.font.shape(ELLIPSIS, 0, 1, true));
  const cutter = new Cutter(styles, isRtl, isRtl ? mark.width : line.width - mark.width);
  line.children = cutter.cut(line.children, 0);
  mark.x = isRtl ? cutter.reached - mark.width : cutter.reached;
  mark.y = line.baseline;
  if (isRtl) line.children.unshift(mark);
  else line.children.push(mark);
}

/** Goes through a line from its start edge. Places are from the left of the line. */
class Cutter {
  /** Where the content that is kept ends. */
  reached = 0;
  private readonly styles: TextStyles;
  private readonly isRtl: boolean;
  private readonly limit: number;
  /** The first character or atomic inline is clipped rather than left out. */
  private isFirst = true;
  private isCut = false;

  constructor(styles: TextStyles, isRtl: boolean, limit: number) {
    this.styles = styles;
    this.isRtl = isRtl;
    this.limit = limit;
  }

  /** `origin` is the left of the children's parent. */
  cut(children: readonly Fragment[], origin: number): Fragment[] {
    const kept = (this.isRtl ? children.toReversed() : children).flatMap((child) => this.keep(child, origin));
    return this.isRtl ? kept.reverse() : kept;
  }

  private keep(child: Fragment, origin: number): Fragment[] {
    if (child.kind === 'placeholder' || child.kind === 'line') return [child];
    const left = origin + child.x;
    if (child.kind === 'box' && child.role === 'inline') {
      const wasCut = this.isCut;
      child.children = this.cut(child.children, left);
      // Boxes keep their size: only content is hidden.
      return wasCut && child.children.length === 0 ? [] : [child];
    }
    if (this.isCut) return [];
    const room = (this.isRtl ? left + child.width - this.limit : this.limit - left) + LAYOUT_UNIT;
    this.isCut = child.width > room;
    const parts = !this.isCut ? [child] : child.kind === 'text' ? this.shorten(child, room) : this.isFirst ? [child] : [];
    const width = parts.reduce((sum, part) => sum + part.width, 0);
    this.reached = this.isRtl ? left + child.width - width : left + width;
    this.isFirst &&= child.width === 0;
    return parts;
  }

  /** The words that fit in `room`, and the clusters of the next that do, from the start edge on. */
  private shorten(text: TextFragment, room: number): TextFragment[] {
    const { isRtl } = this;
    let width = 0;
    let at = isRtl ? text.end - 1 : text.start;
    for (; at !== (isRtl ? text.start : text.end - 1); at += isRtl ? -1 : 1) {
      const advance = text.advances[at] + (text.words[at].isSpace ? text.justification : 0);
      if (width + advance > room) break;
      width += advance;
    }
    const whole = isRtl ? { ...text, x: text.x + text.width - width, start: at + 1, width } : { ...text, end: at, width };
    const parts = whole.end > whole.start ? [whole] : [];
    const rest = this.partOfWord(text, at, room - width, this.isFirst && parts.length === 0);
    if (!rest) return parts;
    rest.x = isRtl ? whole.x - rest.width : whole.x + width;
    rest.y = text.y;
    return [...parts, rest];
  }

  private partOfWord(fragment: TextFragment, index: number, room: number, isRequired: boolean): TextFragment | null {
    const { text, isRightToLeft, isSpace } = fragment.words[index];
    if (isSpace) return null;
    const style = this.styles.of(fragment.style).variantFor(fragment);
    const cuts: number[] = [0];
    for (let at = 0; at < text.length; at = cuts[cuts.length - 1]) cuts.push(clusterEnd(text, at));
    // A word that runs against the line shows its end.
    const partOf = (clusters: number): TextFragment => {
      const [start, end] = isRightToLeft === this.isRtl ? [0, cuts[clusters]] : [cuts[cuts.length - 1 - clusters], text.length];
      const context = { direction: isRightToLeft ? 'rtl' : 'ltr', before: text.slice(0, start), after: text.slice(end) } as const;
      return textOfWord(style, style.font.shape(text, start, end, style.letterSpacing === 0, context));
    };
    let fitting = Number(isRequired);
    for (let most = cuts.length - 1; fitting < most; ) {
      const middle = Math.ceil((fitting + most) / 2);
      if (partOf(middle).width <= room) fitting = middle;
      else most = middle - 1;
    }
    return fitting === 0 ? null : partOf(fitting);
  }
}
