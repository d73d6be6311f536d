import type { ComputedStyle } from '../style/computed.js';
import { bulletStyle, MARKER_GAP, margins } from './bullets.js';
import type { BuildContext } from './context.js';
import type { GeneratedContent } from './generated.js';
import { type Bullet, isBullet } from './predefined-counters.js';
import { anonymousNode, type Source, type SourceNode } from './source.js';

export interface Marker {
  readonly style: ComputedStyle;
  readonly children: readonly Source[];
}

const INSIDE: Partial<ComputedStyle> = { display: 'inline', textTransform: 'none', unicodeBidi: 'isolate' };
const OUTSIDE: Partial<ComputedStyle> = { display: 'inline-block', textTransform: 'none', whiteSpace: 'pre', textIndent: 0 };

/** Makes list markers (CSS Lists 3 §3). */
export class Markers {
  private readonly generated: GeneratedContent;
  private readonly context: BuildContext;
  /** By the style of the marker box, which has inherited the type and the position. */
  private readonly bullets = new Map<ComputedStyle, Marker>();

  constructor(generated: GeneratedContent, context: BuildContext) {
    this.generated = generated;
    this.context = context;
  }

  /** The marker of a list item whose counters are up to date, or null if it has none. */
  of(item: SourceNode): Marker | null {
    const { generated, context } = this;
    const { derive } = context;
    const { listStyleImage, listStyleType, listStylePosition } = item.style;
    const base = item.pseudo?.marker ?? derive.anonymous(item.style, 'inline');
    const style = derive.override(base, listStylePosition === 'inside' ? INSIDE : OUTSIDE);

    if (base.content === 'none') return null;
    if (base.content !== 'normal') return { style, children: generated.evaluate({ ...item, style: base }) };
    const image = listStyleImage === null ? undefined : context.images.get(listStyleImage);
    if (image) {
      const picture = { ...anonymousNode(derive.anonymous(base, 'inline'), []), image };
      return { style: context.restyle(style, margins(style, 0, MARKER_GAP)), children: [picture] };
    }
    if (listStyleType === 'none') return null;
    if (typeof listStyleType !== 'string') return { style, children: [generated.charge(listStyleType.literal)] };
    if (isBullet(listStyleType)) return this.bullet(listStyleType, style);
    const text = context.counterStyles.marker(generated.counters.value('list-item'), listStyleType);
    return { style, children: [generated.charge(text)] };
  }

  private bullet(bullet: Bullet, style: ComputedStyle): Marker {
    let marker = this.bullets.get(style);
    if (!marker) {
      const { derive, fonts } = this.context;
      const ascent = Math.round(fonts.select(style).primary.metrics.ascent * style.fontSize);
      const changes = bulletStyle(bullet, style, ascent, style.display === 'inline');
      marker = { style, children: [anonymousNode(derive.override(derive.anonymous(style, 'inline-block'), changes), [])] };
      this.bullets.set(style, marker);
    }
    return marker;
  }
}
