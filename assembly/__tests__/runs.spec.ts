// Lines are 10 high and pages 100.
import { AVOID_INSIDE, BREAK_AVOID, BREAK_FORCED, BREAK_STALE, SPLITS_BOX, SPLITS_WORD } from '../abi';
import { request } from '../memory';
import {
  cell,
  close,
  end,
  fork,
  image,
  join,
  lines,
  more,
  open,
  openWithLineRules,
  optimalPages,
  pages,
  paragraph,
  reset,
} from './galley';

beforeEach(reset);

/** Greedy breaks leave 0 and then 40 blank. Two lines more on the second page make it 20 and 20. */
function unevenPages(): void {
  paragraph(16);
  image(50);
}

describe('optimal breaks', () => {
  test('they spread the blank space', () => {
    unevenPages();
    expect(pages()).toBe('full(100) full(160) end');
    expect(optimalPages(0.3)).toBe('balanced(80) full(160) end');
  });

  test('they stay within the give', () => {
    unevenPages();
    expect(optimalPages(0.1)).toBe('balanced(90) full(160) end');
    expect(optimalPages(0)).toBe('full(100) full(160) end');
  });

  test('the page before a forced break may be short', () => {
    paragraph(11);
    paragraph(1, BREAK_FORCED);
    expect(optimalPages(0.5)).toBe('full(100) forced(110) end');
  });

  test('they leave a bordered box whole if that costs less than the give', () => {
    paragraph(9);
    paragraph(3, SPLITS_BOX);
    expect(optimalPages(0.2)).toBe('balanced(90) end');
  });

  test('they shun a hyphenated word', () => {
    open();
    lines(9);
    lines(1, SPLITS_WORD);
    lines(2);
    close();
    expect(optimalPages(0.3)).toBe('balanced(90) end');
    expect(optimalPages(0.15)).toBe('full(100) end');
  });

  test('fewer dropped rules count before blank space', () => {
    request.leftRoom = 40;
    paragraph(10);
    paragraph(6, AVOID_INSIDE);
    expect(pages()).toBe('full(100) avoid-dropped(140) end');
    expect(optimalPages(0.1)).toBe('balanced(90) full(100) end');
  });

  test('a flow that is left running alone is balanced like a plain one', () => {
    cell(2);
    fork();
    paragraph(10);
    unevenPages();
    end();
    join(2);
    expect(optimalPages(0.3)).toBe('full(100, waits) balanced(180, waits) full(260, waits) end(joined 260)');
  });

  test('a place before a group competes with a cut through it of the same tier', () => {
    paragraph(9, AVOID_INSIDE, BREAK_AVOID);
    open(AVOID_INSIDE | SPLITS_BOX);
    cell(3);
    cell(3);
    join(2);
    close();
    expect(optimalPages(0.2)).toBe('avoid-dropped(90) end');
  });
});

describe('the end of a run', () => {
  test('a stale edge ends it only if the page breaks there', () => {
    paragraph(5);
    paragraph(15, BREAK_STALE);
    paragraph(15, BREAK_STALE);
    expect(pages()).toBe('full(100) full(200) | stale');
  });

  test('a galley for one page ends with it', () => {
    request.onePage = 1;
    unevenPages();
    expect(optimalPages(0.3)).toBe('full(100) | stale');
  });

  test('of an unfinished galley, greedy breaks give the full pages and optimal ones those up to a forced break', () => {
    paragraph(12);
    paragraph(15, BREAK_FORCED);
    more();
    expect(pages()).toBe('full(100) forced(120) full(220) | starved');
    expect(optimalPages(0.1)).toBe('full(100) forced(120) | starved');
  });

  test('widows are not judged in an unfinished paragraph', () => {
    openWithLineRules(1, 4);
    lines(12);
    more();
    close();
    expect(pages()).toBe(' | starved');
  });

  test('nor is a margin whose last edges are missing', () => {
    paragraph(10);
    open(0, 0, 5);
    more();
    close();
    expect(pages()).toBe(' | starved');
  });

  test('it stops at the most pages that are allowed', () => {
    paragraph(25);
    request.maxPages = 3;
    expect(pages()).toBe('full(100) full(200) end');
    request.maxPages = 2;
    expect(pages()).toBe('full(100) full(200) | too long');
  });
});
