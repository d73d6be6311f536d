import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layQuietly } from '../helpers/layout.js';
import { nesting, PAGE_HEIGHT } from './nestings.js';

test.each(['greedy', 'optimal'] as const)(
  '%s breaks show each word of a random nesting once, inside the page area',
  async (breaks) => {
    await fc.assert(
      fc.asyncProperty(nesting, async ({ html, count }) => {
        const { words, pages, warnings } = await layQuietly(html, { breaks, maxPages: 2000 });
        const shown = words().filter(({ text }) => text !== 'again');
        expect(shown.map(({ text }) => Number(text.slice(1))).sort((a, b) => a - b)).toEqual(
          Array.from({ length: count }, (_, i) => i + 1),
        );
        const isSliced = warnings.some(({ code }) => code === 'sliced');
        const room = (page: number) => PAGE_HEIGHT - pages[page - 1].style.marginTop;
        expect(words().filter(({ page, y, height }) => !isSliced && (y < -0.5 || y + height > room(page) + 0.5))).toEqual([]);
      }),
      { seed: 13, numRuns: 120 },
    );
  },
);
