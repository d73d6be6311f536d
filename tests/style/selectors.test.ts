import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Element } from '../../host/html/dom.js';
import { BLACK, GREEN, type Styled, styled, styledDocument } from './styled.js';

const BODY = `<div id=a class="x y" lang=en-GB>
  <p id=b title="one two-three"></p><span id=c class=x>text</span><p id=d data-k=Value><i id=e></i></p><p id=f lang=fr> </p>
</div><a id=g href=""></a><input id=h type=CheckBox checked><fieldset id=i disabled><input id=j></fieldset>`;

function selected({ elements }: Styled): string {
  return elements.map(({ element, style }) => (style.zIndex === 1 && element.attribute('id')) || '').join('');
}

test.each(
  Object.entries({
    P: 'bdf',
    '.x': 'ac',
    '.x.y': 'a',
    '.X': '',
    '#c, #e': 'ce',
    'div i': 'e',
    'div > *': 'bcdf',
    'span + p': 'd',
    'span ~ p': 'df',
    '#b ~ p > i': 'e',
    '[title]': 'b',
    '[title~=one]': 'b',
    '[title~=""]': '',
    '[lang|=EN]': 'a',
    '[title^=on][title$="ee"][title*="-"]': 'b',
    '[DATA-K=value]': '',
    '[data-k=value i]': 'd',
    '[type=checkbox]': 'h',
    'div :first-child': 'be',
    'div :last-child': 'ef',
    'div :only-child': 'e',
    'div > :only-of-type': 'c',
    'p:nth-child(odd)': 'bd',
    'div > :nth-child( -n + 2 )': 'bc',
    'div > :nth-last-child(3n-1)': 'd',
    'p:nth-of-type(2)': 'd',
    'p:nth-last-of-type(n+2)': 'bd',
    ':nth-child(2 of p, i)': 'd',
    'div :empty': 'be',
    'div :not(p, i)': 'c',
    'p:not(:first-child)': 'df',
    ':is(span, :wrong, p > i)': 'ce',
    ':has(> p i)': 'a',
    'p:has(~ span), span:has(+ p)': 'bc',
    'p:lang(en)': 'bd',
    ':link': 'g',
    ':visited, :hover, :target': '',
    ':checked': 'h',
    ':disabled': 'ij',
    ':enabled': 'h',
    ':root > body > div': 'a',
    '*|span': 'c',
    '|span': '',
  }),
)('%s selects "%s"', async (selector, ids) => {
  const document = await styled(`${selector} { z-index: 1 }`, BODY);
  expect(selected(document)).toBe(ids);
  expect(document.warnings).toEqual([]);
});

test.each([
  '#1',
  '. x',
  'p >',
  '> p',
  'p > > i',
  'p*',
  '[a=1]',
  '[a~ =b]',
  '[*]',
  'x|p',
  ':not()',
  ':nth-child(2 n)',
  'p::before i',
  ':not(::after)',
  '',
])('"%s" makes its whole list invalid', async (selector) => {
  const document = await styled(`p, ${selector} { z-index: 1 }`, BODY);
  expect(selected(document)).toBe('');
  expect(document.warnings.map(({ code }) => code)).toEqual(['unsupported-selector']);
});

test('quirks mode ignores the case of classes and ids', async () => {
  expect(selected(await styledDocument(`<style>.Y, #C { z-index: 1 }</style>${BODY}`))).toBe('ac');
});

test('XML has namespaces, and names keep their case', async () => {
  const css = '@namespace n "urn:n"; P, n|q, [n|k], :lang(de) { z-index: 1 }';
  const html = `<html xmlns="http://www.w3.org/1999/xhtml" xmlns:m="urn:n"><style>${css}</style>
    <p id="a"/><q id="b"/><m:q id="c"/><i id="d" m:k=""/><i id="e" k=""/><i id="f" xml:lang="de"/></html>`;
  expect(selected(await styledDocument(html, { contentType: 'application/xhtml+xml' }))).toBe('cdf');
});

test('pseudo-elements inherit from their element, and take only the properties that apply', async () => {
  const css =
    '*::after { color: red } p { color: green } p:before { content: "a" } p::first-line { margin: 1px; font-size: 2em }';
  expect((await styled(css)).find('p').pseudo).toMatchObject({
    before: { color: GREEN, content: [{ kind: 'string', value: 'a' }] },
    after: null,
    firstLine: { marginTop: 0, fontSize: 32 },
  });
});

test('long runs of siblings and deep trees do not make matching explode', async () => {
  const css = `h1 ~ p ~ p, p:nth-last-of-type(2), p:has(~ h1), h1 ${'div '.repeat(20)}i, :has(div div div div h1) { color: green }`;
  const { elements } = await styled(css, `${'<div>'.repeat(200)}<i></i>${'<p>'.repeat(20_000)}`);
  expect(elements.filter(({ style }) => style.color.g > BLACK.g)).toEqual([elements.at(-2)]);
});

type Step = readonly [combinator: string, name: string, condition: string];

function previousSiblings(element: Element): Element[] {
  const siblings = element.parent?.children.filter((child) => child instanceof Element) ?? [element];
  return siblings.slice(0, siblings.indexOf(element));
}

function ancestors({ parent }: Element): Element[] {
  return parent ? [...ancestors(parent), parent] : [];
}

/** The definition, with no sharing and no shortcuts. */
function matchesPlainly(element: Element, steps: readonly Step[]): boolean {
  const [combinator, name, condition] = steps[steps.length - 1];
  const hasClass = element.attribute('class') === 'k';
  const isFirst = previousSiblings(element).length === 0;
  const holds = { '': true, '.k': hasClass, ':not(.k)': !hasClass, ':first-child': isFirst, ':not(:first-child)': !isFirst }[
    condition
  ];
  if (!holds || (name !== '*' && name !== element.name)) return false;
  const reach = combinator === ' ' || combinator === '>' ? ancestors(element) : previousSiblings(element);
  const others = combinator === '>' || combinator === '+' ? reach.slice(-1) : reach;
  return steps.length === 1 || others.some((other) => matchesPlainly(other, steps.slice(0, -1)));
}

test('matching by outline agrees with the definition on random trees', async () => {
  const tags = fc.array(fc.constantFrom('<div>', '<div class=k>', '<nav>', '<nav class=k>', '</div>', '</nav>'), {
    maxLength: 40,
    size: 'max',
  });
  const step = fc.tuple(
    fc.constantFrom(' ', '>', '+', '~'),
    fc.constantFrom('*', 'div', 'nav'),
    fc.constantFrom('', '.k', ':not(.k)', ':first-child', ':not(:first-child)'),
  );
  const property = fc.asyncProperty(tags, fc.array(step, { minLength: 1, maxLength: 4 }), async (body, steps) => {
    const selector = steps.flat().slice(1).join('');
    const { elements } = await styled(`${selector} { z-index: 1 }`, body.join(''));
    return elements.every(({ element, style }) => (style.zIndex === 1) === matchesPlainly(element, steps));
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
