import type { ComputedStyle, ContentItem } from './computed.js';
import type { StyledElement } from './styled.js';

/** A choice of font, and the characters that are set in it. */
export interface FontUse {
  /** One of the styles that agree in `fontFamily`, `fontWeight`, `fontStyle` and `font.stretch`. */
  readonly style: ComputedStyle;
  /** It errs on the side of too many: generated text is guessed at. It always holds the space. */
  readonly codePoints: ReadonlySet<number>;
}

const SPACE = 0x20;
const COUNTER_TEXT = '0123456789.ivxIVX•';
const QUOTE_TEXT = '“”‘’';
/** Attributes that images and form controls show as text. */
const SHOWN_ATTRIBUTES = new Set(['alt', 'value', 'placeholder', 'label']);

function generatedText(item: ContentItem, { quotes }: ComputedStyle, { element }: StyledElement): string {
  switch (item.kind) {
    case 'string':
      return item.value;
    case 'attr':
      return element.attribute(item.name) ?? '';
    case 'counter':
      return COUNTER_TEXT + (item.separator ?? '');
    case 'open-quote':
    case 'close-quote':
      return quotes === 'auto' ? QUOTE_TEXT : quotes.join('');
    default:
      return '';
  }
}

class UsageWalk {
  readonly uses = new Map<string, { readonly style: ComputedStyle; readonly codePoints: Set<number> }>();
  private readonly byStyle = new Map<ComputedStyle, Set<number> | null>();
  private readonly families: ReadonlySet<string>;

  constructor(families: ReadonlySet<string>) {
    this.families = families;
  }

  /** `overlays` are the `::first-line` and `::first-letter` styles that the text may take. */
  visit(node: StyledElement, outer: readonly ComputedStyle[]): void {
    const { style, pseudo, element } = node;
    const own = pseudo && [pseudo.firstLine, pseudo.firstLetter].filter((overlay) => overlay !== null);
    const overlays = own?.length ? own : outer;
    if (pseudo !== null) for (const generated of [pseudo.before, pseudo.after, pseudo.marker]) this.addGenerated(generated, node);
    if (style.display === 'list-item') {
      const type = style.listStyleType;
      if (type !== 'none') this.add(pseudo?.marker ?? style, typeof type === 'string' ? COUNTER_TEXT : type.literal);
    }
    for (const { name, value } of element.attributes) if (SHOWN_ATTRIBUTES.has(name)) this.add(style, value);
    for (const child of node.children) {
      if (typeof child !== 'string') this.visit(child, overlays);
      else {
        this.add(style, child);
        for (const overlay of overlays) this.add(overlay, child);
      }
    }
  }

  private addGenerated(style: ComputedStyle | null, node: StyledElement): void {
    if (style === null || style.display === 'none' || typeof style.content === 'string') return;
    for (const item of style.content) this.add(style, generatedText(item, style, node));
  }

  private add(style: ComputedStyle, source: string): void {
    const codePoints = this.codePointsOf(style);
    if (codePoints === null || !/[^ \t\n]/.test(source)) return;
    const text = style.textTransform === 'none' ? source : source.toUpperCase() + source.toLowerCase();
    for (let index = 0; index < text.length; index++) {
      const codePoint = text.codePointAt(index) ?? SPACE;
      if (codePoint > 0xffff) index++;
      if (codePoint > SPACE) codePoints.add(codePoint);
    }
    codePoints.add(SPACE);
  }

  private codePointsOf(style: ComputedStyle): Set<number> | null {
    const known = this.byStyle.get(style);
    if (known !== undefined) return known;
    const { fontFamily, fontWeight, fontStyle, font } = style;
    let codePoints: Set<number> | null = null;
    if (fontFamily.some(({ name, generic }) => !generic && this.families.has(name))) {
      const key = JSON.stringify([fontFamily, fontWeight, fontStyle, font.stretch]);
      codePoints = this.uses.get(key)?.codePoints ?? new Set();
      this.uses.set(key, { style, codePoints });
    }
    this.byStyle.set(style, codePoints);
    return codePoints;
  }
}

/** How displayed text uses any of `families`, which are lower case. With no families it costs nothing. */
export function fontUses(root: StyledElement | null, families: ReadonlySet<string>): FontUse[] {
  if (root === null || families.size === 0) return [];
  const walk = new UsageWalk(families);
  walk.visit(root, []);
  return [...walk.uses.values()].filter(({ codePoints }) => codePoints.size > 0);
}
