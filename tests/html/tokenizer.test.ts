import fc from 'fast-check';
import { type DefaultTreeAdapterTypes as Plain, parse } from 'parse5';
import { expect, test } from 'vitest';
import { Element, type Node } from '../../host/html/dom.js';
import { parsed } from './parsed.js';

type Tree = string | { name: string; attributes: string[]; children: Tree[] };

/** The DOM keeps no comments, so the text around one is joined. */
function joinTexts(trees: Tree[]): Tree[] {
  const joined: Tree[] = [];
  for (const tree of trees) {
    if (typeof tree === 'string' && typeof joined.at(-1) === 'string') joined.push(joined.pop() + tree);
    else if (tree !== '') joined.push(tree);
  }
  return joined;
}

function ours(node: Node): Tree {
  if (!(node instanceof Element)) return node.data;
  return {
    name: `${node.namespace} ${node.name}`,
    attributes: node.attributes.map(({ name, value }) => `${name}=${value}`),
    children: joinTexts(node.children.map((child) => (child.parent === node ? ours(child) : 'a child of another parent'))),
  };
}

function theirs(node: Plain.ChildNode): Tree {
  if (!('tagName' in node)) return 'value' in node ? node.value : '';
  return {
    name: `${node.namespaceURI} ${node.tagName}`,
    attributes: node.attrs.map(({ prefix, name, value }) => `${prefix ? `${prefix}:` : ''}${name}=${value}`),
    children: joinTexts(node.childNodes.map(theirs)),
  };
}

function expectSameTree(html: string): void {
  const { root, mode } = parsed(html);
  const plain = parse(html, { scriptingEnabled: false });
  expect({ mode, tree: ours(root) }).toEqual({ mode: plain.mode, tree: joinTexts(plain.childNodes.map(theirs))[0] });
}

const NAMES =
  `html head body title style script noscript textarea pre listing xmp plaintext template frameset frame p div h1 ul li
  a b i nobr font br img input form button select option table caption colgroup col tbody tr td th svg foreignObject desc math mi
  annotation-xml x-y DIV tD`.split(/\s+/);
const TEXTS = ['a', 'word', 'two words ', ' ', '  ', '\n', '\r\n', '\r', '\t', '\f', '\0', '\x01', 'é', '😀', '\ud83d', '\u00a0'];
const REFERENCES = ['&amp;', '&', '&nbsp', '&#32;', '&#10;', '&#13;', '&#0;', '&notit;', '&#x1F600;'];
const DEBRIS = ['<', '>', '</', '/>', '"', "'", '=', '<!--', '-->', '<!-- c -->', '<![CDATA[', ']]>', '<?x?>', '<!doctype html>'];

const text = fc.constantFrom(...TEXTS, ...REFERENCES);
const attribute = fc
  .tuple(
    fc.constantFrom(' ', ' ', '\n', '  ', '', '/', '\f'),
    fc.constantFrom('id', 'class', 'type', 'data-a1', 'ID', 'viewbox', 'xlink:href', 'color', '-', 'é'),
    fc.constantFrom('=', '=', '=', ' = ', ''),
    fc.constantFrom('"', '"', "'", ''),
    fc.array(fc.oneof(text, fc.constantFrom('hidden', '>', '"', "'", 'a value of some length')), { maxLength: 2 }),
  )
  .map(([space, name, equals, quote, value]) => `${space}${name}${equals}${quote}${value.join('')}${quote}`);
const tag = fc
  .tuple(
    fc.constantFrom('<', '<', '</'),
    fc.constantFrom(...NAMES),
    fc.oneof(fc.constant([]), fc.array(attribute, { maxLength: 3 })),
    fc.constantFrom('>', '>', '>', ' >', '/>', ' />'),
  )
  .map(([open, name, attributes, close]) => open + name + attributes.join('') + close);
const piece = fc.oneof({ arbitrary: tag, weight: 5 }, { arbitrary: text, weight: 6 }, fc.constantFrom(...DEBRIS));

test('tag soup gives the tree that plain parse5 gives', () => {
  const soup = fc.array(piece, { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));
  fc.assert(fc.property(soup, expectSameTree), { seed: 1, numRuns: 3000 });
});

test.each([
  ['a line feed after pre', '<pre>\n\n a b\n</pre><pre>a\n</pre><textarea>\n a</textarea>'],
  ['text in a table', '<table> a b <tr> <td> c d </td> e </table>'],
  ['spaces that decide where the body starts', '<head> a b</head> c d</body> e f</html> g h'],
  ['end tags in raw text', '<style> a </styles> b < c </style ><p>d'],
  ['many attributes with a duplicate', `<p ${Array.from({ length: 40 }, (_, i) => `a${i % 30}="${i}"`).join(' ')}>`],
  ['more names than are remembered', Array.from({ length: 600 }, (_, i) => `<x-${i} a${i}="b"></x-${i}>`).join('')],
  ['a text longer than the buffer of parse5', `<p>${'some words 😀 '.repeat(20_000)}&amp;<b class="c">d`],
  ['a tag that the input cuts off', '<p>a<b class="c'],
])('%s', (_, html) => expectSameTree(html));
