import type { Catalog } from './catalog.js';
import type { FamilyName } from './families.js';
import type { Face, Font, Word } from './font.js';
import type { MissingCharacters } from './missing-characters.js';
import { hasEveryGlyph, type Shaper } from './shaper.js';
import { hashWord, WordCache } from './word-cache.js';

/** A base with its marks and joiners, which stay in one face. */
const CLUSTER = /.(?:[\p{M}\p{Emoji_Modifier}\p{DI}])*/gsu;
const INVISIBLE = /[\p{DI}\p{Cc}]/gu;
/** HarfBuzz makes a space of any width from the ordinary one. The Ogham space has ink. */
const SPACES = /[^\P{Z}\u1680]/gu;
/** Longer text seldom comes twice. */
const MAX_CACHED_LENGTH = 256;
/** V8 makes a slice of this length or more a view that keeps its whole parent alive. */
const MIN_SLICED_LENGTH = 13;

/** What the font stacks of one render share. */
export interface StackContext {
  readonly shaper: Shaper;
  readonly missing: MissingCharacters;
}

/** A family list at one weight and slope, for one render. */
export class FontStack implements Font {
  readonly primary: Face;
  private readonly families: readonly FamilyName[];
  private readonly catalog: Catalog;
  private readonly context: StackContext;
  private readonly primaryWords: WordCache;
  /** Words that need fallback depend on the render's fonts and may warn, so they are not kept beyond it. */
  private readonly fallbackWords = new WordCache();
  private readonly clusterFaces = new Map<string, Face>();
  private spaceWord: Word | null = null;

  constructor(families: readonly FamilyName[], catalog: Catalog, context: StackContext) {
    this.families = families;
    this.catalog = catalog;
    this.context = context;
    this.primary = catalog.firstAvailable(families);
    this.primaryWords = context.shaper.cacheOf(this.primary);
  }

  get space(): Word {
    this.spaceWord ??= this.shape(' ', 0, 1, true);
    return this.spaceWord;
  }

  shape(text: string, start: number, end: number, ligatures: boolean): Word {
    const hash = hashWord(text, start, end, ligatures);
    return (
      this.primaryWords.get(text, start, end, hash) ??
      this.fallbackWords.get(text, start, end, hash) ??
      this.shapeAnew(detachedSlice(text, start, end), hash, ligatures)
    );
  }

  private shapeAnew(text: string, hash: number, ligatures: boolean): Word {
    const word = this.context.shaper.shape(this.primary, text, ligatures);
    if (this.keepIfWhole(word, this.primaryWords, hash)) return word;
    const chain = this.shapeWithFallback(text, ligatures);
    this.fallbackWords.add(text, hash, chain);
    return chain;
  }

  private keepIfWhole(word: Word, cache: WordCache, hash: number): boolean {
    if (!hasEveryGlyph(word)) return false;
    if (word.text.length <= MAX_CACHED_LENGTH) this.context.shaper.remember(cache, hash, word);
    return true;
  }

  private shapeWithFallback(text: string, ligatures: boolean): Word {
    const pieces: { face: Face; start: number }[] = [];
    for (const { 0: cluster, index } of text.matchAll(CLUSTER)) {
      const face = this.faceOf(cluster);
      if (face !== pieces.at(-1)?.face) pieces.push({ face, start: index });
    }
    let chain: Word | null = null;
    let end = text.length;
    for (const { face, start } of pieces.reverse()) {
      const word = this.shapeIn(face, detachedSlice(text, start, end), ligatures);
      chain = chain ? linked(word, chain) : word;
      end = start;
    }
    return chain ?? this.shapeIn(this.primary, text, ligatures);
  }

  private shapeIn(face: Face, text: string, ligatures: boolean): Word {
    const cache = this.context.shaper.cacheOf(face);
    const hash = hashWord(text, 0, text.length, ligatures);
    const cached = cache.get(text, 0, text.length, hash);
    if (cached) return cached;
    const word = this.context.shaper.shape(face, text, ligatures);
    this.keepIfWhole(word, cache, hash);
    return word;
  }

  private faceOf(cluster: string): Face {
    let face = this.clusterFaces.get(cluster);
    if (!face) {
      face = this.chooseFace(cluster.replace(INVISIBLE, '').replace(SPACES, ' '));
      this.clusterFaces.set(cluster, face);
    }
    return face;
  }

  /** A face with the whole cluster, as it is or composed; else one with its base. */
  private chooseFace(cluster: string): Face {
    if (cluster === '') return this.primary;
    const whole = this.find(cluster) ?? this.find(cluster.normalize('NFC'));
    if (whole) return whole;
    const [base, ...marks] = cluster;
    const face = this.find(base);
    const lacking = face ? (marks.find((mark) => !this.find(base + mark)) ?? marks[0]) : base;
    this.context.missing.report(codePointOf(lacking));
    return face ?? this.primary;
  }

  private find(cluster: string): Face | null {
    return this.catalog.faceFor(this.families, cluster, Array.from(cluster, codePointOf));
  }
}

function codePointOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}

function detachedSlice(text: string, start: number, end: number): string {
  const slice = text.slice(start, end);
  // Slicing a concatenation flattens it into a string of its own.
  return slice.length < MIN_SLICED_LENGTH ? slice : ` ${slice}`.slice(1);
}

/** Lists the fields in the shaper's order, so that all words have one hidden class. */
function linked(word: Word, next: Word): Word {
  const { face, text, width, clusterCount, isSpace, kernAfterSpace, kernBeforeSpace, glyphs, glyphStart, glyphEnd } = word;
  return { face, text, width, clusterCount, isSpace, kernAfterSpace, kernBeforeSpace, next, glyphs, glyphStart, glyphEnd };
}
