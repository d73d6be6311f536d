import { expect, onTestFailed } from 'vitest';
import type { BoxFragment, Fragment } from '../../host/layout/fragment.js';
import { nodePlatform } from '../../host/node/platform.js';
import type { RenderOptions } from '../../host/options.js';
import { layOut } from '../../host/render.js';

/** A page of 400 by 200 with no margins, and lines of 20px in which each character is 6px wide. */
const SHEET = '@page { size: 400px 200px; margin: 0 } body, p { margin: 0 } body { font: 10px/20px monospace }';

/** Where something is, in px from the corner of its page's area. Pages count from 1. */
export interface Place {
  page: number;
  x: number;
  y: number;
  width: number;
  height: number;
}

export type LayOptions = RenderOptions & {
  /** The codes of the warnings that are due, in order. Any other fails the test. */
  warns?: string[];
  quirks?: boolean;
};

const round = (value: number) => Math.round(value * 100) / 100 + 0;

function describe(fragment: Fragment) {
  if (fragment.kind === 'text') return JSON.stringify(textOf(fragment));
  if (fragment.kind !== 'box') return fragment.kind;
  const id = fragment.box.element?.attribute('id');
  return `${fragment.role} ${fragment.box.element?.name ?? '(anonymous)'}${id ? `#${id}` : ''}${fragment.ended ? ' (ended)' : ''}`;
}

/** `count` lines, each a word: `lines('a', 2)` is `a1<br>a2`. */
export function lines(prefix: string, count: number) {
  return Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`).join('<br>');
}

/** Lays a piece of HTML out. If the test then fails, the fragments of each page are printed. */
export async function lay(html: string, { warns = [], quirks = false, ...options }: LayOptions = {}) {
  const result = await layQuietly(`${quirks ? '' : '<!doctype html>'}<style>${SHEET}</style>${html}`, options);
  onTestFailed(() => console.log(result.tree()));
  expect(
    result.warnings.map(({ code }) => code),
    JSON.stringify(result.warnings),
  ).toEqual(warns);
  return result;
}

/** Lays a whole document out, with no style sheet added and nothing asserted. */
export async function layQuietly(html: string, options: RenderOptions = {}) {
  const layout = await layOut(html, options, nodePlatform);
  const all: (Place & { fragment: Fragment; depth: number; line: Place | null })[] = [];
  let band = { top: -Infinity, bottom: Infinity };

  function visit(fragment: Fragment, page: number, left: number, top: number, depth: number, line: Place | null) {
    const x = left + fragment.x + (fragment.kind === 'box' ? fragment.offsetX : 0);
    const y = top + fragment.y + (fragment.kind === 'box' ? fragment.offsetY : 0);
    const width = round('width' in fragment ? fragment.width : 0);
    const place = { page, x: round(x), y: round(y), width, height: round('height' in fragment ? fragment.height : 0) };
    // Text shows in the one slice that holds its baseline.
    if (fragment.kind === 'text' && (y < band.top || y >= band.bottom)) return;
    all.push({ ...place, fragment, depth, line });
    if (fragment.kind === 'text') return;
    const outer = band;
    const slice = fragment.kind === 'placeholder' ? null : fragment.slice;
    if (slice) band = { top: Math.max(band.top, y + slice.top), bottom: Math.min(band.bottom, y + slice.bottom) };
    const children = fragment.kind === 'placeholder' ? (fragment.fragment ? [fragment.fragment] : []) : fragment.children;
    const alignment = fragment.kind === 'box' ? (fragment.cell?.alignment ?? 0) : 0;
    for (const child of children) visit(child, page, x, y + alignment, depth + 1, fragment.kind === 'line' ? place : line);
    band = outer;
  }
  for (const [index, page] of layout.pages.entries()) for (const root of page.fragments) visit(root, index + 1, 0, 0, 1, null);

  const placeOf = ({ page, x, y, width, height }: Place): Place => ({ page, x, y, width, height });
  const withId = (id: string) =>
    all.filter(({ fragment }) => {
      const isOwn = fragment.kind === 'box' && !fragment.ended && fragment.role !== 'table-grid' && fragment.role !== 'marker';
      return isOwn && fragment.box.element?.attribute('id') === id;
    });
  /** Each word, with the top and the height of its line. */
  const words = () =>
    all.flatMap(({ fragment, page, x, width, line }) =>
      fragment.kind === 'text'
        ? textOf(fragment)
            .split(/\s+/)
            .flatMap((text) => (text ? [{ text, page, x, width, y: line?.y ?? 0, height: line?.height ?? 0 }] : []))
        : [],
    );
  return {
    layout,
    pages: layout.pages,
    warnings: layout.diagnostics.warnings,
    /** The border boxes of an element's fragments. */
    boxes: (id: string) => withId(id).map(placeOf),
    box: (id: string) => placeOf(withId(id)[0]),
    fragment: (id: string) => withId(id)[0].fragment as BoxFragment,
    /** `x` and `width` are those of the run of text that holds the word. */
    words,
    word: (text: string) => words().find((word) => word.text === text),
    /** The words of each page, joined by spaces. */
    text: () => {
      const pages = layout.pages.map((): string[] => []);
      for (const { page, text } of words()) pages[page - 1].push(text);
      return pages.map((texts) => texts.join(' '));
    },
    lines: () =>
      all.filter(({ fragment }) => fragment.kind === 'line').map((line) => ({ ...placeOf(line), text: textOf(line.fragment) })),
    tree: () =>
      all
        .map(
          ({ fragment, depth, page, x, y, width, height }) =>
            `p${page}${'  '.repeat(depth)}${describe(fragment)} ${x},${y} ${width}×${height}`,
        )
        .join('\n'),
  };
}

function textOf(fragment: Fragment): string {
  if (fragment.kind === 'text')
    return fragment.words
      .slice(fragment.start, fragment.end)
      .map((word) => word.text)
      .join('');
  return fragment.kind === 'placeholder' ? '' : fragment.children.map(textOf).join('');
}
