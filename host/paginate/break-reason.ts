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
  /** No place fits at all, so the foot of the page cuts a margin, padding or something unbreakable. */
  | 'sliced';
