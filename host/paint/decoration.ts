import type { BoxFragment, TextFragment } from '../layout/fragment.js';
import type { ComputedStyle } from '../style/computed.js';
import type { FontSet } from '../text/font.js';
import { snap } from './bounds.js';
import type { Phase } from './layer.js';

/** A box whose `text-decoration` reaches some text. */
export interface Decorator {
  readonly style: ComputedStyle;
  /** Its baseline on the line at hand. An underline keeps to it under text that is raised or lowered (§16.3.1). */
  readonly baseline: number;
}

/** Outermost first. */
export type Decorators = readonly Decorator[];

export const UNDECORATED: Decorators = [];

/** The decorators of the content of a box whose top is at `y`. */
export function decoratorsIn(outer: Decorators, fragment: BoxFragment, y: number): Decorators {
  const { style, offsetY } = fragment;
  // Relative positioning moves the lines with the text.
  const moved = offsetY === 0 ? outer : outer.map(({ style, baseline }) => ({ style, baseline: baseline + offsetY }));
  return style.textDecorationLine.length === 0 ? moved : [...moved, { style, baseline: y + fragment.firstBaseline }];
}

/** Blocks decorate the root inline box of each line. */
export function decoratorsOnLine(decorators: Decorators, baseline: number): Decorators {
  return decorators.length === 0 ? decorators : decorators.map(({ style }) => ({ style, baseline }));
}

/** A run of text on the page; `y` is its baseline. */
export interface DecoratedText {
  readonly text: TextFragment;
  readonly x: number;
  readonly y: number;
  readonly decorators: Decorators;
}

/** Underlines and overlines lie under the text, and line-throughs `over` it (appendix E). */
export function paintDecorationLines(
  phase: Phase,
  fonts: FontSet,
  { text, x, y, decorators }: DecoratedText,
  over: boolean,
): void {
  const ascent = snap(fonts.select(text.style).primary.metrics.ascent * text.style.fontSize);
  for (const { style, baseline } of decorators) {
    const { underlineOffset, underlineThickness } = fonts.select(style).primary.metrics;
    const thickness = Math.max(1, snap(underlineThickness * style.fontSize));
    for (const line of style.textDecorationLine) {
      if ((line === 'line-through') !== over) continue;
      const top =
        line === 'underline'
          ? snap(baseline) + Math.max(1, snap(underlineOffset * style.fontSize))
          : snap(y) + (line === 'overline' ? -ascent - thickness : snap(-ascent / 3 - thickness / 2));
      phase.fill({ left: snap(x), top, right: snap(x + text.width), bottom: top + thickness }, style.textDecorationColor);
    }
  }
}
