// Pairs the bases of a ruby container with their annotations (CSS Ruby 1 §2.3).
import type { ComputedStyle } from '../style/computed.js';
import type { BlockContainer } from './box.js';
import { blockContainer } from './flow.js';
import { anonymousNode, htmlName, isWhiteSpace, type Source, type SourceNode } from './source.js';
import type { TreeWalk } from './table.js';

export interface RubyPair {
  readonly base: readonly Source[];
  /** Null for content that has none, and is set like other text. */
  readonly annotation: SourceNode | null;
}

const BLOCK: Partial<ComputedStyle> = { display: 'block', textIndent: 0, textAlign: 'center' };
/** Gives a base that is missing a line, and so a baseline. */
const EMPTY_BASE = '\u200b';

function isAnnotation(source: Source | undefined): source is SourceNode {
  return typeof source === 'object' && source.style.display === 'ruby-text';
}

export function rubyPairs(children: readonly Source[]): RubyPair[] {
  const pairs: RubyPair[] = [];
  for (let at = 0; at < children.length; ) {
    const content: Source[] = [];
    const annotations: SourceNode[] = [];
    while (at < children.length && !isAnnotation(children[at])) content.push(children[at++]);
    for (let next = at; next < children.length; next++) {
      const child = children[next];
      if (!isAnnotation(child) && !isWhiteSpace(child)) break;
      if (!isAnnotation(child)) continue;
      annotations.push(child);
      at = next + 1;
    }
    const bases = basesIn(content, annotations.length);
    for (let index = 0; index < Math.max(bases.length, annotations.length); index++) {
      pairs.push({ base: bases[index] ?? [EMPTY_BASE], annotation: annotations[index] ?? null });
    }
  }
  return pairs;
}

/** `<rb>` elements take the annotations that follow them one by one. Other content is one base. */
function basesIn(content: readonly Source[], annotations: number): (readonly Source[])[] {
  if (annotations === 0) return [content];
  const shown = content.filter((child) => !isWhiteSpace(child));
  const areMarked = shown.every((child) => typeof child !== 'string' && htmlName(child) === 'rb');
  return areMarked ? shown.map((child) => [child]) : [content];
}

/** An atomic inline of `display: ruby` whose two blocks are the base and the annotation. Inline layout lifts the second. */
export function rubyColumn(base: readonly Source[], annotation: SourceNode, ruby: ComputedStyle, walk: TreeWalk): BlockContainer {
  const { derive } = walk;
  const blocks = [anonymousNode(derive.anonymous(ruby, 'block'), base), annotation].map((node) => {
    const box = walk.container({ ...node, style: derive.override(node.style, BLOCK) });
    if (box.inline) box.inline.spreads = true;
    return box;
  });
  return blockContainer(derive.anonymous(ruby, 'ruby'), null, blocks);
}
