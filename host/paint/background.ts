import { type BoxFragment, COMPLETE } from '../layout/fragment.js';
import type { Page } from '../paginate/page.js';
import { type Image, type ImageStore, naturalSize } from '../resources/image.js';
import type { ComputedStyle } from '../style/computed.js';
import { resolve } from '../style/values.js';
import { type Bounds, contains, intersect, isEmpty, snap, snapped, toRect } from './bounds.js';
import { concreteSize, fittedSize, imageItem, tilesItem } from './image.js';
import type { Phase } from './layer.js';
import { wholeHeight } from './split-heights.js';

export interface BackgroundSources {
  readonly images: ImageStore;
  readonly pages: readonly Page[];
  /** What `background-attachment: fixed` positions an image in. */
  readonly pageArea: Bounds;
}

export interface Background {
  readonly style: ComputedStyle;
  /** The background positioning area. */
  readonly origin: Bounds;
}

/** The padding box of the whole box, so that an image goes on where the last page left it. */
export function positioningArea(fragment: BoxFragment, x: number, y: number, { pages }: BackgroundSources): Bounds {
  const { edges, style, heightBefore } = fragment;
  const joined = style.boxDecorationBreak === 'slice' && style.backgroundImage !== null;
  const top = joined && heightBefore > 0 ? style.borderTopWidth - heightBefore : edges.borderTop;
  const goesOn = joined && fragment.next !== COMPLETE && fragment.role !== 'inline';
  const bottom = goesOn
    ? wholeHeight(pages, fragment) - heightBefore - style.borderBottomWidth
    : fragment.height - edges.borderBottom;
  return snapped(x + edges.borderLeft, y + top, fragment.width - edges.borderLeft - edges.borderRight, bottom - top);
}

export function paintBackground(phase: Phase, { style, origin }: Background, area: Bounds, sources: BackgroundSources): void {
  phase.fill(area, style.backgroundColor);
  const image = style.backgroundImage === null ? undefined : sources.images.get(style.backgroundImage);
  if (!image) return;
  const tile = placeTile(style, image, style.backgroundAttachment === 'fixed' ? sources.pageArea : origin);
  const across = style.backgroundRepeat === 'repeat' || style.backgroundRepeat === 'repeat-x';
  const down = style.backgroundRepeat === 'repeat' || style.backgroundRepeat === 'repeat-y';
  const covered = intersect(intersect(area, phase.clip), {
    left: across ? -Infinity : tile.left,
    top: down ? -Infinity : tile.top,
    right: across ? Infinity : tile.right,
    bottom: down ? Infinity : tile.bottom,
  });
  if (!isEmpty(tile) && !isEmpty(covered)) paintTiles(phase, image, tile, covered);
}

function paintTiles(phase: Phase, image: Image, tile: Bounds, area: Bounds): void {
  const { width, height } = toRect(tile);
  const left = tile.left + Math.floor((area.left - tile.left) / width) * width;
  const top = tile.top + Math.floor((area.top - tile.top) / height) * height;
  const first = { left, top, right: left + width, bottom: top + height };
  if (contains(first, area)) phase.add(imageItem(image, toRect(first)), contains(area, first) ? null : area);
  else phase.add(tilesItem(image, toRect(first), toRect(area)), null);
}

function placeTile(style: ComputedStyle, image: Image, origin: Bounds): Bounds {
  const area = toRect(origin);
  const [width, height] = tileSize(style.backgroundSize, image, area.width, area.height).map(wholeSize);
  const left = snap(area.x + resolve(style.backgroundPositionX, area.width - width));
  const top = snap(area.y + resolve(style.backgroundPositionY, area.height - height));
  return { left, top, right: left + width, bottom: top + height };
}

function wholeSize(size: number): number {
  return size > 0 ? Math.max(1, snap(size)) : 0;
}

function tileSize(size: ComputedStyle['backgroundSize'], image: Image, areaWidth: number, areaHeight: number): number[] {
  const natural = naturalSize(image);
  if (typeof size === 'string') return fittedSize(natural.ratio, size, areaWidth, areaHeight);
  const width = size[0] === 'auto' ? null : resolve(size[0], areaWidth);
  const height = size[1] === 'auto' ? null : resolve(size[1], areaHeight);
  return concreteSize(natural, width, height, areaWidth, areaHeight);
}

export function hasBackground(style: ComputedStyle): boolean {
  return style.backgroundColor.a > 0 || style.backgroundImage !== null;
}
