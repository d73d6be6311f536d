// The dictionaries that ship with the package: Hyphenopoly's WebAssembly modules, each an engine with one language's patterns.
import type { Platform } from '../../../resources/platform.js';
import FILES from './languages.json' with { type: 'json' };
import type { Hyphenate } from './patterns.js';

interface Engine {
  readonly mem: WebAssembly.Memory;
  /** The fewest letters before a hyphen, and after it. */
  readonly lmi: WebAssembly.Global;
  readonly rmi: WebAssembly.Global;
  /** Puts `mark` into the word at the start of its memory, and returns the new length; 0 if it has a foreign letter. */
  hyphenate(leftMin: number, rightMin: number, mark: number): number;
}

const MARK = 0xad;
/** One letter alone on a line is allowed by some patterns, but by no house style. */
const MIN_LETTERS = 2;
/** In code units: the engine's buffer for a word with its marks. */
const BUFFER_LENGTH = 128;

const engines = new Map<string, Hyphenate>();

/** Null if there is none for just this tag. */
export function bundledDictionary(tag: string, platform: Platform): Hyphenate | null {
  const files: Readonly<Record<string, string>> = FILES;
  if (!Object.hasOwn(files, tag)) return null;
  const file = files[tag];
  let hyphenate = engines.get(file);
  if (!hyphenate) {
    hyphenate = start(platform.readAsset(`hyphenation/${file}.wasm`));
    engines.set(file, hyphenate);
  }
  return hyphenate;
}

function start(bytes: Uint8Array): Hyphenate {
  const engine = new WebAssembly.Instance(new WebAssembly.Module(bytes as Uint8Array<ArrayBuffer>)).exports as unknown as Engine;
  const buffer = new Uint16Array(engine.mem.buffer, 0, BUFFER_LENGTH);
  const left = Math.max(MIN_LETTERS, engine.lmi.value);
  const right = Math.max(MIN_LETTERS, engine.rmi.value);
  return (word) => {
    for (let at = 0; at < word.length; at++) buffer[at] = word.charCodeAt(at);
    buffer[word.length] = 0;
    const length = engine.hyphenate(left, right, MARK);
    const points: number[] = [];
    for (let at = 0; at < length; at++) if (buffer[at] === MARK) points.push(at - points.length);
    return points;
  };
}
