import type { Platform } from '../resources/platform.js';
import type { FontProgram } from './font.js';
import { Lru } from './lru.js';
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
const OPTIONAL_LIGATURES = ['liga', 'clig'];
const WASM_PAGE = 65536;
const MAX_UPLOADED_BYTES = 64 << 20;
/** About what HarfBuzz allocates for a font beside its tables. */
const UPLOAD_OVERHEAD = 256 << 10;
const SHAPING_TABLES = 'head hhea maxp hmtx cmap OS/2 GDEF GSUB GPOS kern fvar avar HVAR'.split(' ');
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

  private readonly hb: ShaperExports;
  private readonly buffer: number;
  private readonly noLigatures: number;
  private readonly variation: number;
  private readonly uploads: Lru<FontProgram, Upload>;
  private units = new Uint16Array(0);
  private text = 0;
  private textCapacity = 0;
  private lastProgram: FontProgram | null = null;
  private lastFont = 0;

  constructor(platform: Platform) {
    const module = new WebAssembly.Module(platform.readAsset('harfbuzz.wasm') as Uint8Array<ArrayBuffer>);
    const hb = new WebAssembly.Instance(module, this.imports()).exports as unknown as ShaperExports;
    this.hb = hb;
    hb.__wasm_call_ctors();
    this.buffer = hb.hb_buffer_create();
    hb.hb_buffer_set_flags(this.buffer, REMOVE_DEFAULT_IGNORABLES);
    this.noLigatures = allocate(hb, 16 * OPTIONAL_LIGATURES.length);
    this.variation = allocate(hb, 8);
    this.refreshViews();
    this.heap.set(
      OPTIONAL_LIGATURES.flatMap((tag) => [tagNumber(tag), 0, 0, -1]),
      this.noLigatures >> 2,
    );
    this.uploads = new Lru(MAX_UPLOADED_BYTES, (upload: Upload): void => {
      hb.hb_font_destroy(upload.font);
      hb.free(upload.data);
    });
  }

  /** Shapes `text` with `before` and `after` spaces around it. Clusters count those spaces. */
  shape(program: FontProgram, text: string, ligatures: boolean, before: number, after: number): void {
    const { hb, buffer } = this;
    const font = this.fontOf(program);
    const length = before + text.length + after;
    const isLatin = this.writeText(text, before, length);
    hb.hb_buffer_clear_contents(buffer);
    hb.hb_buffer_add_utf16(buffer, this.text, length, 0, length);
    // Figures and punctuation have no script of their own, and fonts keep their kerning under Latin.
    if (isLatin) hb.hb_buffer_set_script(buffer, LATIN);
    hb.hb_buffer_guess_segment_properties(buffer);
    hb.hb_shape(font, buffer, this.noLigatures, ligatures ? 0 : OPTIONAL_LIGATURES.length);
    this.count = hb.hb_buffer_get_length(buffer);
    this.infos = hb.hb_buffer_get_glyph_infos(buffer, 0) >> 2;
    this.positions = hb.hb_buffer_get_glyph_positions(buffer, 0) >> 2;
  }

  advanceOf(program: FontProgram, glyph: number): number {
    return this.hb.hb_font_get_glyph_h_advance(this.fontOf(program), glyph);
  }

  /** Returns whether all of the text lies in the Latin blocks. */
  private writeText(text: string, before: number, length: number): boolean {
    if (length > this.textCapacity) {
      this.hb.free(this.text);
      this.textCapacity = Math.max(2 * length, 256);
      this.text = allocate(this.hb, 2 * this.textCapacity);
    }
    const { units } = this;
    const start = this.text >> 1;
    units[start] = 0x20;
    units[start + length - 1] = 0x20;
    let isLatin = true;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      units[start + before + i] = code >= 0x20 && code < 0x7f ? code : drawnAs(code);
      if (code >= GREEK_START && (code < 0x2000 || code > 0x20cf)) isLatin = false;
    }
    return isLatin;
  }

  private fontOf(program: FontProgram): number {
    if (program !== this.lastProgram) {
      this.lastFont = (this.uploads.get(program) ?? this.upload(program)).font;
      this.lastProgram = program;
    }
    return this.lastFont;
  }

  private upload(program: FontProgram): Upload {
    const { hb } = this;
    const { sfnt, variableWeight } = program;
    const file = buildSfnt(new Map(shapingTags(sfnt).map((tag) => [tag, sfnt.table(tag)])));
    const { data, face } = createFace(hb, file);
    const upload = { data, font: hb.hb_font_create(face) };
    hb.hb_face_destroy(face);
    if (variableWeight !== null) {
      this.heap[this.variation >> 2] = tagNumber('wght');
      new Float32Array(hb.memory.buffer)[(this.variation >> 2) + 1] = variableWeight;
      hb.hb_font_set_variations(upload.font, this.variation, 1);
    }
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
