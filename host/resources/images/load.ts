import type { Diagnostics } from '../diagnostics.js';
import type { RasterImage } from '../image.js';
import { describeUrl, messageOf } from '../messages.js';
import type { Loader } from '../resource.js';
import { ImageCache } from './cache.js';
import { asciiAt, type Decoder, type Zlib } from './format.js';

export interface ImageServices {
  readonly loader: Loader;
  readonly platform: Zlib;
  readonly diagnostics: Diagnostics;
}

/** Formats that are recognised only so that the warning can name them. */
const OTHER_FORMATS: readonly (readonly [string, RegExp])[] = [
  ['WebP', /^RIFF.{4}WEBP/s],
  ['AVIF', /^.{4}ftypavi[fs]/s],
  ['HEIF', /^.{4}ftyp(hei|mif)/s],
  ['BMP', /^BM/],
  ['TIFF', /^(II\*\0|MM\0\*)/],
  ['PDF', /^%PDF/],
  ['SVG', /<svg[\s>]/],
];

/** Shared by all renders, so that a logo on every invoice is decoded once. */
const recentImages = new ImageCache(32 * 1024 * 1024);

/** Goes by the bytes, as browsers do: names and media types are often wrong. */
async function decoderFor(file: Uint8Array): Promise<Decoder> {
  const start = asciiAt(file, 0, 1024);
  if (start.startsWith('\x89PNG\r\n\x1a\n')) return (await import('./png.js')).decodePng;
  if (start.startsWith('\xff\xd8\xff')) return (await import('./jpeg.js')).decodeJpeg;
  if (/^GIF8[79]a/.test(start)) return (await import('./gif.js')).decodeGif;
  const format = OTHER_FORMATS.find(([, signature]) => signature.test(start))?.[0];
  throw new Error(format ? `${format} is not supported; convert it to PNG or JPEG` : 'it is not a PNG, JPEG or GIF file');
}

async function decode(file: Uint8Array, zlib: Zlib): Promise<RasterImage> {
  const known = recentImages.get(file);
  if (known !== undefined) return known;
  const image = (await decoderFor(file))(file, zlib);
  recentImages.set(file, image);
  return image;
}

/** Loads one image after another, so that warnings come in the document's order and few files are open. */
export async function loadImages(
  urls: Iterable<string>,
  { loader, platform, diagnostics }: ImageServices,
): Promise<Map<string, RasterImage>> {
  const images = new Map<string, RasterImage>();
  // Equal files are one image in this document, whatever the shared cache happens to hold.
  const own = new ImageCache(Number.POSITIVE_INFINITY);
  for (const url of new Set(urls)) {
    const resource = await loader.load(url, 'image');
    if (resource === null) continue;
    try {
      const image = own.get(resource.bytes) ?? (await decode(resource.bytes, platform));
      own.set(resource.bytes, image);
      images.set(url, image);
    } catch (error) {
      diagnostics.warn('image-not-shown', `The image ${describeUrl(url)} is not shown: ${messageOf(error)}.`);
    }
  }
  return images;
}
