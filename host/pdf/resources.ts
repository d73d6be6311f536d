import type { Drawing, Rect } from '../paint/display-list.js';
import type { RasterImage } from '../resources/image.js';
import type { FontProgram } from '../text/font.js';
import { ByteWriter, COLOR_DECIMALS, FACTOR_DECIMALS, formatNumbers } from './bytes.js';
import { type PdfFile, reference } from './file.js';
import { FontEncoding } from './fonts/encoding.js';
import type { ColorGlyphs } from './glyphs/color-glyphs.js';
import { placement, writeImage } from './images.js';
import { type Matrix, multiply } from './matrix.js';

const CATEGORIES = ['Font', 'XObject', 'ExtGState', 'Pattern'] as const;
type Category = (typeof CATEGORIES)[number];

/** A resource is named after the number of its object. */
function nameOf(id: number): string {
  return `/R${id} `;
}

/** What content streams refer to by name. Each is stored once in the file, and listed by the pages that use it. */
export class Resources {
  /** In the order of their first use. */
  readonly fonts = new Map<FontProgram, FontEncoding>();
  /** The forms of drawings, as they are and as transparency groups. */
  readonly forms = { plain: new WeakMap<Drawing, number>(), group: new WeakMap<Drawing, number>() };
  readonly colorGlyphs: ColorGlyphs | null;
  private readonly file: PdfFile;
  private readonly images = new Map<RasterImage, number>();
  private readonly alphas = new Map<number, number>();
  private readonly objects = new Map<string, number>();
  private used = new Map<number, Category>();

  constructor(file: PdfFile, colorGlyphs: ColorGlyphs | null) {
    this.colorGlyphs = colorGlyphs;
    this.file = file;
  }

  encodingOf(program: FontProgram): FontEncoding {
    return kept(this.fonts, program, () => new FontEncoding(program));
  }

  /** The number of a font's object, which is written when the file ends. */
  fontObject({ ids, kind }: FontEncoding): number {
    ids[kind] ||= this.file.allocate();
    return ids[kind];
  }

  font(id: number): string {
    return this.use('Font', id);
  }

  image(image: RasterImage): string {
    return this.use('XObject', this.imageObject(image));
  }

  /** A graphics state that sets the opacity of fills and strokes. */
  alpha(alpha: number): string {
    const id = kept(this.alphas, alpha, () => {
      const value = formatNumbers([alpha], COLOR_DECIMALS);
      return this.file.dictionary(`/Type/ExtGState/ca ${value}/CA ${value}`);
    });
    return this.use('ExtGState', id);
  }

  /** A tiling pattern with a copy of the image at `tile`. Patterns ignore the current transform, so it is given. */
  pattern(image: RasterImage, { x, y, width, height }: Rect, transform: Matrix): string {
    const imageId = this.imageObject(image);
    const matrix = formatNumbers(multiply([1, 0, 0, 1, x, y], transform), FACTOR_DECIMALS);
    const entries =
      `/Type/Pattern/PatternType 1/PaintType 1/TilingType 1/BBox[0 0 ${formatNumbers([width, height])}]` +
      `/XStep ${formatNumbers([width])}/YStep ${formatNumbers([height])}/Matrix[${matrix}]` +
      `/Resources<</XObject<<${nameOf(imageId)}${reference(imageId)}>>>>`;
    const cell = `${formatNumbers(placement(image, { x: 0, y: 0, width, height }))} cm ${nameOf(imageId)}Do`;
    return this.use('Pattern', this.sharedStream(entries, cell));
  }

  /** The number of the one dictionary with these entries. */
  shared(entries: string): number {
    return kept(this.objects, entries, () => this.file.dictionary(entries));
  }

  /** The same for a stream that is too short to compress. */
  sharedStream(entries: string, content: string): number {
    return kept(this.objects, `${entries}\n${content}`, () =>
      this.file.stream(entries, new ByteWriter(content.length).text(content).written),
    );
  }

  named(category: Category, entries: string): string {
    return this.use(category, this.shared(entries));
  }

  /** Writes a form XObject with resources of its own: those that `write` names. */
  form(entries: string, write: (out: ByteWriter) => void): number {
    const outer = this.used;
    const out = new ByteWriter();
    this.used = new Map();
    write(out);
    const resources = this.takeUsed();
    this.used = outer;
    return this.file.compressedStream(`/Type/XObject/Subtype/Form${entries}/Resources<<${resources}>>`, out.written);
  }

  use(category: Category, id: number): string {
    this.used.set(id, category);
    return nameOf(id);
  }

  /** The entries of a resource dictionary for all that was named since the last call. */
  takeUsed(): string {
    let entries = '';
    for (const category of CATEGORIES) {
      let names = '';
      for (const [id, kind] of this.used) if (kind === category) names += nameOf(id) + reference(id);
      if (names !== '') entries += `/${category}<<${names}>>`;
    }
    this.used.clear();
    return entries;
  }

  private imageObject(image: RasterImage): number {
    return kept(this.images, image, () => writeImage(this.file, image));
  }
}

function kept<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}
