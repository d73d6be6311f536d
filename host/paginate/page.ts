import type { BoxFragment } from '../layout/fragment.js';
import type { PageSide, PageStyle } from '../style/styled.js';

/** Why a page ends where it does. */
export type BreakReason =
  /** The document ends. */
  | 'end'
  /** A break property or a change of page name forces it. */
  | 'forced'
  /** The page is left empty so that the next is a left or a right page. */
  | 'blank'
  /** It is the last allowed place that fits. */
  | 'full'
  /** It is an earlier allowed place, which makes the document as a whole better. */
  | 'balanced'
  /** No allowed place fits, so an `avoid` is dropped (rules A, B and D). */
  | 'avoid-dropped'
  /** Nor does any place that keeps `orphans` and `widows` (rule C). */
  | 'orphans-widows-dropped'
  /** No place fits at all, so something unbreakable is cut at the foot of the page. */
  | 'sliced';

export interface Page {
  readonly style: PageStyle;
  readonly side: PageSide;
  readonly name: string;
  readonly reason: BreakReason;
  /** The height left empty at the foot of the page area, in layout px. */
  readonly blank: number;
  /** The root's fragment, then positioned boxes with no ancestor on this page. They are placed from the page area's corner. */
  readonly fragments: BoxFragment[];
  /** Layout px are multiplied by this on the page: the page area is laid out `1 / scale` times as large. */
  readonly scale: number;
}
