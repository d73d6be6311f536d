import type { PathSegment } from '../../paint/display-list.js';

const [RLINETO, RRCURVETO, ENDCHAR, RMOVETO] = [5, 8, 14, 21];
const INT16 = 28;
const FIRST_OPERAND = 32;
const FIRST_OF_TWO_BYTES = 247;
const FIXED = 255;
const SEAC_OPERANDS = 4;

/**
 * Whether a Type 2 charstring without hints or subroutines joins a letter and an accent by their standard codes, as Type 1's
 * `seac` does. A CID-keyed font has no such codes.
 */
export function isAccented(charString: Uint8Array): boolean {
  let at = 0;
  let count = 0;
  for (; charString[at] >= FIRST_OPERAND || charString[at] === INT16; count++) {
    const first = charString[at];
    at += first === FIXED ? 5 : first === INT16 ? 3 : first >= FIRST_OF_TWO_BYTES ? 2 : 1;
  }
  return charString[at] === ENDCHAR && count >= SEAC_OPERANDS;
}

export function charStringOf(path: readonly PathSegment[]): Uint8Array {
  const bytes: number[] = [];
  const pen = [0, 0];
  for (const [command, ...coordinates] of path) {
    if (command === 'Z') continue;
    for (const [index, coordinate] of coordinates.entries()) {
      const step = Math.round((coordinate - pen[index & 1]) * 0x10000);
      bytes.push(FIXED, step >> 24, step >> 16, step >> 8, step);
      pen[index & 1] = coordinate;
    }
    bytes.push(command === 'M' ? RMOVETO : command === 'L' ? RLINETO : RRCURVETO);
  }
  return Uint8Array.from([...bytes, ENDCHAR]);
}
