// HTML §15.3.12: a fieldset's top border runs through the middle of its legend, and is left out behind it.
import { BoxFragment } from '../layout/fragment.js';
import { snap } from './bounds.js';
import type { PlacedBox } from './box.js';

/** The legend that lies on the top border of a fieldset, if the fragment is one. */
export function legendOf({ box, children, edges, heightBefore }: BoxFragment): BoxFragment | null {
  if (box.element?.name !== 'fieldset' || heightBefore > 0) return null;
  const first = children.find((child) => child.kind === 'box');
  return first?.box.element?.name === 'legend' && first.y < edges.top ? first : null;
}

/** The part of a fieldset that is painted: from its top border down. */
export function belowLegend(placed: PlacedBox, legend: BoxFragment): PlacedBox {
  const { fragment, x, y } = placed;
  const { borderTop } = fragment.edges;
  const drop = Math.max(0, legend.y + (legend.height - borderTop) / 2);
  const lowered = Object.assign(new BoxFragment(fragment.box, fragment.style, fragment.role, fragment.edges), fragment);
  lowered.height -= drop;
  const gap = {
    left: snap(x + legend.x),
    top: snap(y + Math.min(legend.y, drop)),
    right: snap(x + legend.x + legend.width),
    bottom: snap(y + Math.max(legend.y + legend.height, drop + borderTop)),
  };
  return { ...placed, fragment: lowered, y: y + drop, gap };
}
