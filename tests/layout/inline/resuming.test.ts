import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lay, layQuietly } from '../../helpers/layout.js';

/** Pages of two lines whose widths alternate, so that each is laid out from a token: ten characters, then five. */
const PAGES = '@page { size: 61px 40px } @page :left { margin-right: 30px } p { orphans: 1; widows: 1 }';

test('a paragraph goes on at the next width, with no indent, first line or start edge', async () => {
  const css = `${PAGES} p { text-indent: 6px } p::first-line { text-transform: uppercase } b { padding-left: 3px }`;
  const { lines, word } = await lay(`<style>${css}</style><p>aa bb cc <b>dd ee ff gg hh ii jj</b></p>`);
  expect(lines().map(({ page, text }) => `${page} ${text}`)).toEqual(['1 AA BB CC', '1 dd ee ff', '2 gg hh', '2 ii jj']);
  expect(word('gg')?.x).toBe(0);
});

test('a split word goes on in its middle', async () => {
  const { text } = await lay(
    `<style>${PAGES}</style><p style="overflow-wrap: anywhere">abcdefghijklmnopqrstuvwxyz0123456789</p>`,
  );
  expect(text()).toEqual(['abcdefghij klmnopqrst', 'uvwxy z0123', '456789']);
});

const STYLES = [
  'white-space: pre-wrap',
  'white-space: nowrap',
  'white-space: pre',
  'overflow-wrap: anywhere',
  'font-variant: small-caps',
  'font-family: serif; overflow-wrap: break-word',
  'padding: 0 7px',
  'margin: 0 -3px; position: relative',
  'vertical-align: top; letter-spacing: 1px',
  'display: block; text-align: justify',
  'display: block; direction: rtl',
  'word-break: break-all; text-justify: inter-character',
  'white-space: break-spaces',
];
const TEXTS = ['fi', 'office', 'a-b', 'x—y', 'w'.repeat(23), ' ', ' ', '\n', '\t', '&nbsp;', '&#x200b;', '<br>', '<wbr>'];
const BOXES = ['float: left; width: 20px; height: 9px', 'position: absolute', 'display: inline-block; width: 25px'];

const { content } = fc.letrec<{ content: string; node: string }>((tie) => ({
  content: fc.array(tie('node'), { minLength: 1, maxLength: 7 }).map((nodes) => nodes.join('')),
  node: fc.oneof(
    { maxDepth: 4 },
    { weight: 5, arbitrary: fc.constantFrom(...TEXTS) },
    fc.constantFrom(...BOXES).map((css) => `<span style="${css}"></span>`),
    {
      weight: 2,
      arbitrary: fc.tuple(fc.constantFrom(...STYLES), tie('content')).map(([css, html]) => `<span style="${css}">${html}</span>`),
    },
  ),
}));

test('every letter is laid out once and in order, wherever lines and pages end', async () => {
  const lettersOf = (text: string) => text.toLowerCase().replace(/[^a-z]/g, '');
  const sheet = `${PAGES} @page { margin-top: 0; margin-bottom: 0; margin-left: 0 } @page :right { margin-right: 0 }
    body { margin: 0; font: 10px/12px monospace; overflow-wrap: break-word } body::first-line { font-size: 12px }`;
  await fc.assert(
    fc.asyncProperty(content, async (html) => {
      const { text } = await layQuietly(`<!doctype html><style>${sheet}</style><body>${html}`);
      expect(lettersOf(text().join(''))).toBe(lettersOf(html.replace(/<[^>]*>|&[^;]*;/g, '')));
    }),
    { seed: 1, numRuns: 150 },
  );
});
