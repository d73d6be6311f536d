import type { BlockLevelBox, Box } from '../boxes/box.js';
import type { Diagnostics } from '../resources/diagnostics.js';
import type { Direction } from '../style/computed.js';
import type { StyleDeriver } from '../style/styled.js';
import type { FontSet } from '../text/font.js';

/** What layout reads besides the boxes, for one galley. */
export interface LayoutContext {
  readonly fonts: FontSet;
  readonly derive: StyleDeriver;
  readonly diagnostics: Diagnostics;
  readonly mode: 'no-quirks' | 'limited-quirks' | 'quirks';
  /** The height of the page area where the galley starts. */
  readonly pageHeight: number;
  /** Breakable content that starts below this height in the galley is left for later. Layout may lower it. */
  limit: number;
  /** How far to go on past a point where a break may make the metrics stale. */
  readonly reach: number;
  /** Floats that have no room on the galley's first page, so that the lines there ignore them. */
  readonly deferredFloats: ReadonlySet<BlockLevelBox>;
  /** Floats that an earlier page has dealt with, though the line that they are anchored in is still to come. */
  readonly startedFloats: ReadonlySet<BlockLevelBox>;
  /** The name of the galley's pages. Content that asks for another makes the metrics stale. */
  readonly pageName: string;
  /** Set once a percentage has been resolved against the page's height. */
  usedPageHeight: boolean;
}

/** The containing block that a box is laid out in. */
export interface ContainingBlock {
  readonly width: number;
  /** Null if it depends on the content, so that percentages count as `auto`. */
  readonly height: number | null;
  readonly direction: Direction;
}

/** The `galleyTop` of content that never breaks, such as an inline block's. It is never past the limit, whatever is added. */
export const UNBREAKABLE = Number.NEGATIVE_INFINITY;

/** `next` of a token whose children have all been started. */
export const NO_MORE = Number.POSITIVE_INFINITY;

/** Where the layout of a box goes on after a page break. The new fragment starts at the top of the page area. */
export interface ResumeToken {
  readonly box: Box;
  /** False for a float that moved on whole: it is laid out from its start. */
  readonly started: boolean;
  /** The box itself has ended, and only `children` go on. */
  readonly ended: boolean;
  /** The height of its fragments on earlier pages. */
  readonly heightBefore: number;
  readonly linesBefore: number;
  /** The `index` of its fragment. */
  readonly index: number;
  /** The children that are not finished, in order. There are several where flows run in parallel. */
  readonly children: readonly ResumeToken[];
  /** The `index` of the first child or line that has not been started, or `NO_MORE`. */
  readonly next: number;
  /** The break before `next` is forced, so the top margin there is kept. */
  readonly keepsMargin?: boolean;
}
