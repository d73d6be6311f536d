// Finds the placeholders on the pages, and the containing block of each.
import type { Box } from '../boxes/box.js';
import { type BoxFragment, COMPLETE, type Fragment, type Placeholder } from '../layout/fragment.js';

/** One fragment of a containing block. `x` and `y` lead from the page area's corner to its border box. */
export interface Piece {
  readonly page: number;
  readonly x: number;
  readonly y: number;
  readonly fragment: BoxFragment;
}

export interface Anchor {
  readonly placeholder: Placeholder;
  readonly page: number;
  readonly x: number;
  readonly y: number;
  /** Null for the initial containing block. It is complete once all the pages of its flow have been searched. */
  readonly container: readonly Piece[] | null;
  /** It is fixed, and no transformed ancestor holds it. */
  readonly isOnEveryPage: boolean;
  /** The box is shown with something that stays on one page, so it does not break. */
  readonly isWhole: boolean;
}

interface Scope {
  readonly container: Piece[] | null;
  readonly fixedContainer: Piece[] | null;
  /** The boxes in flow here, or those of `container`, are in a column, or are clipped or transformed by a box that is not split. */
  readonly clipsFlow: boolean;
  readonly clipsContainer: boolean;
  /** In something of which pages show copies: fixed, repeated or sliced. */
  readonly isShared: boolean;
}

const OUTERMOST: Scope = { container: null, fixedContainer: null, clipsFlow: false, clipsContainer: false, isShared: false };
const SHARED: Scope = { ...OUTERMOST, isShared: true };

export class AnchorSearch {
  readonly anchors: Anchor[] = [];
  private readonly pieces = new Map<Box, Piece[]>();
  private readonly seen = new Set<readonly Fragment[]>();
  private page = 0;

  /** `x` and `y` are where the fragment is placed from. */
  search(fragment: BoxFragment, page: number, x: number, y: number, isShared: boolean): void {
    this.page = page;
    this.visitBox(fragment, x, y, isShared ? SHARED : OUTERMOST);
  }

  /** The fragment is the containing block of all that is positioned in it. */
  searchContainer(fragment: BoxFragment): void {
    const container = [{ page: 0, x: 0, y: 0, fragment }];
    this.page = 0;
    this.visit(fragment.children, 0, 0, { ...SHARED, container, fixedContainer: container });
  }

  private visit(children: readonly Fragment[], x: number, y: number, scope: Scope): void {
    for (const child of children) {
      if (child.kind === 'box') this.visitBox(child, x, y, scope);
      else if (child.kind === 'line') {
        if (!child.slice) this.visit(child.children, x + child.x, y + child.y, scope);
        else this.visitShared(child.children, x + child.x, y + child.y, scope);
      } else if (child.kind === 'placeholder') {
        const isFixed = child.box.style.position === 'fixed';
        const container = isFixed ? scope.fixedContainer : scope.container;
        const isWhole = scope.clipsContainer || scope.isShared;
        const isOnEveryPage = isFixed && !container;
        this.anchors.push({
          placeholder: child,
          page: this.page,
          x: x + child.x,
          y: y + child.y,
          container,
          isOnEveryPage,
          isWhole,
        });
      }
    }
  }

  private visitShared(children: readonly Fragment[], x: number, y: number, scope: Scope): void {
    if (this.seen.has(children)) return;
    this.seen.add(children);
    this.visit(children, x, y, { ...scope, isShared: true });
  }

  private visitBox(fragment: BoxFragment, parentX: number, parentY: number, outer: Scope): void {
    const { style, role, children } = fragment;
    const x = parentX + fragment.x + fragment.offsetX;
    const y = parentY + fragment.y + fragment.offsetY;
    let scope = outer;
    const isTransformed = style.effects.transforms.length > 0 && role !== 'inline';
    const encloses = isTransformed || role === 'column' || (style.overflowY !== 'visible' && role !== 'inline');
    if (encloses && (role === 'column' || (fragment.heightBefore === 0 && fragment.next === COMPLETE)))
      scope = { ...scope, clipsFlow: true };
    if ((style.position !== 'static' || isTransformed) && role !== 'table-grid') {
      const container = this.addPiece({ page: this.page, x, y, fragment }, scope);
      scope = {
        ...scope,
        container,
        fixedContainer: isTransformed ? container : scope.fixedContainer,
        clipsContainer: scope.clipsFlow,
      };
    }
    const top = y + (fragment.cell?.alignment ?? 0);
    if (fragment.repeats || fragment.slice) this.visitShared(children, x, top, scope);
    else this.visit(children, x, top, scope);
  }

  private addPiece(piece: Piece, { isShared }: Scope): Piece[] {
    const { box, role, heightBefore, ended } = piece.fragment;
    const earlier = this.pieces.get(box);
    const goesOn = role === 'inline' ? !isShared || earlier?.[0].page === piece.page : heightBefore > 0;
    if (earlier && goesOn) {
      if (!ended) earlier.push(piece);
      return earlier;
    }
    const pieces = [piece];
    this.pieces.set(box, pieces);
    return pieces;
  }
}
