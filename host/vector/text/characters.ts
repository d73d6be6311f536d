// The addressable characters of a `<text>`, and the positions that attributes give them (SVG 2 §11.2 and §11.6).
import { type Element, SVG_NAMESPACE } from '../../html/dom.js';
import type { ComputedStyle } from '../../style/computed.js';
import type { StyledElement } from '../../style/styled.js';
import { lengthsIn } from '../lengths.js';
import { Scanner } from '../scanner.js';
import type { Scope } from '../scope.js';

/** A `<text>` or an element within it. */
export interface Span {
  readonly node: StyledElement;
  readonly parent: Span | null;
  /** The `<textPath>` that it is, or is in. */
  readonly path: StyledElement | null;
  /** Its characters. */
  readonly start: number;
  end: number;
}

export interface Character {
  readonly text: string;
  readonly span: Span;
  x: number | null;
  y: number | null;
  dx: number;
  dy: number;
  /** In degrees. */
  rotate: number;
}

export interface TextContent {
  readonly characters: readonly Character[];
  /** Each before those that it holds. */
  readonly spans: readonly Span[];
}

const SPAN_NAMES = new Set(['tspan', 'a', 'textPath']);
const WHITE_SPACE = /[ \t\n\r]/;

function keepsSpaces(element: Element, { whiteSpace }: ComputedStyle): boolean {
  for (let outer: Element | null = element; outer?.namespace === SVG_NAMESPACE; outer = outer.parent) {
    const mode = outer.attribute('xml:space');
    if (mode === 'preserve') return true;
    if (mode !== null) break;
  }
  return whiteSpace === 'pre' || whiteSpace === 'pre-wrap' || whiteSpace === 'break-spaces';
}

export function inCase(text: string, { textTransform }: ComputedStyle): string {
  if (textTransform === 'none') return text;
  if (textTransform === 'capitalize') return text.replace(/(?<![\p{L}\p{N}\p{M}'’])\p{L}/gu, (letter) => letter.toUpperCase());
  return textTransform === 'uppercase' ? text.toUpperCase() : text.toLowerCase();
}

class Collector {
  readonly characters: Character[] = [];
  readonly spans: Span[] = [];
  /** Whether a space that may collapse would follow another, or start the text. */
  isAfterSpace = true;

  add(node: StyledElement, parent: Span | null): void {
    const path = parent?.path ?? (node.element.name === 'textPath' ? node : null);
    const span: Span = { node, parent, path, start: this.characters.length, end: 0 };
    this.spans.push(span);
    const keeps = keepsSpaces(node.element, node.style);
    for (const child of node.children) {
      if (typeof child === 'string') this.addText(inCase(child, node.style), span, keeps);
      else if (child.element.namespace === SVG_NAMESPACE && SPAN_NAMES.has(child.element.name)) this.add(child, span);
    }
    span.end = this.characters.length;
  }

  private addText(text: string, span: Span, keeps: boolean): void {
    for (const character of text) {
      const isSpace = WHITE_SPACE.test(character);
      if (isSpace && !keeps && this.isAfterSpace) continue;
      this.characters.push({ text: isSpace ? ' ' : character, span, x: null, y: null, dx: 0, dy: 0, rotate: 0 });
      this.isAfterSpace = isSpace && !keeps;
    }
  }
}

function parseAngles(text: string): number[] | null {
  const scanner = new Scanner(text);
  const angles = scanner.numbers();
  return scanner.done ? angles : null;
}

function position({ node: { element, style }, start, end }: Span, characters: readonly Character[], scope: Scope): void {
  if (element.name !== 'text' && element.name !== 'tspan') return;
  const lengths = lengthsIn(scope, style);
  for (const name of ['x', 'y', 'dx', 'dy'] as const) {
    const values = lengths.list(element, name, name.endsWith('x') ? 'x' : 'y');
    for (let i = 0; i < Math.min(values.length, end - start); i++) characters[start + i][name] = values[i];
  }
  const angles = scope.source.read(element, 'rotate', parseAngles, Infinity);
  if (angles?.length) for (let i = start; i < end; i++) characters[i].rotate = angles[Math.min(i - start, angles.length - 1)];
}

export function contentOf(text: StyledElement, scope: Scope): TextContent {
  const collector = new Collector();
  collector.add(text, null);
  const { characters, spans } = collector;
  if (collector.isAfterSpace) characters.pop();
  for (const span of spans) {
    span.end = Math.min(span.end, characters.length);
    position(span, characters, scope);
  }
  return { characters, spans };
}
