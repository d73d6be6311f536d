/** Something that a style sheet loses. Sheets are shared between renders, so they keep their faults for each to report. */
export interface Fault {
  readonly code:
    | 'unsupported-property'
    | 'unsupported-value'
    | 'unsupported-selector'
    | 'unsupported-rule'
    | 'invalid-css'
    | 'strict-page';
  /** Faults of one code and kind are told once. */
  readonly kind: string;
  /** What was dropped: the start of a sentence. */
  readonly subject: string;
  /** Why, and the remedy. */
  readonly reason: string;
  readonly offset: number;
}

export const SEE_DOCS = 'docs/css.md lists what is supported';
