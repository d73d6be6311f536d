// The children of a multi-column container: column sets, parted by the boxes that span all columns (CSS Multi-column 1 §6).
import type { ComputedStyle } from '../style/computed.js';
import type { StyleDeriver } from '../style/styled.js';
import { type BlockContainer, type BlockLevelBox, hasColumns, isInFlow } from './box.js';
import { blockContainer } from './flow.js';

/** One list of boxes for each column set, with a spanner between each two. */
interface Parted {
  readonly runs: BlockLevelBox[][];
  readonly spanners: BlockLevelBox[];
}

const NO_TOP: Partial<ComputedStyle> = {
  marginTop: 0,
  borderTopWidth: 0,
  paddingTop: 0,
  breakBefore: 'auto',
  columnBreakBefore: 'auto',
};
const NO_BOTTOM: Partial<ComputedStyle> = {
  marginBottom: 0,
  borderBottomWidth: 0,
  paddingBottom: 0,
  height: 'auto',
  minHeight: 0,
};
const SPANNING: Partial<ComputedStyle> = { display: 'flow-root' };

export function withColumnSets(container: BlockContainer, derive: StyleDeriver): BlockContainer {
  const { style } = container;
  const plain = derive.anonymous(style, 'block');
  const setOf = (content: BlockContainer, isLast: boolean): BlockContainer => ({
    ...blockContainer(plain, null, [content]),
    columnSet: { container: style, isLast },
  });
  if (container.inline)
    return { ...container, inline: null, children: [setOf(blockContainer(plain, null, container.inline), true)] };
  const { runs, spanners } = part(container.children, derive);
  const children = runs.flatMap((run, index) => {
    const set = run.length > 0 ? [setOf(blockContainer(plain, null, run), index === spanners.length)] : [];
    return index < spanners.length ? [...set, spanners[index]] : set;
  });
  return { ...container, children };
}

function part(children: readonly BlockLevelBox[], derive: StyleDeriver): Parted {
  const parted: Parted = { runs: [[]], spanners: [] };
  const add = (box: BlockLevelBox): number => parted.runs[parted.runs.length - 1].push(box);
  const span = (box: BlockLevelBox): number => parted.spanners.push(box) + parted.runs.push([]);
  for (const child of children) {
    if (child.style.columns.span === 'all' && isInFlow(child.style)) {
      span(child.style.display === 'block' ? { ...child, style: derive.override(child.style, SPANNING) } : child);
      continue;
    }
    const inner = child.kind === 'block' && sharesColumns(child) ? part(child.children, derive) : null;
    if (child.kind !== 'block' || !inner || inner.spanners.length === 0) {
      add(child);
      continue;
    }
    for (const [index, run] of inner.runs.entries()) {
      const isLast = index === inner.spanners.length;
      const upper = isLast ? child.style : derive.override(child.style, NO_BOTTOM);
      const style = index === 0 ? upper : derive.override(upper, NO_TOP);
      add({ ...child, style, children: run, marker: index === 0 ? child.marker : null });
      if (!isLast) span(inner.spanners[index]);
    }
  }
  return parted;
}

/** A spanner reaches its container only through plain blocks. */
function sharesColumns({ style }: BlockContainer): boolean {
  const isPlain = style.display === 'block' || style.display === 'list-item';
  return isPlain && isInFlow(style) && style.overflowY === 'visible' && !hasColumns(style);
}
