import { expect, test } from 'vitest';
import { inTermsOfFlags, optionsFrom, readArguments } from '../../host/node/arguments.js';
import { refusal } from '../helpers/refusal.js';

const options = (line: string) => optionsFrom(readArguments(line.split(' ')));

test.each([
  ['--pages 2', { pages: '2' }],
  ['--impose 2x3 --sheet A3', { impose: { layout: 'n-up', columns: 2, rows: 3, sheet: 'A3' } }],
  ['--signature 16 --impose booklet', { impose: { layout: 'booklet', signature: 16 } }],
  ['--impose tile --overlap 10mm', { impose: { layout: 'tile', overlap: '10mm' } }],
])('%s', (line, expected) => {
  expect(options(line)).toEqual(expected);
});

test.each([
  ['--impose n-up', 'columns by rows such as 2x1'],
  ['--impose 0x2', 'columns by rows such as 2x1'],
  ['--sheet A4', 'The flag --sheet needs --impose'],
])('%s is wrong usage', (line, phrase) => {
  expect(() => options(line)).toThrow(refusal('usage', phrase));
});

test('a refusal names the flag', () => {
  expect(inTermsOfFlags('The impose.sheet option must be')).toBe('The value of --sheet must be');
});
