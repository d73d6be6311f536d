import { type Element, Text } from '../../html/dom.js';
import type { FontSet } from '../../text/font.js';
import type { SvgSource } from '../source.js';

const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ud802\ud803\ud83a\ud83b\ufb1d-\ufdff\ufe70-\ufefc]|\brtl\b/;
const EMOJI = /\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u;

function textIn({ children }: Element): string {
  return children.map((child) => (child instanceof Text ? child.data : textIn(child))).join('');
}

/** Drawing is synchronous, so the heavy parts that some text needs are asked for before it. */
export async function prepareText(source: SvgSource, pageFonts: FontSet): Promise<void> {
  let needsBidi = source.texts.length > 0 && RIGHT_TO_LEFT.test(source.document.source);
  for (const element of source.texts) {
    const text = textIn(element);
    needsBidi ||= RIGHT_TO_LEFT.test(text);
    // The writer of colour glyphs is loaded if the page's fonts have shaped any.
    const emoji = EMOJI.exec(text)?.[0];
    if (emoji) pageFonts.select(source.inPlace(element).style).shape(emoji, 0, emoji.length, true);
  }
  if (needsBidi) source.levelsOf = (await import('./bidi.js')).levelsOf;
}
