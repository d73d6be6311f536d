// Where the children of a block container go, in the coordinates of its formatting context.
import type { BlockContainer } from '../boxes/box.js';
import type { ContainingBlock, LayoutContext } from './context.js';
import type { FloatContext } from './floats.js';
import type { BoxFragment } from './fragment.js';
import type { InlineSpace } from './inline/space.js';
import { type MarginFlow, TopEdge } from './margins.js';

type FormattingContext = Pick<Container, 'context' | 'floats' | 'margins'>;

/** A block container whose children are being laid out. */
export class Container extends TopEdge implements InlineSpace {
  readonly context: LayoutContext;
  readonly floats: FloatContext;
  readonly margins: MarginFlow;
  readonly box: BlockContainer;
  readonly fragment: BoxFragment;
  readonly content: ContainingBlock;
  readonly left: number;
  readonly insetLeft: number;
  readonly insetTop: number;

  constructor(flow: FormattingContext, box: BlockContainer, fragment: BoxFragment, x: number, height: number | null) {
    super();
    const { edges } = fragment;
    this.context = flow.context;
    this.floats = flow.floats;
    this.margins = flow.margins;
    this.box = box;
    this.fragment = fragment;
    this.content = { width: Math.max(0, fragment.width - edges.left - edges.right), height, direction: box.style.direction };
    this.left = x + edges.left;
    this.insetLeft = edges.left;
    this.insetTop = edges.top;
  }

  get top(): number {
    return this.y + this.insetTop;
  }

  get isSettled(): boolean {
    return !Number.isNaN(this.y);
  }
}
