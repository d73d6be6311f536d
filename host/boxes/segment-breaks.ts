// A line end in the source is no space where the script has none between its words (CSS Text 3 §4.1.3).

/** East Asian wide, fullwidth and halfwidth characters, other than Hangul. Astral ideographs are taken by either surrogate. */
const WIDE = String.raw`[\u2e80-\u312f\u3190-\u31ff\u3220-\u325f\u3280-\u4dbf\u4e00-\ua4cf\uf900-\ufaff\ufe10-\ufe1f\ufe30-\ufe6f\uff01-\uff9f\uffe0-\uffe6]`;
const WIDE_BEFORE = String.raw`(?:${WIDE}|[\ud840-\ud8bf][\udc00-\udfff])`;
const WIDE_AFTER = String.raw`(?:${WIDE}|[\ud840-\ud8bf])`;
/** Quotes, dashes and ellipses are wide only among ideographs. */
const AMBIGUOUS = String.raw`[\u2014\u2015\u2018\u2019\u201c\u201d\u2025\u2026]`;

const UNSPACED = new RegExp(
  String.raw`(?:${WIDE_BEFORE}\n(?:${WIDE_AFTER}|${AMBIGUOUS})|${AMBIGUOUS}\n${WIDE_AFTER}|\u200b\n|\n\u200b)`,
);
const WHITE_SPACE = /[ \t\n\r]+/g;

/** Whether a line end between the two pieces of text is removed. */
function joinsWithoutSpace(before: string, after: string): boolean {
  return UNSPACED.test(`${before.slice(-2)}\n${after.slice(0, 1)}`);
}

/** Removes those runs of white space that hold such a line end. */
export function removeSegmentBreaks(text: string): string {
  if (!text.includes('\n')) return text;
  return text.replace(WHITE_SPACE, (run: string, at: number): string => {
    const end = at + run.length;
    return run.includes('\n') && joinsWithoutSpace(text.slice(Math.max(0, at - 2), at), text.slice(end, end + 1)) ? '' : run;
  });
}

/** Follows the line ends between the texts of an inline formatting context. */
export class LineEnds {
  /** The last character that is no white space, and whether a line end has come since. */
  private before = '';
  private isPending = false;

  /** Where the next text starts if the white space before that is removed, or else -1. */
  joinsAt(text: string): number {
    let start = 0;
    let end = text.length;
    for (; isWhiteSpace(text[start]); start++) this.isPending ||= text[start] === '\n';
    if (start === end) return -1;
    const joins = this.isPending && joinsWithoutSpace(this.before, text[start]);
    for (this.isPending = false; isWhiteSpace(text[end - 1]); end--) this.isPending ||= text[end - 1] === '\n';
    this.before = text.slice(Math.max(start, end - 2), end);
    return joins ? start : -1;
  }
}

function isWhiteSpace(character: string | undefined): boolean {
  return character === ' ' || character === '\n' || character === '\t' || character === '\r';
}
