// The `impose` option: how page boxes are transferred to sheets (CSS 2.1 §13.1).
import { PagecutError } from '../resources/diagnostics.js';

/** Several pages to a sheet, row by row in the document's direction. */
export interface NUp {
  readonly layout: 'n-up';
  readonly columns: number;
  readonly rows: number;
  /** A CSS page size, such as `A4 landscape`. Pages shrink to fit it. Default: as large as the pages need. */
  readonly sheet?: string;
}

/** Two pages to each side of a sheet, in the order for folding. */
export interface Booklet {
  readonly layout: 'booklet';
  /** How many pages are folded together: a multiple of 4. Default: all. */
  readonly signature?: number;
  /** A CSS page size, such as `A4 landscape`. Pages shrink to fit it. Default: as large as the pages need. */
  readonly sheet?: string;
}

/** Each page at full size over as many sheets as it takes, row by row. */
export interface Tiling {
  readonly layout: 'tile';
  /** How much neighbouring sheets have in common: a CSS length, or a number of px. Default: 0. */
  readonly overlap?: string | number;
  /** A CSS page size. Default: the default page, which `pageSize` and `landscape` set. */
  readonly sheet?: string;
}

export type Imposition = NUp | Booklet | Tiling;

export const PAGES_PER_FOLDED_SHEET = 4;

const isText = (value: unknown): boolean => typeof value === 'string' && value.trim() !== '';
const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) >= 1;

const COUNT = { expected: 'a whole number from 1 up', accepts: isCount };
const FIELDS = {
  columns: COUNT,
  rows: COUNT,
  sheet: {
    expected: 'a CSS page size, such as "A4 landscape" or "420mm 297mm"',
    accepts: (value: unknown) => value === undefined || isText(value),
  },
  signature: {
    expected: 'a number of pages that is a multiple of 4, since a folded sheet holds four',
    accepts: (value: unknown) => value === undefined || (isCount(value) && Number(value) % PAGES_PER_FOLDED_SHEET === 0),
  },
  overlap: {
    expected: 'a length that is not negative, such as "10mm"',
    accepts: (value: unknown) => value === undefined || isText(value) || (Number.isFinite(value) && Number(value) >= 0),
  },
};

type Field = keyof typeof FIELDS;

const FIELDS_OF_LAYOUT = new Map<unknown, readonly Field[]>([
  ['n-up', ['columns', 'rows', 'sheet']],
  ['booklet', ['signature', 'sheet']],
  ['tile', ['overlap', 'sheet']],
]);

export function invalidField(field: Field, shown: string): PagecutError {
  return new PagecutError('invalid-option', `The impose.${field} option must be ${FIELDS[field].expected}, not ${shown}.`);
}

/** A checked copy of what the caller passed. `describe` words a wrong value. */
export function checkedImposition(imposition: Imposition, describe: (value: unknown) => string): Imposition {
  const { layout, ...given }: Record<string, unknown> = { ...imposition };
  const fields = FIELDS_OF_LAYOUT.get(layout);
  if (!fields) {
    const message = `The impose.layout option must be "n-up", "booklet" or "tile", not ${describe(layout)}.`;
    throw new PagecutError('invalid-option', message);
  }
  const stray = Object.keys(given).find((name) => given[name] !== undefined && !fields.some((field) => field === name));
  if (stray !== undefined) {
    const message = `The ${layout} layout takes no ${describe(stray)}. It takes only ${fields.join(', ')}.`;
    throw new PagecutError('invalid-option', message);
  }
  for (const field of fields) if (!FIELDS[field].accepts(given[field])) throw invalidField(field, describe(given[field]));
  return { ...imposition };
}
