import type { FontFile } from '../resources/platform.js';
import type { Typeface } from './typeface.js';

/** A foundry's set of fewer files than this is quicker to open than to reason about. */
const MIN_SERIES_SIZE = 8;
const SERIES_PREFIX_LENGTH = 4;
/** Documents can ask for any number of names. */
const MAX_REMEMBERED_NAMES = 1024;
const COLLECTION = /\.[to]tc$/i;
/** What a file's name may have after its family's. */
const STYLE_WORDS = /^(?:semi|extra|ultra|condensed|narrow|expanded|thin|light|regular|medium|bold|black|italic|oblique|vf)*$/;

interface Entry {
  readonly file: FontFile;
  /** The file's name up to its style, squashed: `notosansthai` for NotoSansThai-Bold.ttf. */
  readonly stem: string;
  /** It is one of many files that are named after their families, so it is opened only for a name like its own. */
  isPredictable: boolean;
  typefaces: readonly Typeface[] | null;
}

/** In lower case, without spaces and punctuation. */
export function squashed(name: string): string {
  return name.toLowerCase().replace(/[ _-]/g, '');
}

function stemOf({ path }: FontFile): string {
  return squashed(path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1).split(/[-[.]/, 1)[0]);
}

function mayHold({ file, stem }: Entry, name: string): boolean {
  if (name.startsWith(stem)) return true;
  if (stem.startsWith(name)) return STYLE_WORDS.test(stem.slice(name.length));
  return name.startsWith(stem.slice(0, SERIES_PREFIX_LENGTH)) && COLLECTION.test(file.path);
}

/**
 * The fonts of the machine. Most files on a server belong to a few large series, such as Noto, and most family lists name
 * fonts that are not installed, so a look-up opens only the files that could hold the name. Its answer depends on nothing else.
 */
export class InstalledFonts {
  private readonly entries: readonly Entry[];
  private readonly open: (file: FontFile) => readonly Typeface[];
  private everyFamily: readonly (readonly Typeface[])[] | null = null;
  private readonly found = new Map<string, readonly Typeface[]>();

  constructor(files: readonly FontFile[], open: (file: FontFile) => readonly Typeface[]) {
    this.open = open;
    this.entries = files.map((file) => ({ file, stem: stemOf(file), isPredictable: false, typefaces: null }));
    const series = new Map<string, Entry[]>();
    for (const entry of this.entries) addTo(series, entry.stem.slice(0, SERIES_PREFIX_LENGTH), entry);
    for (const members of series.values()) {
      if (members.length < MIN_SERIES_SIZE) continue;
      const samples = [members[0], members[members.length >> 1], members[members.length - 1]];
      if (samples.every((entry) => this.isNamedAfterFamilies(entry))) for (const entry of members) entry.isPredictable = true;
    }
  }

  /** `name` is in lower case. Empty if there is no such family. */
  family(name: string): readonly Typeface[] {
    let family = this.found.get(name);
    if (family) return family;
    family = this.candidates(name).filter(({ names }) => names.families.includes(name));
    if (this.found.size === MAX_REMEMBERED_NAMES) this.found.clear();
    this.found.set(name, family);
    return family;
  }

  /** The fonts that may have a family name, full name or PostScript name. */
  candidates(name: string): Typeface[] {
    const key = squashed(name);
    return this.entries
      .filter((entry) => !entry.isPredictable || mayHold(entry, key))
      .flatMap((entry) => this.typefacesOf(entry));
  }

  /** This opens every file. */
  get families(): readonly (readonly Typeface[])[] {
    if (!this.everyFamily) {
      const families = new Map<string, Typeface[]>();
      addToFamilies(
        families,
        this.entries.flatMap((entry) => this.typefacesOf(entry)),
      );
      this.everyFamily = [...families.values()];
    }
    return this.everyFamily;
  }

  private isNamedAfterFamilies(entry: Entry): boolean {
    const families = this.typefacesOf(entry).flatMap(({ names }) => names.families);
    return families.length > 0 && families.every((family) => mayHold(entry, squashed(family)));
  }

  private typefacesOf(entry: Entry): readonly Typeface[] {
    try {
      entry.typefaces ??= this.open(entry.file);
    } catch {
      // A machine's broken and bitmap fonts are no fault of the document.
      entry.typefaces = [];
    }
    return entry.typefaces;
  }
}

/** Typefaces by family name in lower case, in the order of their files. */
export type Families = Map<string, Typeface[]>;

export function addToFamilies(families: Families, typefaces: readonly Typeface[]): void {
  for (const typeface of typefaces) for (const name of typeface.names.families) addTo(families, name, typeface);
}

export function addTo<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
