import { expect, test } from 'vitest';
import { paginate } from '../../host/index.js';
import { styled } from './styled.js';

test("Word's own rules and properties give no warning", async () => {
  const css = `@font-face { font-family: Calibri; panose-1: 2 15 5 2 } @list l0:level1 { mso-level-text: x }
    @page Section1 { layout-grid: 15.6pt } p { page: Section1; tab-stops: list .5in; text-autospace: none; text-underline: single }`;
  expect((await styled(css)).warnings).toEqual([]);
  expect((await styled('@font-face { font-family: Calibri }')).warnings).toHaveLength(1);
});

test.each([
  '<p>one</p><span><br clear=all style="page-break-before: always"></span><p>two</p>',
  '<p>one<br style="page-break-after: always">two</p>',
])('a <br> can force a page break: %s', async (html) => {
  expect((await paginate(html)).pages.map(({ reason }) => reason)).toEqual(['forced', 'end']);
});

test.each([
  ['width=100 height=10', [100, 10]],
  ['width=100', [100, 'auto']],
  ['width=100 media=screen', [20, 40]],
  ['', [20, 40]],
])('<source %s> sizes its image as %j', async (attributes, size) => {
  const { width, height } = (
    await styled('', `<picture><source srcset=a ${attributes}><img width=20 height=40></picture>`)
  ).style('img');
  expect([width, height]).toEqual(size);
});

test.each(['clip-path: url(#a)', 'mask: url(#a)', 'content: url(a.png)'])(
  '%s has no effect on a span, and says so once',
  async (declaration) => {
    const { warnings } = await styled(
      `span { ${declaration} }`,
      '<span>a</span><span>b</span><svg><g clip-path="url(#a)"/></svg>',
    );
    expect(warnings).toEqual([{ code: 'unsupported-value', message: expect.stringContaining(declaration.split(':')[0]) }]);
  },
);

test.each([
  ['Wingdings', '§ \uf0a7 Ø ü', '▪ ▪ ➢ ✓'],
  ['Symbol', '· \uf0b7 a W ³ 1', '• • α Ω ≥ 1'],
  ['Arial, Symbol', '· a', '· a'],
])("Word's bullets in %s become the characters that they show", async (family, text, shown) => {
  const { find } = await styled(`p { font-family: ${family} }`, `<p>${text}<b></b><p id=leaf>${text}`);
  expect([find('p').children[0], find('leaf').children[0]]).toEqual([shown, shown]);
});
