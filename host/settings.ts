import { charsetOf, encodingFor } from './html/encoding.js';
import type { RenderOptions } from './options.js';
import { PagecutError } from './resources/diagnostics.js';
import { excerpt, messageOf } from './resources/messages.js';
import type { Platform } from './resources/platform.js';
import { checkedImposition, type Imposition } from './sheets/imposition.js';
import { PAGE_RANGES, type PageRange, parsePageRanges } from './sheets/page-range.js';

/** The options of one render, checked and with every default filled in. */
export interface Settings
  extends Required<Omit<RenderOptions, 'baseUrl' | 'root' | 'encoding' | 'pages' | 'impose' | 'onWarning'>> {
  readonly baseUrl: URL | null;
  readonly root: string | null;
  readonly contentType: 'text/html' | 'application/xhtml+xml';
  readonly encoding: string | null;
  readonly pages: readonly PageRange[] | null;
  readonly impose: Imposition | null;
}

interface Rule {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

const HTML_TYPE = /^\s*text\/html\s*(;|$)/i;
const XML_TYPE = /^\s*(application\/xhtml\+xml|application\/xml|text\/xml)\s*(;|$)/i;
const LANGUAGE_TAG = /^[a-z]{2,8}(-[a-z\d]{1,8}){0,3}$/i;

const isString = (value: unknown): value is string => typeof value === 'string';
const isText = (value: unknown): value is string => isString(value) && value.trim() !== '';
// `instanceof` would turn away bytes from another realm, such as a test runner's sandbox.
const isBytes = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object Uint8Array]';
const isRecord = (value: unknown): value is object => Object.prototype.toString.call(value) === '[object Object]';
const isBetween = (value: unknown, min: number, max: number): boolean =>
  typeof value === 'number' && value >= min && value <= max;

const FLAG: Rule = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' };
const SHEETS: Rule = {
  expected: 'an array of style sheets as strings',
  accepts: (value) => Array.isArray(value) && value.every(isString),
};

const RULES: Readonly<Record<keyof RenderOptions, Rule>> = {
  baseUrl: { expected: 'a URL or a path', accepts: (value) => isText(value) || value instanceof URL },
  root: { expected: 'the path of a folder', accepts: isText },
  contentType: {
    expected: 'text/html or application/xhtml+xml',
    accepts: (value) => isString(value) && (HTML_TYPE.test(value) || XML_TYPE.test(value)),
  },
  encoding: {
    expected: 'the name of an encoding, such as utf-8, windows-1252 or shift_jis',
    accepts: (value) => isString(value) && encodingFor(value) !== null,
  },
  css: SHEETS,
  userCss: SHEETS,
  fonts: {
    expected: 'an array of paths or of Uint8Arrays',
    accepts: (value) => Array.isArray(value) && value.every((font) => isText(font) || isBytes(font)),
  },
  hyphenation: {
    expected: 'an object with the text of a pattern file for each language tag, such as { sv: "…" }',
    accepts: (value) => isRecord(value) && Object.entries(value).every(([tag, text]) => LANGUAGE_TAG.test(tag) && isText(text)),
  },
  pageSize: { expected: 'a CSS page size, such as "A4" or "210mm 99mm"', accepts: isText },
  landscape: FLAG,
  margin: { expected: 'a CSS margin, such as "2cm" or "1in 0.5in"', accepts: isText },
  mediaType: {
    expected: 'a media type, such as print or screen',
    accepts: (value) => isString(value) && /^[a-z-]+$/i.test(value),
  },
  scale: { expected: 'a number from 0.1 to 10, or "fit"', accepts: (value) => value === 'fit' || isBetween(value, 0.1, 10) },
  breaks: { expected: '"optimal" or "greedy"', accepts: (value) => value === 'optimal' || value === 'greedy' },
  give: { expected: 'a number from 0 to 1', accepts: (value) => isBetween(value, 0, 1) },
  strict: FLAG,
  pages: { expected: `a string of ${PAGE_RANGES}`, accepts: isText },
  impose: {
    expected: 'an object such as { layout: "booklet" }',
    accepts: (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
  },
  maxPages: { expected: 'a whole number from 1 up', accepts: (value) => Number.isSafeInteger(value) && Number(value) >= 1 },
  onWarning: { expected: 'a function', accepts: (value) => typeof value === 'function' },
};

function describe(value: unknown): string {
  if (isString(value)) return `"${excerpt(value)}"`;
  if (Array.isArray(value)) return `[${[...value.slice(0, 3).map(describeItem), ...(value.length > 3 ? ['…'] : [])].join(', ')}]`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? `an object (${value.constructor?.name ?? 'Object'})` : String(value);
}

function describeItem(item: unknown): string {
  return Array.isArray(item) ? '[…]' : describe(item);
}

function invalidOption(message: string): PagecutError {
  return new PagecutError('invalid-option', message);
}

function checkOptions(options: unknown): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw invalidOption(`The options must be an object, not ${describe(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      throw invalidOption(`There is no option ${describe(name)}. The options are ${Object.keys(RULES).join(', ')}.`);
    }
    const { accepts, expected } = RULES[name as keyof RenderOptions];
    if (value !== undefined && !accepts(value))
      throw invalidOption(`The ${name} option must be ${expected}, not ${describe(value)}.`);
  }
}

function locate({ baseUrl: base, root }: RenderOptions, platform: Platform): Pick<Settings, 'baseUrl' | 'root'> {
  if (base === undefined) return { baseUrl: null, root: root ?? null };
  try {
    // One letter before a colon is a Windows drive, not a scheme.
    const baseUrl = isString(base) && !/^[a-z][a-z\d+.-]+:/i.test(base) ? platform.fileUrlOf(base) : new URL(base);
    return { baseUrl, root: root ?? (baseUrl.protocol === 'file:' ? platform.folderOf(baseUrl) : null) };
  } catch (error) {
    throw invalidOption(`The baseUrl option must be a URL or a path, not ${describe(String(base))} (${messageOf(error)}).`);
  }
}

/** Checks what a caller passed, since plain JavaScript may pass anything. */
export function settingsFrom(html: string | Uint8Array, options: RenderOptions, platform: Platform): Settings {
  if (!isString(html) && !isBytes(html)) {
    throw new PagecutError('invalid-input', `The document must be a string or a Uint8Array, not ${describe(html)}.`);
  }
  checkOptions(options);
  const { contentType = 'text/html' } = options;
  return {
    ...locate(options, platform),
    contentType: XML_TYPE.test(contentType) ? 'application/xhtml+xml' : 'text/html',
    encoding: options.encoding === undefined ? charsetOf(contentType) : encodingFor(options.encoding),
    css: options.css ?? [],
    userCss: options.userCss ?? [],
    fonts: options.fonts ?? [],
    hyphenation: options.hyphenation ?? {},
    pageSize: options.pageSize ?? 'A4',
    landscape: options.landscape ?? false,
    margin: options.margin ?? '2cm',
    mediaType: options.mediaType?.toLowerCase() ?? 'print',
    scale: options.scale ?? 1,
    breaks: options.breaks ?? 'optimal',
    give: options.give ?? 0.1,
    strict: options.strict ?? false,
    pages: options.pages === undefined ? null : parsePageRanges(options.pages),
    impose: options.impose === undefined ? null : checkedImposition(options.impose, describe),
    maxPages: options.maxPages ?? 50_000,
  };
}
