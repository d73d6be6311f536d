import type { Diagnostics } from '../resources/diagnostics.js';

const MAX_NAMED_CHARACTERS = 10;

/** Reports each character that no font has, once, up to a number that is still readable. */
export class MissingCharacters {
  private readonly diagnostics: Diagnostics;
  private readonly named = new Set<number>();

  constructor(diagnostics: Diagnostics) {
    this.diagnostics = diagnostics;
  }

  report(codePoint: number): void {
    if (this.named.size < MAX_NAMED_CHARACTERS) this.named.add(codePoint);
    const code = codePoint.toString(16).toUpperCase().padStart(4, '0');
    const fault = this.named.has(codePoint)
      ? `No font has U+${code} (${String.fromCodePoint(codePoint)}), so a box is drawn for it.`
      : 'More characters are in no font, and are drawn as boxes.';
    this.diagnostics.warn('missing-glyph', `${fault} Install a font for that script, or pass one with the fonts option.`);
  }
}
