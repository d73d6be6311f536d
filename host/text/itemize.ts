import type { Face } from './font.js';
import { lazyPattern } from './pattern.js';
import { isEastAsian, NO_SCRIPT, scriptOf } from './scripts.js';

export const EMOJI_SELECTOR = '\ufe0f';
const TEXT_SELECTOR = '\ufe0e';

/** A flag, or a base with its marks, joiners and joined emoji. */
const CLUSTER = lazyPattern(
  String.raw`(?:\p{RI}\p{RI}|.)(?:(?<=\p{ExtPict}[\ufe0f\p{EMod}]?)\u200d\p{ExtPict}|[\p{M}\p{EMod}\p{DI}])*`,
  'suy',
);
const EMOJI = lazyPattern(String.raw`^(?:\p{EPres}|\p{Emoji}[\ufe0f\p{EMod}])`);

/** A stretch of text that is shaped in one go. It ends where the next starts. */
export interface Item {
  readonly face: Face;
  readonly start: number;
}

/** Whether a code unit is of the Latin, general punctuation or East Asian blocks, and never continues a cluster. */
function standsAlone(code: number): boolean {
  if (code < 0x300) return code !== 0xad;
  if (code < 0x4e00)
    return (code >= 0x2010 && code < 0x2028) || (code >= 0x3000 && code < 0x302a) || (code > 0x3040 && code < 0x3099);
  return code < 0xa000 || (code >= 0xac00 && code < 0xd7a4) || (code > 0xff00 && code < 0xff9e);
}

function clusterEnd(text: string, start: number): number {
  if (standsAlone(text.charCodeAt(start)) && (start + 1 === text.length || standsAlone(text.charCodeAt(start + 1))))
    return start + 1;
  const pattern = CLUSTER();
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : text.length;
}

/** Whether a cluster is a picture rather than text (UTS #51). */
export function isEmoji(cluster: string): boolean {
  return (
    !(cluster.length === 1 && standsAlone(cluster.charCodeAt(0))) && EMOJI().test(cluster) && !cluster.includes(TEXT_SELECTOR)
  );
}

/** The script as far as shaping goes: East Asian fonts treat theirs alike. */
function shapingScriptAt(text: string, index: number): string {
  const script = scriptOf(text.codePointAt(index) ?? 0);
  return isEastAsian(script) ? 'Han' : script;
}

/** Splits text between clusters, where the face or the script changes. */
export function itemize(text: string, faceOf: (cluster: string) => Face): Item[] {
  const items: Item[] = [];
  const isLatin = !/[^\0-\u024f\u2000-\u20cf]/.test(text);
  let lastFace: Face | null = null;
  let lastScript = NO_SCRIPT;
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = clusterEnd(text, start);
    const face = faceOf(text.slice(start, end));
    const script = isLatin ? NO_SCRIPT : shapingScriptAt(text, start);
    const isNew = face !== lastFace || (script !== lastScript && script !== NO_SCRIPT && lastScript !== NO_SCRIPT);
    if (isNew) items.push({ face, start });
    if (isNew || script !== NO_SCRIPT) lastScript = script;
    lastFace = face;
  }
  return items;
}
