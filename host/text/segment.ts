import type { ShapingContext } from './font.js';
import { lazyPattern } from './pattern.js';

/** How a piece of text is shaped, as the bits of a mode. With neither direction it takes that of its script. */
export const LIGATURES = 1;
export const LEFT_TO_RIGHT = 2;
export const RIGHT_TO_LEFT = 4;
export const MODE_BITS = 7;

/** What of a context changes the shapes of a word, beside its direction. */
export interface Surroundings {
  readonly script: string;
  /** The letter on each side, if it is one that may join. */
  readonly before: string;
  readonly after: string;
}

const JOINING = lazyPattern(
  String.raw`[\p{scx=Arab}\p{sc=Syrc}\p{sc=Nkoo}\p{sc=Mong}\p{sc=Mand}\p{sc=Adlm}\p{sc=Rohg}\p{sc=Phag}\u200d]`,
);
const LAST_BASE = lazyPattern(String.raw`([^\p{Mn}\p{Me}])[\p{Mn}\p{Me}]*$`);
const FIRST_BASE = lazyPattern(String.raw`[^\p{Mn}\p{Me}]`);
const HAS_SCRIPT = lazyPattern(String.raw`[^\p{sc=Common}\p{sc=Inherited}]`);
/** No letter below Arabic joins, nor any of East Asia. */
const MAY_JOIN = /[\u0600-\u08ff\u1800-\u18af\ua840-\ua87f\ud802-\ud83a\ufb50-\ufeff]|\u200d/;
/** Room for a letter and its marks, in code units. */
const REACH = 8;

export function modeOf(ligatures: boolean, context: ShapingContext | undefined): number {
  const direction = context === undefined ? 0 : context.direction === 'rtl' ? RIGHT_TO_LEFT : LEFT_TO_RIGHT;
  return ligatures ? direction | LIGATURES : direction;
}

/** Null if `text` is shaped as it would be alone, so that it can be cached as such. */
export function surroundingsOf(text: string, context: Partial<Surroundings>): Surroundings | null {
  const joining = (base: string = ''): string => (JOINING().test(base) ? base : '');
  const script = context.script && !HAS_SCRIPT().test(text) ? context.script : '';
  const joins = MAY_JOIN.test(text);
  const before = joins && context.before ? joining(LAST_BASE().exec(context.before.slice(-REACH))?.[1]) : '';
  const after = joins && context.after ? joining(FIRST_BASE().exec(context.after.slice(0, REACH))?.[0]) : '';
  return script || before || after ? { script, before, after } : null;
}
