import { expect, test } from 'vitest';
import type { RenderOptions } from '../../host/options.js';
import type { PageContext, PageStyle } from '../../host/style/styled.js';
import { refusal } from '../helpers/refusal.js';
import { styled } from './styled.js';

const FIRST: PageContext = { name: '', first: true, side: 'right' };
const mm = (length: number) => expect.closeTo((length * 96) / 25.4);

async function firstPage(css: string, options: RenderOptions = {}): Promise<PageStyle & { codes: string[] }> {
  const { pageStyle, warnings } = await styled(css, '', options);
  return { ...pageStyle(FIRST), codes: warnings.map(({ code }) => code) };
}

test.each(
  Object.entries({
    '': { width: mm(210), height: mm(297), marginTop: mm(20), marginLeft: mm(20) },
    '@page { size: landscape A5 }': { width: mm(210), height: mm(148) },
    '@page { size: landscape }': { width: mm(297), height: mm(210) },
    '@page { size: 5in }': { width: 480, height: 480 },
    '@page { size: 400px 200px; margin: 10% -5% auto }': { marginTop: 20, marginRight: -20, marginBottom: 0 },
    'html { font-size: 10px } @page { font-size: 2em; size: 20em; margin: 2em 1rem }': {
      width: 400,
      marginTop: 40,
      marginLeft: 10,
    },
    ':root { --s: letter; --m: 1px } @page { size: var(--s); margin: var(--m) }': { width: 816, marginTop: 1 },
    '@page { margin: 1px !important } @page :first { margin: 2px }': { marginTop: 1 },
    '@media screen { @page { margin: 0 } }': { marginTop: mm(20) },
  }),
)('%s', async (css, expected) => {
  expect(await firstPage(css)).toMatchObject({ ...expected, codes: [] });
});

test('a name outranks :first, and that outranks a side', async () => {
  const { pageStyle } = await styled(`@page a:left, b { margin: 5px } @page a { margin: 4px } @page :first { margin: 3px }
    @page :LEFT { margin: 2px } @page { margin: 1px }`);
  const pages: Partial<PageContext>[] = [
    {},
    { side: 'left' },
    { first: true, side: 'left' },
    { name: 'a', first: true },
    { name: 'a', side: 'left' },
    { name: 'A' },
  ];
  expect(pages.map((page) => pageStyle({ ...FIRST, first: false, ...page }).marginTop)).toEqual([1, 2, 3, 4, 5, 1]);
});

test('errors cost only what they must', async () => {
  const css = `@page { size: 300px; size: 50%; { stray } margin-left: 1px; margin-top: 2px; @top-wrong { margin: 0 } margin-right: 3px }
    @page :wrong { margin: 0 } @page : first { margin: 0 }`;
  const page = await firstPage(css);
  expect(page).toMatchObject({ width: 300, marginLeft: mm(20), marginTop: 2, marginRight: 3 });
  expect(page.codes.toSorted()).toEqual(['invalid-css', 'unsupported-rule', 'unsupported-selector', 'unsupported-value']);
});

test('a page keeps an area', async () => {
  const page = await firstPage('@page { size: 100px; margin: 60px 10px }');
  expect(page).toMatchObject({ marginTop: 0, marginBottom: 0, marginLeft: 10, codes: ['page-too-small'] });
  expect(await firstPage('@page { size: 0 }')).toMatchObject({ width: mm(210), codes: ['page-too-small'] });
});

test('strict keeps to CSS 2.1, and tells what it drops', async () => {
  const css =
    '@page { size: A5; margin: 1px; margin-top: 2em } @page :first { margin-left: 3px } @page :first:right { margin: 4px }';
  const codes = ['strict-page', 'strict-page', 'strict-page'];
  expect(await firstPage(css, { strict: true })).toMatchObject({ width: mm(210), marginTop: 1, marginLeft: 3, codes });
});

test('the options give the default page', async () => {
  const options = { pageSize: 'letter', landscape: true, margin: '1in 10px' };
  expect(await firstPage('@page { margin-left: 0 }', options)).toMatchObject({
    width: 1056,
    marginTop: 96,
    marginRight: 10,
    marginLeft: 0,
  });
  expect(await firstPage('@page { size: portrait }', options)).toMatchObject({ width: 816 });
});

test.each([{ pageSize: 'A44' }, { pageSize: '0' }, { margin: '10' }, { margin: '1px; color: red' }])(
  '%o is refused',
  async (options) => {
    await expect(firstPage('', options)).rejects.toThrow(refusal('invalid-option', Object.keys(options)[0]));
  },
);
