import { type Diagnostics, PagecutError } from '../../../resources/diagnostics.js';
import { excerpt } from '../../../resources/messages.js';
import type { Platform } from '../../../resources/platform.js';
import { Lru } from '../../../text/lru.js';
import { bundledDictionary } from './bundled.js';
import { compilePatterns, type Hyphenate } from './patterns.js';

export interface DictionarySources {
  /** The caller's patterns by language tag. */
  readonly patterns: Readonly<Record<string, string>>;
  readonly platform: Platform;
  readonly diagnostics: Diagnostics;
}

const NO_POINTS: readonly number[] = [];
const MIN_WORD_LENGTH = 5;
/** The bundled engines take no longer word. */
const MAX_WORD_LENGTH = 61;
const MAX_CACHED_WORDS = 50_000;
/** In characters of their source. */
const MAX_COMPILED_LENGTH = 2_000_000;
const MAX_SUBTAGS = 4;
/** Letters between punctuation, perhaps with an elision before them or a possessive after. Addresses and codes are none. */
const WORD = /^([\p{P}\p{S}]*(?:\p{L}{1,6}['’](?=\p{L}{3}))?)([\p{L}\p{M}]+)(?:['’]\p{L}{1,2})?[\p{P}\p{S}]*\d{0,3}$/u;
const MARK = /\p{M}/u;
/** Languages that are written without hyphenation, so that no dictionary is missed. */
const UNHYPHENATED = /^(?:zh|yue|ja|ko|th|lo|km|my|vi|ar|fa|ur|he|zxx)(?:-|$)/;

/** Callers pass the same patterns with every document. */
const compiled = new Lru<string, Hyphenate>(MAX_COMPILED_LENGTH, () => {});

/** The hyphenation points of one language's words. */
export class Dictionary {
  private readonly hyphenate: Hyphenate;
  private readonly known = new Map<string, readonly number[]>();

  constructor(hyphenate: Hyphenate) {
    this.hyphenate = hyphenate;
  }

  /** The offsets from `start` at which the text between two break opportunities may be hyphenated. */
  pointsIn(text: string, start: number, end: number): readonly number[] {
    if (end - start < MIN_WORD_LENGTH) return NO_POINTS;
    const word = text.slice(start, end);
    let points = this.known.get(word);
    if (!points) {
      points = this.find(word);
      if (this.known.size < MAX_CACHED_WORDS) this.known.set(word, points);
    }
    return points;
  }

  private find(word: string): readonly number[] {
    const [, before = '', letters = ''] = WORD.exec(word) ?? [];
    if (letters.length < MIN_WORD_LENGTH) return NO_POINTS;
    const points = this.hyphenate(letters.slice(0, MAX_WORD_LENGTH));
    return points.filter((at) => !MARK.test(letters[at])).map((at) => before.length + at);
  }
}

/** The dictionaries of one render. The caller's come before the bundled, and a longer tag before a shorter. */
export class Dictionaries {
  private readonly sources: DictionarySources;
  private readonly patterns: ReadonlyMap<string, string>;
  private readonly known = new Map<string, Dictionary | null>();

  constructor(sources: DictionarySources) {
    this.sources = sources;
    this.patterns = new Map(Object.entries(sources.patterns).map(([tag, text]) => [tag.toLowerCase(), text]));
  }

  /** Null, with a warning, if the language has none. */
  of(lang: string): Dictionary | null {
    let dictionary = this.known.get(lang);
    if (dictionary === undefined) {
      const hyphenate = this.find(lang);
      if (!hyphenate && !UNHYPHENATED.test(lang)) this.warn(lang);
      dictionary = hyphenate && new Dictionary(hyphenate);
      this.known.set(lang, dictionary);
    }
    return dictionary;
  }

  private find(lang: string): Hyphenate | null {
    const subtags = lang.split(/[-_]/, MAX_SUBTAGS);
    const tags = subtags.map((_, index) => subtags.slice(0, subtags.length - index).join('-'));
    for (const tag of tags) {
      const text = this.patterns.get(tag);
      if (text !== undefined) return compile(tag, text);
    }
    return tags.reduce<Hyphenate | null>((found, tag) => found ?? bundledDictionary(tag, this.sources.platform), null);
  }

  private warn(lang: string): void {
    const [language] = lang.split('-');
    const message =
      lang === ''
        ? 'Text with "hyphens: auto" is not hyphenated, since its language is not known. Declare it, as in <html lang="en">.'
        : `Text in the language "${excerpt(lang)}" is not hyphenated, since there is no dictionary for it. ` +
          `Give its TeX patterns with the hyphenation option (--hyphenation ${excerpt(language)}=FILE).`;
    this.sources.diagnostics.warn('no-hyphenation-dictionary', message, language);
  }
}

function compile(tag: string, text: string): Hyphenate {
  const hyphenate = compiled.get(text) ?? compilePatterns(text);
  if (!hyphenate) {
    const expected = 'the text of a pattern file, with entries such as "hy3ph"';
    throw new PagecutError(
      'invalid-option',
      `The hyphenation option must have for "${tag}" ${expected}, not "${excerpt(text)}".`,
    );
  }
  compiled.set(text, hyphenate, text.length);
  return hyphenate;
}
