import type { TextFragment } from '../layout/fragment.js';
import type { Diagnostics } from '../resources/diagnostics.js';
import type { ComputedStyle } from '../style/computed.js';
import type { FontSet } from '../text/font.js';
import { type Bounds, EVERYWHERE, intersect, isEmpty, snap } from './bounds.js';
import type { Clip } from './clip.js';
import type { Phase } from './layer.js';

/** The boxes whose `text-decoration` reaches some text, outermost first. */
export type Decorators = readonly ComputedStyle[];

/** Where text goes, and what its ancestors do to it. */
export interface TextScope {
  readonly inlines: Phase;
  readonly clip: Clip;
  readonly decorators: Decorators;
}

type DecorationLine = ComputedStyle['textDecorationLine'][number];

/** Text may pass the page's edge by this much before it counts as cut. */
const TOLERANCE = 1;
const QUOTED_LENGTH = 40;

/** Paints the text of one page, and tells of any that the page's edge cuts. */
export class TextPainter {
  private readonly fonts: FontSet;
  private readonly diagnostics: Diagnostics;
  private readonly pageBox: Bounds;
  private readonly pageNumber: number;
  private warned = false;

  constructor(sources: { fonts: FontSet; diagnostics: Diagnostics }, pageBox: Bounds, pageNumber: number) {
    this.fonts = sources.fonts;
    this.diagnostics = sources.diagnostics;
    this.pageBox = pageBox;
    this.pageNumber = pageNumber;
  }

  paint(text: TextFragment, x: number, y: number, scope: TextScope): void {
    const { style } = text;
    const { clip, inlines } = scope;
    if (style.visibility !== 'visible' || y <= clip.band.top || y > clip.band.bottom || text.fontSize === 0) return;
    const shown = clip.text;
    const plainlyShown = x >= shown.left && x + text.width <= shown.right && y > shown.top && y <= shown.bottom;
    if (!plainlyShown && !this.checkEdges(text, x, y, clip)) return;
    const baseline = snap(y);
    // A pseudo-element such as `::first-line` may decorate text with no box of its own.
    const ownless = style.textDecorationLine.length > 0 && !scope.decorators.includes(style);
    const decorators = ownless ? [...scope.decorators, style] : scope.decorators;
    if (decorators.length > 0) this.decorate(inlines.within(shown), decorators, text, { x, y: baseline, over: false });
    inlines.add({ kind: 'text', x, y: baseline, run: text, color: style.color }, clip.author === EVERYWHERE ? null : shown);
    if (decorators.length > 0) this.decorate(inlines, decorators, text, { x, y: baseline, over: true });
  }

  /** Whether any of the text shows. Warns if what the author shows runs off the right or the foot of the page. */
  private checkEdges(text: TextFragment, x: number, y: number, clip: Clip): boolean {
    const { ascent, descent } = this.fonts.select(text.style).primary.metrics;
    // Negative letter spacing can leave a run no width, though its glyphs have some.
    const right = x + (text.width > 0 ? text.width : text.fontSize);
    const extent = { left: x, top: y - ascent * text.fontSize, right, bottom: y + descent * text.fontSize };
    const meant = intersect(extent, clip.author);
    if (isEmpty(meant)) return false;
    const page = this.pageBox;
    if (!this.warned && meant.right > page.left && meant.bottom > page.top && text.style.color.a > 0) {
      if (Math.min(y, meant.bottom) > page.bottom + TOLERANCE) this.warnCut('bottom', wordsPast(text, -Infinity));
      else if (meant.right > page.right + TOLERANCE) this.warnCut('right', wordsPast(text, page.right + TOLERANCE - x));
    }
    return !isEmpty(intersect(meant, page));
  }

  private warnCut(edge: 'right' | 'bottom', words: string): void {
    if (words === '') return;
    this.warned = true;
    const remedy = edge === 'right' ? 'Make the content narrower or the page wider' : 'Move it up or make the page taller';
    const message =
      `Text is cut off at the ${edge} edge of page ${this.pageNumber}, from "${words}". ` +
      `${remedy}, or shrink wide content with the option scale: 'fit' (--scale fit).`;
    this.diagnostics.warn('content-cut', message, '');
  }

  /** Underlines and overlines lie under the text, and line-throughs over it (appendix E). */
  private decorate(phase: Phase, decorators: Decorators, text: TextFragment, at: { x: number; y: number; over: boolean }): void {
    for (const decorator of decorators) {
      const { underlineThickness } = this.fonts.select(decorator).primary.metrics;
      const thickness = Math.max(1, snap(underlineThickness * decorator.fontSize));
      for (const line of decorator.textDecorationLine) {
        if ((line === 'line-through') !== at.over) continue;
        const top = at.y + this.lineOffset(line, line === 'underline' ? decorator : text.style, thickness);
        phase.fill(
          { left: snap(at.x), top, right: snap(at.x + text.width), bottom: top + thickness },
          decorator.textDecorationColor,
        );
      }
    }
  }

  /** From the baseline down to the top of the line. */
  private lineOffset(line: DecorationLine, style: ComputedStyle, thickness: number): number {
    const { ascent, underlineOffset } = this.fonts.select(style).primary.metrics;
    if (line === 'underline') return Math.max(1, snap(underlineOffset * style.fontSize));
    const height = snap(ascent * style.fontSize);
    return line === 'overline' ? -height - thickness : snap(-height / 3 - thickness / 2);
  }
}

/** The start of the words that reach beyond `offset` from the run's left; '' if only spaces do. */
function wordsPast(text: TextFragment, offset: number): string {
  let words = '';
  let pen = 0;
  for (let i = text.start; i < text.end && words.length < QUOTED_LENGTH; i++) {
    const word = text.words[i];
    pen += text.advances[i] + (word.isSpace ? text.justification : 0);
    if (pen > offset && (words !== '' || !word.isSpace)) words += word.text;
  }
  return [...words.replace(/\s+/g, ' ')].slice(0, QUOTED_LENGTH).join('').trim();
}
