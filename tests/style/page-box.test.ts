import { describe, expect, test } from 'vitest';
import { fontUses } from '../../host/style/font-usage.js';
import type { PageContext } from '../../host/style/styled.js';
import { GREEN, styled } from './styled.js';

const page = (number: number, rest: Partial<PageContext> = {}): PageContext => {
  return { name: '', first: number === 1, side: number % 2 === 1 ? 'right' : 'left', number, ...rest };
};

describe('the page box', () => {
  test.each(
    Object.entries({
      'margin: 10px; border: 2px solid; padding: 10%': { marginTop: 10, insetTop: 32, insetLeft: 52 },
      'width: 200px; height: 50%; margin: auto; margin-top: 0': { width: 400, marginLeft: 100, marginTop: 0, marginBottom: 100 },
      'width: 200px; margin: 10px; padding: 5px': { width: 230, height: 200, insetRight: 15 },
      'width: 200px; margin: 10px; padding: 5px; box-sizing: border-box': { width: 220 },
      'marks: cross': { marks: { crop: false, cross: true }, bleed: 0 },
      'marks: cross crop': { marks: { crop: true, cross: true }, bleed: 8 },
      'marks: crop; marks: none; font-size: 5px; bleed: 2em': { marks: { crop: false }, bleed: 10 },
      'display: flex; position: fixed; counter-reset: page 4': {
        box: { display: 'block', position: 'static', counterReset: [{ name: 'page', value: 4 }] },
      },
    }),
  )('%s', async (css, expected) => {
    const { pageStyle, warnings } = await styled(`@page { size: 400px 200px; ${css} }`);
    expect(pageStyle(page(1))).toMatchObject(expected);
    expect(warnings).toEqual([]);
  });

  test.each(['marks: crop crop', 'marks: none crop', 'bleed: 5%'])('%s is invalid', async (css) => {
    expect((await styled(`@page { ${css} }`)).warnings).toMatchObject([{ code: 'unsupported-value' }]);
  });

  test('keeps an area whatever its padding, and only a printed page is warned of', async () => {
    const { pageStyle, warnings } = await styled('@page :left { size: 100px; margin: 0; padding: 0 60px }');
    expect(warnings).toEqual([]);
    expect(pageStyle(page(2))).toMatchObject({ insetLeft: 0, insetRight: 0 });
    expect(warnings).toMatchObject([{ code: 'page-too-small' }]);
  });
});

describe('page selectors', () => {
  test(':nth() and :blank outrank a side', async () => {
    const { pageStyle } = await styled(
      '@page :nth(3n + 2) { margin: 2px } @page :blank { margin: 3px } @page :left, :right { margin: 1px }',
    );
    const pages = [page(1), page(2), page(4), page(5), page(6, { blank: true })];
    expect(pages.map((each) => pageStyle(each).marginTop)).toEqual([1, 2, 1, 2, 3]);
    expect(pageStyle(page(8))).toBe(pageStyle(page(200)));
  });

  test.each(
    Object.entries({
      '@page :left { margin: 0 }': 0,
      '@page :first { color: red } @page :nth(2n) { color: red }': 0,
      '@page :first { padding: 1px }': 1,
      '@page :nth(40) { margin: 0 }': 40,
      '@page :nth(-n + 30) { margin: 0 }': 30,
      '@page :nth(50n + 70) { margin: 0 }': Infinity,
      '@page a:nth(3) { margin: 0 } p { page: a }': 3,
      '@page unused:nth(3) { margin: 0 }': 0,
    }),
  )('with %s the area varies until page %d', async (css, expected) => {
    expect((await styled(css)).areaVariesUntil).toBe(expected);
  });
});

describe('margin boxes', () => {
  test.each([
    ['top-left-corner', 'right', 'middle'],
    ['top-left', 'left', 'middle'],
    ['bottom-center', 'center', 'middle'],
    ['bottom-right-corner', 'left', 'middle'],
    ['left-top', 'center', 'top'],
    ['right-bottom', 'center', 'bottom'],
  ] as const)('@%s aligns %s and %s', async (name, textAlign, verticalAlign) => {
    const { pageStyle } = await styled(`@page { @${name} { content: "" } }`);
    expect([...pageStyle(page(1)).marginBoxes]).toMatchObject([[name, { display: 'block', textAlign, verticalAlign }]]);
  });

  test('cascade, inherit from the page, and exist only with content', async () => {
    const { pageStyle, derive } = await styled(`html { color: green } @page :first { @top-left { content: none } }
      @page :left { @top-right { content: "b" } }
      @page { font-size: 10px; @top-left { content: "a" } @top-right { color: red } @top-left { font-size: 2em } }`);
    const [first, left, right] = [1, 2, 3].map((number) => pageStyle(page(number)).marginBoxes);
    expect([first, left, right].map((boxes) => [...boxes.keys()])).toEqual([[], ['top-left', 'top-right'], ['top-left']]);
    expect(left.get('top-left')).toBe(right.get('top-left'));
    expect([...right.values()].map((style) => derive.anonymous(style, 'inline'))).toMatchObject([{ color: GREEN, fontSize: 20 }]);
  });

  test('have their images and fonts loaded', async () => {
    const css = `h1 { string-set: title "+" content() } @page :blank { background: url(data:,a) }
      @page :nth(90) { @top-left { content: url(data:,b) "x" string(title) } } @page { font-family: a }
      a::after { font-family: b; content: leader("-") target-text(attr(href)) }`;
    const document = await styled(css, '<h1>T</h1><p id=p>u</p><a href=#p>v</a>');
    expect([...document.imageUrls].toSorted()).toEqual(['data:,a', 'data:,b']);
    const used = fontUses(document, new Set('ab')).map(({ codePoints }) => String.fromCodePoint(...codePoints));
    expect(used).toEqual(['- u', 'x +T']);
  });

  test('are dropped by strict, with the rest of Paged Media 3', async () => {
    const css =
      '@page { padding: 1px; bleed: 1px; @top-left { content: "a" } } @page :blank { margin: 0 } @page :nth(1) { margin: 0 }';
    const { pageStyle, warnings } = await styled(css, '', { strict: true, margin: '5px' });
    expect(pageStyle(page(1, { blank: true }))).toMatchObject({ insetTop: 5, bleed: 0, marginBoxes: new Map() });
    expect(warnings.map(({ code }) => code)).toEqual(Array(5).fill('strict-page'));
  });
});

test('@footnote styles the footnote area', async () => {
  const { pageStyle } = await styled('@page :left { @footnote { margin: 0; border-top: 1px solid } }');
  expect(pageStyle(page(1)).footnoteArea).toMatchObject({ display: 'block', marginTop: 8, borderTopWidth: 0 });
  expect(pageStyle(page(2)).footnoteArea).toMatchObject({ marginTop: 0, borderTopWidth: 1 });
});
