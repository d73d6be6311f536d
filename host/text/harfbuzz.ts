import type { Platform } from '../resources/platform.js';
import type { Face, FontProgram } from './font.js';
import { Lru } from './lru.js';
import { LEFT_TO_RIGHT, LIGATURES, RIGHT_TO_LEFT, type Surroundings } from './segment.js';
import { buildSfnt, type Sfnt, tagNumber } from './sfnt.js';

/** What both of HarfBuzz's modules export. */
export interface HarfBuzzCore {
  readonly memory: WebAssembly.Memory;
  malloc(size: number): number;
  free(pointer: number): void;
  hb_blob_create(data: number, length: number, mode: number, userData: number, destroy: number): number;
  hb_blob_destroy(blob: number): void;
  hb_face_create(blob: number, index: number): number;
  hb_face_destroy(face: number): void;
}

interface ShaperExports extends HarfBuzzCore {
  __wasm_call_ctors(): void;
  hb_font_create(face: number): number;
  hb_font_destroy(font: number): void;
  hb_font_set_variations(font: number, variations: number, count: number): void;
  hb_font_get_glyph_h_advance(font: number, glyph: number): number;
  hb_buffer_create(): number;
  hb_buffer_set_flags(buffer: number, flags: number): void;
  hb_buffer_clear_contents(buffer: number): void;
  hb_buffer_add_utf16(buffer: number, text: number, length: number, itemOffset: number, itemLength: number): void;
  hb_buffer_set_script(buffer: number, script: number): void;
  hb_buffer_set_direction(buffer: number, direction: number): void;
  hb_buffer_set_language(buffer: number, language: number): void;
  hb_language_from_string(text: number, length: number): number;
  hb_ot_tags_from_script_and_language(script: number, language: number, ...results: number[]): void;
  hb_buffer_guess_segment_properties(buffer: number): void;
  hb_buffer_get_length(buffer: number): number;
  hb_buffer_get_glyph_infos(buffer: number, length: number): number;
  hb_buffer_get_glyph_positions(buffer: number, length: number): number;
  hb_shape(font: number, buffer: number, features: number, count: number): void;
}

interface Upload {
  readonly data: number;
  readonly font: number;
}

/** `hb_glyph_info_t` and `hb_glyph_position_t` are five 32-bit fields each. */
export const RECORD_FIELDS = 5;
export const INFO_CLUSTER = 2;
export const POSITION_X_OFFSET = 2;
export const POSITION_Y_OFFSET = 3;

const MEMORY_MODE_WRITABLE = 2;
const REMOVE_DEFAULT_IGNORABLES = 8;
const LATIN = tagNumber('Latn');
const GREEK_START = 0x370;
const DIRECTION_LTR = 4;
const DIRECTION_RTL = 5;
const NO_LIGATURES = ['liga', 'clig'].map((tag) => ({ tag, value: 0 }));
/** The room for features, variations or a language tag: an `hb_feature_t` is four fields. */
const MAX_SETTINGS = 256;
const FEATURE_FIELDS = 4;
const MAX_LANGUAGE_LENGTH = 35;
const MAX_LANGUAGE_TAGS = 3;
const WASM_PAGE = 65536;
const MAX_UPLOADED_BYTES = 64 << 20;
/** About what HarfBuzz allocates for a font beside its tables. */
const UPLOAD_OVERHEAD = 256 << 10;
const SHAPING_TABLES = 'head hhea maxp hmtx cmap OS/2 GDEF GSUB GPOS kern fvar avar HVAR morx kerx'.split(' ');
const OUTLINE_TABLES = ['glyf', 'loca', 'gvar', 'CFF '];

/** Copies a font file into a module's memory. The caller frees `data` after it has destroyed `face`. */
export function createFace(core: HarfBuzzCore, file: Uint8Array): { data: number; face: number } {
  const data = allocate(core, file.length);
  new Uint8Array(core.memory.buffer).set(file, data);
  const blob = core.hb_blob_create(data, file.length, MEMORY_MODE_WRITABLE, 0, 0);
  const face = core.hb_face_create(blob, 0);
  core.hb_blob_destroy(blob);
  return { data, face };
}

function allocate(core: HarfBuzzCore, size: number): number {
  const pointer = core.malloc(size);
  if (pointer === 0) throw new Error('it is too large for the memory of HarfBuzz');
  return pointer;
}

/** The tables that shaping reads. Outlines, the bulk of a font, count only where marks or advances are derived from them. */
export function shapingTags(sfnt: Sfnt): string[] {
  const needsOutlines = !sfnt.has('GPOS') || (sfnt.has('gvar') && !sfnt.has('HVAR'));
  return (needsOutlines ? [...SHAPING_TABLES, ...OUTLINE_TABLES] : SHAPING_TABLES).filter((tag) => sfnt.has(tag));
}

/** The HarfBuzz shaper. No pointer outlives a call, so a font can leave its memory at any time and is put back on demand. */
export class HarfBuzz {
  /** The last result: `count` records from `infos` and from `positions`, which index `heap`. */
  heap = new Int32Array(0);
  count = 0;
  infos = 0;
  positions = 0;

  /** For calls that have nothing to do with shaping. */
  readonly exports: WebAssembly.Exports;

  private readonly tagsOf: (sfnt: Sfnt) => string[];
  private readonly hb: ShaperExports;
  private readonly buffer: number;
  private readonly settings: number;
  private readonly uploads: Lru<FontProgram, Upload>;
  private units = new Uint16Array(0);
  private text = 0;
  private textCapacity = 0;
  private lastProgram: FontProgram | null = null;
  private lastFont = 0;
  private lastLanguage = { tag: '', pointer: 0 };

  /** `tagsOf` gives the tables that it needs of a font. */
  constructor(platform: Platform, tagsOf: (sfnt: Sfnt) => string[] = shapingTags) {
    this.tagsOf = tagsOf;
    const module = new WebAssembly.Module(platform.readAsset('harfbuzz.wasm') as Uint8Array<ArrayBuffer>);
    this.exports = new WebAssembly.Instance(module, this.imports()).exports;
    const hb = this.exports as unknown as ShaperExports;
    this.hb = hb;
    hb.__wasm_call_ctors();
    this.buffer = hb.hb_buffer_create();
    hb.hb_buffer_set_flags(this.buffer, REMOVE_DEFAULT_IGNORABLES);
    this.settings = allocate(hb, 4 * FEATURE_FIELDS * MAX_SETTINGS);
    this.refreshViews();
    this.uploads = new Lru(MAX_UPLOADED_BYTES, (upload: Upload): void => {
      hb.hb_font_destroy(upload.font);
      hb.free(upload.data);
    });
  }

  /** `mode` has the bits of segment.ts. */
  shape(face: Face, text: string, mode: number, around: Surroundings | null = null): void {
    const { hb, buffer } = this;
    const font = this.fontOf(face.program);
    const whole = around ? around.before + text + around.after : text;
    const isLatin = this.writeText(whole);
    hb.hb_buffer_clear_contents(buffer);
    hb.hb_buffer_add_utf16(buffer, this.text, whole.length, around ? around.before.length : 0, text.length);
    // Figures and punctuation have no script of their own, and fonts keep their kerning under Latin.
    if (around?.script) hb.hb_buffer_set_script(buffer, tagNumber(around.script));
    else if (isLatin) hb.hb_buffer_set_script(buffer, LATIN);
    if (mode & (LEFT_TO_RIGHT | RIGHT_TO_LEFT))
      hb.hb_buffer_set_direction(buffer, mode & RIGHT_TO_LEFT ? DIRECTION_RTL : DIRECTION_LTR);
    if (face.language !== '') hb.hb_buffer_set_language(buffer, this.languageOf(face.language));
    hb.hb_buffer_guess_segment_properties(buffer);
    hb.hb_shape(font, buffer, this.settings, this.writeFeatures(face, mode));
    this.count = hb.hb_buffer_get_length(buffer);
    this.infos = hb.hb_buffer_get_glyph_infos(buffer, 0) >> 2;
    this.positions = hb.hb_buffer_get_glyph_positions(buffer, 0) >> 2;
  }

  advanceOf(program: FontProgram, glyph: number): number {
    return this.hb.hb_font_get_glyph_h_advance(this.fontOf(program), glyph);
  }

  /** The OpenType language systems that stand for a BCP 47 tag, the best first. */
  languageTags(language: string): number[] {
    if (language === '') return [];
    const pointer = this.languageOf(language);
    const at = this.settings >> 2;
    this.heap[at] = MAX_LANGUAGE_TAGS;
    this.hb.hb_ot_tags_from_script_and_language(LATIN, pointer, 0, 0, this.settings, this.settings + 4);
    return [...this.heap.subarray(at + 1, at + 1 + this.heap[at])];
  }

  private languageOf(tag: string): number {
    if (tag !== this.lastLanguage.tag) {
      const bytes = Array.from(tag.slice(0, MAX_LANGUAGE_LENGTH), (letter) => letter.charCodeAt(0));
      new Uint8Array(this.hb.memory.buffer).set(bytes, this.settings);
      this.lastLanguage = { tag, pointer: this.hb.hb_language_from_string(this.settings, bytes.length) };
    }
    return this.lastLanguage.pointer;
  }

  /** Returns their number. */
  private writeFeatures(face: Face, mode: number): number {
    const features =
      mode & LIGATURES ? face.features : face.features.length === 0 ? NO_LIGATURES : [...NO_LIGATURES, ...face.features];
    const { heap } = this;
    const count = Math.min(features.length, MAX_SETTINGS);
    for (let i = 0, at = this.settings >> 2; i < count; i++, at += FEATURE_FIELDS) {
      heap[at] = tagNumber(features[i].tag);
      heap[at + 1] = features[i].value;
      // It holds from the first cluster to the last.
      heap[at + 2] = 0;
      heap[at + 3] = -1;
    }
    return count;
  }

  /** Returns whether all of the text lies in the Latin blocks. */
  private writeText(text: string): boolean {
    const { length } = text;
    if (length > this.textCapacity) {
      this.hb.free(this.text);
      this.textCapacity = Math.max(2 * length, 256);
      this.text = allocate(this.hb, 2 * this.textCapacity);
    }
    const { units } = this;
    const start = this.text >> 1;
    let isLatin = true;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      units[start + i] = code >= 0x20 && code < 0x7f ? code : drawnAs(code);
      if (code >= GREEK_START && (code < 0x2000 || code > 0x20cf)) isLatin = false;
    }
    return isLatin;
  }

  /** Valid until it is called for another program. */
  fontOf(program: FontProgram): number {
    if (program !== this.lastProgram) {
      this.lastFont = (this.uploads.get(program) ?? this.upload(program)).font;
      this.lastProgram = program;
    }
    return this.lastFont;
  }

  private upload(program: FontProgram): Upload {
    const { hb } = this;
    const { sfnt, variations } = program;
    const file = buildSfnt(new Map(this.tagsOf(sfnt).map((tag) => [tag, sfnt.table(tag)])));
    const { data, face } = createFace(hb, file);
    const upload = { data, font: hb.hb_font_create(face) };
    hb.hb_face_destroy(face);
    const settings = new DataView(hb.memory.buffer, this.settings);
    for (const [i, { tag, value }] of variations.slice(0, MAX_SETTINGS).entries()) {
      settings.setInt32(8 * i, tagNumber(tag), true);
      settings.setFloat32(8 * i + 4, value, true);
    }
    if (variations.length > 0) hb.hb_font_set_variations(upload.font, this.settings, Math.min(variations.length, MAX_SETTINGS));
    this.uploads.set(program, upload, file.length + UPLOAD_OVERHEAD);
    return upload;
  }

  private imports(): WebAssembly.Imports {
    const abort = (): never => {
      throw new Error('HarfBuzz aborted');
    };
    const ignore = (): number => 0;
    return {
      wasi_snapshot_preview1: { proc_exit: abort },
      env: {
        _abort_js: abort,
        _emscripten_runtime_keepalive_clear: ignore,
        _setitimer_js: ignore,
        emscripten_resize_heap: (size: number): boolean => this.grow(size >>> 0),
      },
    };
  }

  private grow(size: number): boolean {
    const { memory } = this.hb;
    const spare = 1 << 20;
    try {
      memory.grow(Math.ceil((size + spare - memory.buffer.byteLength) / WASM_PAGE));
    } catch {
      return false;
    }
    this.refreshViews();
    return true;
  }

  private refreshViews(): void {
    this.heap = new Int32Array(this.hb.memory.buffer);
    this.units = new Uint16Array(this.hb.memory.buffer);
  }
}

/** No-break spaces and line separators draw as a space. Controls become a default ignorable, which draws nothing. */
function drawnAs(code: number): number {
  if (code === 0xa0 || code === 0x2028 || code === 0x2029) return 0x20;
  return code < 0xa0 ? 0x200b : code;
}
