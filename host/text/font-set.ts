import type { Diagnostics } from '../resources/diagnostics.js';
import type { Platform } from '../resources/platform.js';
import { Catalog } from './catalog.js';
import type { Font, FontRequest, FontSet } from './font.js';
import { FontStack } from './font-stack.js';
import { readGivenFonts } from './given-fonts.js';
import { libraryOf } from './library.js';
import { MissingCharacters } from './missing-characters.js';

/** The fonts of one render. A family name is sought in `fonts`, then among the bundled fonts, then among the installed. */
export function createFontSet(platform: Platform, fonts: readonly (Uint8Array | string)[], diagnostics: Diagnostics): FontSet {
  const library = libraryOf(platform);
  const given = readGivenFonts(platform, fonts, diagnostics);
  const context = { shaper: library.shaper, missing: new MissingCharacters(diagnostics) };
  const byRequest = new Map<FontRequest, Font>();
  const byValue = new Map<string, Font>();

  function resolve(request: FontRequest): Font {
    const style = { weight: request.fontWeight, isSloped: request.fontStyle !== 'normal' };
    const families = request.fontFamily.map(({ name, generic }) => ({ name: name.toLowerCase(), generic }));
    let key = `${style.weight} ${style.isSloped}`;
    for (const { name, generic } of families) key += (generic ? '\0g' : '\0n') + name;
    const font = byValue.get(key) ?? new FontStack(families, new Catalog(library, given, diagnostics, style), context);
    byValue.set(key, font);
    byRequest.set(request, font);
    return font;
  }

  return { select: (request: FontRequest): Font => byRequest.get(request) ?? resolve(request) };
}
