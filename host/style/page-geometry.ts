// The size of the page box and of its area (CSS Paged Media 3 §3.1 and §7).
import type { Computed } from './compute.js';
import type { ComputedStyle, Size } from './computed.js';
import { type ComputeContext, Cursor, type Viewport } from './grammar/grammar.js';
import { NO_MARKS, pageBleed, pageMarks, pageSize } from './grammar/page-size.js';
import type { PageGeometry } from './styled.js';
import { type LengthPercentage, resolve } from './values.js';

/** The least width and height of a page area, in px. */
const MIN_AREA = 1;
/** 6pt: what `bleed: auto` means where there are crop marks. */
const AUTO_BLEED = 8;

interface Axis {
  readonly sides: string;
  readonly size: Size;
  readonly margins: readonly Size[];
  readonly borders: readonly number[];
  readonly paddings: readonly LengthPercentage[];
}

interface UsedAxis {
  readonly extent: number;
  readonly margins: readonly number[];
  readonly insets: readonly number[];
}

export function hasArea({ width, height }: Viewport): boolean {
  return width >= MIN_AREA && height >= MIN_AREA;
}

export function areaOf({ width, height, insetTop, insetRight, insetBottom, insetLeft }: PageGeometry): Viewport {
  return { width: width - insetLeft - insetRight, height: height - insetTop - insetBottom };
}

function horizontal(style: ComputedStyle): Axis {
  return {
    sides: 'left and right',
    size: style.width,
    margins: [style.marginLeft, style.marginRight],
    borders: [style.borderLeftWidth, style.borderRightWidth],
    paddings: [style.paddingLeft, style.paddingRight],
  };
}

function vertical(style: ComputedStyle): Axis {
  return {
    sides: 'top and bottom',
    size: style.height,
    margins: [style.marginTop, style.marginBottom],
    borders: [style.borderTopWidth, style.borderBottomWidth],
    paddings: [style.paddingTop, style.paddingBottom],
  };
}

/** Where a size is given, `auto` margins share what is left; if there is none, the page shrinks or grows to fit. */
function usedAxis(axis: Axis, available: number, { boxSizing }: ComputedStyle, faults: string[]): UsedAxis {
  const frames = axis.borders.map((border, side) => border + resolve(axis.paddings[side], available));
  const frame = frames[0] + frames[1];
  let margins = axis.margins.map((margin) => (margin === 'auto' ? 0 : resolve(margin, available)));
  let extent = available;
  if (axis.size !== 'auto') {
    const taken = resolve(axis.size, available) + (boxSizing === 'border-box' ? 0 : frame) + margins[0] + margins[1];
    const autos = axis.margins.filter((margin) => margin === 'auto').length;
    if (autos === 0) extent = taken;
    else margins = margins.map((margin, side) => (axis.margins[side] === 'auto' ? (available - taken) / autos : margin));
  }
  const insets = margins.map((margin, side) => margin + frames[side]);
  if (Math.min(extent, extent - insets[0] - insets[1]) >= MIN_AREA) return { extent, margins, insets };
  faults.push(
    `The ${axis.sides} page margins leave no room for content, so they were set to 0. Make them smaller, or the page larger.`,
  );
  return { extent: available, margins: [0, 0], insets: available - frame >= MIN_AREA ? frames : [0, 0] };
}

function usedSheet({ variables }: Computed, context: ComputeContext, faults: string[]): Viewport {
  const fallback = context.environment.viewport;
  const declared = variables.get('size');
  const size = declared === null ? fallback : pageSize(new Cursor(declared), fallback)?.(context);
  if (size && hasArea(size)) return size;
  faults.push('An @page rule gives no size of at least 1px each way, so the default was used. Mend its "size".');
  return fallback;
}

/** The viewport of `context` is the default sheet. What had to be corrected is added to `faults`. */
export function pageGeometry(page: Computed, context: ComputeContext, faults: string[]): PageGeometry {
  const { style, variables } = page;
  const sheet = usedSheet(page, context, faults);
  const across = usedAxis(horizontal(style), sheet.width, style, faults);
  const down = usedAxis(vertical(style), sheet.height, style, faults);
  const marks = pageMarks(new Cursor(variables.get('marks') ?? [])) ?? NO_MARKS;
  const bleed = pageBleed(new Cursor(variables.get('bleed') ?? []))?.(context) ?? 'auto';
  return {
    width: across.extent,
    height: down.extent,
    marginTop: down.margins[0],
    marginRight: across.margins[1],
    marginBottom: down.margins[1],
    marginLeft: across.margins[0],
    insetTop: down.insets[0],
    insetRight: across.insets[1],
    insetBottom: down.insets[1],
    insetLeft: across.insets[0],
    bleed: bleed === 'auto' ? (marks.crop ? AUTO_BLEED : 0) : Math.max(0, bleed),
    marks,
  };
}
