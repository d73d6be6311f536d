import type { BorderStyle, ComputedStyle, Direction } from '../../style/computed.js';
import type { Color } from '../../style/values.js';

export interface CollapsedBorder {
  readonly width: number;
  readonly style: BorderStyle;
  readonly color: Color;
  /** The higher wins by CSS 2.1 §17.6.2.1. Between equals only their origins can decide. */
  readonly rank: number;
}

/** A box's borders, by the table's direction. */
export interface BorderSet {
  readonly top: CollapsedBorder;
  readonly bottom: CollapsedBorder;
  readonly start: CollapsedBorder;
  readonly end: CollapsedBorder;
}

const WEAKEST_FIRST: readonly BorderStyle[] = ['inset', 'groove', 'outset', 'ridge', 'dotted', 'dashed', 'solid', 'double'];
/** Makes any difference in width outweigh the style. */
const RANKS_PER_PX = 1024;

export const NO_BORDER: CollapsedBorder = { width: 0, style: 'none', color: { r: 0, g: 0, b: 0, a: 0 }, rank: 0 };
const HIDDEN: CollapsedBorder = { ...NO_BORDER, style: 'hidden', rank: Number.POSITIVE_INFINITY };
export const NO_BORDERS: BorderSet = { top: NO_BORDER, bottom: NO_BORDER, start: NO_BORDER, end: NO_BORDER };

/** `first` wins a tie. */
export function stronger(first: CollapsedBorder, second: CollapsedBorder): CollapsedBorder {
  return second.rank > first.rank ? second : first;
}

/** The borders of one table's boxes. Those that look the same are one object, so that stretches of them can be joined. */
export class BorderPalette {
  private readonly direction: Direction;
  private readonly sets = new Map<ComputedStyle, BorderSet>();
  private readonly borders = new Map<string, CollapsedBorder>();

  constructor(direction: Direction) {
    this.direction = direction;
  }

  of(style: ComputedStyle | undefined): BorderSet {
    return style ? (this.sets.get(style) ?? this.add(style)) : NO_BORDERS;
  }

  private add(style: ComputedStyle): BorderSet {
    const left = this.border(style.borderLeftWidth, style.borderLeftStyle, style.borderLeftColor);
    const right = this.border(style.borderRightWidth, style.borderRightStyle, style.borderRightColor);
    const set: BorderSet = {
      top: this.border(style.borderTopWidth, style.borderTopStyle, style.borderTopColor),
      bottom: this.border(style.borderBottomWidth, style.borderBottomStyle, style.borderBottomColor),
      start: this.direction === 'ltr' ? left : right,
      end: this.direction === 'ltr' ? right : left,
    };
    this.sets.set(style, set);
    return set;
  }

  private border(width: number, style: BorderStyle, color: Color): CollapsedBorder {
    if (style === 'hidden') return HIDDEN;
    if (width === 0) return NO_BORDER;
    const key = `${width} ${style} ${color.r} ${color.g} ${color.b} ${color.a}`;
    const border = this.borders.get(key) ?? { width, style, color, rank: width * RANKS_PER_PX + WEAKEST_FIRST.indexOf(style) };
    this.borders.set(key, border);
    return border;
  }
}
