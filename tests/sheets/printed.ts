import { expect } from 'vitest';
import { type RenderOptions, renderPdf } from '../../host/index.js';
import { type PdfPage, readPdf } from '../helpers/pdf.js';

/** Pages of 300 by 400 with no margins, on which each character is 6px wide and the first baseline is at 12px. */
const SHEET = `@page { size: 300px 400px; margin: 0 } body, p { margin: 0 } body { font: 10px/20px monospace }
  p + p { break-before: page } p { direction: ltr }`;

export const documentOf = (html: string) => `<!doctype html><style>${SHEET}</style>${html}`;

/** `count` pages, each with one word at its top left corner: p1, p2 and so on. */
export const numbered = (count: number) => Array.from({ length: count }, (_, index) => `<p>p${index + 1}</p>`).join('');

const round = (value: number) => Math.round(value * 10) / 10 + 0;

/** The words that begin with "p", where they start and how large they are. */
function wordsOf({ glyphs }: PdfPage) {
  const words: { text: string; x: number; y: number; size: number }[] = [];
  for (const { text, x, y, size } of glyphs) {
    if (text === 'p') words.push({ text, x: round(x), y: round(y), size: round(size) });
    else if (words.length > 0) words[words.length - 1].text += text;
  }
  return words;
}

/** Renders a piece of HTML, which must give no warning, and reads the sheets back. */
export async function printed(html: string, options: RenderOptions = {}) {
  const pdf = readPdf(await renderPdf(documentOf(html), { ...options, onWarning: ({ message }) => expect.fail(message) }));
  return {
    pdf,
    sizes: pdf.pages.map(({ width, height }) => `${round(width)}x${round(height)}`),
    texts: pdf.pages.map(({ text }) => text.trim()),
    words: pdf.pages.map(wordsOf),
    /** The words of each sheet, each with its left edge. */
    across: pdf.pages.map((sheet) =>
      wordsOf(sheet)
        .map(({ text, x }) => `${text}@${x}`)
        .join(' '),
    ),
  };
}
