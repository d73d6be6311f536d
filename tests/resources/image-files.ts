// Writes image files of every kind, and reads back the samples that a PDF would be given.
import { crc32, deflateSync, inflateSync } from 'node:zlib';
import { decode } from 'fast-png';
import type { ImageSamples, RasterImage } from '../../host/resources/image.js';

/** Rows of pixels, each a list of channel values. */
export type Pixels = number[][][];

export interface PngDescription {
  readonly colorType: number;
  readonly depth: number;
  readonly pixels: Pixels;
  readonly interlaced?: boolean;
  /** Chunks between the header and the data. */
  readonly chunks?: Record<string, ArrayLike<number>>;
}

export const word = (value: number): number[] => [value >> 8, value & 255];
export const long = (value: number): number[] => [...word(value >>> 16), ...word(value & 0xffff)];
export const ascii = (text: string): number[] => [...Buffer.from(text, 'latin1')];

export function pngOfChunks(chunks: [string, ArrayLike<number>][]): Uint8Array {
  const body = chunks.flatMap(([type, data]) => {
    const named = [...ascii(type), ...Array.from(data)];
    return [...long(data.length), ...named, ...long(crc32(Uint8Array.from(named)))];
  });
  return Uint8Array.from([...ascii('\x89PNG\r\n\x1a\n'), ...body]);
}

export function pngHeader(columns: number, rows: number, depth: number, colorType: number, interlace = 0): [string, number[]] {
  return ['IHDR', [...long(columns), ...long(rows), depth, colorType, 0, 0, interlace]];
}

function pack(values: number[], depth: number): number[] {
  const bits = values.map((value) => value.toString(2).padStart(depth, '0')).join('');
  return (bits.match(/.{1,8}/g) ?? []).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
}

function paeth(left: number, above: number, corner: number): number {
  const distance = (value: number): number => Math.abs(left + above - corner - value);
  return [left, above, corner].sort((a, b) => distance(a) - distance(b))[0];
}

/** The rows take the five filters in turn. */
function scanlines(pixels: Pixels, depth: number): number[] {
  const rows = pixels.filter((row) => row.length > 0).map((row) => pack(row.flat(), depth));
  return rows.flatMap((row, y) => {
    const step = Math.ceil((pixels[0][0].length * depth) / 8);
    const filter = (y + row.length) % 5;
    const filtered = row.map((byte, i) => {
      const [left, above, corner] = [row[i - step] ?? 0, rows[y - 1]?.[i] ?? 0, rows[y - 1]?.[i - step] ?? 0];
      return (byte - [0, left, above, (left + above) >> 1, paeth(left, above, corner)][filter]) & 255;
    });
    return [filter, ...filtered];
  });
}

/** The pass of each pixel in a tile of Adam7. */
const ADAM7 = ['16462646', '77777777', '56565656', '77777777', '36463646', '77777777', '56565656', '77777777'];

function passesOf(pixels: Pixels): Pixels[] {
  return [...'1234567'].map((pass) =>
    pixels.map((row, y) => row.filter((_, x) => ADAM7[y % 8][x % 8] === pass)).filter((row) => row.length > 0),
  );
}

export function pngFile({ colorType, depth, pixels, interlaced = false, chunks = {} }: PngDescription): Uint8Array {
  const data = deflateSync(Uint8Array.from((interlaced ? passesOf(pixels) : [pixels]).flatMap((pass) => scanlines(pass, depth))));
  return pngOfChunks([
    pngHeader(pixels[0].length, pixels.length, depth, colorType, Number(interlaced)),
    ...Object.entries(chunks),
    ['IDAT', data.subarray(0, 5)],
    ['IDAT', data.subarray(5)],
    ['IEND', []],
  ]);
}

/** EXIF data whose second entry is the orientation. */
export function exif(orientation: number, order: 'II' | 'MM'): number[] {
  const inOrder = (bytes: number[]): number[] => (order === 'II' ? bytes.reverse() : bytes);
  const entry = (tag: number, value: number): number[][] => [word(tag), word(3), long(1), word(value), word(0)];
  return [...ascii(order), ...[word(42), long(8), word(2), ...entry(0x100, 7), ...entry(0x112, orientation)].flatMap(inOrder)];
}

/** The channel values of each pixel as a PDF reader finds them, with indices looked up. Rows are unfiltered by fast-png. */
function channelsOf({ columns, rows }: RasterImage, samples: ImageSamples): number[][] {
  const { encoding, bytes, bitsPerComponent: depth, colorSpace, palette } = samples;
  const count = colorSpace === 'rgb' ? 3 : 1;
  const stride = Math.ceil((columns * count * depth) / 8);
  const header = pngHeader(stride / count, rows, 8, count === 3 ? 2 : 0);
  const data = encoding === 'png' ? decode(pngOfChunks([header, ['IDAT', bytes], ['IEND', []]])).data : inflateSync(bytes);
  return Array.from({ length: columns * rows }, (_, pixel) => {
    const values = Array.from({ length: count }, (_, channel) => {
      const bit = ((pixel % columns) * count + channel) * depth;
      return (data[Math.floor(pixel / columns) * stride + (bit >> 3)] >> (8 - depth - (bit % 8))) % 2 ** depth;
    });
    return palette ? [...palette.subarray(3 * values[0], 3 * values[0] + 3)] : values.map((v) => (v * 255) / (2 ** depth - 1));
  });
}

/** Every pixel as its colour channels and its alpha, from 0 to 255. */
export function pixelsOf(image: RasterImage): number[][] {
  const alpha = image.alpha && channelsOf(image, image.alpha);
  return channelsOf(image, image.color).map((color, index) => [...color, alpha ? alpha[index][0] : 255]);
}
