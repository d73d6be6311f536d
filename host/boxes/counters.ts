import type { CounterChange } from '../style/computed.js';
import { clampToInt32, htmlName, integerAttribute, type SourceNode } from './source.js';

const LIST_ITEM = 'list-item';

interface Counter {
  readonly name: string;
  value: number;
  /** What a list item adds to it unasked: -1 in a reversed list. */
  readonly step: number;
  /** It is in scope for as long as the walk stays at this depth or below. */
  readonly depth: number;
  readonly outer: Counter | undefined;
}

/** The counters in scope during a walk in document order (CSS 2.1 §12.4). */
export class Counters {
  private readonly innermost = new Map<string, Counter | undefined>();
  private readonly inScope: Counter[] = [];
  private depth = 0;

  /** Applies the node's counter properties and goes down to its children. */
  enter(node: SourceNode): void {
    const { counterReset, counterIncrement, counterSet, display } = node.style;
    const name = htmlName(node);
    const isList = name === 'ol' || name === 'ul' || name === 'menu' || name === 'dir';
    for (const reset of counterReset) if (!isList || reset.name !== LIST_ITEM) this.create(reset.name, reset.value, 1);
    for (const increment of counterIncrement) this.add(this.find(increment.name), increment.value);
    if (display === 'list-item') this.countListItem(node);
    for (const set of counterSet) this.find(set.name).value = clampToInt32(set.value);
    this.depth++;
    // A list's numbering does not reach its siblings, which may be the items of an outer list.
    if (isList) this.startList(node);
  }

  leave(): void {
    for (let last = this.inScope.at(-1); last?.depth === this.depth; last = this.inScope.at(-1)) {
      this.innermost.set(last.name, last.outer);
      this.inScope.pop();
    }
    this.depth--;
  }

  value(name: string): number {
    return this.innermost.get(name)?.value ?? 0;
  }

  /** The values of all counters of that name, outermost first. */
  values(name: string): number[] {
    const values: number[] = [];
    for (let counter = this.innermost.get(name); counter; counter = counter.outer) values.push(counter.value);
    return values.length > 0 ? values.reverse() : [0];
  }

  private create(name: string, value: number, step: number): Counter {
    const current = this.innermost.get(name);
    const outer = current?.depth === this.depth ? current.outer : current;
    const counter = { name, value: clampToInt32(value), step, depth: this.depth, outer };
    this.innermost.set(name, counter);
    this.inScope.push(counter);
    return counter;
  }

  private find(name: string): Counter {
    return this.innermost.get(name) ?? this.create(name, 0, 1);
  }

  private add(counter: Counter, amount: number): void {
    counter.value = clampToInt32(counter.value + amount);
  }

  private countListItem(node: SourceNode): void {
    const counter = this.find(LIST_ITEM);
    if (!node.style.counterIncrement.some(namesListItem)) this.add(counter, counter.step);
    if (htmlName(node) === 'li') counter.value = integerAttribute(node.element, 'value') ?? counter.value;
  }

  private startList(list: SourceNode): void {
    const ordered = htmlName(list) === 'ol' ? list.element : null;
    const start = integerAttribute(ordered, 'start');
    if (typeof ordered?.attribute('reversed') === 'string') this.create(LIST_ITEM, (start ?? countItems(list)) + 1, -1);
    else this.create(LIST_ITEM, start === null ? (list.style.counterReset.find(namesListItem)?.value ?? 0) : start - 1, 1);
  }
}

function namesListItem(change: CounterChange): boolean {
  return change.name === LIST_ITEM;
}

function countItems(node: SourceNode): number {
  let count = 0;
  for (const child of node.children) {
    if (typeof child === 'string') continue;
    const name = htmlName(child);
    if (child.style.display === 'list-item') count++;
    if (name !== 'ol' && name !== 'ul') count += countItems(child);
  }
  return count;
}
