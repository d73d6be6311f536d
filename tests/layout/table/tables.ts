import type { BoxFragment, Fragment } from '../../../host/layout/fragment.js';
import { type LayOptions, lay } from '../../helpers/layout.js';

const SHEET = '<style>table { border-spacing: 0 } td { padding: 0 }</style>';

/** Content that is `min` wide at the least and twice that at the most. */
export const stuff = (min: number) => `<div style="float: left; width: ${min}px; height: 10px"></div>`.repeat(2);

export const block = (width: number, height: number, id = '') =>
  `<div id="${id}" style="width: ${width}px; height: ${height}px"></div>`;

const round = (value: number) => Math.round(value * 100) / 100;

function rowsIn(fragment: Fragment): BoxFragment[] {
  if (fragment.kind === 'placeholder') return fragment.fragment ? rowsIn(fragment.fragment) : [];
  if (fragment.kind !== 'box') return [];
  return fragment.role === 'row' ? [fragment] : fragment.children.flatMap(rowsIn);
}

/** Lays out tables with no spacing or padding. `heights` are those of the first page's rows, `widths` of one row's cells. */
export async function tables(html: string, options?: LayOptions) {
  const result = await lay(SHEET + html, options);
  const rows = result.pages[0].fragments.flatMap(rowsIn);
  return {
    ...result,
    heights: rows.map(({ height }) => round(height)),
    widths: (row = 0) => (rows[row].children as BoxFragment[]).map(({ width }) => round(width)),
  };
}
