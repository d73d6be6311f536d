// Where on the pages each element starts.
import type { Element } from '../../html/dom.js';

/** A point in the walk over the fragments of all pages. */
export interface Point {
  readonly page: number;
  /** It grows along the walk. */
  readonly order: number;
  /** No content comes before it on its page. */
  readonly startsPage: boolean;
}

export class ElementStarts {
  private readonly starts = new Map<Element, Point>();
  private readonly ends = new Map<Element, Point>();

  enter(element: Element, point: Point): void {
    if (!this.starts.has(element)) this.starts.set(element, point);
  }

  leave(element: Element, point: Point): void {
    this.ends.set(element, point);
  }

  /** An element with no fragment, such as an empty anchor, starts with the next that has one, or where its parent ends. */
  of(element: Element): Point | null {
    const own = this.within(element);
    if (own) return own;
    for (let node = element; node.parent; node = node.parent) {
      const { children } = node.parent;
      for (let index = children.indexOf(node) + 1; index < children.length; index++) {
        const sibling = children[index];
        const next = 'name' in sibling ? this.within(sibling) : null;
        if (next) return { ...next, order: next.order - 0.5 };
      }
      const end = this.ends.get(node.parent);
      if (end) return end;
    }
    return null;
  }

  /** Its own start, or that of its first descendant with one. */
  private within(element: Element): Point | null {
    let start = this.starts.get(element) ?? null;
    for (const child of element.children) {
      if (start) break;
      if ('name' in child) start = this.within(child);
    }
    return start;
  }
}
