// The size of a replaced element (CSS 2.1 §10.3.2, §10.4 and §10.6.2).
import type { ReplacedBox } from '../boxes/box.js';
import { type Constraints, clamp } from './sizing.js';

export interface ContentSize {
  readonly width: number;
  readonly height: number;
}

const DEFAULT_WIDTH = 300;
const DEFAULT_HEIGHT = 150;

/** An image with a ratio but no size, as SVG may be, fills the `available` width. */
export function replacedSize(
  box: ReplacedBox,
  widths: Constraints,
  heights: Constraints,
  available: number = DEFAULT_WIDTH,
): ContentSize {
  const { naturalWidth, naturalHeight, naturalRatio } = box;
  const preferred = box.style.sizing.aspectRatio;
  const ratio = preferred && !(preferred.auto && naturalRatio) ? preferred.ratio : naturalRatio;
  const width = widths.size === null ? null : clamp(widths.size, widths);
  const height = heights.size === null ? null : clamp(heights.size, heights);
  if (!ratio) {
    return {
      width: width ?? clamp(naturalWidth ?? DEFAULT_WIDTH, widths),
      height: height ?? clamp(naturalHeight ?? DEFAULT_HEIGHT, heights),
    };
  }
  if (width !== null) return { width, height: height ?? clamp(width / ratio, heights) };
  if (height !== null) return { width: clamp(height * ratio, widths), height };
  return keepingRatio(
    naturalWidth ?? (naturalHeight === null ? Math.max(0, available) : naturalHeight * ratio),
    ratio,
    widths,
    heights,
  );
}

/** The table of §10.4: the height's limits act on the width through the ratio, and give way to the width's own. */
function keepingRatio(natural: number, ratio: number, widths: Constraints, heights: Constraints): ContentSize {
  const width = clamp(clamp(natural / ratio, heights) * ratio, widths);
  return { width, height: clamp(clamp(natural, widths) / ratio, heights) };
}
