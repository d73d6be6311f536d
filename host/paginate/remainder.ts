// What is left of a galley after a page, and the token that layout resumes from.
import type { BlockLevelBox } from '../boxes/box.js';
import { NO_MORE, type ResumeToken } from '../layout/context.js';
import { type BoxFragment, COMPLETE } from '../layout/fragment.js';

/** A fragment of the galley that is not yet all on pages. The fields mean what those of `ResumeToken` do. */
export interface Remainder {
  readonly source: BoxFragment;
  /** Its top in the galley. */
  readonly top: number;
  readonly started: boolean;
  readonly ended: boolean;
  readonly heightBefore: number;
  readonly linesBefore: number;
  readonly children: readonly Remainder[];
  /** A position in the source's children. */
  readonly next: number;
  readonly keepsMargin: boolean;
}

export function unstarted(source: BoxFragment, top: number): Remainder {
  return {
    source,
    top,
    started: false,
    ended: false,
    heightBefore: 0,
    linesBefore: 0,
    children: [],
    next: 0,
    keepsMargin: false,
  };
}

/** Adds to `startedFloats` those that layout would make again with the line that it resumes at. */
export function tokenOf(remainder: Remainder, startedFloats: Set<BlockLevelBox>): ResumeToken {
  const { source, started, ended, heightBefore, linesBefore, keepsMargin } = remainder;
  const next = source.children[remainder.next];
  const index = next && next.kind !== 'text' ? next.index : source.next === COMPLETE ? NO_MORE : source.next;
  for (let position = remainder.next - 1; position >= 0; position--) {
    const child = source.children[position];
    if (child.kind === 'line' || (child.kind === 'box' && child.role !== 'float')) break;
    if (child.kind === 'box' && child.index >= index) startedFloats.add(child.box as BlockLevelBox);
  }
  const children = remainder.children.map((child) => tokenOf(child, startedFloats));
  return { box: source.box, started, ended, heightBefore, linesBefore, index: source.index, children, next: index, keepsMargin };
}
