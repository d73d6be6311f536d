// The containing block and static position of a grid container's absolutely positioned children (CSS Grid 1 §9).
import type { BlockLevelBox } from '../../boxes/box.js';
import type { ComputedStyle } from '../../style/computed.js';
import type { GridLine } from '../../style/types/grid.js';
import { edgesOf } from '../edges.js';
import { alignSelf, axisOf, justifySelf, physical, shareOf } from '../items/align.js';
import type { PlannedAbsolute } from '../items/plan.js';
import type { GridSizer } from './sizing.js';
import type { GridAxis } from './structure.js';
import type { Track } from './track.js';

/** The offsets of an area's two sides. A side is null if it is `auto`, or on a line that the grid does not have. */
function sidesOf(axis: GridAxis, tracks: readonly Track[], from: GridLine, to: GridLine): [number | null, number | null] {
  const { start, span } = axis.explicit.rangeOf(from, to);
  if (start === null) return [null, null];
  const first: number | undefined = from.kind === 'auto' ? undefined : axis.lines[start + axis.leading];
  const last: number | undefined = to.kind === 'auto' ? undefined : axis.lines[start + span + axis.leading];
  const endOf = (line: number): number => (line > 0 ? tracks[line - 1].offset + tracks[line - 1].base : (tracks[0]?.offset ?? 0));
  return [first === undefined ? null : (tracks[first]?.offset ?? endOf(first)), last === undefined ? null : endOf(last)];
}

export function planAbsolute(box: BlockLevelBox, container: ComputedStyle, sizer: GridSizer): PlannedAbsolute {
  const { style } = box;
  const { structure, width, height } = sizer;
  const inline = axisOf(container, true);
  const edges = edgesOf(container, width);
  const left = edges.left - edges.borderLeft;
  const right = edges.right - edges.borderRight;
  const [paddingStart, paddingEnd] = inline.start === 0 ? [left, right] : [right, left];
  const [start, end] = sidesOf(structure.columns, sizer.columns, style.grid.columnStart, style.grid.columnEnd);
  const [top, bottom] = sidesOf(structure.rows, sizer.rows, style.grid.rowStart, style.grid.rowEnd);
  const from = start ?? -paddingStart;
  const y = top ?? edges.borderTop - edges.top;
  const areaWidth = Math.max(0, (end ?? width + paddingEnd) - from);
  const areaHeight = Math.max(0, (bottom ?? height + edges.bottom - edges.borderBottom) - y);
  const area = { x: physical(from, areaWidth, width, inline), y, width: areaWidth, height: areaHeight };

  const within = container.position !== 'static' && style.position === 'absolute' ? area : { x: 0, y: 0, width, height };
  const shareX = shareOf(justifySelf(style, container).value, inline, style);
  const shareY = shareOf(alignSelf(style, container).value, axisOf(container, false), style);
  const isPaddingBox = (start ?? end ?? top ?? bottom) === null;
  return {
    box,
    x: within.x + within.width * shareX,
    y: within.y + within.height * shareY,
    shareX,
    shareY,
    area: isPaddingBox ? null : area,
  };
}
