import type { BlockContainer } from '../../boxes/box.js';
import type { ComputedStyle, TextAlign } from '../../style/computed.js';
import type { Line } from './line-breaker.js';
import { COLLAPSIBLE_SPACE, CONTROL, GAP_AFTER, HANGING_SPACE, JUSTIFIABLE, KIND, runAt, TAB_STOP, WORD } from './paragraph.js';

/** How a line's content lies in its line box (§16.2). */
export interface Alignment {
  /** From the left of the line box to the left of the content. */
  readonly offset: number;
  /** What each opportunity for justification before `contentEnd` grows by. */
  readonly justification: number;
  /** From this piece on, the line holds only white space and what takes no part in trimming it. */
  readonly contentEnd: number;
  /** From this piece on, spaces are removed. */
  readonly keptEnd: number;
  /** The line starts on the right. Under `unicode-bidi: plaintext` its text decides that. */
  readonly isRtl: boolean;
}

export function alignContent(line: Line, { style, inline }: BlockContainer, available: number): Alignment {
  const { paragraph, start, end, indent } = line;
  const { codes, advances, positions } = paragraph.pieces;
  const keptEnd = trimmedEnd(line, end, false);
  const contentEnd = trimmedEnd(line, keptEnd, true);
  const isLast = line.forcedBreak !== null || end === paragraph.end;
  const isRtl = paragraph.bidi ? paragraph.bidi.baseLevels[positions[start]] === 1 : style.direction === 'rtl';
  let free = available - indent - line.width;
  let hanging = 0;
  for (let at = contentEnd; at < keptEnd; at++) if ((codes[at] & KIND) !== CONTROL) hanging += advances[at];
  // Before a forced break, preserved spaces hang only as far as they overflow.
  const inside = isLast ? Math.min(hanging, Math.max(free, 0)) : 0;
  free -= inside;

  const align = isLast ? lastLineAlign(style) : style.textAlign;
  const spreads = inline?.spreads === true;
  const opportunities = (align === 'justify' || spreads) && free > 0 ? countOpportunities(codes, start, contentEnd) : 0;
  const justification = opportunities > 0 ? free / (opportunities + Number(spreads)) : 0;
  free -= justification * opportunities;
  // Content that is too wide overflows the end edge, whatever the alignment.
  const share = free < 0 ? Number(isRtl) : spreads ? 0.5 : leftShare(align, isRtl);
  return { offset: (isRtl ? inside - hanging : indent) + share * free, justification, contentEnd, keptEnd, isRtl };
}

function lastLineAlign({ textAlign, text: { alignLast } }: ComputedStyle): TextAlign {
  return alignLast !== 'auto' ? alignLast : textAlign === 'justify' ? 'start' : textAlign;
}

function countOpportunities(codes: Int32Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (codes[at] & (JUSTIFIABLE | GAP_AFTER)) count++;
  return count > 0 && codes[end - 1] & GAP_AFTER ? count - 1 : count;
}

/** How much of the free space goes on the left. */
function leftShare(align: TextAlign, isRtl: boolean): number {
  switch (align) {
    case 'left':
    case '-webkit-left':
      return 0;
    case 'right':
    case '-webkit-right':
      return 1;
    case 'center':
    case '-webkit-center':
      return 0.5;
    case 'end':
      return isRtl ? 0 : 1;
    default:
      return isRtl ? 1 : 0;
  }
}

/** Goes back from `end` over collapsible spaces, perhaps `hanging` ones, and the edges and out-of-flow boxes among them. */
export function trimmedEnd({ paragraph, start }: Pick<Line, 'paragraph' | 'start'>, end: number, hanging: boolean): number {
  let at = end;
  for (; at > start; at--) {
    const kind = paragraph.pieces.codes[at - 1] & KIND;
    if (kind === WORD) break;
    if (kind === COLLAPSIBLE_SPACE || (kind === HANGING_SPACE && hanging)) continue;
    const { item, text } = runAt(paragraph, at - 1);
    const isPassed =
      kind === TAB_STOP ? hanging && text.style.whiteSpace === 'pre-wrap' : kind === CONTROL && item.kind !== 'atomic';
    if (!isPassed) break;
  }
  return at;
}
