// UAX #9 for one paragraph, in linear time: the explicit rules here, and those of each run sequence in sequence.ts.
import { AL, BN, classesOf, FSI, L, LRE, LRI, LRO, PDF, PDI, R, RLE, RLI, RLO, S, WS } from './classes.js';
import { resolveSequence } from './sequence.js';

const MAX_DEPTH = 125;
const NONE = -1;

export interface ResolvedParagraph {
  /** For each code unit. */
  readonly levels: Uint8Array;
  readonly base: number;
}

/** `given` is the paragraph's level, or null if its first strong character decides. */
export function resolveParagraph(text: string, given: number | null): ResolvedParagraph {
  const original = classesOf(text);
  const { matches, firstStrong } = scanIsolates(original);
  const base = given ?? Number(firstStrong === R);
  const classes = original.slice();
  const explicit = explicitLevels(classes, base);
  const levels = explicit.slice();
  for (const { indexes, sos, eos } of runSequences(original, explicit, matches, base)) {
    const level = explicit[indexes[0]];
    const resolved = resolveSequence({ text, indexes, classes, level, sos, eos });
    // I1 and I2.
    for (let at = 0; at < indexes.length; at++) {
      const type = resolved[at];
      levels[indexes[at]] = level + (level % 2 === 1 ? Number(type !== R) : type === L ? 0 : type === R ? 1 : 2);
    }
  }
  finish(original, levels, base);
  return { levels, base };
}

function startsIsolate(type: number): boolean {
  return type >= LRI && type <= FSI;
}

/** BD9, P2 and X5c: pairs each isolate with its end, and turns those of class FSI into LRI or RLI. */
function scanIsolates(classes: Uint8Array): { matches: Map<number, number>; firstStrong: number } {
  const matches = new Map<number, number>();
  const open: number[] = [];
  let firstStrong = NONE;
  for (let at = 0; at < classes.length; at++) {
    const type = classes[at];
    if (startsIsolate(type)) open.push(at);
    else if (type === PDI && open.length > 0) matches.set(open.pop() ?? NONE, at);
    if (type > AL) continue;
    const isolate = open.at(-1);
    if (isolate === undefined && firstStrong === NONE) firstStrong = type === L ? L : R;
    if (isolate !== undefined && classes[isolate] === FSI) classes[isolate] = type === L ? LRI : RLI;
  }
  return { matches, firstStrong };
}

interface Embedding {
  readonly level: number;
  /** The class that it forces on its characters, or `NONE`. */
  readonly override: number;
  readonly isIsolate: boolean;
}

/** X1 to X8. Overrides are applied to `classes`. */
function explicitLevels(classes: Uint8Array, base: number): Uint8Array {
  const levels = new Uint8Array(classes.length);
  const stack: Embedding[] = [{ level: base, override: NONE, isIsolate: false }];
  const counts = { overflowIsolates: 0, overflowEmbeddings: 0, validIsolates: 0 };
  for (let at = 0; at < classes.length; at++) {
    const type = classes[at];
    if (type === PDI || type === PDF) pop(type, stack, counts);
    const { level, override } = stack[stack.length - 1];
    levels[at] = level;
    if (override !== NONE && type < LRE) classes[at] = override;
    if (startsIsolate(type) || (type >= LRE && type <= RLO)) push(type, stack, counts);
  }
  return levels;
}

type Counts = Record<'overflowIsolates' | 'overflowEmbeddings' | 'validIsolates', number>;

function push(type: number, stack: Embedding[], counts: Counts): void {
  const outer = stack[stack.length - 1].level;
  const level = type === RLI || type === RLE || type === RLO ? (outer + 1) | 1 : (outer + 2) & ~1;
  const isIsolate = startsIsolate(type);
  if (level <= MAX_DEPTH && counts.overflowIsolates === 0 && counts.overflowEmbeddings === 0) {
    stack.push({ level, override: type === LRO ? L : type === RLO ? R : NONE, isIsolate });
    if (isIsolate) counts.validIsolates++;
  } else if (isIsolate) counts.overflowIsolates++;
  else if (counts.overflowIsolates === 0) counts.overflowEmbeddings++;
}

function pop(type: number, stack: Embedding[], counts: Counts): void {
  if (counts.overflowIsolates > 0) {
    if (type === PDI) counts.overflowIsolates--;
  } else if (type === PDF) {
    if (counts.overflowEmbeddings > 0) counts.overflowEmbeddings--;
    else if (stack.length > 1 && !stack[stack.length - 1].isIsolate) stack.pop();
  } else if (counts.validIsolates > 0) {
    counts.overflowEmbeddings = 0;
    counts.validIsolates--;
    stack.length = stack.findLastIndex(({ isIsolate }) => isIsolate);
  }
}

interface RunSequence {
  readonly indexes: number[];
  /** L or R: what is taken to come before it, and after it. */
  readonly sos: number;
  eos: number;
}

/** X9 and X10. */
function runSequences(
  classes: Uint8Array,
  levels: Uint8Array,
  matches: ReadonlyMap<number, number>,
  base: number,
): RunSequence[] {
  const sequences: RunSequence[] = [];
  /** Those that end in an isolate, by where they go on. */
  const waiting = new Map<number, RunSequence>();
  const sideOf = (one: number, other: number): number => (Math.max(one, other) % 2 === 1 ? R : L);
  let current: RunSequence | null = null;
  let last = NONE;
  for (let at = 0; at <= classes.length; at++) {
    if (at < classes.length && classes[at] >= LRE) continue;
    const level = at < classes.length ? levels[at] : base;
    if (current && (at === classes.length || level !== levels[last])) {
      current.eos = sideOf(levels[last], startsIsolate(classes[last]) ? base : level);
      waiting.set(matches.get(last) ?? NONE, current);
      current = null;
    }
    if (at === classes.length) break;
    current ??= waiting.get(at) ?? null;
    if (!current) {
      current = { indexes: [], sos: sideOf(level, last === NONE ? base : levels[last]), eos: L };
      sequences.push(current);
    }
    current.indexes.push(at);
    last = at;
  }
  return sequences;
}

/** What X9 removed goes with the character before it. Then L1, but for the ends of lines that wrap. */
function finish(classes: Uint8Array, levels: Uint8Array, base: number): void {
  for (let at = 0; at < classes.length; at++) if (classes[at] >= LRE) levels[at] = at === 0 ? base : levels[at - 1];
  let isTrailing = true;
  for (let at = classes.length - 1; at >= 0; at--) {
    const type = classes[at];
    isTrailing = type === S || (isTrailing && (type === WS || (type >= LRI && type <= BN)));
    if (isTrailing) levels[at] = base;
  }
}
