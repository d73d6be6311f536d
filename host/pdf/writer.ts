import type { DisplayList } from '../paint/display-list.js';
import type { Diagnostics } from '../resources/diagnostics.js';
import type { Platform } from '../resources/platform.js';
import { ByteWriter, FACTOR_DECIMALS, formatNumbers, hexOfText } from './bytes.js';
import { Content } from './content.js';
import { PdfFile, reference } from './file.js';
import { embedFont } from './fonts/embed.js';
import type { ColorGlyphs } from './glyphs/color-glyphs.js';
import { PageLabels } from './page-labels.js';
import { printBoxEntries } from './print-boxes.js';
import { Resources } from './resources.js';

export interface Metadata {
  readonly title: string;
}

const POINTS_PER_PX = 0.75;

/** Writes display lists as the pages of a PDF. The file is the chunks that it returns, in order. */
export class PdfWriter {
  private readonly platform: Platform;
  private readonly metadata: Metadata;
  private readonly diagnostics: Diagnostics;
  private readonly file: PdfFile;
  private readonly resources: Resources;
  private readonly content = new ByteWriter(16_384);
  private readonly pageTree: number;
  private readonly pages: number[] = [];
  private readonly labels = new PageLabels();

  constructor(platform: Platform, metadata: Metadata, diagnostics: Diagnostics, colorGlyphs: ColorGlyphs | null = null) {
    this.platform = platform;
    this.metadata = metadata;
    this.diagnostics = diagnostics;
    this.file = new PdfFile(platform);
    this.resources = new Resources(this.file, colorGlyphs);
    this.pageTree = this.file.allocate();
  }

  /** The page, and the images that it is the first to use. */
  addPage(list: DisplayList): Uint8Array {
    const { file, content, resources } = this;
    const height = list.height * POINTS_PER_PX;
    content.length = 0;
    const page = { x: 0, y: 0, width: list.width * POINTS_PER_PX, height };
    const toPoints = [POINTS_PER_PX, 0, 0, -POINTS_PER_PX, 0, height] as const;
    new Content(content, resources, page, toPoints).write(list.items);
    const contents = file.compressedStream('', content.written);
    const size = formatNumbers([list.width * POINTS_PER_PX, height], FACTOR_DECIMALS);
    this.labels.add(list.label);
    this.pages.push(
      file.dictionary(
        `/Type/Page/Parent ${reference(this.pageTree)}/MediaBox[0 0 ${size}]${printBoxEntries(list, POINTS_PER_PX)}` +
          `/Resources<<${resources.takeUsed()}>>/Contents ${reference(contents)}`,
      ),
    );
    return file.take();
  }

  /** The fonts, now that their glyphs are known, and the end of the file. */
  finish(): Uint8Array {
    const { file, pages } = this;
    const { title } = this.metadata;
    const { fonts, colorGlyphs } = this.resources;
    for (const [program, font] of fonts) {
      if (colorGlyphs) font.blank(colorGlyphs.drawnIn(program));
      embedFont(file, font, this.platform, this.diagnostics);
    }
    file.dictionary(`/Type/Pages/Count ${pages.length}/Kids[${pages.map(reference).join(' ')}]`, this.pageTree);
    const preferences = title === '' ? '' : '/ViewerPreferences<</DisplayDocTitle true>>';
    const catalog = file.dictionary(`/Type/Catalog/Pages ${reference(this.pageTree)}${preferences}${this.labels.entry}`);
    const info = file.dictionary(`/Producer(pagecut)${title === '' ? '' : `/Title<feff${hexOfText(title)}>`}`);
    file.trailer(`/Root ${reference(catalog)}/Info ${reference(info)}`);
    return file.take();
  }
}
