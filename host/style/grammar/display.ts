import type { Display } from '../computed.js';
import { LEGACY_BOX, LEGACY_INLINE_BOX } from '../reconcile.js';
import { readWords } from './font-settings.js';
import { fixed, type Grammar } from './grammar.js';

const SINGLE = `none contents inline block flow-root list-item inline-block flex inline-flex grid inline-grid ruby ruby-text table
inline-table table-caption table-row-group table-header-group table-footer-group table-row table-column-group table-column
table-cell`.split(/\s/) as Display[];

/** By their keywords in alphabetical order. */
const DISPLAYS = new Map<string, Display>([
  ...SINGLE.map((name) => [name, name] as const),
  ['flow', 'block'],
  ['block flow', 'block'],
  ['block flow-root', 'flow-root'],
  ['block table', 'table'],
  ['block flex', 'flex'],
  ['block grid', 'grid'],
  ['block list-item', 'list-item'],
  ['flow list-item', 'list-item'],
  ['block flow list-item', 'list-item'],
  ['flow inline', 'inline'],
  ['flow-root inline', 'inline-block'],
  ['inline table', 'inline-table'],
  ['flex inline', 'inline-flex'],
  ['grid inline', 'inline-grid'],
  ['inline ruby', 'ruby'],
  ['-webkit-flex', 'flex'],
  ['-webkit-inline-flex', 'inline-flex'],
  ['-webkit-box', LEGACY_BOX],
  ['-webkit-inline-box', LEGACY_INLINE_BOX],
]);

export const display: Grammar<Display> = fixed((input) => DISPLAYS.get([...(readWords(input) ?? [])].sort().join(' ')) ?? null);
