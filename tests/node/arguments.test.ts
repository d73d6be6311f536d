import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { helpText, optionsFrom, readArguments } from '../../host/node/arguments.js';
import { refusal } from '../helpers/refusal.js';

test.each([
  [['--scale', '0.8', '--give=0', '--max-pages', '9'], { scale: 0.8, give: 0, maxPages: 9 }],
  [['--scale', 'fit', '--strict', '--landscape'], { scale: 'fit', strict: true, landscape: true }],
  [['--margin', '-1cm', '-mscreen'], { margin: '-1cm', mediaType: 'screen' }],
  [['--breaks', 'optimal', '--breaks', 'greedy'], { breaks: 'greedy' }],
  [['--', '--strict'], {}],
])('%j gives the options %j', (args, options) => {
  expect(optionsFrom(readArguments(args))).toEqual(options);
});

test('a repeated flag keeps its values in order', () => {
  expect(readArguments(['-s', 'a.css', '--stylesheet', 'b.css']).flags.get('stylesheet')).toEqual(['a.css', 'b.css']);
});

test.each([
  [['-o'], 'The flag -o needs a value'],
  [['--root', '--strict'], 'The flag --root needs a value'],
  [['--strict=false'], 'The flag --strict takes no value'],
  [['-x'], 'There is no flag -x'],
])('%j is wrong usage', (args, phrase) => {
  expect(() => readArguments(args)).toThrow(refusal('usage', phrase));
});

test('the manual names every flag', () => {
  const manual = readFileSync(new URL('../../docs/usage.md', import.meta.url), 'utf8');
  expect(
    helpText()
      .match(/--[a-z-]+/g)
      ?.filter((flag) => !manual.includes(`\`${flag}`)),
  ).toEqual([]);
});
