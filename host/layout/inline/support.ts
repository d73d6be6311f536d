import type { TextNeeds } from '../../boxes/text-needs.js';
import type { FontSet } from '../../text/font.js';
import type { Dictionaries, DictionarySources } from './hyphenation/dictionaries.js';

/** The heavy parts of text layout. Each is null unless the document has a use for it. */
export interface TextSupport {
  readonly breaks: typeof import('./unicode-breaks.js') | null;
  readonly bidi: typeof import('./bidi/levels.js') | null;
  readonly dictionaries: Dictionaries | null;
}

const NO_SUPPORT: TextSupport = { breaks: null, bidi: null, dictionaries: null };
/** A font set stands for its render. */
const supports = new WeakMap<FontSet, TextSupport>();

/** Loads what the text of one render needs. It comes before any layout with those fonts. */
export async function loadTextSupport(needs: TextNeeds, fonts: FontSet, sources: DictionarySources): Promise<void> {
  supports.set(fonts, {
    breaks: needs.unicodeBreaks ? await import('./unicode-breaks.js') : null,
    bidi: needs.bidi ? await import('./bidi/levels.js') : null,
    dictionaries: needs.hyphenation ? new (await import('./hyphenation/dictionaries.js')).Dictionaries(sources) : null,
  });
}

export function textSupportOf(fonts: FontSet): TextSupport {
  return supports.get(fonts) ?? NO_SUPPORT;
}
