import type { Element } from '../html/dom.js';
import type { ComputedStyle, Display } from './computed.js';
import type { ImageSource } from './image-source.js';
import type { CounterStyleRule } from './types/counter-style.js';
import type { FontFace } from './types/font.js';

/** The styles of an element's pseudo-elements; null for those that no rule selects. */
export interface PseudoStyles {
  readonly before: ComputedStyle | null;
  readonly after: ComputedStyle | null;
  readonly marker: ComputedStyle | null;
  readonly firstLine: ComputedStyle | null;
  readonly firstLetter: ComputedStyle | null;
}

/** An element that is displayed. Subtrees with `display: none` are left out; strings are text nodes. */
export interface StyledElement {
  readonly element: Element;
  readonly style: ComputedStyle;
  readonly pseudo: PseudoStyles | null;
  readonly children: readonly (StyledElement | string)[];
}

/** Makes the styles of boxes that no element has. Results are cached, so equal arguments give the same object. */
export interface StyleDeriver {
  /** Inherits from `parent`; every other property has its initial value. */
  anonymous(parent: ComputedStyle, display: Display): ComputedStyle;
  /** The style that the same declarations give under another parent, as within `::first-line`. */
  reparent(style: ComputedStyle, parent: ComputedStyle): ComputedStyle;
  /** A copy with some values replaced. This one is cached by the identity of `changes`. */
  override(style: ComputedStyle, changes: Partial<ComputedStyle>): ComputedStyle;
}

export type PageSide = 'left' | 'right';

export interface PageContext {
  /** The page name, or ''. */
  readonly name: string;
  readonly first: boolean;
  readonly side: PageSide;
}

/** The used size and margins of a page box, in px. */
export interface PageStyle {
  readonly width: number;
  readonly height: number;
  readonly marginTop: number;
  readonly marginRight: number;
  readonly marginBottom: number;
  readonly marginLeft: number;
}

export interface StyledDocument {
  /** Null if the root has `display: none`. */
  readonly root: StyledElement | null;
  readonly derive: StyleDeriver;
  /** Every image that a displayed element or its style names, resolved as `resolveUrl` does. */
  readonly imageUrls: ReadonlySet<string>;
  /** What an `<img>` shows, by `<picture>`, `srcset` and `src`. Its URL is among `imageUrls`. */
  imageSource(image: Element): ImageSource | null;
  /** The `@font-face` rules that apply; of two that match alike, the later wins. `fontUses` tells which are needed. */
  readonly fontFaces: readonly FontFace[];
  /** The `@counter-style` rules that win, by name. */
  readonly counterStyles: ReadonlyMap<string, CounterStyleRule>;
  /**
   * Styles any element and its subtree, displayed or not: under `parent`, as for SVG's `use`, or else where it stands, as for a
   * gradient in a hidden sprite sheet. Its own `display` may be `none`.
   */
  styleSubtree(element: Element, parent?: ComputedStyle): StyledElement;
  /** Cached. The page area is at least 1px each way. */
  pageStyle(context: PageContext): PageStyle;
}
