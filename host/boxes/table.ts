import type { StyleDeriver } from '../style/styled.js';
import { properChildren, tablePart } from './anonymous-tables.js';
import type { BlockContainer, TableBox, TableCell, TableColumn, TableRow, TableSection } from './box.js';
import { htmlName, integerAttribute, type Source, type SourceNode } from './source.js';

const MAX_COLUMN_SPAN = 1000;
const MAX_ROW_SPAN = 65534;

/** What tables need of the walk over the document. Each `enter` gives a node's children and is followed by a `leave`. */
export interface TreeWalk {
  readonly derive: StyleDeriver;
  enter(node: SourceNode): readonly Source[];
  leave(node: SourceNode): void;
  container(node: SourceNode): BlockContainer;
}

export function buildTable(node: SourceNode, walk: TreeWalk): TableBox {
  const captions: BlockContainer[] = [];
  const columns: TableColumn[] = [];
  const bodies: TableSection[] = [];
  const header: TableSection[] = [];
  const footer: TableSection[] = [];
  for (const child of properChildren(walk.enter(node), node.style, 'table-row-group', walk.derive)) {
    const { display } = child.style;
    if (display === 'table-caption') captions.push(walk.container(child));
    else if (display === 'table-column') addColumns(child, null, columns, walk);
    else if (display === 'table-column-group') addColumnGroup(child, columns, walk);
    else if (display === 'table-header-group' && header.length === 0) header.push(buildSection(child, 'header', walk));
    else if (display === 'table-footer-group' && footer.length === 0) footer.push(buildSection(child, 'footer', walk));
    else bodies.push(buildSection(child, 'body', walk));
  }
  walk.leave(node);
  return { kind: 'table', style: node.style, element: node.element, captions, columns, sections: header.concat(bodies, footer) };
}

function addColumnGroup(node: SourceNode, columns: TableColumn[], walk: TreeWalk): void {
  const group = { style: node.style, element: node.element };
  const before = columns.length;
  for (const child of walk.enter(node)) {
    if (typeof child !== 'string' && tablePart(child) === 'column') addColumns(child, group, columns, walk);
  }
  walk.leave(node);
  if (columns.length > before) return;
  for (let count = spanOfColumn(node); count > 0; count--) columns.push({ column: null, group });
}

function addColumns(node: SourceNode, group: TableColumn['group'], columns: TableColumn[], walk: TreeWalk): void {
  // A column shows no children, but it may change counters.
  walk.enter(node);
  walk.leave(node);
  for (let count = spanOfColumn(node); count > 0; count--) {
    columns.push({ column: { style: node.style, element: node.element }, group });
  }
}

function spanOfColumn(node: SourceNode): number {
  const name = htmlName(node);
  return name === 'col' || name === 'colgroup' ? clampColumnSpan(integerAttribute(node.element, 'span')) : 1;
}

function clampColumnSpan(span: number | null): number {
  return span === null || span < 1 ? 1 : Math.min(span, MAX_COLUMN_SPAN);
}

function buildSection(node: SourceNode, role: TableSection['role'], walk: TreeWalk): TableSection {
  const sources = properChildren(walk.enter(node), node.style, 'table-row', walk.derive);
  const rowsTaken: number[] = [];
  const rows = sources.map((row, index) => buildRow(row, { index, count: sources.length, rowsTaken }, walk));
  walk.leave(node);
  return { kind: 'section', style: node.style, element: node.element, role, rows };
}

/** Where a row stands in its section. */
interface RowPlace {
  readonly index: number;
  readonly count: number;
  /** For each column, the first row that no cell from above reaches. */
  readonly rowsTaken: number[];
}

function buildRow(node: SourceNode, { index, count, rowsTaken }: RowPlace, walk: TreeWalk): TableRow {
  let next = 0;
  const cells = properChildren(walk.enter(node), node.style, 'table-cell', walk.derive).map((cell): TableCell => {
    while (next < rowsTaken.length && rowsTaken[next] > index) next++;
    const column = next;
    const name = htmlName(cell);
    const element = name === 'td' || name === 'th' ? cell.element : null;
    const columnSpan = clampColumnSpan(integerAttribute(element, 'colspan'));
    const rowSpan = clampRowSpan(integerAttribute(element, 'rowspan'), count - index);
    next += columnSpan;
    if (rowSpan > 1) {
      while (rowsTaken.length < next) rowsTaken.push(0);
      for (let at = column; at < next; at++) rowsTaken[at] = Math.max(rowsTaken[at], index + rowSpan);
    }
    return { box: walk.container(cell), column, columnSpan, rowSpan };
  });
  walk.leave(node);
  return { kind: 'row', style: node.style, element: node.element, cells };
}

function clampRowSpan(span: number | null, rowsLeft: number): number {
  if (span === null || span < 0) return 1;
  return span === 0 ? rowsLeft : Math.min(span, MAX_ROW_SPAN, rowsLeft);
}
