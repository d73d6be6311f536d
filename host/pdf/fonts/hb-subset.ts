import type { Platform } from '../../resources/platform.js';
import type { FontProgram } from '../../text/font.js';
import { createFace, type HarfBuzzCore } from '../../text/harfbuzz.js';
import { Lru } from '../../text/lru.js';
import { buildSfnt, fileOfBytes, openFonts, type Sfnt, tagNumber } from '../../text/sfnt.js';

interface SubsetExports extends HarfBuzzCore {
  _initialize(): void;
  hb_blob_get_data(blob: number, length: number): number;
  hb_blob_get_length(blob: number): number;
  hb_face_reference_blob(face: number): number;
  hb_set_add(set: number, value: number): void;
  hb_subset_input_create_or_fail(): number;
  hb_subset_input_destroy(input: number): void;
  hb_subset_input_glyph_set(input: number): number;
  hb_subset_input_set_flags(input: number, flags: number): void;
  hb_subset_input_pin_all_axes_to_default(input: number, face: number): number;
  hb_subset_input_pin_axis_location(input: number, face: number, axis: number, value: number): number;
  hb_subset_or_fail(face: number, input: number): number;
}

const NO_HINTING = 0x1;
const RETAIN_GIDS = 0x2;
const DESUBROUTINIZE = 0x4;
const NOTDEF_OUTLINE = 0x40;
const DOWNGRADE_CFF2 = 0x4000;
const TABLES = ['head', 'hhea', 'maxp', 'hmtx', 'glyf', 'loca', 'CFF ', 'CFF2', 'fvar', 'avar', 'gvar', 'HVAR'];
/** The module's memory is 65 MiB and cannot grow. This holds a regular and a bold CJK font. */
const MAX_LOADED_BYTES = 36 << 20;
/** What a small font counts as, since HarfBuzz allocates beside its tables. */
const MIN_LOADED_BYTES = 1 << 20;

const subsetters = new WeakMap<Platform, Subsetter>();

/**
 * A font with the outlines of `glyphs` under their own numbers, reduced by HarfBuzz to what can be copied one glyph at a time:
 * variations are applied and subroutines are expanded. Its module is loaded on first use.
 */
export function plainOutlines(platform: Platform, program: FontProgram, glyphs: readonly number[]): Sfnt {
  const known = subsetters.get(platform);
  try {
    const subsetter = known ?? new Subsetter(platform);
    subsetters.set(platform, subsetter);
    return openFonts(fileOfBytes(program.sfnt.file.path, subsetter.subset(program, glyphs)))[0];
  } catch (error) {
    // Earlier fonts may have crowded its memory, and the result must not depend on them.
    subsetters.delete(platform);
    if (known) return plainOutlines(platform, program, glyphs);
    throw error;
  }
}

class Subsetter {
  private readonly hb: SubsetExports;
  private readonly faces: Lru<Sfnt, { readonly data: number; readonly face: number }>;

  constructor(platform: Platform) {
    const module = new WebAssembly.Module(platform.readAsset('harfbuzz-subset.wasm') as Uint8Array<ArrayBuffer>);
    this.hb = new WebAssembly.Instance(module).exports as unknown as SubsetExports;
    this.hb._initialize();
    this.faces = new Lru(MAX_LOADED_BYTES, ({ data, face }): void => {
      this.hb.hb_face_destroy(face);
      this.hb.free(data);
    });
  }

  subset({ sfnt, variations }: FontProgram, glyphs: readonly number[]): Uint8Array {
    const { hb } = this;
    const face = this.faceOf(sfnt);
    const input = hb.hb_subset_input_create_or_fail();
    hb.hb_subset_input_set_flags(input, NO_HINTING | RETAIN_GIDS | DESUBROUTINIZE | NOTDEF_OUTLINE | DOWNGRADE_CFF2);
    const set = hb.hb_subset_input_glyph_set(input);
    for (const glyph of glyphs) hb.hb_set_add(set, glyph);
    if (sfnt.has('fvar')) hb.hb_subset_input_pin_all_axes_to_default(input, face);
    for (const { tag, value } of variations) hb.hb_subset_input_pin_axis_location(input, face, tagNumber(tag), value);
    const subset = hb.hb_subset_or_fail(face, input);
    hb.hb_subset_input_destroy(input);
    if (subset === 0) throw new Error('its outlines are corrupt or too large to subset');
    const blob = hb.hb_face_reference_blob(subset);
    const bytes = new Uint8Array(hb.memory.buffer, hb.hb_blob_get_data(blob, 0), hb.hb_blob_get_length(blob)).slice();
    hb.hb_blob_destroy(blob);
    hb.hb_face_destroy(subset);
    return bytes;
  }

  private faceOf(sfnt: Sfnt): number {
    const known = this.faces.get(sfnt);
    if (known) return known.face;
    const file = buildSfnt(new Map(TABLES.filter((tag) => sfnt.has(tag)).map((tag) => [tag, sfnt.read(tag)])));
    const weight = Math.max(file.length, MIN_LOADED_BYTES);
    this.faces.makeRoom(weight);
    const loaded = createFace(this.hb, file);
    this.faces.set(sfnt, loaded, weight);
    return loaded.face;
  }
}
