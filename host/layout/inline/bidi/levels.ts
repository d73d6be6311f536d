// Resolves the embedding levels of inline content (UAX #9, CSS Writing Modes 3 §2).
import { type InlineItem, makesLine, type Span } from '../../../boxes/inline-content.js';
import { RIGHT_TO_LEFT } from '../../../boxes/text-needs.js';
import type { ComputedStyle } from '../../../style/computed.js';
import type { ShapingContext } from '../../../text/font.js';
import { resolveParagraph } from './algorithm.js';
import { type LineExtent, type Step, visualSteps } from './reorder.js';

const EMBED = { ltr: '\u202a', rtl: '\u202b' };
const OVERRIDE = { ltr: '\u202d', rtl: '\u202e' };
const ISOLATE = { ltr: '\u2066', rtl: '\u2067' };
const FIRST_STRONG_ISOLATE = '\u2068';
const POP = '\u202c';
const POP_ISOLATE = '\u2069';
const OBJECT = '\ufffc';
/** The code units of context that joining can depend on. */
const REACH = 8;
const ALONE: Readonly<Record<'ltr' | 'rtl', ShapingContext>> = { ltr: { direction: 'ltr' }, rtl: { direction: 'rtl' } };

/** Null if all of the content runs from left to right. */
export function resolveLevels(items: readonly InlineItem[], root: ComputedStyle): BidiText | null {
  return root.direction === 'rtl' || items.some(startsRightToLeft) ? new BidiText(items, root) : null;
}

function startsRightToLeft(item: InlineItem): boolean {
  if (item.kind === 'text' && RIGHT_TO_LEFT.test(item.text)) return true;
  for (let { span } = item; span; span = span.parent) {
    if (span.style.direction === 'rtl' && span.style.unicodeBidi !== 'normal') return true;
  }
  return false;
}

/** Inline content with its levels. Both arrays are indexed by position, as pieces have it. */
export class BidiText {
  readonly levels: Uint8Array;
  /** The level of the bidi paragraph. A forced break ends one. */
  readonly baseLevels: Uint8Array;
  private readonly items: readonly InlineItem[];
  private readonly root: ComputedStyle;

  constructor(items: readonly InlineItem[], root: ComputedStyle) {
    this.items = items;
    this.root = root;
    const length = items.reduce((sum, item) => sum + positionsIn(item), 0);
    this.levels = new Uint8Array(length);
    this.baseLevels = new Uint8Array(length);
    for (let start = 0, position = 0; start < items.length; ) {
      let end = start + 1;
      while (end < items.length && items[end - 1].kind !== 'break') end++;
      position = this.addParagraph(items.slice(start, end), position);
      start = end;
    }
  }

  /** How to build a line from left to right. */
  steps(line: LineExtent): Step[] {
    return visualSteps(line, this);
  }

  /** How the stretch of the text item at `index`, which lies at `position`, is shaped. */
  contextOf(index: number, start: number, end: number, position: number): ShapingContext {
    const direction = this.levels[position] & 1 ? 'rtl' : 'ltr';
    const before = this.neighbour(index, start, -1);
    const after = this.neighbour(index, end, 1);
    return before || after ? { direction, before, after } : ALONE[direction];
  }

  /** The text that touches an offset on one side, if letters may join with it (CSS Text 3 §7.3). */
  private neighbour(index: number, offset: number, step: 1 | -1): string {
    for (let at = index; at >= 0 && at < this.items.length; at += step) {
      const item = this.items[at];
      if (item.kind !== 'text') {
        if (stopsJoining(item)) break;
        continue;
      }
      const from = at === index ? offset : step === 1 ? 0 : item.text.length;
      if (item.text[step === 1 ? from : from - 1] === ' ') break;
      const text = step === 1 ? item.text.slice(from, from + REACH) : item.text.slice(Math.max(0, from - REACH), from);
      if (text !== '') return text.replaceAll('\u00ad', '');
    }
    return '';
  }

  /** Returns the position after the items. */
  private addParagraph(items: readonly InlineItem[], first: number): number {
    const { direction, unicodeBidi } = this.root;
    let text = unicodeBidi.endsWith('override') ? OVERRIDE[direction] : '';
    text += reopened(items[0].kind === 'open' ? items[0].span.parent : items[0].span);
    const offsets = items.map((item) => {
      const before = text.length;
      text += textOf(item);
      // An empty box lies with its content, and the end of one with what follows.
      return item.kind === 'open' || item.kind === 'close' ? text.length : before;
    });
    // A paragraph with no text has no direction of its own.
    const { levels, base } = resolveParagraph(
      text,
      unicodeBidi === 'plaintext' && text !== '' ? null : Number(direction === 'rtl'),
    );
    let position = first;
    for (const [index, item] of items.entries()) {
      const offset = offsets[index];
      if (item.kind === 'text') this.levels.set(levels.subarray(offset, offset + item.text.length), position);
      position += positionsIn(item);
      this.levels[position - 1] = item.kind === 'text' ? this.levels[position - 2] : (levels[offset] ?? base);
    }
    this.baseLevels.fill(base, first, position);
    return position;
  }
}

function positionsIn(item: InlineItem): number {
  return item.kind === 'text' ? item.text.length + 1 : 1;
}

function stopsJoining(item: InlineItem): boolean {
  if (item.kind !== 'open' && item.kind !== 'close') return makesLine(item);
  const { verticalAlign, unicodeBidi } = item.span.style;
  return makesLine(item) || verticalAlign !== 'baseline' || unicodeBidi.startsWith('isolate') || unicodeBidi === 'plaintext';
}

function textOf(item: InlineItem): string {
  switch (item.kind) {
    case 'text':
      return item.text;
    case 'open':
      return opening(item.span.style);
    case 'close':
      return closing(item.span.style);
    case 'atomic':
    case 'absolute':
      return OBJECT;
    default:
      return '';
  }
}

/** The controls of the boxes that a paragraph starts inside, outermost first. */
function reopened(innermost: Span | null): string {
  let controls = '';
  for (let span = innermost; span; span = span.parent) controls = opening(span.style) + controls;
  return controls;
}

function opening({ unicodeBidi, direction }: ComputedStyle): string {
  switch (unicodeBidi) {
    case 'normal':
      return '';
    case 'embed':
      return EMBED[direction];
    case 'bidi-override':
      return OVERRIDE[direction];
    case 'isolate':
      return ISOLATE[direction];
    case 'isolate-override':
      return FIRST_STRONG_ISOLATE + OVERRIDE[direction];
    default:
      return FIRST_STRONG_ISOLATE;
  }
}

function closing({ unicodeBidi }: ComputedStyle): string {
  if (unicodeBidi === 'normal') return '';
  if (unicodeBidi === 'embed' || unicodeBidi === 'bidi-override') return POP;
  return unicodeBidi === 'isolate-override' ? POP + POP_ISOLATE : POP_ISOLATE;
}
