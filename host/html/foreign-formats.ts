import { Diagnostics, PagecutError } from '../resources/diagnostics.js';
import { decodeDocument } from './encoding.js';

const SNIFFED_LENGTH = 512;
const SHOW_IMAGE = 'To print an image, name it in an <img> element of an HTML file.';
const SAVE_AS_HTML = 'Open it in its program, and save it as HTML.';
const GIVE_HTML = 'Give the HTML file instead.';

/** What a file is called, how it starts, and the remedy. Signatures that are plain words also ask for a byte that no text has. */
const FORMATS: readonly (readonly [name: string, start: RegExp, remedy: string])[] = [
  ['a PDF', /^%PDF-\d/, 'Give the HTML as the input, and the PDF as the output.'],
  ['a PNG image', /^.PNG\r?\n\cZ/s, SHOW_IMAGE],
  ['a JPEG image', /^(?:\xff\xd8\xff|.{6}(?:JFIF|Exif)\0)/s, SHOW_IMAGE],
  ['a GIF image', /^GIF8[79]a.{0,32}\0/s, SHOW_IMAGE],
  ['a WebP image', /^RIFF.{4}WEBPVP8/s, SHOW_IMAGE],
  ['a TIFF image', /^(?:II\*\0|MM\0\*)/, GIVE_HTML],
  ['a BMP image', /^BM.{4}\0{4}/s, GIVE_HTML],
  ['an AVIF or HEIF image', /^\0.{3}ftyp(?:avi|hei|mif)/s, GIVE_HTML],
  ['an EPUB book', /^PK\cC\cD.{26}mimetypeapplication\/epub/s, 'Unpack it as a ZIP archive, and give its XHTML files.'],
  ['an office document in a ZIP archive', /^PK\cC\cD.{26}(?:mimetype|\[Content_Types\]|_rels\/|docProps\/)/s, SAVE_AS_HTML],
  ['a ZIP archive', /^PK(?:\cC\cD|\cE\cF)/, 'Unpack it, and give the HTML file in it.'],
  ['a gzip archive', /^\p{Cc}[\x8b\ufffd]\cH/u, 'Unpack it, and give the HTML file in it.'],
  ['an old Microsoft Office document', /^\xd0\xcf\cQ\xe0/, SAVE_AS_HTML],
  ['an RTF document', /^\{\\rtf\d/, SAVE_AS_HTML],
  ['a font', /^(?:wOF[F2](?:\0|OTTO|true|ttcf)|(?:OTTO|ttcf)\0|\0\cA\0\0\0)/, 'Give fonts with the fonts option (--font).'],
  [
    'a web archive (MHTML)',
    /^(?:[\w-]+:.*\r?\n(?:[ \t].*\r?\n)*)*?content-type:\s*multipart\/related/i,
    'Save the page as HTML with its folder of files ("Web page, complete").',
  ],
  ['a Safari web archive', /^bplist0\d.*WebMainResource/s, 'Save it as "Page Source".'],
  ['UTF-32 text', /^(?:\xff\xfe\0\0|\0\0\xfe\xff|<\0\0\0|\0\0\0<)/, 'Save it as UTF-8.'],
];

/** Control characters that no encoding of text but UTF-16 uses. ISO-2022-JP has escapes. */
const BINARY = /[\0-\cH\cN-\cZ]/g;
/** Random bytes have twice this share of them, and text with a few stray ones far less. */
const BINARY_SHARE = 0.05;
const MARKUP = /^.{0,64}<(?:!doctype|\?xml|!--|[a-z][a-z\d]*[\s>])/is;

function refuse(name: string, remedy: string): never {
  throw new PagecutError('not-html', `The document looks like ${name}, not HTML. ${remedy}`);
}

function isBinary(start: string): boolean {
  return !MARKUP.test(start) && (start.match(BINARY)?.length ?? 0) > BINARY_SHARE * SNIFFED_LENGTH;
}

/** Refuses a file that is plainly something else, which would print as pages of noise. */
export function refuseForeignFormat(input: string | Uint8Array, encoding: string | null): void {
  const start =
    typeof input === 'string' ? input.slice(0, SNIFFED_LENGTH) : String.fromCharCode(...input.subarray(0, SNIFFED_LENGTH));
  if (/^\s*<[^\0]/.test(start)) return;
  for (const [name, signature, remedy] of FORMATS) if (signature.test(start)) refuse(name, remedy);
  const { text } =
    typeof input === 'string'
      ? { text: start }
      : decodeDocument(input.subarray(0, SNIFFED_LENGTH), encoding, false, new Diagnostics());
  if (isBinary(text)) refuse('binary data', 'Give the HTML file instead; if it is one, set the encoding option (--encoding).');
}
