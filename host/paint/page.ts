import type { BoxTree } from '../boxes/box.js';
import type { Page } from '../paginate/page.js';
import type { Diagnostics } from '../resources/diagnostics.js';
import type { ImageStore } from '../resources/image.js';
import type { FontSet } from '../text/font.js';
import { paintBackgroundIn } from './background.js';
import { type Bounds, snapped } from './bounds.js';
import { pageClip } from './clip.js';
import type { DisplayItem, DisplayList } from './display-list.js';
import { flatten } from './flatten.js';
import { FragmentPainter, rootOf } from './fragments.js';
import { frameAround, frameOf } from './frame.js';
import { Layer } from './layer.js';
import { TextPainter } from './text.js';
import { hasBackground } from './traits.js';

export interface PageSources {
  readonly canvas: BoxTree['canvas'];
  readonly images: ImageStore;
  readonly pages: readonly Page[];
  readonly fonts: FontSet;
  readonly diagnostics: Diagnostics;
}

/** `number` counts from 1. Painting is in layout px from the corner of the page box. */
export function paintPage(page: Page, number: number, sources: PageSources): DisplayList {
  const { style, scale, fragments } = page;
  const { canvas, images, pages } = sources;
  const x = style.marginLeft / scale;
  const y = style.marginTop / scale;
  const pageBox: Bounds = { left: 0, top: 0, right: style.width / scale, bottom: style.height / scale };
  const pageArea = snapped(x, y, (style.width - style.marginRight) / scale - x, (style.height - style.marginBottom) / scale - y);

  const backgrounds = { images, pages, pageArea };
  const sheet = new Layer(0);
  if (canvas && hasBackground(canvas.style)) {
    const root = rootOf(fragments);
    const placed = root && canvas.style.background.layers.length > 0;
    const frame = placed
      ? frameOf(root, x + root.x + root.offsetX, y + root.y + root.offsetY, pages, true)
      : frameAround(pageArea);
    paintBackgroundIn(sheet.own.within(pageBox, null), pageArea, canvas.style, frame, backgrounds);
  }
  const painter = new FragmentPainter({ ...backgrounds, canvas, text: new TextPainter(sources, pageBox, number) });
  sheet.positioned.push(painter.paint(fragments, x, y, pageClip(pageBox)));

  const items: DisplayItem[] = scale === 1 ? [] : [{ kind: 'transform', matrix: [scale, 0, 0, scale, 0, 0] }];
  flatten(sheet, items);
  if (scale !== 1) items.push({ kind: 'restore' });
  return { width: style.width, height: style.height, items };
}
