import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ParseCache } from '../../host/style/sheets/cache.js';
import { GREEN, paragraph, styled, styledDocument } from './styled.js';

test.each([
  'p { color: green; color }',
  'p { color: red; color{;color:maroon}; color: green }',
  'p { color: green; color: red ! fail }',
  'p { color: green ! /**/ IMPORTANT; color: red }',
  'p { color: red; a: ( ; } ); color: green }',
  'p { color: red; content: "a\n; color: green }',
  'p { color: green; background: url(a b;color:red;) }',
  'p { color: green } @unknown { p { color: red } }',
  '@unknown "}" ; p { color: green }',
  'p { color: green } } p { color: red }',
  'p { color: green } ; p { color: red }',
  'p { color: green } p, a:unknown { color: red }',
  '<!-- p { color: green } -->',
  '\\70 { c\\olor: \\67 reen }',
  '@media print { p { color: green',
  'p { color: rgb(0, 128, 0',
  'p { color: green } /* p { color: red }',
  'body { color: red; p { color: green } }',
  'p { body & { color: green } color: red }',
  'p { & { color: red } color: green }',
  'body { > p { @media print { color: green } } }',
])('%j gives green', async (css) => {
  expect((await paragraph(css)).color).toEqual(GREEN);
});

describe('warnings', () => {
  test('give the place in the document, once for each kind', async () => {
    const { warnings } = await styledDocument(
      '<!doctype html>\n<style>\np { colour: red; colour: blue }\n</style>\n<p style="width: 1">a<p style="width: 2">b',
    );
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('"colour: red" at line 3, column 5 of the document was dropped'),
      expect.stringContaining('"width: 1" at line 5, column 11 of the document was dropped'),
    ]);
  });

  test('come again when a cached sheet is used again', async () => {
    for (const _ of [1, 2]) {
      const { warnings } = await styled('', '<p>', { css: ['@unknown; p:wrong {} p { oops }'] });
      expect(warnings.map(({ code }) => code)).toEqual(['unsupported-rule', 'unsupported-selector', 'invalid-css']);
      expect(warnings[1].message).toContain('line 1, column 11 of sheet 1 of the css option');
    }
  });

  test('leave out what the printed document does not lose', async () => {
    const css = `.unused { a: b } @media screen { p:wrong {} } p { cursor: help; transition: none }
      @keyframes a {} p::selection { color: red } p::-moz-focus-inner { color: red }`;
    expect((await styled(css)).warnings).toEqual([]);
  });

  test('are bounded in number', async () => {
    const { warnings } = await styled(`p { ${Array.from({ length: 500 }, (_, index) => `a${index}: 0`).join(';')} }`);
    expect(warnings).toHaveLength(201);
    expect(warnings[200].code).toBe('css-limit');
  });
});

test.each([
  ['brackets', `p { width: calc(${'('.repeat(20_000)}1px${')'.repeat(20_000)}) }`],
  ['at-rules', '@media print {'.repeat(5000)],
  ['style rules', 'p {'.repeat(5000)],
  ['pseudo-classes', `${':not('.repeat(5000)}a${')'.repeat(5000)} {}`],
  ['combinators', `${'* '.repeat(20_000)}{}`],
  ['& that doubles', `p {${'& & {'.repeat(30)}`],
])('deep nesting of %s is dropped with a warning', async (_, css) => {
  const { style, warnings } = await styled(`p { color: green } ${css}`);
  expect(style('p').color).toEqual(GREEN);
  expect(warnings).not.toEqual([]);
});

test('any run of tokens is styled without an error, and gives finite numbers', async () => {
  const tokens = `p * & . # : :: ; , { } ( ) [ ] " \\ / + - > ~ | = ! 0 1e999px -1 50% 2n+1 a --a var( calc( min( rgb( url( :not( :has(
    :nth-child( @media @page @import @supports @layer @namespace and not inherit revert important font: margin: content: size: --a: p{`;
  const css = fc.array(fc.constantFrom(' ', ...tokens.split(/\s+/)), { maxLength: 30, size: 'max' });
  const property = fc.asyncProperty(css, fc.constantFrom('', 'p{', 'p{margin:', '@page{', '@media '), async (parts, start) => {
    const { style, pageStyle } = await styled(start + parts.join(''));
    const values = [...Object.values(style('p')), ...Object.values(pageStyle({ name: '', first: true, side: 'right' }))];
    return values.every((value) => value !== undefined && (typeof value !== 'number' || Number.isFinite(value)));
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('the cache of parsed texts lets go of those used longest ago', () => {
  const parsed: string[] = [];
  const cache = new ParseCache(450, (text) => parsed.push(text));
  for (const text of 'abcdaeab') cache.get(text);
  expect(parsed.join('')).toBe('abcdeb');
});
