import type { ComputedStyle, ContentItem } from './computed.js';
import type { StyledDocument, StyledElement } from './styled.js';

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

function generatedText(item: ContentItem, { quotes }: ComputedStyle, node: StyledElement | null): string {
  switch (item.kind) {
    case 'string':
      return item.value;
    case 'attr':
      return node?.element.attribute(item.name) ?? '';
    case 'leader':
      return item.text;
    case 'counter':
    case 'target-counter':
      return COUNTER_TEXT + (item.separator ?? '');
    case 'open-quote':
    case 'close-quote':
      return quotes === 'auto' ? QUOTE_TEXT : quotes.join('');
    default:
      return '';
  }
}

function textOf(node: StyledElement | string): string {
  if (typeof node === 'string') return node;
  const generated = [node.pseudo?.before, node.pseudo?.after].flatMap((style) =>
    style && typeof style.content !== 'string' ? style.content.map((item) => generatedText(item, style, node)) : [],
  );
  return generated.join('') + node.children.map(textOf).join('');
}

/** The text that `string()` may show. */
function assignedText(node: StyledElement | string): string {
  if (typeof node === 'string') return '';
  const { style, children } = node;
  const items = style.paged.stringSet.flatMap((assignment) => assignment.items);
  const own = items.map((item) => (item.kind === 'element-text' ? textOf(node) : generatedText(item, style, node)));
  return own.join('') + children.map(assignedText).join('');
}

/** The text that `target-text()` may show. */
function targetText(node: StyledElement | string): string {
  if (typeof node === 'string') return '';
  return (node.element.attribute('id') ?? node.element.attribute('name')) === null
    ? node.children.map(targetText).join('')
    : textOf(node);
}

class UsageWalk {
  readonly uses = new Map<string, { readonly style: ComputedStyle; readonly codePoints: Set<number> }>();
  private readonly byStyle = new Map<ComputedStyle, Set<number> | null>();
  /** The styles that show the text of other elements, by where it comes from. */
  private readonly borrowers = new Map([assignedText, targetText].map((source) => [source, new Set<ComputedStyle>()]));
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

  /** Call it last. */
  addBorrowed(root: StyledElement): void {
    for (const [source, styles] of this.borrowers) {
      const text = styles.size === 0 ? '' : [...new Set(source(root))].join('');
      for (const style of styles) this.add(style, text);
    }
  }

  addGenerated(style: ComputedStyle | null, node: StyledElement | null): void {
    if (style === null || style.display === 'none' || typeof style.content === 'string') return;
    for (const item of style.content) {
      if (item.kind === 'named-string') this.borrowers.get(assignedText)?.add(style);
      else if (item.kind === 'target-text') this.borrowers.get(targetText)?.add(style);
      else this.add(style, generatedText(item, style, node));
    }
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
export function fontUses(
  { root, pageStyles }: Pick<StyledDocument, 'root' | 'pageStyles'>,
  families: ReadonlySet<string>,
): FontUse[] {
  if (root === null || families.size === 0) return [];
  const walk = new UsageWalk(families);
  walk.visit(root, []);
  for (const { marginBoxes } of pageStyles) for (const style of marginBoxes.values()) walk.addGenerated(style, null);
  walk.addBorrowed(root);
  return [...walk.uses.values()].filter(({ codePoints }) => codePoints.size > 0);
}
