import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { layQuietly, lines } from '../../helpers/layout.js';
import { tables } from './tables.js';

/** Every page has another width than the one before, so layout resumes from a token on each. */
const ALTERNATING = '<style>@page :left { margin-right: 100px }</style>';

const rows = (count: number) => Array.from({ length: count }, (_, index) => `<tr><td>r${index + 1}`).join('');

describe.each([
  ['at one width', ''],
  ['resumed on each page', ALTERNATING],
])('a table across pages, %s', (_, sheet) => {
  test('repeats its header and footer', async () => {
    const { text } = await tables(`${sheet}<table><thead><tr><td>H<tfoot><tr><td>F<tbody>${rows(17)}</table>`, {
      breaks: 'greedy',
    });
    expect(text()).toEqual(['H r1 r2 r3 r4 r5 r6 r7 r8 F', 'H r9 r10 r11 r12 r13 r14 r15 r16 F', 'H r17 F']);
  });

  test('does not repeat them if they take over half a page', async () => {
    const { text } = await tables(
      `${sheet}<table><thead><tr height=60><td>H<tfoot><tr height=60><td>F<tbody>${rows(20)}</table>`,
    );
    expect(text().join(' ').match(/[HF]/g)).toEqual(['H', 'F']);
  });

  test('shows each caption once', async () => {
    const captions = '<caption>over</caption><caption style="caption-side: bottom">under</caption>';
    const { text } = await tables(`${sheet}<table>${captions}${rows(10)}</table>`, { breaks: 'greedy' });
    expect(text()).toEqual(['over r1 r2 r3 r4 r5 r6 r7 r8 r9', 'r10 under']);
  });

  test('keeps its caption after a forced break', async () => {
    const { text } = await tables(`${sheet}a<table style="break-before: page"><caption>over</caption>${rows(1)}</table>`);
    expect(text()).toEqual(['a', 'over r1']);
  });

  test('splits a tall row in each cell, below the header', async () => {
    const { word, boxes } = await tables(
      `${sheet}<table><thead><tr><td>H<tbody><tr valign=top><td>${lines('a', 22)}<td id=b>${lines('b', 11)}</table>`,
    );
    expect([word('a10'), word('b10'), word('a19')].map(({ page, y }) => [page, y])).toEqual([
      [2, 20],
      [2, 20],
      [3, 20],
    ]);
    expect(boxes('b').map(({ height }) => height)).toEqual([180, 180, 80]);
  });

  test('carries a spanning cell on beside its rows', async () => {
    const { boxes, word } = await tables(`${sheet}<table><tr><td id=s rowspan=0 width=50 valign=top>s<td>r0${rows(44)}</table>`);
    expect(boxes('s').map(({ height }) => height)).toEqual([200, 200, 200, 200, 100]);
    expect(word('r44')).toMatchObject({ page: 5, x: 50, y: 80 });
  });

  test('spreads its height over the pages', async () => {
    const { boxes } = await tables(`${sheet}<table id=t style="height: 500px">${rows(10)}</table>`, { breaks: 'greedy' });
    expect(boxes('t').map(({ height }) => height)).toEqual([200, 200, 100]);
  });
});

test('a resumed table takes the width of its new page', async () => {
  const { boxes } = await tables(`${ALTERNATING}<table id=t width=100%>${rows(25)}</table>`);
  expect(boxes('t').map(({ width }) => width)).toEqual([400, 300, 400]);
});

test('a float that moves on from a row beside an unfinished span keeps its place', async () => {
  const spanned = `<tr><td>a<br>b<td rowspan=2>${lines('s', 13)}<tr><td><div style="float: left">f1<br>f2</div>`;
  const html = `<table cellspacing=2><caption>${lines('c', 14)}</caption><thead><tr><td>H<tbody>${rows(2)}${spanned}</table>`;
  for (const { y } of (await tables(html)).words()) expect(y).toBeLessThanOrEqual(180);
});

test('a group that has not been laid out is not lost behind a repeated footer', async () => {
  const { word } = await tables(`${ALTERNATING}<table><tfoot><tr><td>F<tbody><tr height=330><tr><tbody>${rows(1)}</table>`);
  expect(word('r1').page).toBe(2);
});

test('random tables show each word once, inside the page and clear of repeated groups', async () => {
  const cell = fc.record({
    count: fc.oneof(fc.nat(2), fc.nat(2), fc.nat(25)),
    colspan: fc.constantFrom(1, 1, 1, 2),
    rowspan: fc.constantFrom(1, 1, 1, 1, 2, 5),
    valign: fc.constantFrom('top', 'middle', 'bottom', 'baseline'),
  });
  const row = fc.record({ height: fc.constantFrom(0, 0, 0, 50, 330), cells: fc.array(cell, { maxLength: 3 }) });
  const table = fc.record({
    bodies: fc.array(fc.array(row, { minLength: 1, maxLength: 8 }), { minLength: 1, maxLength: 2 }),
    style: fc.constantFrom('', 'border-collapse: collapse', 'height: 700px', 'border: 3px solid; border-spacing: 5px'),
    head: fc.constantFrom('', '<thead><tr><td>H'),
    foot: fc.constantFrom('', '<tfoot><tr><td>F'),
    sheet: fc.constantFrom('', ALTERNATING),
  });
  const base =
    '<style>@page { size: 400px 200px; margin: 0 } body { margin: 0; font: 10px/20px monospace } td { border: 1px solid }</style>';
  const property = fc.asyncProperty(table, async ({ bodies, style, head, foot, sheet }) => {
    const written: string[] = [];
    const content = (count: number) =>
      Array.from({ length: count }, () => written[written.push(`w${written.length}`) - 1]).join('<br>');
    const groups = bodies.map((body) =>
      body.map(({ height, cells }) => {
        const tds = cells.map((td) => `<td colspan=${td.colspan} rowspan=${td.rowspan} valign=${td.valign}>${content(td.count)}`);
        return `<tr height=${height}>${tds.join('')}`;
      }),
    );
    const html = `<table style="${style}">${head}${foot}${groups.map((group) => `<tbody>${group.join('')}`).join('')}</table>`;
    const words = (await layQuietly(`<!doctype html>${base}${sheet}${html}`)).words();
    const own = words.filter(({ text }) => text.startsWith('w'));
    expect(own.map(({ text }) => text).sort(), html).toEqual(written.sort());
    for (const { text, page, y } of own) {
      const on = (name: string) => words.find((word) => word.text === name && word.page === page)?.y ?? Number.NaN;
      expect(y, `${text} in ${html}`).toBeGreaterThanOrEqual(head ? on('H') + 20 : 0);
      expect(y + 20, `${text} in ${html}`).toBeLessThanOrEqual((foot ? on('F') : 200) + 0.5);
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 150 });
});
