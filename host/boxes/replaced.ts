import type { Element } from '../html/dom.js';
import { type Image, naturalSize } from '../resources/image.js';
import { resolveUrl } from '../resources/resource.js';
import type { ComputedStyle, Size } from '../style/computed.js';
import type { ReplacedBox } from './box.js';
import type { BuildContext } from './context.js';
import { htmlName, integerAttribute, isWhiteSpace, type SourceNode } from './source.js';

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
const REPLACED_NAMES = new Set(['img', 'iframe', 'video', 'canvas', 'embed', 'input', 'select', 'textarea', 'br']);
const BROKEN_IMAGE_SIZE = 16;
const PX_PER_UNIT: Readonly<Record<string, number>> = { px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4 };

/** Whether the element's children, if any, are never laid out. */
export function isReplacedName(name: string): boolean {
  return REPLACED_NAMES.has(name);
}

export function imageBox(node: SourceNode, image: Image): ReplacedBox {
  const { width, height, ratio } = naturalSize(image);
  return { ...emptyBox(node, width, height, ratio), image };
}

function emptyBox(
  { style, element }: SourceNode,
  width: number | null,
  height: number | null,
  ratio: number | null,
): ReplacedBox {
  const naturalRatio = ratio !== null && ratio > 0 && Number.isFinite(ratio) ? ratio : null;
  return { kind: 'replaced', style, element, image: null, naturalWidth: width, naturalHeight: height, naturalRatio };
}

/** The box of an element that embeds content, or the node to lay out in its place. Any other node comes back as it is. */
export function embed(node: SourceNode, context: BuildContext): ReplacedBox | SourceNode {
  const { element } = node;
  if (node.image) return imageBox(node, node.image);
  if (!element || node.origin) return node;
  if (element.name === 'svg' && element.namespace === SVG_NAMESPACE) return undrawn(svgBox(node, element, context), context);
  switch (htmlName(node)) {
    case 'img':
      return embedImage(node, context);
    case 'object':
      return namedImage(node, 'data', context) ?? embedFallback(node, context);
    case 'embed':
      return namedImage(node, 'src', context) ?? undrawn(emptyBox(node, null, null, null), context);
    case 'video':
      return namedImage(node, 'poster', context) ?? undrawn(emptyBox(node, null, null, null), context);
    case 'iframe':
      return undrawn(emptyBox(node, null, null, null), context);
    case 'canvas':
      return undrawn(canvasBox(node), context);
    default:
      return node;
  }
}

/** An image that cannot be shown gives way to its alternative text, in a box of the size that was set for it. */
export function embedImage(node: SourceNode, context: BuildContext): ReplacedBox | SourceNode {
  const box = namedImage(node, 'src', context);
  if (box) return box;
  const { style, element } = node;
  const alt = element?.attribute('alt') ?? null;
  if (!alt) {
    const size = alt === null && element?.attribute('src') ? BROKEN_IMAGE_SIZE : 0;
    return emptyBox(node, size, size, null);
  }
  if (style.width === 'auto' && style.height === 'auto') return { ...node, children: [alt] };
  const display = style.display === 'inline' ? 'inline-block' : style.display;
  return { ...node, style: context.restyle(style, { display, overflowX: 'hidden', overflowY: 'hidden' }), children: [alt] };
}

function namedImage(node: SourceNode, attribute: string, { images, document }: BuildContext): ReplacedBox | null {
  const reference = node.element?.attribute(attribute)?.trim();
  const image = reference ? images.get(resolveUrl(reference, document.baseUrl)) : undefined;
  return image ? imageBox(node, image) : null;
}

function embedFallback(node: SourceNode, context: BuildContext): ReplacedBox | SourceNode {
  if (!node.children.every(isWhiteSpace)) return node;
  const box = emptyBox(node, null, null, null);
  return node.element?.attribute('data') ? undrawn(box, context) : box;
}

function undrawn(box: ReplacedBox, context: BuildContext): ReplacedBox {
  const message = `The content of <${box.element?.name}> is not drawn, and its box is left empty. Use an <img> with a PNG or JPEG file.`;
  context.diagnostics.warn('unsupported-element', message);
  return box;
}

function canvasBox(node: SourceNode): ReplacedBox {
  const dimension = (name: string, fallback: number): number => {
    const value = integerAttribute(node.element, name);
    return value === null || value < 0 ? fallback : value;
  };
  const width = dimension('width', 300);
  const height = dimension('height', 150);
  return emptyBox(node, width, height, width / height);
}

function svgBox(node: SourceNode, element: Element, context: BuildContext): ReplacedBox {
  const width = svgLength(element.attribute('width'), node.style);
  const height = svgLength(element.attribute('height'), node.style);
  const style = context.restyle(node.style, {
    width: node.style.width === 'auto' ? width : node.style.width,
    height: node.style.height === 'auto' ? height : node.style.height,
  });
  if (typeof width === 'number' && typeof height === 'number') return emptyBox({ ...node, style }, width, height, width / height);
  const viewBox = (element.attribute('viewBox') ?? '').trim().split(/[\s,]+/);
  return emptyBox({ ...node, style }, null, null, Number(viewBox[2]) / Number(viewBox[3]));
}

function svgLength(text: string | null, style: ComputedStyle): Size {
  const match = /^(\d{1,7}(?:\.\d+)?|\.\d+)(%|em|px|pt|pc|in|cm|mm)?$/.exec(text?.trim() ?? '');
  if (!match) return 'auto';
  const [, digits, unit = 'px'] = match;
  if (unit === '%') return { percent: Number(digits), px: 0 };
  return Number(digits) * (unit === 'em' ? style.fontSize : PX_PER_UNIT[unit]);
}
