import type { Color } from '../style/values.js';
import {
  type Face,
  GLYPH_ADVANCE,
  GLYPH_CLUSTER,
  GLYPH_ID,
  GLYPH_STRIDE,
  GLYPH_X_OFFSET,
  GLYPH_Y_OFFSET,
  type GlyphRun,
  type Word,
} from '../text/font.js';
import type { ByteWriter } from './bytes.js';
import { type FontEncoding, GLYPH_SPACE } from './fonts/encoding.js';
import type { Graphics } from './graphics.js';
import type { Resources } from './resources.js';

const OPEN = 0x28;
const CLOSE = 0x29;
const BACKSLASH = 0x5c;
const RETURN = 0x0d;
const LETTER_R = 0x72;

/** Line starts are rounded to this many steps a px, so that the moves between them add up exactly. */
const STEPS_PER_PX = 100;
/** Rasterisers round a glyph's origin down, so one on a pixel's edge is put just past it, clear of their rounding errors. */
const NUDGE = 0.002;
/** A glyph may stand this far left of its place, in px: less than the nudge. */
const LEFT_TOLERANCE = 0.001;
/** Up to this font size, moves by whole thousandths of an em are fine enough. */
const MAX_COARSE_SIZE = 32;
/** The slant and the thickening that Skia gives a font without an italic or a bold. */
const OBLIQUE_SKEW = 0.25;

function emboldening(fontSize: number): number {
  const share = Math.min(Math.max((fontSize - 9) / (36 - 9), 0), 1);
  return fontSize * (1 / 24 + share * (1 / 32 - 1 / 24));
}

/** Writes glyph runs as text objects (ISO 32000 §9.4). Neighbouring runs share one. */
export class TextWriter {
  private readonly out: ByteWriter;
  private readonly resources: Resources;
  private readonly graphics: Graphics;
  private isInTextObject = false;
  /** The text line matrix: its origin in steps, and its slant. */
  private lineX = 0;
  private lineY = 0;
  private skew = 0;
  /** Within a `TJ` array, lengths are in glyph space and count from the line's origin. `pen` is where a viewer has got to. */
  private pen = 0;
  private unitsPerPx = 0;
  private moveStep = 1;
  private rise = 0;

  constructor(out: ByteWriter, resources: Resources, graphics: Graphics) {
    this.out = out;
    this.resources = resources;
    this.graphics = graphics;
  }

  show(run: GlyphRun, left: number, baseline: number, color: Color): void {
    const { words, advances, fontSize, justification, end } = run;
    if (!(fontSize > 0)) return;
    let x = left;
    for (let i = run.start; i < end; ) {
      const { face } = words[i];
      const font = this.selectFace(face, fontSize, color);
      this.beginArray(x, baseline, face.syntheticOblique ? OBLIQUE_SKEW : 0, fontSize);
      const origin = this.lineX / STEPS_PER_PX;
      // The rounding of the origin is not worth a move.
      this.pen = (x - origin) * this.unitsPerPx;
      for (; i < end && words[i].face === face; i++) {
        const word = words[i];
        this.word(word, font, (x - origin) * this.unitsPerPx, run.letterSpacing * this.unitsPerPx);
        x += word.isSpace ? advances[i] + justification : advances[i];
      }
      this.out.text(')]TJ\n');
      if (this.rise !== 0) this.out.text('0 Ts\n');
      this.rise = 0;
    }
  }

  /** Ends the text object, if one is open. */
  end(): void {
    if (this.isInTextObject) this.out.text('ET\n');
    this.isInTextObject = false;
  }

  private selectFace(face: Face, fontSize: number, color: Color): FontEncoding {
    const { graphics } = this;
    const font = this.resources.encodingOf(face.program);
    graphics.setFill(color);
    if (face.syntheticBold) graphics.setStroke(color, emboldening(fontSize));
    graphics.setFont(font, fontSize, face.syntheticBold);
    return font;
  }

  private beginArray(x: number, y: number, skew: number, fontSize: number): void {
    const { out } = this;
    const lineX = Math.round(x * STEPS_PER_PX);
    const lineY = Math.round(y * STEPS_PER_PX);
    if (this.isInTextObject && skew === 0 && this.skew === 0) {
      out.operand((lineX - this.lineX) / STEPS_PER_PX).operand((this.lineY - lineY) / STEPS_PER_PX);
      out.text('Td[(');
    } else {
      out.text(this.isInTextObject ? '1 0 ' : 'BT\n1 0 ').operand(skew);
      out.text('-1 ').operand(lineX / STEPS_PER_PX + NUDGE);
      out.operand(lineY / STEPS_PER_PX + NUDGE).text('Tm[(');
    }
    this.isInTextObject = true;
    this.lineX = lineX;
    this.lineY = lineY;
    this.skew = skew;
    this.unitsPerPx = GLYPH_SPACE / fontSize;
    this.moveStep = fontSize > MAX_COARSE_SIZE ? 0.01 : 1;
  }

  private word(word: Word, font: FontEncoding, start: number, letterSpacing: number): void {
    const { glyphs, glyphStart, glyphEnd, text } = word;
    const { scale, widths } = font;
    const { out } = this;
    const isPlain = word.clusterCount === text.length && glyphEnd - glyphStart === text.length * GLYPH_STRIDE;
    const codes = isPlain ? null : font.codesOfClusters(word);
    const tolerance = LEFT_TOLERANCE * this.unitsPerPx;
    let x = start;
    for (let at = glyphStart, index = 0; at < glyphEnd; at += GLYPH_STRIDE, index++) {
      const cluster = glyphs[at + GLYPH_CLUSTER];
      if (index > 0 && cluster !== glyphs[at - GLYPH_STRIDE + GLYPH_CLUSTER]) x += letterSpacing;
      const code = codes ? codes[index] : font.codeOfUnit(glyphs[at + GLYPH_ID], text.charCodeAt(cluster));
      const rise = glyphs[at + GLYPH_Y_OFFSET] * scale;
      if (rise !== this.rise) this.raise(rise);
      const gap = x + glyphs[at + GLYPH_X_OFFSET] * scale - this.pen - tolerance;
      if (gap > 0 || gap <= -this.moveStep - tolerance) this.move(gap);
      out.reserve(4);
      out.length = putStringByte(out.bytes, putStringByte(out.bytes, out.length, code >> 8), code & 0xff);
      this.pen += widths[code];
      x += glyphs[at + GLYPH_ADVANCE] * scale;
    }
  }

  /** Moves the pen right by `gap`, or by less than a step more. */
  private move(gap: number): void {
    const { out } = this;
    const distance = Math.ceil(gap / this.moveStep) * this.moveStep;
    out.reserve(1);
    out.bytes[out.length++] = CLOSE;
    out.number(-distance, 2);
    out.bytes[out.length++] = OPEN;
    this.pen += distance;
  }

  private raise(rise: number): void {
    this.out.text(')]TJ\n').operand(rise / this.unitsPerPx);
    this.out.text('Ts[(');
    this.rise = rise;
  }
}

/** Writes a byte of a literal string, and returns where it ends. A bare carriage return would be read as a line feed. */
function putStringByte(bytes: Uint8Array, at: number, byte: number): number {
  if (byte !== OPEN && byte !== CLOSE && byte !== BACKSLASH && byte !== RETURN) {
    bytes[at] = byte;
    return at + 1;
  }
  bytes[at] = BACKSLASH;
  bytes[at + 1] = byte === RETURN ? LETTER_R : byte;
  return at + 2;
}
