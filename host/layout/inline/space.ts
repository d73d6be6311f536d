import type { ContainingBlock, LayoutContext } from '../context.js';
import type { FloatContext } from '../floats.js';

/** Where a block container's lines go. */
export interface InlineSpace {
  readonly context: LayoutContext;
  /** The container's content box. */
  readonly content: ContainingBlock;
  readonly floats: FloatContext;
  /** The corner of the container's content box, in the coordinates of `floats`. */
  readonly left: number;
  readonly top: number;
  /** The same corner from the container's border box, which the fragments are placed from. */
  readonly insetLeft: number;
  readonly insetTop: number;
}
