// How two characters affect each other when they end up in different pieces: at an element's edge, or where a line may break.
import type { Font, Word } from '../../text/font.js';
import { marksCollapse } from './characters.js';

export interface Joint {
  /** In em. */
  readonly kerning: number;
  /** The two make a ligature, which `kerning` allows for. */
  readonly ligates: boolean;
}

const LOOSE: Joint = { kerning: 0, ligates: false };
const COLLAPSED: Joint = { kerning: -0.5, ligates: false };

/** Latin, Greek, Cyrillic and kana. Other scripts join, reorder or do not kern, so a pair tells nothing. */
function kernsInPairs(code: number): boolean {
  return code < 0x300 || (code >= 0x370 && code < 0x483) || (code >= 0x48a && code < 0x530) || (code > 0x3040 && code < 0x30fb);
}

function mayBeFullwidthMark(code: number): boolean {
  return code >= 0xff00 || (code >= 0x2018 && code <= 0x30fb);
}

/** The joints in one text style. */
export class Joints {
  private readonly font: Font;
  private readonly lang: string;
  private readonly known = new Map<number, Joint>();

  constructor(font: Font, lang: string) {
    this.font = font;
    this.lang = lang;
  }

  between(left: Word, right: Word, mayLigate: boolean): Joint {
    const before = left.text.charCodeAt(left.text.length - 1);
    const after = right.text.charCodeAt(0);
    if (!kernsInPairs(before) || !kernsInPairs(after)) {
      const areMarks = mayBeFullwidthMark(before) && mayBeFullwidthMark(after) && isFullwidth(left) && isFullwidth(right);
      return areMarks && marksCollapse(left.text.slice(-1), right.text[0], this.lang) ? COLLAPSED : LOOSE;
    }
    const key = (before << 15) | (after << 1) | Number(mayLigate);
    let joint = this.known.get(key);
    if (!joint) {
      joint = this.measure(String.fromCharCode(before, after), mayLigate);
      this.known.set(key, joint);
    }
    return joint;
  }

  private measure(pair: string, ligatures: boolean): Joint {
    const { font } = this;
    const both = font.shape(pair, 0, 2, ligatures);
    if (both.next) return LOOSE;
    const kerning = both.width - font.shape(pair, 0, 1, ligatures).width - font.shape(pair, 1, 2, ligatures).width;
    return { kerning, ligates: ligatures && both.clusterCount === 1 };
  }
}

function isFullwidth({ width, clusterCount }: Word): boolean {
  return width === clusterCount;
}
