import { parseDocument } from '../../host/html/parse.js';
import { nodePlatform } from '../../host/node/platform.js';
import type { RenderOptions } from '../../host/options.js';
import { Diagnostics, type Warning } from '../../host/resources/diagnostics.js';
import { createLoader } from '../../host/resources/loader.js';
import { settingsFrom } from '../../host/settings.js';
import { styleDocument } from '../../host/style/cascade.js';
import type { ComputedStyle } from '../../host/style/computed.js';
import type { StyledDocument, StyledElement } from '../../host/style/styled.js';
import type { Color } from '../../host/style/values.js';

export interface Styled extends StyledDocument {
  readonly warnings: readonly Warning[];
  /** The displayed elements in document order. */
  readonly elements: readonly StyledElement[];
  /** The first element with that id, or else that name. */
  find(idOrName: string): StyledElement;
  style(idOrName: string): ComputedStyle;
}

export const rgb = (r: number, g: number, b: number, a = 1): Color => ({ r, g, b, a });
export const GREEN = rgb(0, 128, 0);
export const BLACK = rgb(0, 0, 0);

function flatten(node: StyledElement | string | null): StyledElement[] {
  return node === null || typeof node === 'string' ? [] : [node, ...node.children.flatMap(flatten)];
}

/** Styles a whole document. Every font has an x-height of 0.4em and a zero of 0.6em. */
export async function styledDocument(html: string, options: RenderOptions = {}): Promise<Styled> {
  const settings = settingsFrom(html, options, nodePlatform);
  const diagnostics = new Diagnostics();
  const result = await styleDocument(parseDocument(html, settings, diagnostics), settings, {
    loader: createLoader(nodePlatform, settings.root, diagnostics),
    diagnostics,
    metricsOf: () => ({ xHeight: 0.4, zeroWidth: 0.6 }),
  });
  const elements = flatten(result.root);
  const find = (key: string): StyledElement => {
    const found =
      elements.find(({ element }) => element.attribute('id') === key) ?? elements.find(({ element }) => element.name === key);
    if (found === undefined) throw new Error(`No displayed element is called ${key}.`);
    return found;
  };
  return { ...result, warnings: diagnostics.warnings, elements, find, style: (key) => find(key).style };
}

export function styled(css: string, body = '<p>text</p>', options: RenderOptions = {}): Promise<Styled> {
  return styledDocument(`<!doctype html><style>${css}</style>${body}`, options);
}

/** The style of a paragraph under these rules. */
export async function paragraph(css: string, options: RenderOptions = {}): Promise<ComputedStyle> {
  return (await styled(css, undefined, options)).style('p');
}
