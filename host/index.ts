import { nodePlatform } from './node/platform.js';
import type { RenderOptions } from './options.js';
import type { BreakReason } from './paginate/break-reason.js';
import { type Layout, layOut, paint, writePdf } from './render.js';
import { concatenate } from './resources/concatenate.js';
import type { Warning } from './resources/diagnostics.js';

export { PagecutError } from './resources/diagnostics.js';
export type { BreakReason, RenderOptions, Warning };

/** Lengths are CSS px, of which 96 make an inch. */
export interface PageInfo {
  /** From 1. */
  readonly number: number;
  readonly width: number;
  readonly height: number;
  readonly side: 'left' | 'right';
  /** The value of the `page` property that the page was made for, or ''. */
  readonly name: string;
  /** Why the page ends where it does. */
  readonly reason: BreakReason;
  /** The height left empty at the foot of the page area. */
  readonly blank: number;
}

export interface PagedDocument {
  /** All of the document's. The options `pages` and `impose` change only what is written. */
  readonly pages: readonly PageInfo[];
  /** Writing the PDF may add more. */
  readonly warnings: readonly Warning[];
  toPdf(): Promise<Uint8Array>;
}

/** Renders an HTML document, given as a string or as bytes, to a PDF. */
export async function renderPdf(html: string | Uint8Array, options: RenderOptions = {}): Promise<Uint8Array> {
  return pdfOf(await layOut(html, options, nodePlatform));
}

/** Breaks a document into pages, and tells why each ends where it does. */
export async function paginate(html: string | Uint8Array, options: RenderOptions = {}): Promise<PagedDocument> {
  const layout = await layOut(html, options, nodePlatform);
  return {
    pages: layout.pages.map(({ style: { width, height }, side, name, reason, blank, scale }, index) => {
      return { number: index + 1, width, height, side, name, reason, blank: blank * scale };
    }),
    warnings: layout.diagnostics.warnings,
    toPdf: async () => pdfOf(layout),
  };
}

function pdfOf(layout: Layout): Uint8Array {
  return concatenate([...writePdf(paint(layout), layout, nodePlatform)]);
}
