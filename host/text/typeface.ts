import { type CharacterMap, readCharacterMap } from './cmap.js';
import type { Face, FontProgram } from './font.js';
import { type HarfBuzz, shapingTags } from './harfbuzz.js';
import { horizontalAdvance, readMetrics } from './metrics.js';
import { type FontNames, readNames } from './names.js';
import { GlyphLocations, type Sfnt, tagNumber } from './sfnt.js';

/** What font matching compares. A variable font spans a range of weights. */
export interface Traits {
  readonly minWeight: number;
  readonly maxWeight: number;
  readonly isSloped: boolean;
  /** The OS/2 width class: 5 is normal. */
  readonly width: number;
}

export const NORMAL_WIDTH = 5;
const HEAD_LENGTH = 54;
const BOLD_THRESHOLD = 600;
const ITALIC_OR_OBLIQUE = 0x201;

/** One font of a font file, and the faces drawn from it. All but its names is read on first use, and may throw then. */
export class Typeface {
  readonly sfnt: Sfnt;
  readonly names: FontNames;
  private readonly shaper: () => HarfBuzz;
  private readonly programs = new Map<number | null, FontProgram>();
  private readonly faces = new Map<string, Face>();
  private knownTraits: Traits | null = null;
  private characterMap: CharacterMap | null = null;

  constructor(sfnt: Sfnt, shaper: () => HarfBuzz) {
    if (!sfnt.has('glyf') && !sfnt.has('CFF ') && !sfnt.has('CFF2')) throw new Error('it has no outlines');
    this.sfnt = sfnt;
    this.names = readNames(sfnt);
    this.shaper = shaper;
  }

  get traits(): Traits {
    this.knownTraits ??= readTraits(this.sfnt);
    return this.knownTraits;
  }

  get glyphOf(): CharacterMap {
    this.characterMap ??= readCharacterMap(this.sfnt.view('cmap'));
    return this.characterMap;
  }

  /** Throws an error that gives the cause if the font cannot be used. */
  validate(): void {
    const { sfnt } = this;
    if (sfnt.file.read(sfnt.end - 1, 1).length === 0) throw new Error('it is cut short');
    const unitsPerEm = sfnt.view('head').getUint16(18);
    const metricCount = sfnt.view('hhea').getUint16(34);
    const isSound = unitsPerEm >= 16 && unitsPerEm <= 16384 && metricCount > 0 && sfnt.view('maxp').getUint16(4) > 0;
    if (!isSound || sfnt.table('head').length < HEAD_LENGTH || sfnt.table('hmtx').length < 4 * metricCount)
      throw new RangeError();
    // Throws unless every outline can be found.
    if (sfnt.has('glyf')) new GlyphLocations(sfnt).start(sfnt.view('maxp').getUint16(4));
    readMetrics(sfnt, this.glyphOf);
  }

  /** The face nearest to a weight and slope, with synthesis for what the font lacks. */
  face(weight: number, isSloped: boolean): Face {
    const { minWeight, maxWeight } = this.traits;
    const variableWeight = minWeight < maxWeight ? Math.round(Math.min(Math.max(weight, minWeight), maxWeight)) : null;
    const syntheticBold = weight >= BOLD_THRESHOLD && maxWeight < BOLD_THRESHOLD;
    const syntheticOblique = isSloped && !this.traits.isSloped;
    const key = `${variableWeight} ${syntheticBold} ${syntheticOblique}`;
    let face = this.faces.get(key);
    if (!face) {
      const program = this.programs.get(variableWeight) ?? this.loadProgram(variableWeight);
      const { postScriptName, unitsPerEm, metrics } = program;
      face = { postScriptName, unitsPerEm, metrics, program, syntheticBold, syntheticOblique };
      this.faces.set(key, face);
    }
    return face;
  }

  private loadProgram(variableWeight: number | null): FontProgram {
    const { sfnt } = this;
    this.validate();
    // Reading these here makes an unreadable file fail while another font can still be chosen.
    for (const tag of shapingTags(sfnt)) sfnt.table(tag);
    const advances = new Int32Array(sfnt.view('maxp').getUint16(4));
    const advanceOf = (glyph: number): number => {
      if (glyph < 0 || glyph >= advances.length) return 0;
      advances[glyph] ||= variableWeight === null ? horizontalAdvance(sfnt, glyph) : this.shaper().advanceOf(program, glyph);
      return advances[glyph];
    };
    const program: FontProgram = {
      sfnt,
      postScriptName: this.names.postScriptName + (variableWeight === null ? '' : `_${variableWeight}wght`),
      unitsPerEm: sfnt.view('head').getUint16(18),
      metrics: readMetrics(sfnt, this.glyphOf),
      variableWeight,
      glyphCount: advances.length,
      glyphOf: this.glyphOf,
      advanceOf,
    };
    this.programs.set(variableWeight, program);
    return program;
  }
}

function readTraits(sfnt: Sfnt): Traits {
  const os2 = sfnt.optionalView('OS/2', 64);
  const macStyle = os2 ? 0 : sfnt.view('head').getUint16(44);
  const weight = os2?.getUint16(4) || (macStyle & 1 ? 700 : 400);
  const [minWeight, maxWeight] = weightAxis(sfnt) ?? [weight, weight];
  const isSloped = (os2 ? os2.getUint16(62) & ITALIC_OR_OBLIQUE : macStyle & 2) !== 0;
  return { minWeight, maxWeight, isSloped, width: os2?.getUint16(6) || NORMAL_WIDTH };
}

function weightAxis(sfnt: Sfnt): [number, number] | null {
  const fvar = sfnt.optionalView('fvar', 16);
  if (!fvar) return null;
  for (let axis = 0; axis < fvar.getUint16(8); axis++) {
    const at = fvar.getUint16(4) + axis * fvar.getUint16(10);
    if (fvar.getInt32(at) === tagNumber('wght')) return [fvar.getInt32(at + 4) / 0x10000, fvar.getInt32(at + 12) / 0x10000];
  }
  return null;
}
