import type { Diagnostics } from '../resources/diagnostics.js';
import type { FontFile, Platform } from '../resources/platform.js';
import { addToFamilies, type Families, libraryOf } from './library.js';
import { causeOf } from './sfnt.js';
import type { Typeface } from './typeface.js';

export function warnOfUnusableFont(diagnostics: Diagnostics, name: string, error: unknown): void {
  const remedy = 'Use a sound TrueType or OpenType file (.ttf, .otf, .ttc).';
  diagnostics.warn('font-unusable', `The font ${name} is skipped: ${causeOf(error)}. ${remedy}`);
}

/** The families in the `fonts` option. What cannot be used is left out, with a warning. */
export function readGivenFonts(platform: Platform, fonts: readonly (Uint8Array | string)[], diagnostics: Diagnostics): Families {
  const library = libraryOf(platform);
  const families: Families = new Map();
  const add = (name: string, open: () => readonly Typeface[]): void => {
    try {
      addToFamilies(families, open());
    } catch (error) {
      warnOfUnusableFont(diagnostics, name, error);
    }
  };
  for (const [index, font] of fonts.entries()) {
    if (typeof font !== 'string') add(`fonts[${index}]`, () => library.givenBytes(font));
    else for (const file of filesAt(platform, font, diagnostics)) add(file.path, () => library.givenFile(file));
  }
  return families;
}

function filesAt(platform: Platform, path: string, diagnostics: Diagnostics): FontFile[] {
  const remedy = 'Give the path of a font file, or of a folder that holds some.';
  try {
    const files = platform.fontFilesAt(path);
    if (files.length === 0) diagnostics.warn('font-not-found', `The folder ${path} holds no fonts. ${remedy}`);
    return files;
  } catch (error) {
    diagnostics.warn('font-not-found', `No font can be read at ${path}: ${causeOf(error)}. ${remedy}`);
    return [];
  }
}
