import type { FontFile, Platform } from '../resources/platform.js';
import type { HarfBuzz } from './harfbuzz.js';
import { Lru } from './lru.js';
import { fileOfBytes, HEADER_LENGTH, openFonts } from './sfnt.js';
import { Shaper } from './shaper.js';
import { Typeface } from './typeface.js';

/** Typefaces by family name in lower case, in the order of their files. */
export type Families = Map<string, Typeface[]>;

interface GivenFile {
  readonly typefaces: readonly Typeface[];
  /** A copy of the bytes, if the font was given as bytes. */
  readonly bytes: Uint8Array | null;
}

const MAX_GIVEN_BYTES = 192 << 20;
const GIVEN_FILE_OVERHEAD = 128 << 10;
const libraries = new WeakMap<Platform, FontLibrary>();

export function libraryOf(platform: Platform): FontLibrary {
  let library = libraries.get(platform);
  if (!library) {
    library = new FontLibrary(platform);
    libraries.set(platform, library);
  }
  return library;
}

export function addToFamilies(families: Families, typefaces: readonly Typeface[]): void {
  for (const typeface of typefaces) {
    for (const name of typeface.names.families) {
      const family = families.get(name);
      if (family) family.push(typeface);
      else families.set(name, [typeface]);
    }
  }
}

/** The fonts that all renders on a platform share. */
export class FontLibrary {
  readonly shaper: Shaper;
  private readonly platform: Platform;
  private readonly bundledFonts = new Map<string, Typeface>();
  private readonly givenFiles: Lru<string, GivenFile>;
  private installedFamilies: Families | null = null;

  constructor(platform: Platform) {
    this.platform = platform;
    this.shaper = new Shaper(platform);
    this.givenFiles = new Lru(MAX_GIVEN_BYTES, (): void => this.shaper.forget());
  }

  /** A font that ships with the package, by its file name without the extension. */
  bundled(name: string): Typeface {
    let typeface = this.bundledFonts.get(name);
    if (!typeface) {
      const asset = `fonts/${name}.ttf`;
      [typeface] = this.open(fileOfBytes(asset, this.platform.readAsset(asset)));
      this.bundledFonts.set(name, typeface);
    }
    return typeface;
  }

  /** The first use reads the names of every installed font. */
  get installed(): Families {
    if (this.installedFamilies) return this.installedFamilies;
    const families: Families = new Map();
    for (const file of this.platform.installedFontFiles()) {
      try {
        addToFamilies(families, this.open(file));
      } catch {
        // A machine's broken and bitmap fonts are no fault of the document.
      }
    }
    this.installedFamilies = families;
    return families;
  }

  /** The caller's file. Its table directory holds checksums, so a file that was replaced is read anew. Throws if it is unusable. */
  givenFile(file: FontFile): readonly Typeface[] {
    const header = file.read(0, HEADER_LENGTH);
    const key = `${file.path}\0${fingerprint(header)}`;
    return this.givenFiles.get(key)?.typefaces ?? this.admit(key, file, null);
  }

  /** The caller's bytes, which the caller may go on to change. Throws if they are unusable. */
  givenBytes(bytes: Uint8Array): readonly Typeface[] {
    const key = `${bytes.length}\0${fingerprint(bytes.subarray(0, HEADER_LENGTH))}`;
    const known = this.givenFiles.get(key);
    if (known?.bytes && areEqual(known.bytes, bytes)) return known.typefaces;
    const copy = new Uint8Array(bytes);
    return this.admit(key, fileOfBytes('given as bytes', copy), copy);
  }

  private admit(key: string, file: FontFile, bytes: Uint8Array | null): readonly Typeface[] {
    const typefaces = this.open(file);
    for (const typeface of typefaces) typeface.validate();
    const size = bytes?.length ?? Math.max(...typefaces.map(({ sfnt }) => sfnt.end));
    this.givenFiles.set(key, { typefaces, bytes }, size + GIVEN_FILE_OVERHEAD);
    return typefaces;
  }

  private open(file: FontFile): Typeface[] {
    return openFonts(file).map((sfnt) => new Typeface(sfnt, (): HarfBuzz => this.shaper.harfBuzz));
  }
}

function fingerprint(header: Uint8Array): string {
  return Reflect.apply(String.fromCharCode, null, header);
}

/** Compares arrays of one length, four bytes at a time. */
function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  const first = new DataView(a.buffer, a.byteOffset);
  const second = new DataView(b.buffer, b.byteOffset);
  const { length } = a;
  let at = 0;
  for (; at + 4 <= length; at += 4) if (first.getInt32(at, true) !== second.getInt32(at, true)) return false;
  for (; at < length; at++) if (a[at] !== b[at]) return false;
  return true;
}
