import type { ComputedStyle } from './computed.js';

/** A symbol font has each glyph at a Latin-1 code, and again at this offset in the private use area. */
const PRIVATE_USE = 0xf000;
const CODES = /[!-\xff\uf021-\uf0ff]/g;

/** The codes that Word uses for bullets, ticks and Greek letters, and beside them what they show. */
const SYMBOL_FONTS: ReadonlyMap<string, readonly [codes: string, meanings: string]> = new Map([
  ['wingdings', ['§Øüûýþqvlnou¨JLàèßç', '▪➢✓✗☒☑❑❖●■□◆◻☺☹→➔←⬅']],
  [
    'symbol',
    [
      'abcdefghijklmnopqrstuvwxyzABCDEFGHIKLMNOPQRSTUWXYZ·¨£³¹´¸¥®¬»Öå-',
      'αβχδεφγηιϕκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙΚΛΜΝΟΠΘΡΣΤΥΩΞΨΖ•♦≤≥≠×÷∞→←≈√∑−',
    ],
  ],
]);

export function isInSymbolFont({ fontFamily }: ComputedStyle): boolean {
  return SYMBOL_FONTS.has(fontFamily[0].name);
}

/** Text in Wingdings or Symbol as the Unicode characters that it shows, which any machine can draw and a reader can copy. */
export function fromSymbolFont(text: string, { fontFamily }: ComputedStyle): string {
  const [codes = '', meanings = ''] = SYMBOL_FONTS.get(fontFamily[0].name) ?? [];
  return text.replace(CODES, (code) => meanings[codes.indexOf(String.fromCharCode(code.charCodeAt(0) % PRIVATE_USE))] ?? code);
}
