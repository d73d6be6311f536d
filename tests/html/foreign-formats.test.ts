import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { parsed } from './parsed.js';

const bytes = (text: string): Uint8Array => Buffer.from(text, 'latin1');
const zipOf = (firstEntry: string): Uint8Array => bytes(`PK\x03\x04${'\0'.repeat(26)}${firstEntry}`);
const refusal = (name: string) => expect.objectContaining({ code: 'not-html', message: expect.stringContaining(name) });

test.each([
  ['a PDF', bytes('%PDF-1.7\n%\xe2\xe3')],
  ['a PNG', bytes('\x89PNG\r\n\x1a\n\0\0')],
  ['a JPEG', bytes('\xff\xd8\xff\xe0\0\x10JFIF\0')],
  ['a GIF', bytes('GIF89a\x01\0\x01\0')],
  ['a WebP', bytes('RIFF\x10\0\0\0WEBPVP8L')],
  ['a ZIP', zipOf('page.html')],
  ['an office document', zipOf('[Content_Types].xml')],
  ['an EPUB', zipOf('mimetypeapplication/epub+zip')],
  ['a gzip', gzipSync('<p>text')],
  ['an RTF', bytes('{\\rtf1\\ansi')],
  ['a web archive', bytes('From: <Saved by Blink>\r\nSubject: a\r\n b\r\nContent-Type: multipart/related;\r\n')],
  ['UTF-32', bytes('<\0\0\0p\0\0\0')],
  ['binary data', Uint8Array.from({ length: 600 }, (_, index) => (index * 37 + 5) % 256)],
])('%s is refused by name, also when it was read as text', (name, file) => {
  expect(() => parsed(file)).toThrow(refusal(name));
  expect(() => parsed(new TextDecoder().decode(file))).toThrow(refusal(name));
});

test.each([
  'BMW invoices',
  'GIF89a is a format',
  'PK sold',
  'From: Ann\nTo: Bo',
  'OTTO',
  '<p>%PDF-1.7',
  `<p>a${'\0'.repeat(99)}`,
])('text that starts with %j is a document', (text) => {
  expect(parsed(bytes(text)).source).toBe(text);
});

test('UTF-16 whose bytes look like controls is a document', () => {
  const text = 'абвгд'.repeat(99);
  expect(parsed(Buffer.from(`\ufeff${text}`, 'utf16le')).text).toBe(text);
});
