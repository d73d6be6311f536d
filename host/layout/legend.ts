// The rendered legend of a fieldset, which stands on its top border (HTML §15.3.12).
import { type BlockContainer, type BlockLevelBox, isInFlow } from '../boxes/box.js';
import { UNBREAKABLE } from './context.js';
import { edgesOf } from './edges.js';
import type { BoxFragment } from './fragment.js';
import { fittedWidth, layoutIndependent } from './independent.js';
import type { InlineSpace } from './inline/space.js';
import { freeSpaceLeft } from './sizing.js';

export function startsWithLegend({ element, children }: BlockContainer): boolean {
  return element?.name === 'fieldset' && children[0]?.element?.name === 'legend' && isInFlow(children[0].style);
}

/** `border` is the width of the fieldset's top border. The legend is placed from its border box. */
export function layoutLegend({ context, content, insetLeft }: InlineSpace, box: BlockLevelBox, border: number): BoxFragment {
  const edges = edgesOf(box.style, content.width);
  const width = fittedWidth(context, box, edges, content);
  const placement = { role: 'block', edges, width, containing: content, galleyTop: UNBREAKABLE } as const;
  const legend = layoutIndependent(context, box, placement, null);
  const free = content.width - edges.marginLeft - width - edges.marginRight;
  const { textAlign } = box.style;
  const align = textAlign === 'center' || textAlign === 'right' ? (`-webkit-${textAlign}` as const) : textAlign;
  legend.x = insetLeft + edges.marginLeft + freeSpaceLeft(box.style, free, content, align);
  legend.y = Math.max(0, (border - legend.height) / 2);
  return legend;
}
