import type { ComputedStyle } from '../../style/computed.js';
import type { Line } from './line-breaker.js';
import { COLLAPSIBLE_SPACE, CONTROL, HANGING_SPACE, JUSTIFIABLE, KIND, runAt, TAB_STOP, WORD } from './paragraph.js';

/** How a line's content lies in its line box (§16.2). */
export interface Alignment {
  /** From the left of the line box to the left of the content. */
  readonly offset: number;
  /** What each space before `contentEnd` grows by. */
  readonly justification: number;
  /** From this piece on, the line holds only white space and what takes no part in trimming it. */
  readonly contentEnd: number;
  /** From this piece on, spaces are removed. */
  readonly keptEnd: number;
}

export function alignContent(line: Line, style: ComputedStyle, available: number): Alignment {
  const { paragraph, start, end, indent } = line;
  const { codes, advances } = paragraph.pieces;
  const keptEnd = trimmedEnd(line, end, false);
  const contentEnd = trimmedEnd(line, keptEnd, true);
  const isLast = line.forcedBreak !== null || end === paragraph.end;
  let free = available - indent - line.width;
  // Before a forced break, preserved spaces hang only as far as they overflow.
  if (isLast)
    for (let at = contentEnd; at < keptEnd; at++)
      if ((codes[at] & KIND) !== CONTROL) free -= Math.min(advances[at], Math.max(free, 0));

  let spaces = 0;
  if (style.textAlign === 'justify' && !isLast && free > 0) {
    for (let at = start; at < contentEnd; at++) if (codes[at] & JUSTIFIABLE) spaces++;
  }
  const isLtr = style.direction === 'ltr';
  // Content that is too wide overflows the end edge, whatever the alignment.
  const share = spaces > 0 ? 0 : free < 0 ? Number(!isLtr) : leftShare(style);
  return { offset: (isLtr ? indent : 0) + share * free, justification: spaces > 0 ? free / spaces : 0, contentEnd, keptEnd };
}

/** How much of the free space goes on the left. */
function leftShare({ textAlign, direction }: ComputedStyle): number {
  switch (textAlign) {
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
      return direction === 'ltr' ? 1 : 0;
    default:
      return direction === 'ltr' ? 0 : 1;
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
