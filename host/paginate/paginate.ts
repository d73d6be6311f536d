// boxes → pages.
import { type BlockLevelBox, isAbsolute } from '../boxes/box.js';
import { abi } from '../core/galley.js';
import { absoluteTop, placeAbsolute } from '../layout/absolute.js';
import type { ContainingBlock, LayoutContext, ResumeToken } from '../layout/context.js';
import { edgesOf } from '../layout/edges.js';
import type { BoxFragment } from '../layout/fragment.js';
import { layoutAlone, layoutIndependent } from '../layout/independent.js';
import { Diagnostics, PagecutError } from '../resources/diagnostics.js';
import type { Platform } from '../resources/platform.js';
import type { Settings } from '../settings.js';
import type { StyledDocument } from '../style/styled.js';
import type { FontSet } from '../text/font.js';
import { BreakValues, firstPageOf } from './break-values.js';
import { fillColumns } from './columns.js';
import { breakFlow } from './flow.js';
import type { Pagination } from './fragmentation.js';
import { overflowOf } from './overflow.js';
import type { Page } from './page.js';
import { PageList } from './page-list.js';
import { placePositioned } from './positioned.js';

export interface PaginationSources {
  readonly styled: StyledDocument;
  readonly fonts: FontSet;
  readonly diagnostics: Diagnostics;
  readonly platform: Platform;
  readonly mode: LayoutContext['mode'];
}

const PARTS_PER_PAGE = 20;
const LEAST_PARTS = 1_000_000;
const LEAST_SCALE = 0.1;
/** Percentage widths grow with the page area, so one step does not always bring everything in. */
const FIT_STEPS = 6;

export function paginateBoxes(root: BlockLevelBox | null, settings: Settings, sources: PaginationSources): Page[] {
  if (settings.scale !== 'fit') return paginateAt(settings.scale, root, settings, sources).pages;
  const direction = root?.style.direction ?? 'ltr';
  const attempt = (scale: number) => {
    const diagnostics = new Diagnostics();
    const pages = paginateAt(scale, root, settings, { ...sources, diagnostics });
    return { scale, pages, diagnostics, overflow: overflowOf(pages, direction) };
  };
  let best = attempt(1);
  for (let step = 0; step < FIT_STEPS && best.overflow.length > abi.TOLERANCE && best.scale > LEAST_SCALE; step++) {
    const smaller = attempt(Math.max(LEAST_SCALE, best.scale / best.overflow.ratio));
    // What hangs from the far edge sticks out at every scale.
    if (smaller.overflow.length > best.overflow.length - abi.TOLERANCE) break;
    best = smaller;
  }
  for (const { code, message } of best.diagnostics.warnings) sources.diagnostics.warn(code, message);
  return best.pages.pages;
}

function paginateAt(scale: number, root: BlockLevelBox | null, settings: Settings, sources: PaginationSources): PageList {
  const { styled, fonts, diagnostics, platform, mode } = sources;
  const { side, name } = firstPageOf(root);
  const pages = new PageList(styled, name, { firstSide: side, scale, maxPages: settings.maxPages, diagnostics });
  if (!root) {
    pages.add(null, 'end', pages.areaOf(0).height);
    return pages;
  }
  const { direction } = root.style;
  const pagination: Pagination = {
    layout: {
      fonts,
      derive: styled.derive,
      diagnostics,
      mode,
      columnDepth: 0,
      fillColumns: (context, request) => fillColumns(pagination, context, request),
    },
    platform,
    pages,
    direction,
    optimal: settings.breaks === 'optimal',
    give: settings.give,
    countParts: partCounter(settings.maxPages),
  };
  breakFlow(pagination, {
    isRoot: true,
    firstPage: 0,
    values: new BreakValues(direction, 'pages'),
    layOut: (context, page, token) => layoutRoot(context, root, { ...pages.areaOf(page), direction }, token),
    place: (_, fragment, { reason, blank }) => pages.add(fragment, reason, blank),
  });
  placePositioned(pagination);
  return pages;
}

function partCounter(maxPages: number): (count: number) => void {
  let left = Math.max(LEAST_PARTS, maxPages * PARTS_PER_PAGE);
  return (count) => {
    left -= count;
    if (left >= 0) return;
    const cause = 'The document has too many boxes that run over many pages.';
    throw new PagecutError(
      'too-large',
      `${cause} Look for a huge height in deeply nested boxes, or raise maxPages (--max-pages).`,
    );
  };
}

function layoutRoot(
  context: LayoutContext,
  box: BlockLevelBox,
  area: ContainingBlock & { height: number },
  token: ResumeToken | null,
): BoxFragment {
  const marginTop = token ? 0 : edgesOf(box.style, area.width).marginTop;
  if (!isAbsolute(box.style)) return Object.assign(layoutAlone(context, box, area, marginTop, token), { y: marginTop });
  const rtl = area.direction === 'rtl';
  const placement = placeAbsolute(context, box, area, { x: rtl ? area.width : 0, rtl });
  const fragment = layoutIndependent(context, box, { ...placement, galleyTop: 0 }, token);
  return Object.assign(fragment, { x: placement.x, y: token ? 0 : (absoluteTop(box, area, fragment.height) ?? marginTop) });
}
