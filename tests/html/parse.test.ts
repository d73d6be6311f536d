import { expect, test } from 'vitest';
import { Element, MAX_DEPTH, type Node } from '../../host/html/dom.js';
import { refusal } from '../helpers/refusal.js';
import { outline, parsed } from './parsed.js';

function depthOf(node: Node): number {
  return node instanceof Element ? 1 + node.children.reduce((most, child) => Math.max(most, depthOf(child)), 0) : 0;
}

test('broken markup recovers as HTML says', () => {
  expect(outline(parsed('<b>1<p>2</b>3<table><td>4').root)).toBe(
    'html(head() body(b("1") p(b("2") "3" table(tbody(tr(td("4")))))))',
  );
});

test('noscript holds elements, and the content of a template is not in the tree', () => {
  expect(outline(parsed('<body><noscript><b>a</b></noscript><template><i>b</i></template>').root)).toBe(
    'html(head() body(noscript(b("a")) template()))',
  );
});

test.each([
  ['<!doctype html>', 'no-quirks'],
  ['<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "">', 'limited-quirks'],
  ['<p>', 'quirks'],
])('%s sets the mode to %s', (html, mode) => {
  expect(parsed(html).mode).toBe(mode);
});

test('the title is the first of HTML, with its spaces collapsed', () => {
  expect(parsed('<svg><title>icon</title></svg><title>\n A \t b </title><title>c</title>').title).toBe('A b');
});

test.each([
  ['<base target=a><base href="img/"><base href="other/">', 'file:///site/img/'],
  ['<base href="data:text/html,a">', 'file:///site/index.html'],
  ['<base href="http://[">', 'file:///site/index.html'],
])('the base URL after %s', (html, href) => {
  expect(parsed(html, { baseUrl: new URL('file:///site/index.html') }).baseUrl?.href).toBe(href);
});

test.each(['', '\ufeff \r\n', new Uint8Array()])('an empty document gives a warning: %j', (html) => {
  expect(parsed(html).warnings).toMatchObject([{ code: 'empty-document' }]);
});

test('nesting up to the limit is kept', () => {
  const { root, warnings } = parsed(`${'<div>'.repeat(MAX_DEPTH - 2)}a`);
  expect([depthOf(root), warnings]).toEqual([MAX_DEPTH, []]);
});

test('deeper elements become siblings with a warning, and their text keeps its order', () => {
  const numbers = Array.from({ length: 800 }, (_, i) => `${i} `);
  const { root, text, warnings } = parsed(`<div>${numbers.join('<div>')}${numbers.join('</div>')}`);
  expect(depthOf(root)).toBe(MAX_DEPTH);
  expect(text).toBe(numbers.join('').repeat(2));
  expect(warnings).toMatchObject([{ code: 'nesting-too-deep' }]);
});

test.each([
  ['blocks', '<div>'.repeat(200_000)],
  ['templates', '<template>'.repeat(20_000)],
  ['formatting elements that reopen in every paragraph', Array.from({ length: 2000 }, (_, i) => `<p><b id=${i}>a`).join('')],
])('endless %s are refused', (_, html) => {
  expect(() => parsed(html)).toThrow(refusal('markup-too-complex'));
});

test('attributes that a second <body> adds reach no other element', () => {
  const { root } = parsed('<body class=a><p class=a></p><p></p><body id=b><html lang=c>');
  expect(outline(root)).toBe('html[lang=c](head() body[class=a][id=b](p[class=a]() p()))');
});
