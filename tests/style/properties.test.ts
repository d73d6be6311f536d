import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { expect, test } from 'vitest';
import { PROPERTIES } from '../../host/style/properties/shorthands.js';
import { styled } from './styled.js';

const FLOW_SIDES = ['block', 'inline'].flatMap((axis) => [axis, `${axis}-start`, `${axis}-end`]);
const SIDES = ['top', 'right', 'bottom', 'left', ...FLOW_SIDES];

function spellOut(name: string): string[] {
  const sides = name.includes('<side>') ? SIDES : name.includes('<flow side>') ? FLOW_SIDES : [''];
  return sides.map((side) => name.replace(/<.*>/, side));
}

test('docs/css.md lists every property, and no other', () => {
  const page = readFileSync(new URL('../../docs/css.md', import.meta.url), 'utf8');
  const section = page.slice(page.indexOf('## Properties'), page.indexOf('## Values'));
  const firstCells = [...section.matchAll(/^\| (`.*?`) \|/gm)].map(([, cell]) => cell.replaceAll('`', ''));
  const documented = firstCells.flatMap((cell) => cell.split(', ')).flatMap(spellOut);
  expect(documented.toSorted()).toEqual([...PROPERTIES.keys()].toSorted());
});

test('all styles have one hidden class, and it is no hash table', async () => {
  setFlagsFromString('--allow-natives-syntax');
  const alike = new Function('a', 'b', 'return %HasFastProperties(a) && %HaveSameMap(a, b)');
  const { elements, derive, style } = await styled('p { width: 10%; height: 1.5px; line-height: 2 }', '<p><b></b><table><td>');
  const derived = [derive.anonymous(style('p'), 'block'), derive.override(style('p'), { width: 'auto' })];
  for (const other of [...elements.map((element) => element.style), ...derived]) expect(alike(other, style('p'))).toBe(true);
});
