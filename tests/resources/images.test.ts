import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { type FrameOptions, GifWriter } from 'omggif';
import { describe, expect, test } from 'vitest';
import { nodePlatform } from '../../host/node/platform.js';
import { Diagnostics } from '../../host/resources/diagnostics.js';
import type { RasterImage } from '../../host/resources/image.js';
import { ImageCache } from '../../host/resources/images/cache.js';
import { ImageLoader } from '../../host/resources/images/load.js';
import { createLoader } from '../../host/resources/loader.js';
import { ascii, exif, type Pixels, pixelsOf, pngFile, pngHeader, pngOfChunks, word } from './image-files.js';

const dataUrl = (file: Uint8Array, type = ''): string => `data:${type};base64,${Buffer.from(file).toString('base64')}`;

async function load(urls: string[]): Promise<{ images: RasterImage[]; messages: string[] }> {
  const diagnostics = new Diagnostics();
  const loader = createLoader(nodePlatform, null, diagnostics);
  const readSvg = () => Promise.reject(new Error('it is SVG'));
  const imageLoader = new ImageLoader({ loader, platform: nodePlatform, diagnostics, readSvg });
  const images: RasterImage[] = [];
  for (const url of urls) {
    const image = await imageLoader.load(url);
    if (image && !('draw' in image)) images.push(image);
  }
  return { images, messages: diagnostics.warnings.map(({ message }) => message) };
}

async function imageOf(file: Uint8Array): Promise<RasterImage> {
  const { images, messages } = await load([dataUrl(file)]);
  expect(messages).toEqual([]);
  return images[0];
}

async function faultOf(file: Uint8Array): Promise<string> {
  const { images, messages } = await load([dataUrl(file)]);
  expect([images.length, messages.length]).toEqual([0, 1]);
  return messages[0];
}

function noise(length: number, bits: number): number[] {
  return Array.from({ length }, (_, i) => Math.imul(i * i + 7, 0x9e3779b1) >>> (32 - bits));
}

function noisyPixels(columns: number, rows: number, channels: number, depth: number): Pixels {
  const values = noise(columns * rows * channels, depth);
  return Array.from({ length: rows }, () => Array.from({ length: columns }, () => values.splice(0, channels)));
}

const SMALL_PNG = pngFile({ colorType: 6, depth: 8, pixels: noisyPixels(3, 2, 4, 8) });

describe('PNG', () => {
  const SIZES = [1, 2, 5, 11].flatMap((columns) => [1, 3, 9].map((rows) => [columns, rows]));
  const toByte = (value: number, depth: number): number => (depth === 16 ? value >> 8 : (value * 255) / (2 ** depth - 1));
  const kinds = (name: string, colorType: number, channels: number, depths: number[]) =>
    depths.flatMap((depth) => [false, true].map((interlaced) => ({ name, colorType, channels, depth, interlaced })));
  const OPAQUE = [...kinds('gray', 0, 1, [1, 2, 4, 8, 16]), ...kinds('RGB', 2, 3, [8, 16])];

  test.each([...OPAQUE, ...kinds('gray and alpha', 4, 2, [8, 16]), ...kinds('RGBA', 6, 4, [8, 16])])(
    '$name of $depth bits, interlaced: $interlaced',
    async (kind) => {
      for (const [columns, rows] of SIZES) {
        const pixels = noisyPixels(columns, rows, kind.channels, kind.depth);
        const image = await imageOf(pngFile({ ...kind, pixels }));
        const opacity = kind.channels % 2 === 0 ? [] : [255];
        expect([image.width, image.height]).toEqual([columns, rows]);
        expect(pixelsOf(image)).toEqual(pixels.flat().map((pixel) => [...pixel.map((v) => toByte(v, kind.depth)), ...opacity]));
      }
    },
  );

  test.each(OPAQUE)('$name of $depth bits with a transparent colour, interlaced: $interlaced', async (kind) => {
    const pixels = noisyPixels(7, 6, kind.channels, kind.depth);
    const key = pixels[3][2];
    const image = await imageOf(pngFile({ ...kind, pixels, chunks: { tRNS: key.flatMap(word) } }));
    const expected = pixels
      .flat()
      .map((pixel) => [...pixel.map((v) => toByte(v, kind.depth)), `${pixel}` === `${key}` ? 0 : 255]);
    expect(pixelsOf(image)).toEqual(expected);
  });

  test.each(kinds('a palette', 3, 1, [1, 2, 4, 8]))('$name of $depth bits with alpha, interlaced: $interlaced', async (kind) => {
    const pixels = noisyPixels(11, 9, 1, kind.depth);
    const [PLTE, tRNS] = [noise(3 * 2 ** kind.depth, 8), noise(2 ** kind.depth / 2, 8)];
    const image = await imageOf(pngFile({ ...kind, pixels, chunks: { PLTE, tRNS } }));
    expect(pixelsOf(image)).toEqual(pixels.flat().map(([i]) => [...PLTE.slice(3 * i, 3 * i + 3), tRNS[i] ?? 255]));
  });

  test('an alpha channel that hides nothing is dropped', async () => {
    expect((await imageOf(pngFile({ colorType: 6, depth: 8, pixels: [[[1, 2, 3, 255]]] }))).alpha).toBeNull();
  });

  test('an eXIf chunk turns the image', async () => {
    const file = pngFile({ colorType: 0, depth: 8, pixels: noisyPixels(3, 2, 1, 8), chunks: { eXIf: exif(8, 'MM') } });
    expect(await imageOf(file)).toMatchObject({ width: 2, height: 3, columns: 3, rows: 2, orientation: 8 });
  });

  const withData = (header: [string, number[]], data: number[]): Uint8Array =>
    pngOfChunks([header, ['IDAT', deflateSync(Uint8Array.from(data))]]);

  test.each([
    ['is cut short', SMALL_PNG.subarray(0, 20)],
    ['pixel data is damaged', SMALL_PNG.subarray(0, SMALL_PNG.length - 24)],
    ['header is invalid', withData(pngHeader(1, 1, 4, 2), [0, 0, 0])],
    ['has no palette', withData(pngHeader(1, 1, 8, 3), [0, 0])],
    ['has no pixels', withData(pngHeader(0, 1, 8, 0), [0])],
    ['too few rows', withData(pngHeader(1, 2, 8, 0), [0, 0])],
    ['unknown filter', withData(pngHeader(1, 1, 8, 0), [5, 0])],
    ['million pixels; scale it down', withData(pngHeader(60_000, 60_000, 8, 6), [0])],
  ])('a fault is named: %s', async (phrase, file) => {
    expect(await faultOf(file)).toContain(phrase);
  });
});

const segment = (marker: number, data: number[]): number[] => [0xff, marker, ...word(data.length + 2), ...data];
const frame = (components: number, marker = 0xc0, precision = 8): number[] =>
  segment(marker, [precision, ...word(20), ...word(30), components, ...noise(3 * components, 2)]);
const jpegFile = (...segments: number[][]): Uint8Array =>
  Uint8Array.from([0xff, 0xd8, ...segments.flat(), ...segment(0xda, [1, 1, 0, 0, 63, 0]), 1, 2, 0xff, 0xd9]);
const exifSegment = (data: number[]): number[] => segment(0xe1, [...ascii('Exif\0\0'), ...data]);

describe('JPEG', () => {
  const ADOBE = segment(0xee, [...ascii('Adobe'), 0, 100, 0, 0, 0, 0, 2]);

  test.each([
    ['gray', false, [frame(1)]],
    ['rgb', false, [ADOBE, segment(0xc4, noise(20, 8)), [0xff], frame(3, 0xc2)]],
    ['cmyk', false, [frame(4)]],
    ['cmyk', true, [ADOBE, frame(4)]],
  ])('%s, inverted: %s, passes through unchanged', async (colorSpace, inverted, segments) => {
    const bytes = jpegFile(...segments);
    const color = { encoding: 'jpeg', bytes, colorSpace, inverted };
    expect(await imageOf(bytes)).toMatchObject({ width: 30, height: 20, orientation: 1, color, alpha: null });
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 8])('orientation %i, in both byte orders', async (orientation) => {
    const [width, height] = orientation < 5 ? [30, 20] : [20, 30];
    for (const order of ['II', 'MM'] as const) {
      const image = await imageOf(jpegFile(exifSegment(exif(orientation, order)), frame(3)));
      expect(image).toMatchObject({ orientation, width, height, columns: 30, rows: 20 });
    }
  });

  test('broken EXIF data is ignored', async () => {
    for (const data of [[], exif(9, 'II'), exif(6, 'MM').slice(0, 30), [...ascii('MM'), 0, 42, 255, 255, 255, 255]]) {
      expect((await imageOf(jpegFile(exifSegment(data), frame(3)))).orientation).toBe(1);
    }
  });

  test.each([
    ['is cut short', jpegFile(frame(3)).slice(0, -2)],
    ['no frame header', jpegFile()],
    ['save it as an 8-bit baseline', jpegFile(frame(3, 0xc9))],
    ['save it as an 8-bit baseline', jpegFile(frame(3, 0xc1, 12))],
  ])('a fault is named: %s', async (phrase, file) => {
    expect(await faultOf(file)).toContain(phrase);
  });
});

/** The second frame is one pixel. */
function gifFile(screen: number[], [left, top, columns]: number[], indices: number[], options: FrameOptions): Uint8Array {
  const buffer = new Uint8Array(2048 + 2 * indices.length);
  const writer = new GifWriter(buffer, screen[0], screen[1], { palette: [0x112233, 0x445566], loop: 0 });
  writer.addFrame(left, top, columns, indices.length / columns, indices, options);
  writer.addFrame(0, 0, 1, 1, [1]);
  return buffer.slice(0, writer.end());
}

describe('GIF', () => {
  const channels = (color: number): number[] => [color >> 16, (color >> 8) & 255, color & 255];

  test.each([1, 2, 5, 8])('%i bits a pixel, with noise and runs that fill the code table', async (bits) => {
    const palette = noise(2 ** bits, 24);
    const indices = noise(200 * 300, bits).fill(1, 500, 3000);
    const image = await imageOf(gifFile([200, 300], [0, 0, 200], indices, { palette }));
    expect(image).toMatchObject({ width: 200, height: 300, alpha: null });
    expect(`${pixelsOf(image)}`).toBe(`${indices.map((index) => [...channels(palette[index]), 255])}`);
  });

  test('the transparent index and the canvas around the first frame are clear', async () => {
    const image = await imageOf(gifFile([3, 2], [1, 1, 2], [0, 1], { transparent: 1 }));
    expect(pixelsOf(image).map((pixel) => pixel[3])).toEqual([0, 0, 0, 0, 255, 0]);
    expect(pixelsOf(image)[4]).toEqual([0x11, 0x22, 0x33, 255]);
  });

  test('interlaced rows are put in order', async () => {
    const palette = Array.from({ length: 16 }, (_, index) => index);
    const file = gifFile([1, 10], [0, 0, 1], [0, 8, 4, 2, 6, 1, 3, 5, 7, 9], { palette });
    file[file.indexOf(0x2c) + 9] |= 0x40;
    expect(pixelsOf(await imageOf(file)).map((pixel) => pixel[2])).toEqual(palette.slice(0, 10));
  });

  test('a file that is cut short is named as corrupt', async () => {
    expect(await faultOf(gifFile([20, 20], [0, 0, 20], noise(400, 1), {}).slice(0, 70))).toContain('corrupt GIF');
  });
});

describe('WebP', () => {
  /** Red, half green, blue and a quarter of rgb(10 20 30), two to a row. */
  const LOSSLESS = Uint8Array.from(
    Buffer.from('UklGRjwAAABXRUJQVlA4TC8AAAAvAUAAEB8gEEiS2B91DSEBQfX/L4EAwYj/SwIBwrozZwJvWayCkgABUJSRiP4HAwA=', 'base64'),
  );
  /** Blue, 3 by 2. */
  const LOSSY = Uint8Array.from(
    Buffer.from('UklGRj4AAABXRUJQVlA4IDIAAADwAQCdASoDAAIAAMASJaACdLoB+AAETAAA/v5mof/60c/XRP9aOf+tHP/lKotU24oAAA==', 'base64'),
  );
  const chunk = (name: string, body: number[]): number[] => [...ascii(name), body.length, 0, 0, 0, ...body];

  test('a lossless file keeps its colours and its alpha, and leaves no global behind', async () => {
    expect(pixelsOf(await imageOf(LOSSLESS)).flat()).toEqual([255, 0, 0, 255, 0, 255, 0, 128, 0, 0, 255, 255, 10, 20, 30, 64]);
    expect('ImageData' in globalThis).toBe(false);
  });

  test('an opaque lossy file has no mask', async () => {
    const image = await imageOf(LOSSY);
    expect([image.width, image.height, image.alpha, pixelsOf(image)[5][2] > 250]).toEqual([3, 2, null, true]);
  });

  test('an animation shows its first frame on its canvas', async () => {
    const frame = chunk('ANMF', [1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 9, 0, 0, 0, ...LOSSLESS.subarray(12)]);
    const file = chunk('RIFF', [...ascii('WEBP'), ...chunk('VP8X', [0x12, 0, 0, 0, 3, 0, 0, 1, 0, 0]), ...frame]);
    expect(pixelsOf(await imageOf(Uint8Array.from(file))).map((pixel) => pixel[3])).toEqual([0, 0, 255, 128, 0, 0, 255, 64]);
  });

  test('a file that is cut short or too large is refused', async () => {
    expect(await faultOf(LOSSY.subarray(0, 32))).toContain('corrupt WebP');
    expect(await faultOf(LOSSY.slice().fill(0x3f, 26, 30))).toContain('million pixels');
  });
});

describe('any image', () => {
  test.each([
    ['\0\0\0\0ftypavif', 'AVIF is not supported; convert it to PNG or JPEG'],
    ['<?xml version="1.0"?>\n<svg xmlns="">', 'it is SVG'],
    ['<h1>Not found</h1>', 'it is not a PNG, JPEG, GIF, WebP or SVG file'],
    ['', 'it is not a PNG, JPEG, GIF, WebP or SVG file'],
  ])('%j is named for what it is', async (start, phrase) => {
    expect(await faultOf(Uint8Array.from(ascii(start)))).toContain(phrase);
  });

  test('the bytes decide the format, and equal files are one image', async () => {
    const { images } = await load([dataUrl(SMALL_PNG, 'image/jpeg'), dataUrl(SMALL_PNG, 'image/png')]);
    expect(images[1]).toBe(images[0]);
    expect(images[0].color.encoding).toBe('png');
  });

  test('a damaged file gives an image or a warning in our own words', async () => {
    const files = [SMALL_PNG, jpegFile(exifSegment(exif(6, 'II')), frame(3)), gifFile([8, 8], [0, 0, 8], noise(64, 1), {})];
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 2 });
    const property = fc.asyncProperty(fc.constantFrom(...files), damage, fc.nat(200), async (file, changes, length) => {
      const damaged = file.slice();
      for (const [at, byte] of changes) damaged[at % file.length] = byte;
      const { images, messages } = await load([dataUrl(damaged.subarray(0, length))]);
      if (images.length === 0) expect(messages[0]).toMatch(/is not shown: (it is (a corrupt|not a)|PDF cannot|at \d+ by)/);
    });
    await fc.assert(property, { seed: 1, numRuns: 600 });
  });

  test('the cache lets go of what was used longest ago', async () => {
    const image = await imageOf(SMALL_PNG);
    const [first, second, third] = [1, 2, 3].map((byte) => new Uint8Array(1e6).fill(byte));
    const cache = new ImageCache(2.5e6);
    cache.set(first, image);
    cache.set(second, image);
    cache.get(first);
    cache.set(third, image);
    const nearlyFirst = first.with(1, 0);
    expect([first, second, third, nearlyFirst].map((file) => cache.get(file))).toEqual([image, undefined, image, undefined]);
  });
});
