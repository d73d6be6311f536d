import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { MAX_DEPTH } from '../../host/html/dom.js';
import { folderWith } from '../helpers/folder.js';
import { refusal } from '../helpers/refusal.js';
import { outline, type Parsed, parsed } from './parsed.js';

const ROOT = '<html xmlns="http://www.w3.org/1999/xhtml">';
const xml = (source: string): Parsed => parsed(source, { contentType: 'application/xhtml+xml' });
const xhtml = (body: string, prolog: string = ''): Parsed => xml(`${prolog}${ROOT}${body}</html>`);

test('XHTML keeps its case, closes empty elements and implies nothing', () => {
  const document = xhtml('<P xml:lang="de"/><table><tr/></table>a<![CDATA[<b>]]><!-- c -->d');
  expect(document.root.children.map(outline)).toEqual(['P[xml:lang=de]()', 'table(tr())', '"a<b>d"']);
  expect(document).toMatchObject({ isXml: true, mode: 'no-quirks', warnings: [] });
});

test('a prefix is resolved to its namespace', () => {
  const { root } = xhtml('<s:svg xmlns:s="http://www.w3.org/2000/svg"/>');
  expect(root.children[0]).toMatchObject({ name: 'svg', namespace: 'http://www.w3.org/2000/svg' });
});

test('the entities of HTML and of the doctype are known', () => {
  const doctype = `<!DOCTYPE html [<!ENTITY firm "Smith &amp; &son;"><!ENTITY son 'Son&#33;'>]>`;
  expect(xhtml('&nbsp;&euro;&lt;&#x41;&firm;', doctype).text).toBe('\u00a0€<ASmith & Son!');
});

test('an xml-stylesheet instruction is a link before the other style sheets', () => {
  const { root } = xhtml('<head><style/></head>', '<?xml-stylesheet href="a.css?b&amp;c" media="print"?>');
  expect(outline(root.children[0])).toBe('head(link[rel=stylesheet][href=a.css?b&c][media=print]() style())');
});

test.each([
  ['a wrong end tag', '\n<p><b>a</p>', 'line 2, column 11: unexpected close tag'],
  ['an unquoted attribute', '\n\n<p id=a/>', 'line 3, column 7: unquoted attribute value'],
  ['an unknown entity', '\r\n&nosuch;', 'line 2, column 8: &nosuch; is not a known entity'],
  ['a bare ampersand', '\n<p>Smith & Son</p>\n\n<p>a; b</p>', 'line 2, column 10: a plain & must be written &amp;'],
  ['a bare ampersand with no semicolon after it', '\n<a href="?a&b=c"/>\n', 'line 2, column 12: a plain & must be written &amp;'],
  ['an undeclared prefix', '\n<o:p/>', 'line 2, column 6: unbound namespace prefix'],
  ['too deep a nesting', '<b>'.repeat(MAX_DEPTH), `nested more than ${MAX_DEPTH} deep`],
])('%s is refused with its place', (_, body, phrase) => {
  expect(() => xhtml(body)).toThrow(refusal('ill-formed-xml', phrase));
});

test('an ampersand where it is allowed is not blamed for a later fault', () => {
  expect(() => xhtml('<!-- a & b --><![CDATA[ && ]]><?pi & ?>\n<p></b>')).toThrow(refusal('ill-formed-xml', 'line 2, column 7'));
});

test.each(['', ROOT, `${ROOT}</html><html/>`])('a document with no single whole root is refused: %s', (source) => {
  expect(() => xml(source)).toThrow(refusal('ill-formed-xml', '--content-type'));
});

test('an external entity is left out with a warning', () => {
  const url = pathToFileURL(join(folderWith({ 'private.txt': 'private' }), 'private.txt'));
  expect(xhtml('a&file;b', `<!DOCTYPE html SYSTEM "${url}" [<!ENTITY file SYSTEM "${url}">]>`)).toMatchObject({
    text: 'ab',
    warnings: [{ code: 'external-entity' }],
  });
});

test.each([
  ['double', `<!ENTITY e0 "x">${Array.from({ length: 40 }, (_, i) => `<!ENTITY e${i + 1} "&e${i};&e${i};">`).join('')}`],
  ['multiply', `<!ENTITY e "${'x'.repeat(10_000)}"><!ENTITY e40 "${'&e;'.repeat(10_000)}">`],
  ['refer to themselves', '<!ENTITY e40 "&e40;">'],
])('entities that %s are refused', (_, declarations) => {
  expect(() => xhtml('&e40;', `<!DOCTYPE html [${declarations}]>`)).toThrow(refusal('ill-formed-xml', 'expand too far'));
});

test('a root without the namespace gives a warning', () => {
  expect(xml('<html><p>a</p></html>').warnings).toMatchObject([{ code: 'not-xhtml' }]);
});
