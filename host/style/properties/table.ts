import type { BorderStyle, BreakBetween, ComputedStyle, Display, Overflow, Size, TextAlign } from '../computed.js';
import { CURRENT_COLOR, color } from '../grammar/color.js';
import { content, counterChanges, listStyleType, quotes } from '../grammar/content.js';
import {
  adjustFontSize,
  FONT_CAPS,
  fontFamily,
  fontSize,
  fontStyle,
  fontWeight,
  lineHeight,
  SERIF,
  shareFamilies,
} from '../grammar/font.js';
import {
  type ComputeContext,
  constant,
  constantOrNull,
  either,
  fixed,
  type Grammar,
  image,
  inFunction,
  keywords,
  mapped,
  pair,
  transformed,
} from '../grammar/grammar.js';
import { integer, length, lengthPercentage, nonNegativeLength, nonNegativeLengthPercentage } from '../grammar/numeric.js';
import { positionAlong } from '../grammar/position.js';
import { finite } from '../grammar/units.js';
import { type Color, type LengthPercentage, resolve } from '../values.js';
import { type Definition, type GroupDefinition, inherited, reset } from './definition.js';
import { FONT, TEXT } from './groups/text.js';

export type GroupKey = 'font' | 'text';
export type LonghandKey = Exclude<keyof ComputedStyle, GroupKey | 'wasInline'>;

function paint(initial: Color, grammar: Grammar<Color> = color): Definition<Color> {
  return reset(grammar, initial, (value, { style }) => (value === CURRENT_COLOR ? style.color : value));
}

const BEVEL: Color = { r: 238, g: 238, b: 238, a: 1 };

/** As in Chromium, a bevelled border with no colour of its own is light grey, except on tables. */
function borderColor(key: LonghandKey & `border${string}Style`): Definition<Color> {
  return reset(color, CURRENT_COLOR, (value, { style }) => {
    if (value !== CURRENT_COLOR) return value;
    const line = style[key];
    const isBevelled = line === 'inset' || line === 'outset' || line === 'groove' || line === 'ridge';
    return isBevelled && !style.display.includes('table') ? BEVEL : style.color;
  });
}

/** The width of a line whose style is the longhand `key`: whole px, and at least one. */
function lineWidth(key: LonghandKey & `${'border' | 'outline'}${string}Style`): Definition<number> {
  return reset(either(mapped({ thin: 1, medium: 3, thick: 5 }), nonNegativeLength), 3, (width, { style }) => {
    const lineStyle = style[key];
    return width === 0 || lineStyle === 'none' || lineStyle === 'hidden' ? 0 : Math.max(1, Math.floor(width + 1e-6));
  });
}

const offset: Grammar<Size> = either(keywords('auto'), lengthPercentage);
const size: Grammar<Size> = either(keywords('auto'), nonNegativeLengthPercentage);
const minSize: Grammar<LengthPercentage> = either(mapped({ auto: 0 }), nonNegativeLengthPercentage);
const maxSize = either(keywords('none'), nonNegativeLengthPercentage);
const visibleLine = keywords('solid', 'dotted', 'dashed', 'double', 'groove', 'ridge', 'inset', 'outset');
const borderStyle: Grammar<BorderStyle> = either(keywords('none', 'hidden'), visibleLine);
const overflow: Grammar<Overflow> = either(keywords('visible', 'hidden', 'clip', 'scroll', 'auto'), mapped({ overlay: 'auto' }));
const ofFontSize = transformed(lengthPercentage, (value, { style }) => finite(resolve(value, style.fontSize)));
const spacing = either(mapped({ normal: 0 }), ofFontSize);
const breakBetween: Grammar<BreakBetween> = either(
  keywords('auto', 'avoid', 'page', 'left', 'right', 'recto', 'verso'),
  mapped({ always: 'page', all: 'page', 'avoid-page': 'avoid', column: 'auto', 'avoid-column': 'auto' }),
);

const display: Grammar<Display> = either(
  mapped({
    'block flow': 'block',
    'block flow-root': 'flow-root',
    'block table': 'table',
    'block list-item': 'list-item',
    'inline flow': 'inline',
    'inline flow-root': 'inline-block',
    'inline table': 'inline-table',
  }),
  either(
    keywords(
      'none',
      'inline',
      'block',
      'flow-root',
      'list-item',
      'inline-block',
      'table',
      'inline-table',
      'table-caption',
      'ruby',
      'ruby-text',
    ),
    keywords(
      'table-row-group',
      'table-header-group',
      'table-footer-group',
      'table-row',
      'table-column-group',
      'table-column',
      'table-cell',
    ),
  ),
);

const clipEdge = either(keywords('auto'), length);
const clipRectangle: Grammar<readonly (number | 'auto')[]> = (input) =>
  inFunction(input, 'rect', (inside) => {
    const edges = [clipEdge(inside)];
    const commas = inside.peek()?.kind === 'delim';
    while (edges.length < 4) edges.push(inside.delim(',') === commas ? clipEdge(inside) : null);
    return edges.every((edge) => edge !== null) ? (context: ComputeContext) => edges.map((edge) => edge(context)) : null;
  });

/** `-internal-center` is the default of header cells: centred unless an ancestor says otherwise. */
function alignByParent(keyword: string, { parent: { textAlign, direction } }: ComputeContext): TextAlign {
  if (keyword === '-internal-center') return textAlign === 'start' ? 'center' : textAlign;
  if (textAlign !== 'start' && textAlign !== 'end') return textAlign;
  return (textAlign === 'start') === (direction === 'ltr') ? 'left' : 'right';
}

const textAlign: Grammar<TextAlign> = either(
  keywords('start', 'end', 'left', 'right', 'center', 'justify', '-webkit-left', '-webkit-right', '-webkit-center'),
  transformed(keywords('match-parent', '-webkit-match-parent', '-internal-center'), alignByParent),
);

const decorationLines: Grammar<ComputedStyle['textDecorationLine']> = either(mapped({ none: [] }), (input) => {
  const unused = new Set(['underline', 'overline', 'line-through', 'blink'] as const);
  const lines = [...unused];
  for (let line = input.keyword(...unused); line !== null; line = input.keyword(...unused)) unused.delete(line);
  return unused.size < lines.length
    ? constant(lines.filter((line) => line !== 'blink').filter((line) => !unused.has(line)))
    : null;
});

const backgroundRepeat: Grammar<ComputedStyle['backgroundRepeat']> = either(
  mapped({
    'repeat repeat': 'repeat',
    'repeat no-repeat': 'repeat-x',
    'no-repeat repeat': 'repeat-y',
    'no-repeat no-repeat': 'no-repeat',
  }),
  keywords('repeat', 'repeat-x', 'repeat-y', 'no-repeat'),
);

const unicodeBidi = either(
  keywords('normal', 'embed', 'isolate', 'bidi-override', 'isolate-override', 'plaintext'),
  mapped({ '-webkit-isolate': 'isolate', '-webkit-isolate-override': 'isolate-override', '-webkit-plaintext': 'plaintext' }),
);

const pageName: Grammar<string> = either(mapped({ auto: '' }), (input) => constantOrNull(input.customIdent()));

/** The longhands that are in no group, in the order of computing. Its CSS name is its key with hyphens. */
export const TABLE: { readonly [Key in LonghandKey]: Definition<ComputedStyle[Key]> } = {
  direction: inherited(keywords('ltr', 'rtl'), 'ltr'),
  unicodeBidi: reset(unicodeBidi, 'normal'),
  lang: inherited(
    fixed((input) => input.string()),
    '',
  ),
  fontFamily: inherited(fontFamily, SERIF, shareFamilies),
  fontWeight: inherited(fontWeight, 400),
  fontStyle: inherited(fontStyle, 'normal'),
  fontVariantCaps: inherited(keywords('normal', ...FONT_CAPS), 'normal'),
  fontSize: inherited(fontSize, 16, adjustFontSize),
  lineHeight: inherited(lineHeight, 'normal'),
  color: inherited(color, { r: 0, g: 0, b: 0, a: 1 }, (value, { parent }) => (value === CURRENT_COLOR ? parent.color : value)),

  display: reset(display, 'inline'),
  position: reset(either(keywords('static', 'relative', 'absolute', 'fixed'), mapped({ sticky: 'relative' })), 'static'),
  float: reset(keywords('none', 'left', 'right'), 'none'),
  clear: reset(keywords('none', 'left', 'right', 'both'), 'none'),
  top: reset(offset, 'auto'),
  right: reset(offset, 'auto'),
  bottom: reset(offset, 'auto'),
  left: reset(offset, 'auto'),
  zIndex: reset(either(keywords('auto'), integer()), 'auto'),
  visibility: inherited(keywords('visible', 'hidden', 'collapse'), 'visible'),
  overflowX: reset(overflow, 'visible'),
  overflowY: reset(overflow, 'visible'),
  clip: reset(either(mapped({ auto: null }), clipRectangle), null),

  boxSizing: reset(keywords('content-box', 'border-box'), 'content-box'),
  width: reset(size, 'auto'),
  height: reset(size, 'auto'),
  minWidth: reset(minSize, 0),
  minHeight: reset(minSize, 0),
  maxWidth: reset(maxSize, 'none'),
  maxHeight: reset(maxSize, 'none'),
  marginTop: reset(offset, 0),
  marginRight: reset(offset, 0),
  marginBottom: reset(offset, 0),
  marginLeft: reset(offset, 0),
  paddingTop: reset(nonNegativeLengthPercentage, 0),
  paddingRight: reset(nonNegativeLengthPercentage, 0),
  paddingBottom: reset(nonNegativeLengthPercentage, 0),
  paddingLeft: reset(nonNegativeLengthPercentage, 0),
  borderTopStyle: reset(borderStyle, 'none'),
  borderRightStyle: reset(borderStyle, 'none'),
  borderBottomStyle: reset(borderStyle, 'none'),
  borderLeftStyle: reset(borderStyle, 'none'),
  borderTopWidth: lineWidth('borderTopStyle'),
  borderRightWidth: lineWidth('borderRightStyle'),
  borderBottomWidth: lineWidth('borderBottomStyle'),
  borderLeftWidth: lineWidth('borderLeftStyle'),
  borderTopColor: borderColor('borderTopStyle'),
  borderRightColor: borderColor('borderRightStyle'),
  borderBottomColor: borderColor('borderBottomStyle'),
  borderLeftColor: borderColor('borderLeftStyle'),
  outlineStyle: reset(either(mapped({ none: 'none', auto: 'solid' }), visibleLine), 'none'),
  outlineWidth: lineWidth('outlineStyle'),
  outlineColor: paint(CURRENT_COLOR, either(color, mapped({ invert: CURRENT_COLOR }))),
  outlineOffset: reset(length, 0),

  backgroundColor: paint({ r: 0, g: 0, b: 0, a: 0 }),
  backgroundImage: reset(image, null),
  backgroundRepeat: reset(backgroundRepeat, 'repeat'),
  backgroundAttachment: reset(mapped({ scroll: 'scroll', local: 'scroll', fixed: 'fixed' }), 'scroll'),
  backgroundPositionX: reset(positionAlong('left', 'right'), { percent: 0, px: 0 }),
  backgroundPositionY: reset(positionAlong('top', 'bottom'), { percent: 0, px: 0 }),
  backgroundSize: reset(either(keywords('cover', 'contain'), pair<Size>(size, 'auto')), ['auto', 'auto']),

  verticalAlign: reset(
    either(keywords('baseline', 'sub', 'super', 'text-top', 'text-bottom', 'middle', 'top', 'bottom'), lengthPercentage),
    'baseline',
  ),
  textAlign: inherited(textAlign, 'start'),
  textIndent: inherited(lengthPercentage, 0),
  textTransform: inherited(keywords('none', 'capitalize', 'uppercase', 'lowercase'), 'none'),
  textDecorationLine: reset(decorationLines, []),
  textDecorationColor: paint(CURRENT_COLOR),
  textDecorationStyle: reset(keywords('solid', 'double', 'dotted', 'dashed', 'wavy'), 'solid'),
  textDecorationThickness: reset(either(keywords('auto', 'from-font'), ofFontSize), 'auto'),
  textOverflow: reset(keywords('clip', 'ellipsis'), 'clip'),
  letterSpacing: inherited(spacing, 0),
  wordSpacing: inherited(spacing, 0),
  whiteSpace: inherited(keywords('normal', 'nowrap', 'pre', 'pre-wrap', 'pre-line', 'break-spaces'), 'normal'),
  overflowWrap: inherited(keywords('normal', 'break-word', 'anywhere'), 'normal'),

  content: reset(content, 'normal'),
  quotes: inherited(quotes, 'auto'),
  counterReset: reset(counterChanges(0), []),
  counterIncrement: reset(counterChanges(1), []),
  counterSet: reset(counterChanges(0), []),
  listStyleType: inherited(listStyleType, 'disc'),
  listStylePosition: inherited(keywords('inside', 'outside'), 'outside'),
  listStyleImage: inherited(image, null),

  tableLayout: reset(keywords('auto', 'fixed'), 'auto'),
  borderCollapse: inherited(keywords('separate', 'collapse'), 'separate'),
  borderSpacing: inherited(pair(nonNegativeLength), [0, 0]),
  captionSide: inherited(keywords('top', 'bottom'), 'top'),
  emptyCells: inherited(keywords('show', 'hide'), 'show'),

  breakBefore: reset(breakBetween, 'auto'),
  breakAfter: reset(breakBetween, 'auto'),
  breakInside: reset(mapped({ auto: 'auto', avoid: 'avoid', 'avoid-page': 'avoid', 'avoid-column': 'auto' }), 'auto'),
  boxDecorationBreak: reset(keywords('slice', 'clone'), 'slice'),
  orphans: inherited(integer(1), 2),
  widows: inherited(integer(1), 2),
  page: reset(pageName, '', (name, { parent }) => name || parent.page),
};

export const GROUP_TABLE: { readonly [Key in GroupKey]: GroupDefinition<ComputedStyle[Key]> } = {
  font: FONT,
  text: TEXT,
};
