import type { FontFace, FontSettings } from '../style/types/font.js';
import { type CharacterMap, readCharacterMap } from './cmap.js';
import { faceSettings } from './face-settings.js';
import type { Face, FontProgram } from './font.js';
import { type HarfBuzz, shapingTags } from './harfbuzz.js';
import { horizontalAdvance, readMetrics } from './metrics.js';
import { type FontNames, readNames } from './names.js';
import type { FontQuery } from './query.js';
import { GlyphLocations, type Sfnt } from './sfnt.js';
import { type Axis, readAxes, readTraits, type Traits } from './traits.js';
import { WeakCache } from './weak-cache.js';

const HEAD_LENGTH = 54;
const OUTLINE_TABLES = ['glyf', 'CFF ', 'CFF2'];
const COLOR_TABLES = ['COLR', 'CBDT', 'sbix'];

function hasOutlines(sfnt: Sfnt): boolean {
  return OUTLINE_TABLES.some((tag) => sfnt.has(tag));
}

function hasColor(sfnt: Sfnt): boolean {
  return COLOR_TABLES.some((tag) => sfnt.has(tag));
}

/** One font of a font file, and the faces drawn from it. All but its names is read on first use, and may throw then. */
export class Typeface {
  readonly sfnt: Sfnt;
  readonly names: FontNames;
  private readonly shaper: () => HarfBuzz;
  /** Documents can ask for any number of instances, so they last only while a render or a cached word uses them. */
  private readonly programs = new WeakCache<FontProgram>();
  private readonly faces = new WeakCache<Face>();
  private knownAxes: ReadonlyMap<string, Axis> | null = null;
  private knownTraits: Traits | null = null;
  private characterMap: CharacterMap | null = null;

  constructor(sfnt: Sfnt, shaper: () => HarfBuzz) {
    if (!hasOutlines(sfnt) && !hasColor(sfnt)) throw new Error('it has no outlines');
    this.sfnt = sfnt;
    this.names = readNames(sfnt);
    this.shaper = shaper;
  }

  get hasColor(): boolean {
    return hasColor(this.sfnt);
  }

  get axes(): ReadonlyMap<string, Axis> {
    this.knownAxes ??= readAxes(this.sfnt);
    return this.knownAxes;
  }

  get traits(): Traits {
    this.knownTraits ??= readTraits(this.sfnt, this.axes);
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
    readTraits(sfnt, this.axes);
  }

  /** The face nearest to a query, with synthesis for what the font lacks. */
  face(query: FontQuery, rule: FontFace | null): Face {
    const settings = faceSettings(this.traits, this.axes, query, rule);
    return this.faces.get(JSON.stringify(settings), (): Face => {
      const { variations, syntheticBold, syntheticOblique, features, language } = settings;
      const program = this.programs.get(JSON.stringify(variations), () => this.loadProgram(variations));
      const { postScriptName, unitsPerEm, metrics } = program;
      return { postScriptName, unitsPerEm, metrics, program, syntheticBold, syntheticOblique, features, language };
    });
  }

  private loadProgram(variations: FontSettings): FontProgram {
    const { sfnt } = this;
    this.validate();
    // Reading these here makes an unreadable file fail while another font can still be chosen.
    for (const tag of shapingTags(sfnt)) sfnt.table(tag);
    const advances = new Int32Array(sfnt.view('maxp').getUint16(4));
    const advanceOf = (glyph: number): number => {
      if (glyph < 0 || glyph >= advances.length) return 0;
      advances[glyph] ||= variations.length === 0 ? horizontalAdvance(sfnt, glyph) : this.shaper().advanceOf(program, glyph);
      return advances[glyph];
    };
    const program: FontProgram = {
      sfnt,
      postScriptName:
        this.names.postScriptName + variations.map(({ tag, value }) => `_${value}${tag.replace(/\W/g, '')}`).join(''),
      unitsPerEm: sfnt.view('head').getUint16(18),
      metrics: readMetrics(sfnt, this.glyphOf),
      variations,
      hasColor: this.hasColor,
      glyphCount: advances.length,
      glyphOf: this.glyphOf,
      advanceOf,
    };
    return program;
  }
}
