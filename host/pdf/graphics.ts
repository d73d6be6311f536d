import type { Color } from '../style/values.js';
import { type ByteWriter, COLOR_DECIMALS, FACTOR_DECIMALS, formatNumbers } from './bytes.js';
import { type Matrix, multiply } from './matrix.js';
import type { Resources } from './resources.js';

/** What `q` saves and `Q` restores. Colours are 0xRRGGBB. */
interface State {
  transform: Matrix;
  fill: number;
  stroke: number;
  alpha: number;
  lineWidth: number;
  lineStyle: string;
  font: number;
  fontSize: number;
  wordSpacing: number;
  strokesText: boolean;
}

const NO_COLOR = -1;
const SOLID = '[]0 d 0 J\n';

const INITIAL_STATE: Readonly<State> = {
  transform: [1, 0, 0, 1, 0, 0],
  fill: 0,
  stroke: 0,
  alpha: 1,
  lineWidth: 1,
  lineStyle: SOLID,
  font: 0,
  fontSize: 0,
  wordSpacing: 0,
  strokesText: false,
};

/** Follows the graphics state of a content stream (ISO 32000 §8.4), so that only changes are written. */
export class Graphics {
  private readonly out: ByteWriter;
  private readonly resources: Resources;
  private readonly saved: State[] = [];
  private state: State = { ...INITIAL_STATE };

  constructor(out: ByteWriter, resources: Resources) {
    this.out = out;
    this.resources = resources;
  }

  save(): void {
    this.saved.push({ ...this.state });
    this.out.text('q\n');
  }

  restore(): void {
    const state = this.saved.pop();
    if (!state) throw new Error('The display list restores a state that it has not saved.');
    this.state = state;
    this.out.text('Q\n');
  }

  get transform(): Matrix {
    return this.state.transform;
  }

  concatenate(matrix: Matrix): void {
    for (const value of matrix) this.out.operand(value, FACTOR_DECIMALS);
    this.out.text('cm\n');
    this.state.transform = multiply(matrix, this.state.transform);
  }

  setAlpha(alpha: number): void {
    if (alpha === this.state.alpha) return;
    this.state.alpha = alpha;
    this.out.text(this.resources.alpha(alpha)).text('gs\n');
  }

  setFill(color: Color): void {
    this.setAlpha(color.a);
    const rgb = packed(color);
    if (rgb !== this.state.fill) this.writeColor(rgb, 'g\n', 'rg\n');
    this.state.fill = rgb;
  }

  setFillPattern(name: string): void {
    this.setAlpha(1);
    this.out.text(`/Pattern cs${name}scn\n`);
    this.state.fill = NO_COLOR;
  }

  setStroke(color: Color, width: number, dashes: readonly number[] = [], cap: 'butt' | 'round' = 'butt'): void {
    const { state, out } = this;
    this.setAlpha(color.a);
    const rgb = packed(color);
    if (rgb !== state.stroke) this.writeColor(rgb, 'G\n', 'RG\n');
    if (width !== state.lineWidth) out.operand(width).text('w\n');
    const lineStyle = `[${formatNumbers(dashes)}]0 d ${cap === 'round' ? 1 : 0} J\n`;
    if (lineStyle !== state.lineStyle) out.text(lineStyle);
    state.stroke = rgb;
    state.lineWidth = width;
    state.lineStyle = lineStyle;
  }

  /** `font` is the number of the font's object. */
  setFont(font: number, size: number): void {
    const { state } = this;
    if (font === state.font && size === state.fontSize) return;
    this.out.text(this.resources.font(font)).operand(size, FACTOR_DECIMALS).text('Tf\n');
    state.font = font;
    state.fontSize = size;
  }

  setWordSpacing(spacing: number): void {
    if (spacing !== this.state.wordSpacing) this.out.operand(spacing, FACTOR_DECIMALS).text('Tw\n');
    this.state.wordSpacing = spacing;
  }

  setStrokesText(strokesText: boolean): void {
    if (strokesText !== this.state.strokesText) this.out.text(strokesText ? '2 Tr\n' : '0 Tr\n');
    this.state.strokesText = strokesText;
  }

  private writeColor(rgb: number, grayOperator: string, rgbOperator: string): void {
    const { out } = this;
    const blue = rgb & 0xff;
    const isGray = rgb === blue * 0x010101;
    if (!isGray) out.operand((rgb >> 16) / 255, COLOR_DECIMALS).operand(((rgb >> 8) & 0xff) / 255, COLOR_DECIMALS);
    out.operand(blue / 255, COLOR_DECIMALS).text(isGray ? grayOperator : rgbOperator);
  }
}

function packed({ r, g, b }: Color): number {
  return (Math.round(r) << 16) | (Math.round(g) << 8) | Math.round(b);
}
