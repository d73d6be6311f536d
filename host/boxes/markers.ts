import type { ComputedStyle } from '../style/computed.js';
import type { BuildContext } from './context.js';
import { formatCounter, isBullet } from './counter-styles.js';
import type { GeneratedContent } from './generated.js';
import { anonymousNode, type Source, type SourceNode } from './source.js';

/** The px between an image or a bullet and the item, as in Chromium. */
const GAP = 7;

export interface Marker {
  readonly style: ComputedStyle;
  readonly children: readonly Source[];
}

/** The marker of a list item whose counters are up to date, or null if it has none. */
export function markerOf(item: SourceNode, generated: GeneratedContent, context: BuildContext): Marker | null {
  const { listStyleImage, listStyleType, listStylePosition, direction } = item.style;
  const base = item.pseudo?.marker ?? context.derive.anonymous(item.style, 'inline');
  const inside = listStylePosition === 'inside';
  const marker = (children: readonly Source[], gap: number): Marker => {
    const margin = direction === 'ltr' ? { marginRight: gap } : { marginLeft: gap };
    const box = inside ? INSIDE : OUTSIDE;
    return { style: context.restyle(base, { ...box, ...margin }), children };
  };

  if (base.content === 'none') return null;
  if (base.content !== 'normal') return marker(generated.evaluate({ ...item, style: base }), 0);
  const image = listStyleImage === null ? undefined : context.images.get(listStyleImage);
  if (image) return marker([{ ...anonymousNode(context.derive.anonymous(base, 'inline'), []), image }], GAP);
  if (listStyleType === 'none') return null;
  if (typeof listStyleType !== 'string') return marker([generated.charge(listStyleType.literal)], 0);
  const text = formatCounter(generated.counters.value('list-item'), listStyleType);
  const isSpacedWide = inside && !listStyleType.startsWith('disclosure');
  if (isBullet(listStyleType)) return marker([text], isSpacedWide ? base.fontSize : GAP + base.fontSize / 5);
  return marker([direction === 'rtl' && !inside ? ` .${text}` : `${text}. `], 0);
}

const INSIDE: Partial<ComputedStyle> = { display: 'inline', textTransform: 'none' };
const OUTSIDE: Partial<ComputedStyle> = { display: 'inline-block', textTransform: 'none', whiteSpace: 'pre', textIndent: 0 };
