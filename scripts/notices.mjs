// The licences of all that ships inside the package.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inPackage, inProject, manifestOf } from './project.mjs';

/** Packages whose files or compiled code are in build/assets, and so are not among the bundle's inputs. */
const ASSET_PACKAGES = [
  '@expo-google-fonts/arimo',
  '@expo-google-fonts/cousine',
  '@expo-google-fonts/tinos',
  '@jsquash/webp',
  'assemblyscript',
  'brotli-dec-wasm',
  'dejavu-fonts-ttf',
  'harfbuzzjs',
  'hyphenopoly',
];

/**
 * The licences of compiled libraries, where a package keeps them below its top folder.
 * @type {Record<string, string[]>}
 */
const INNER_LICENCES = { '@jsquash/webp': ['codec/LICENSE.codec.md'] };

/**
 * Libraries and data that a package holds without their notices.
 * @type {Record<string, string[]>}
 */
const COMPILED_IN = {
  harfbuzzjs: [
    'harfbuzz.wasm and harfbuzz-subset.wasm are built from HarfBuzz, copyright Google, Inc., Behdad Esfahbod, Red Hat, Inc. and\n' +
      'others, under the "Old MIT" licence: https://github.com/harfbuzz/harfbuzz/blob/main/COPYING',
  ],
  'brotli-dec-wasm': [
    'brotli.wasm is built from the brotli-decompressor crate, under its terms: https://github.com/dropbox/rust-brotli-decompressor',
  ],
  linebreak: [
    'Its tables derive from the Unicode Character Database, copyright Unicode, Inc.: https://www.unicode.org/license.txt',
  ],
};

const LINE_FEED = 0x0a;
const SPACE = 0x20;
/** @type {Record<string, string>} */
const LANGUAGES = JSON.parse(readFileSync(inProject('host/layout/inline/hyphenation/languages.json'), 'utf8'));
/** The hyphenation patterns that ship: only those under a permissive licence. */
export const PATTERN_FILES = [...new Set(Object.values(LANGUAGES))].map((name) => `${name}.wasm`);

/**
 * Each file holds the notice of its patterns, just before its alphabet.
 * @type {(name: string) => string}
 */
function patternNoticeOf(name) {
  const bytes = readFileSync(inPackage('hyphenopoly', 'patterns', name));
  const head = /[ -~]{20}[^\0]*?\nlicences?:/.exec(bytes.toString('latin1'));
  if (head === null) throw new Error(`${name} has no licence`);
  // Of a letter beyond Latin-1 in an author's name only the low byte is kept, which may look like the end.
  const end = bytes.findIndex((byte, at) => at > head.index + head[0].length && byte < SPACE && byte !== LINE_FEED);
  // The alphabet has each letter and its capital, or 0, in UTF-16. Unless a padding byte comes first, its first byte looks like text.
  const [letter, capital] = bytes.toString('utf16le', end - 1, end + 3);
  const text = bytes.toString('latin1', head.index, capital === '\0' || capital === letter.toUpperCase() ? end - 1 : end);
  return `${'='.repeat(80)}\nhyphenation/${name}\n\n${text.replace(/(?!\n)\p{Cc}/gu, '?')}\n`;
}

/** @type {(folder: string) => string} */
function noticeOf(folder) {
  const { name, version, license, author } = manifestOf(folder);
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const texts = [...files, ...(INNER_LICENCES[name] ?? [])].map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length === 0) texts.push(`Copyright ${author}. Terms: https://spdx.org/licenses/${license}.html`);
  const text = [...texts, ...(COMPILED_IN[name] ?? [])].join('\n\n');
  return `${'='.repeat(80)}\n${name} ${version} (${license})\n\n${text}\n`;
}

/**
 * `inputs` are the paths of the bundled files, from the project's folder.
 * @type {(inputs: string[]) => string}
 */
export function notices(inputs) {
  const bundled = inputs.flatMap((input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  const folders = new Set([...ASSET_PACKAGES.map((name) => inPackage(name)), ...bundled.map((folder) => inProject(folder))]);
  return [
    'pagecut includes the following fonts and software.\n',
    ...[...folders].sort().map(noticeOf),
    ...PATTERN_FILES.map(patternNoticeOf),
  ].join('\n');
}
