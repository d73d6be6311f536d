// The rules of UAX #9 for weak and neutral characters, which apply to one isolating run sequence at a time.
import { AL, AN, asCloser, CS, closerOf, EN, ES, ET, L, LRI, NSM, ON, R } from './classes.js';

const MAX_OPEN_BRACKETS = 63;

export interface Sequence {
  readonly text: string;
  /** Into `text` and `classes`. */
  readonly indexes: readonly number[];
  readonly classes: Uint8Array;
  readonly level: number;
  readonly sos: number;
  readonly eos: number;
}

/** L, R, EN or AN for each of the sequence's characters. */
export function resolveSequence(sequence: Sequence): Uint8Array {
  const { indexes, classes, sos } = sequence;
  const types = new Uint8Array(indexes.length);
  for (let at = 0; at < types.length; at++) types[at] = classes[indexes[at]];
  resolveMarksAndArabic(types, sos);
  resolveNumbers(types, sos);
  resolveBrackets(types, sequence);
  resolveNeutrals(types, sequence);
  return types;
}

/** W1 to W3. */
function resolveMarksAndArabic(types: Uint8Array, sos: number): void {
  let previous = sos;
  let strong = sos;
  for (let at = 0; at < types.length; at++) {
    const type = types[at] !== NSM ? types[at] : previous >= LRI ? ON : previous;
    if (type <= AL) strong = type;
    types[at] = type === AL ? R : type === EN && strong === AL ? AN : type;
    previous = type;
  }
}

/** W4 to W7. */
function resolveNumbers(types: Uint8Array, sos: number): void {
  for (let at = 1; at + 1 < types.length; at++) {
    const before = types[at - 1];
    const separates = types[at] === CS ? before === EN || before === AN : types[at] === ES && before === EN;
    if (separates && types[at + 1] === before) types[at] = before;
  }
  for (let start = types.indexOf(ET), end = 0; start >= 0; start = types.indexOf(ET, end)) {
    for (end = start; types[end] === ET; ) end++;
    if (types[start - 1] === EN || types[end] === EN) types.fill(EN, start, end);
  }
  let strong = sos;
  for (let at = 0; at < types.length; at++) {
    if (types[at] <= R) strong = types[at];
    else if (types[at] === EN && strong === L) types[at] = L;
  }
}

/** Separators that are left over count as neutral (W6). */
function isNeutral(type: number): boolean {
  return type > AN;
}

/** Numbers count as right-to-left. */
function directionOf(type: number): number {
  return type === L ? L : R;
}

/** BD16, in the order of the opening brackets. */
function bracketPairs(types: Uint8Array, { text, indexes }: Sequence): [number, number][] {
  const pairs: [number, number][] = [];
  const open: { readonly at: number; readonly closer: string }[] = [];
  for (let at = types.indexOf(ON); at >= 0; at = types.indexOf(ON, at + 1)) {
    const character = text[indexes[at]];
    const closer = closerOf(character);
    if (closer !== null) {
      if (open.length === MAX_OPEN_BRACKETS) return [];
      open.push({ at, closer });
      continue;
    }
    const closing = asCloser(character);
    const depth = closing === null ? -1 : open.findLastIndex((bracket) => bracket.closer === closing);
    if (depth < 0) continue;
    pairs.push([open[depth].at, at]);
    open.length = depth;
  }
  return pairs.sort((a, b) => a[0] - b[0]);
}

/** N0. */
function resolveBrackets(types: Uint8Array, sequence: Sequence): void {
  const { indexes, classes, level, sos } = sequence;
  const embedding = level % 2 === 1 ? R : L;
  for (const [open, close] of bracketPairs(types, sequence)) {
    let inside = ON;
    for (let at = open + 1; at < close && inside !== embedding; at++) if (!isNeutral(types[at])) inside = directionOf(types[at]);
    if (inside === ON) continue;
    let before = open - 1;
    while (inside !== embedding && before >= 0 && isNeutral(types[before])) before--;
    const direction = inside === embedding ? embedding : before < 0 ? sos : directionOf(types[before]);
    for (const bracket of [open, close]) {
      types[bracket] = direction;
      for (let at = bracket + 1; at < types.length && classes[indexes[at]] === NSM; at++) types[at] = direction;
    }
  }
}

/** N1 and N2. */
function resolveNeutrals(types: Uint8Array, { level, sos, eos }: Sequence): void {
  for (let start = 0; start < types.length; start++) {
    if (!isNeutral(types[start])) continue;
    let end = start + 1;
    while (end < types.length && isNeutral(types[end])) end++;
    const before = start === 0 ? sos : directionOf(types[start - 1]);
    const after = end === types.length ? eos : directionOf(types[end]);
    const direction = before === after ? before : level % 2 === 1 ? R : L;
    while (start < end) types[start++] = direction;
  }
}
