// The root box, whose containing block is the page area.
import { type BlockLevelBox, isAbsolute } from '../boxes/box.js';
import { type AbsoluteContainer, absoluteTop, placeAbsolute } from './absolute.js';
import type { LayoutContext, ResumeToken } from './context.js';
import { edgesOf } from './edges.js';
import type { BoxFragment } from './fragment.js';
import { layoutAlone, layoutIndependent } from './independent.js';

export function layoutRoot(
  context: LayoutContext,
  box: BlockLevelBox,
  area: AbsoluteContainer,
  token: ResumeToken | null,
): BoxFragment {
  const marginTop = token ? 0 : edgesOf(box.style, area.width).marginTop;
  if (!isAbsolute(box.style)) return Object.assign(layoutAlone(context, box, area, marginTop, token), { y: marginTop });
  const rtl = area.direction === 'rtl';
  const placement = placeAbsolute(context, box, area, { x: rtl ? area.width : 0, rtl });
  const fragment = layoutIndependent(context, box, { ...placement, galleyTop: 0 }, token);
  return Object.assign(fragment, { x: placement.x, y: token ? 0 : (absoluteTop(box, area, fragment.height) ?? marginTop) });
}
