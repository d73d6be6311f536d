// A small document model whose geometry is exact, and its packing into the core.
import { abi, Galley, type Run, type RunRequest } from '../../host/core/galley.js';
import { nodePlatform } from '../../host/node/platform.js';

export type BreakValue = 'auto' | 'avoid' | 'page' | 'left' | 'right';

export interface Line {
  readonly height: number;
  readonly hyphenated: boolean;
}

export type Content =
  | { readonly kind: 'lines'; readonly lines: readonly Line[]; readonly orphans: number; readonly widows: number }
  | { readonly kind: 'image' | 'gap'; readonly height: number }
  | { readonly kind: 'blocks'; readonly children: readonly Box[] }
  | { readonly kind: 'row'; readonly cells: readonly Box[] }
  /** The first box runs beside the second, and nothing waits for it but the end of the flow. */
  | { readonly kind: 'float' | 'overflow'; readonly aside: Box; readonly main: Box };

/** Margins are above boxes only, and do not collapse. */
export interface Box {
  readonly margin: number;
  readonly padding: number;
  readonly before: BreakValue;
  readonly after: BreakValue;
  readonly avoidsInside: boolean;
  readonly bordered: boolean;
  /** The room for a repeated header, and as much for a footer. */
  readonly reserve: number;
  readonly content: Content;
}

export interface PackedRecord {
  readonly kind: number;
  readonly top: number;
  readonly bottom: number;
  readonly flow: number;
  /** The sum of the reserves of the boxes around it. */
  readonly reserve: number;
  /** On a FORK, the JOIN that waits for it. */
  join?: number;
}

const EDGE_FLAGS: Record<BreakValue, number> = {
  auto: 0,
  avoid: abi.BREAK_AVOID,
  page: abi.BREAK_FORCED,
  left: abi.BREAK_FORCED | abi.BREAK_LEFT,
  right: abi.BREAK_FORCED | abi.BREAK_RIGHT,
};

class Packer {
  readonly galley = new Galley(nodePlatform);
  readonly records: PackedRecord[] = [];
  private y = 0;
  private flow = 0;
  private reserve = 0;
  /** The flow being packed, or one that it has joined, has reached the limit. */
  private stopped = false;

  constructor(private readonly limit: number) {}

  /** Packs a flow from the current height, and stays there. */
  fork(box: Box, flags: number): { index: number; bottom: number; stopped: boolean } {
    const { y: top, flow: parent } = this;
    const index = this.add(abi.FORK, flags, 0);
    this.flow = index;
    this.box(box);
    this.add(abi.END, 0, 0);
    const { y: bottom, stopped } = this;
    this.stopped = false;
    this.y = top;
    this.flow = parent;
    return { index, bottom, stopped };
  }

  private goesOn(): boolean {
    if (!this.stopped && this.y > this.limit) {
      this.add(abi.MORE, 0, 0);
      this.stopped = true;
    }
    return !this.stopped;
  }

  private add(kind: number, flags: number, height: number): number {
    const top = this.y;
    this.y += height;
    this.records.push({ kind, top, bottom: this.y, flow: this.flow, reserve: this.reserve });
    return this.galley.add(kind, flags, top, this.y);
  }

  private box({ margin, padding, before, after, avoidsInside, bordered, reserve, content }: Box): void {
    this.y += margin;
    const flags = EDGE_FLAGS[before] | (avoidsInside ? abi.AVOID_INSIDE : 0) | (bordered ? abi.SPLITS_BOX : 0);
    const open = this.add(abi.OPEN, flags, padding);
    this.galley.setMargin(open, margin);
    this.galley.setReserve(open, reserve, reserve);
    this.y += reserve;
    this.reserve += reserve;
    this.content(content, open);
    this.reserve -= reserve;
    this.y += reserve;
    this.add(abi.CLOSE, EDGE_FLAGS[after], padding);
  }

  private content(content: Content, open: number): void {
    if (content.kind === 'lines') {
      this.galley.setLineRules(open, content.orphans, content.widows, 0);
      for (const line of content.lines) if (this.goesOn()) this.add(abi.LINE, line.hyphenated ? abi.SPLITS_WORD : 0, line.height);
    } else if (content.kind === 'blocks') {
      for (const child of content.children) if (this.goesOn()) this.box(child);
    } else if (content.kind === 'row') {
      const cells = content.cells.map((cell) => this.fork(cell, 0));
      this.y = Math.max(...cells.map(({ bottom }) => bottom));
      this.stopped = cells.some(({ stopped }) => stopped);
      const join = this.add(abi.JOIN, 0, 0);
      for (const { index } of cells) {
        this.galley.setJoin(index, join);
        this.records[index].join = join;
      }
    } else if ('aside' in content) {
      this.fork(content.aside, content.kind === 'float' ? abi.FLOAT | EDGE_FLAGS[content.aside.before] : 0);
      this.box(content.main);
    } else {
      this.add(content.kind === 'gap' ? abi.GAP : abi.ATOM, 0, content.height);
    }
  }
}

export interface Broken extends Run {
  readonly records: readonly PackedRecord[];
}

/** Lines and boxes that start below `limit` are left out, as lazy layout leaves them. */
export function breakInCore(root: Box, request: RunRequest, limit = Number.POSITIVE_INFINITY): Broken {
  const packer = new Packer(limit);
  packer.fork(root, 0);
  return { ...packer.galley.run(request), records: packer.records };
}

/** The side and the room of the page with this index. */
export function pageAt(request: RunRequest, index: number): { side: 'left' | 'right'; room: number } {
  const side = (request.firstSide === 'left') === (index % 2 === 0) ? 'left' : 'right';
  return { side, room: index === 0 ? request.firstRoom : request[`${side}Room`] };
}
