import { Element, HTML_NAMESPACE, Text } from '../html/dom.js';
import type { Direction } from './computed.js';

/** Letters, and the marks that stand for one. */
const STRONG = /[\p{L}\p{Mc}\u200e\u200f\u061c]/u;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufeff\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const OPAQUE_TO_DIRECTION = new Set(['bdi', 'script', 'style', 'textarea', 'template']);

function directionOfText(text: string): Direction | null {
  const strong = STRONG.exec(text);
  return strong && (RIGHT_TO_LEFT.test(strong[0]) ? 'rtl' : 'ltr');
}

function dirAttribute(element: Element): Direction | 'auto' | null {
  const value = element.namespace === HTML_NAMESPACE ? element.attribute('dir')?.toLowerCase() : null;
  return value === 'ltr' || value === 'rtl' || value === 'auto' ? value : null;
}

function directionOfContent({ children }: Element): Direction | null {
  for (const child of children) {
    if (child instanceof Element && (OPAQUE_TO_DIRECTION.has(child.name) || dirAttribute(child) !== null)) continue;
    const direction = child instanceof Text ? directionOfText(child.data) : directionOfContent(child);
    if (direction !== null) return direction;
  }
  return null;
}

/** HTML's directionality, or null where it is the parent's. */
export function ownDirection(element: Element): Direction | null {
  const dir = dirAttribute(element) ?? (element.name === 'bdi' ? 'auto' : null);
  if (dir !== 'auto') return dir;
  return (element.name === 'input' ? directionOfText(element.attribute('value') ?? '') : directionOfContent(element)) ?? 'ltr';
}

/** The language of `<meta http-equiv="content-language">`. */
function pragmaLanguage(root: Element): string | null {
  const head = root.children.find((child) => child instanceof Element && child.name === 'head');
  let language: string | null = null;
  for (const meta of head instanceof Element ? head.children : []) {
    if (meta instanceof Text || meta.attribute('http-equiv')?.toLowerCase() !== 'content-language') continue;
    language = /^\s*([^\s,]+)[^,]*$/.exec(meta.attribute('content') ?? '')?.[1] ?? language;
  }
  return language;
}

/** A lower-case language tag, '' for an unknown language, or null where it is the parent's. */
export function ownLanguage(element: Element, isXml: boolean): string | null {
  const xmlLang = element.attribute('xml:lang');
  const lang = element.attribute('lang');
  // In HTML `xml:lang` means nothing, but on the root of a page that was once XHTML it is the best there is.
  const tag = isXml || element.namespace !== HTML_NAMESPACE ? (xmlLang ?? lang) : lang;
  const language = tag ?? (element.parent === null ? (pragmaLanguage(element) ?? xmlLang) : null);
  return language?.trim().toLowerCase().replaceAll('_', '-') ?? null;
}
