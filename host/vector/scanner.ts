const SPACE = 0x20;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LOWER_CASE = 0x20;
const LETTER_E = 0x65;
/** The largest single-precision number, beyond which browsers too take a number for an error. */
const MAX_NUMBER = 3.4e38;

/** Reads the numbers of an attribute, where `1.5.5-2` is three of them. */
export class Scanner {
  at = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
    this.skipSpace();
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  peek(): string {
    return this.text.charAt(this.at);
  }

  /** Passes one character and the white space after it. */
  advance(): void {
    this.at++;
    this.skipSpace();
  }

  /** Passes a number and the separator after it. Gives NaN, and stays, if there is none. */
  number(): number {
    const { text, at: start } = this;
    const sign = this.sign();
    const digitsStart = this.at;
    let value = this.digits(0);
    let exponent = 0;
    const hasPoint = text.charCodeAt(this.at) === POINT;
    if (hasPoint) {
      const fractionStart = ++this.at;
      value = this.digits(value);
      exponent = fractionStart - this.at;
    }
    const hasDigits = this.at - digitsStart > (hasPoint ? 1 : 0);
    exponent += this.exponent();
    value = exponent < 0 ? value / 10 ** -exponent : value * 10 ** exponent;
    if (!hasDigits || !(value <= MAX_NUMBER)) {
      this.at = start;
      return Number.NaN;
    }
    this.skipSeparator();
    return sign * value;
  }

  /** A flag of an arc, which needs no separator after it: 0, 1 or NaN. */
  flag(): number {
    const value = this.text.charCodeAt(this.at) - ZERO;
    if (value !== 0 && value !== 1) return Number.NaN;
    this.at++;
    this.skipSeparator();
    return value;
  }

  /** The numbers up to the end, or up to the first thing that is none. */
  numbers(): number[] {
    const values: number[] = [];
    for (let value = this.number(); !Number.isNaN(value); value = this.number()) values.push(value);
    return values;
  }

  private sign(): number {
    const code = this.text.charCodeAt(this.at);
    if (code === PLUS || code === MINUS) this.at++;
    return code === MINUS ? -1 : 1;
  }

  private digits(before: number): number {
    for (let value = before; ; this.at++) {
      const digit = this.text.charCodeAt(this.at) - ZERO;
      if (!(digit >= 0 && digit <= 9)) return value;
      value = value * 10 + digit;
    }
  }

  private exponent(): number {
    const start = this.at;
    if ((this.text.charCodeAt(start) | LOWER_CASE) !== LETTER_E) return 0;
    this.at++;
    const sign = this.sign();
    const digitsStart = this.at;
    const value = this.digits(0);
    if (this.at === digitsStart) this.at = start;
    return sign * value;
  }

  private skipSpace(): void {
    while (this.text.charCodeAt(this.at) <= SPACE) this.at++;
  }

  private skipSeparator(): void {
    this.skipSpace();
    if (this.text.charCodeAt(this.at) === COMMA) this.advance();
  }
}
