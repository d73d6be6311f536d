import type { Diagnostics } from '../resources/diagnostics.js';
import {
  BUNDLED_FALLBACK,
  BUNDLED_SERIF,
  bundledFontName,
  bundledStyleName,
  type FamilyName,
  isBold,
  notoFamilies,
} from './families.js';
import type { Face } from './font.js';
import { warnOfUnusableFont } from './given-fonts.js';
import type { Families, FontLibrary } from './library.js';
import { mismatch } from './matching.js';
import type { Typeface } from './typeface.js';

/** Chooses among the fonts of one render, at one weight and slope. */
export class Catalog {
  private readonly library: FontLibrary;
  private readonly given: Families;
  private readonly diagnostics: Diagnostics;
  private readonly weight: number;
  private readonly isSloped: boolean;
  private readonly matches = new Map<readonly Typeface[], Typeface | null>();

  constructor(library: FontLibrary, given: Families, diagnostics: Diagnostics, style: { weight: number; isSloped: boolean }) {
    this.library = library;
    this.given = given;
    this.diagnostics = diagnostics;
    this.weight = style.weight;
    this.isSloped = style.isSloped;
  }

  /** The face of the first family that is there. */
  firstAvailable(families: readonly FamilyName[]): Face {
    for (const family of families) {
      const typeface = this.find(family);
      const face = typeface && this.load(typeface);
      if (face) return face;
    }
    return this.bundledSerif().face(this.weight, this.isSloped);
  }

  /** The first face in fallback order that has all of `codePoints`, which are those of `cluster`. */
  faceFor(families: readonly FamilyName[], cluster: string, codePoints: readonly number[]): Face | null {
    for (const typeface of this.fallbackOrder(families, cluster)) {
      const face = typeface && covers(typeface, codePoints) ? this.load(typeface) : null;
      if (face) return face;
    }
    return null;
  }

  /** Lazy, so that installed fonts are read only if the fonts before them fail. */
  private *fallbackOrder(families: readonly FamilyName[], cluster: string): Generator<Typeface | null> {
    for (const family of families) yield this.find(family);
    yield this.bundledSerif();
    for (const name of notoFamilies(cluster, () => this.library.installed.keys())) yield this.find({ name, generic: false });
    yield this.library.bundled(BUNDLED_FALLBACK.font);
    for (const family of this.given.values()) yield this.match(family);
    for (const family of this.library.installed.values()) yield this.match(family);
  }

  private bundledSerif(): Typeface {
    return this.library.bundled(bundledStyleName(BUNDLED_SERIF, this.weight, this.isSloped));
  }

  private find(family: FamilyName): Typeface | null {
    const given = family.generic ? undefined : this.given.get(family.name);
    if (given) return this.match(given);
    const bundled = bundledFontName(family, this.weight, this.isSloped);
    if (bundled) return this.library.bundled(bundled);
    if (family.generic) return null;
    const isFallback = family.name === BUNDLED_FALLBACK.family;
    const isRegular = !isBold(this.weight) && !this.isSloped;
    const installed = isFallback && isRegular ? undefined : this.library.installed.get(family.name);
    if (installed) return this.match(installed);
    return isFallback ? this.library.bundled(BUNDLED_FALLBACK.font) : null;
  }

  private match(family: readonly Typeface[]): Typeface | null {
    let best = this.matches.get(family);
    if (best !== undefined) return best;
    best = null;
    let least = Infinity;
    for (const typeface of family) {
      const score = this.score(typeface);
      if (score < least) [best, least] = [typeface, score];
    }
    this.matches.set(family, best);
    return best;
  }

  private score(typeface: Typeface): number {
    try {
      return mismatch(typeface.traits, this.weight, this.isSloped);
    } catch {
      // It is chosen only if its family has nothing else, and loading it then reports the fault.
      return Number.MAX_VALUE;
    }
  }

  private load(typeface: Typeface): Face | null {
    try {
      return typeface.face(this.weight, this.isSloped);
    } catch (error) {
      warnOfUnusableFont(this.diagnostics, typeface.sfnt.file.path, error);
      return null;
    }
  }
}

function covers(typeface: Typeface, codePoints: readonly number[]): boolean {
  try {
    const { glyphOf } = typeface;
    return codePoints.every((codePoint) => glyphOf(codePoint) !== 0);
  } catch {
    // A font whose character map is unreadable has no characters to offer.
    return false;
  }
}
