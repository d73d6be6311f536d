import { getBOMEncoding, legacyHookDecode, normalizeEncoding } from '@exodus/bytes/encoding-lite.js';
import prescan from 'html-encoding-sniffer';
import type { Diagnostics } from '../resources/diagnostics.js';

export interface Decoded {
  readonly text: string;
  readonly encoding: string;
}

/** These need large tables, which the platform's decoder already has. Node's misreads some of the single-byte encodings. */
const MULTI_BYTE = new Set(['big5', 'euc-jp', 'euc-kr', 'gb18030', 'gbk', 'iso-2022-jp', 'shift_jis']);
const PRESCAN_LENGTH = 1024;

/** The Encoding standard's name for a label, in lower case. Null if no text can be read in it. */
export function encodingFor(label: string | null | undefined): string | null {
  const name = label ? normalizeEncoding(label) : null;
  return name === 'replacement' ? null : name;
}

/** The encoding that the `charset` parameter of a media type names. */
export function charsetOf(contentType: string | null): string | null {
  return encodingFor(contentType?.match(/;\s*charset="?([^";]+)/i)?.[1]);
}

function decode(bytes: Uint8Array, encoding: string): string {
  return MULTI_BYTE.has(encoding) ? new TextDecoder(encoding).decode(bytes) : legacyHookDecode(bytes, encoding);
}

/** Null if the bytes are not valid UTF-8. */
function decodeUtf8(bytes: Uint8Array): string | null {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** The encoding named by the first group of `declaration`. What could be read as ASCII cannot be UTF-16. */
function declaredAtStart(bytes: Uint8Array, declaration: RegExp): string | null {
  const encoding = encodingFor(String.fromCharCode(...bytes.subarray(0, 128)).match(declaration)?.[1]);
  return encoding?.startsWith('utf-16') ? 'utf-8' : encoding;
}

function declaredInMeta(bytes: Uint8Array): string | null {
  return encodingFor(prescan(bytes, { defaultEncoding: '' }));
}

function decodeUndeclared(bytes: Uint8Array, diagnostics: Diagnostics): Decoded {
  const utf8 = decodeUtf8(bytes);
  if (utf8 !== null) return { text: utf8, encoding: 'utf-8' };
  const text = decode(bytes, 'windows-1252');
  // Browsers also obey a `meta` element that comes too late for the prescan.
  const meta = text.search(/<meta\s[^<>]*charset/i);
  const late = meta < 0 ? null : declaredInMeta(bytes.subarray(meta, meta + PRESCAN_LENGTH));
  if (late !== null) return decodeDeclared(bytes, late, diagnostics);
  diagnostics.warn(
    'encoding-guessed',
    'The document declares no encoding and is not UTF-8, so it was read as windows-1252. ' +
      'Add <meta charset>, or set the encoding option (--encoding).',
  );
  return { text, encoding: 'windows-1252' };
}

function decodeDeclared(bytes: Uint8Array, encoding: string, diagnostics: Diagnostics): Decoded {
  const text = encoding === 'utf-8' ? decodeUtf8(bytes) : decode(bytes, encoding);
  if (text === null || (encoding !== 'utf-8' && text.includes('\uFFFD'))) {
    diagnostics.warn(
      'encoding-mismatch',
      `Some bytes of the document are not valid ${encoding}, and are shown as U+FFFD. ` +
        'Name its true encoding with the encoding option (--encoding).',
    );
  }
  return { text: text ?? decode(bytes, encoding), encoding };
}

/** The first of these decides: a byte-order mark, `given`, a `meta` element (in HTML), the XML declaration, the bytes. */
export function decodeDocument(bytes: Uint8Array, given: string | null, isXml: boolean, diagnostics: Diagnostics): Decoded {
  const encoding =
    getBOMEncoding(bytes) ??
    encodingFor(given) ??
    (isXml ? null : declaredInMeta(bytes)) ??
    declaredAtStart(bytes, /^<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']/);
  return encoding === null ? decodeUndeclared(bytes, diagnostics) : decodeDeclared(bytes, encoding, diagnostics);
}

/** CSS Syntax 3, section 3.2: a byte-order mark, the media type's `charset`, `@charset`, then the referrer's encoding. */
export function decodeStyleSheet(bytes: Uint8Array, contentType: string | null, fallbackEncoding: string): string {
  const encoding =
    getBOMEncoding(bytes) ??
    charsetOf(contentType) ??
    declaredAtStart(bytes, /^@charset "([^"]+)";/) ??
    encodingFor(fallbackEncoding);
  return decode(bytes, encoding ?? 'utf-8');
}
