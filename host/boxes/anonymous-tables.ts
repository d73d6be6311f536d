import type { ComputedStyle, Display } from '../style/computed.js';
import type { StyleDeriver } from '../style/styled.js';
import { isReplacedName } from './replaced.js';
import { anonymousNode, htmlName, isWhiteSpace, type Source, type SourceNode } from './source.js';

export type TablePart = 'caption' | 'column-group' | 'column' | 'section' | 'row' | 'cell';

const PARTS = new Map<Display, TablePart>([
  ['table-caption', 'caption'],
  ['table-column-group', 'column-group'],
  ['table-column', 'column'],
  ['table-header-group', 'section'],
  ['table-row-group', 'section'],
  ['table-footer-group', 'section'],
  ['table-row', 'row'],
  ['table-cell', 'cell'],
]);

/** Null for what is no part of a table. A replaced element never is one. */
export function tablePart(source: Source): TablePart | null {
  if (typeof source === 'string') return null;
  const part = PARTS.get(source.style.display);
  return part === undefined || isReplacedName(htmlName(source)) ? null : part;
}

/** Wraps each run of table parts that stand outside a table in an anonymous one (§17.2.1). */
export function wrapStrayParts(children: readonly Source[], parent: ComputedStyle, derive: StyleDeriver): readonly Source[] {
  if (!children.some(tablePart)) return children;
  const style = derive.anonymous(parent, parent.display === 'inline' ? 'inline-table' : 'table');
  const result: Source[] = [];
  let run: Source[] | null = null;
  for (const [index, child] of children.entries()) {
    if (tablePart(child)) {
      if (!run) {
        run = [];
        result.push(anonymousNode(style, run));
      }
      run.push(child);
    } else if (!(run && isWhiteSpace(child) && tablePart(children[index + 1] ?? ''))) {
      run = null;
      result.push(child);
    }
  }
  return result;
}

const PROPER_CHILDREN = {
  'table-row-group': (part: TablePart | null): boolean => part === 'section' || part === 'caption' || isColumnPart(part),
  'table-row': (part: TablePart | null): boolean => part === 'row',
  'table-cell': (part: TablePart | null): boolean => part === 'cell',
};

function isColumnPart(part: TablePart | null): boolean {
  return part === 'column' || part === 'column-group';
}

/** The children of a table, row group or row, with each run of improper ones in an anonymous box of type `wrapper`. */
export function properChildren(
  children: readonly Source[],
  parent: ComputedStyle,
  wrapper: keyof typeof PROPER_CHILDREN,
  derive: StyleDeriver,
): SourceNode[] {
  const isProper = PROPER_CHILDREN[wrapper];
  const result: SourceNode[] = [];
  let run: Source[] | null = null;
  for (let index = 0; index < children.length; index++) {
    const child = children[index];
    if (typeof child !== 'string' && isProper(tablePart(child))) {
      run = null;
      result.push(child);
    } else if (!isWhiteSpace(child) || touchesContent(children, index)) {
      if (!run) {
        run = [];
        result.push(anonymousNode(derive.anonymous(parent, wrapper), run));
      }
      run.push(child);
    }
  }
  return result;
}

function touchesContent(children: readonly Source[], index: number): boolean {
  return (index > 0 && isContent(children[index - 1])) || (index + 1 < children.length && isContent(children[index + 1]));
}

function isContent(source: Source): boolean {
  return !tablePart(source) && !isWhiteSpace(source);
}
