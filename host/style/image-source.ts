import { type Attribute, type Element, Text } from '../html/dom.js';
import { resolveUrl } from '../resources/resource.js';
import { initialContext } from './compute.js';
import { Cursor } from './grammar/grammar.js';
import { nonNegativeLength } from './grammar/numeric.js';
import { type Medium, parseMediaQueries } from './sheets/media.js';
import { parseComponents, splitAtCommas } from './syntax/components.js';

export interface ImageSource {
  /** Resolved. */
  readonly url: string;
  /** The image's pixels to a CSS px: its natural size is divided by this. */
  readonly density: number;
}

const IMAGE_TYPE = /^\s*(?:image\/(?:png|apng|p?jpe?g|gif|webp|svg\+xml)\s*(?:;|$)|$)/i;
/** A URL, which may hold commas, and either commas or its descriptors. */
const CANDIDATE = /([^\s,]\S*)(?:(?<=,)|([^,]*))/g;
const DESCRIPTOR = /^(?:(\d+)w(?:\s+\d+h)?|(\d*\.?\d+(?:e[+-]?\d+)?)x|)$/;

/** The width that `sizes` says the image will have. */
function sourceSize(sizes: string | null, medium: Medium): number {
  for (const entry of splitAtCommas(parseComponents(sizes ?? ''))) {
    const size = nonNegativeLength(new Cursor(entry.slice(-1)));
    if (size !== null && parseMediaQueries(entry.slice(0, -1))(medium)) return size(initialContext(medium));
  }
  return medium.viewport.width;
}

function candidatesOf(element: Element, medium: Medium): ImageSource[] {
  const candidates: ImageSource[] = [];
  let size: number | undefined;
  for (const [, address, descriptors = ''] of element.attribute('srcset')?.matchAll(CANDIDATE) ?? []) {
    const [valid, width, factor = '1'] = DESCRIPTOR.exec(descriptors.trim()) ?? [];
    if (width !== undefined) size ??= sourceSize(element.attribute('sizes'), medium);
    const density = width === undefined ? Number(factor) : Number(width) / (size || 1);
    const url = address.endsWith(',') ? address.replace(/(?<!,),+$/, '') : address;
    if (valid !== undefined && density > 0 && density < Infinity) candidates.push({ url, density });
  }
  return candidates;
}

/** The `<source>` that a `<picture>` chooses for its image. */
function chosenSource(image: Element, medium: Medium): Element | null {
  for (const source of image.parent?.name === 'picture' ? image.parent.children : []) {
    if (source === image) break;
    if (source instanceof Text || source.name !== 'source' || !IMAGE_TYPE.test(source.attribute('type') ?? '')) continue;
    const applies = parseMediaQueries(parseComponents(source.attribute('media') ?? ''))(medium);
    if (applies && candidatesOf(source, medium).length > 0) return source;
  }
  return null;
}

function isDimension({ name }: Attribute): boolean {
  return name === 'width' || name === 'height';
}

/** The attributes of an `<img>`. If its `<source>` has a `width` or a `height`, they stand in for both of the image's. */
export function imageAttributes(image: Element, medium: Medium): readonly Attribute[] {
  const dimensions = chosenSource(image, medium)?.attributes.filter(isDimension) ?? [];
  return dimensions.length === 0 ? image.attributes : [...image.attributes.filter((own) => !isDimension(own)), ...dimensions];
}

/** What an `<img>` shows, by `<picture>`, `srcset` and `src`: as in a browser, the least density from 1 up, or else the greatest. */
export function chooseImageSource(image: Element, medium: Medium, base: URL | null): ImageSource | null {
  const source = chosenSource(image, medium);
  const ofPicture = source && candidatesOf(source, medium);
  const candidates = ofPicture ?? candidatesOf(image, medium);
  const src = image.attribute('src')?.trim();
  const hasWidths = ofPicture === null && /\s\d+w\b/.test(image.attribute('srcset') ?? '');
  if (src && ofPicture === null && !(hasWidths && candidates.length > 0)) candidates.push({ url: src, density: 1 });
  if (candidates.length === 0) return null;
  const best = candidates.reduce((a, b) =>
    (a.density < 1 ? b.density > a.density : b.density >= 1 && b.density < a.density) ? b : a,
  );
  return { url: resolveUrl(best.url, base), density: best.density };
}
