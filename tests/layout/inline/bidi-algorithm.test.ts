import bidiFactory from 'bidi-js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveParagraph } from '../../../host/layout/inline/bidi/algorithm.js';

const oracle = bidiFactory();
const SHOWN = [...'aאا1٠+#,\u0301\t !()[]\u2066\u2067\u2068\u2069'];
const REMOVED = [...'\u202a\u202b\u202c\u202d\u202e\u00ad'];

test('levels are those of another implementation', () => {
  const text = fc.array(fc.constantFrom(...SHOWN, ...REMOVED), { minLength: 1, maxLength: 12 });
  const agrees = (characters: string[], base: number | null) => {
    const shown = (levels: Uint8Array) => [...levels].filter((_, at) => !REMOVED.includes(characters[at]));
    const expected = oracle.getEmbeddingLevels(characters.join(''), base === null ? 'auto' : base === 1 ? 'rtl' : 'ltr');
    expect(shown(resolveParagraph(characters.join(''), base).levels)).toEqual(shown(expected.levels));
  };
  fc.assert(fc.property(text, fc.constantFrom(0, 1, null), agrees), { seed: 9, numRuns: 5000 });
});

test('embeddings past the deepest level are ignored', () => {
  const { levels } = resolveParagraph(`${'\u202b'.repeat(200)}א${'\u202c'.repeat(200)}a`, 0);
  expect([levels[200], levels[401]]).toEqual([125, 0]);
});
