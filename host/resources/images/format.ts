import type { ImageSamples, RasterImage } from '../image.js';
import type { Platform } from '../platform.js';

export type Zlib = Pick<Platform, 'deflate' | 'inflate'>;
export type Codecs = Zlib & Pick<Platform, 'readAsset'>;

/** Throws an error whose message is the reason why the image cannot be shown. */
export type Decoder = (bytes: Uint8Array, codecs: Codecs) => RasterImage;

/** A few kilobytes can declare gigabytes of pixels. */
const MAX_PIXELS = 50_000_000;

export function corrupt(format: string, fault: string): Error {
  return new Error(`it is a corrupt ${format} (${fault})`);
}

/** For formats that are expanded in memory. */
export function checkSize(format: string, columns: number, rows: number): void {
  if (columns === 0 || rows === 0) throw corrupt(format, 'it has no pixels');
  if (columns * rows > MAX_PIXELS) {
    throw new Error(`at ${columns} by ${rows} it has more than ${MAX_PIXELS / 1e6} million pixels; scale it down`);
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function asciiAt(bytes: Uint8Array, start: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(start, start + length));
}

/** Samples that are 8-bit gray, but for what `rest` says. */
export function samples(encoding: ImageSamples['encoding'], bytes: Uint8Array, rest?: Partial<ImageSamples>): ImageSamples {
  return { encoding, bytes, colorSpace: 'gray', bitsPerComponent: 8, palette: null, inverted: false, ...rest };
}

export function rasterImage(stored: Omit<RasterImage, 'width' | 'height'>): RasterImage {
  const isTransposed = stored.orientation >= 5;
  return { width: isTransposed ? stored.rows : stored.columns, height: isTransposed ? stored.columns : stored.rows, ...stored };
}
