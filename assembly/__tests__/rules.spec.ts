// Lines are 10 high and pages 100, so `full(70)` is a page that ends after the seventh line.
import { AVOID_INSIDE, BREAK_AVOID, BREAK_FORCED, BREAK_LEFT, BREAK_NEVER, BREAK_RIGHT, LEFT_PAGE } from '../abi';
import { request, slices } from '../memory';
import { close, floatingImage, gap, image, join, lines, open, openWithLineRules, pages, paragraph, prose, reset } from './galley';

beforeEach(reset);

describe('places', () => {
  test('an empty galley is one page', () => {
    expect(pages()).toBe('end');
  });

  test('a page ends at the last place that fits, and tells its blank space', () => {
    paragraph(23);
    expect(pages()).toBe('full(100) full(200) end');
    expect(slices.at(2).blank).toBe(70);
  });

  test('content may overflow by half a px', () => {
    paragraph(5);
    image(50.5);
    paragraph(5);
    image(50.75);
    expect(pages()).toBe('full(100) full(150) end');
  });

  test('the margin at an unforced break is dropped', () => {
    paragraph(9);
    paragraph(10, 0, 0, 35);
    expect(pages()).toBe('full(125) end');
  });

  test('padding stays with the first and the last line', () => {
    paragraph(9);
    open(0, 0, 5);
    lines(9);
    close(0, 10);
    expect(pages()).toBe('full(90) full(175) end');
  });

  test('an edge that never breaks is no place, even as the last resort', () => {
    image(20);
    image(90, BREAK_NEVER);
    expect(pages()).toBe('sliced(cut 100) end');
  });

  test('the first, left and right pages have rooms of their own', () => {
    request.firstRoom = 30;
    request.leftRoom = 50;
    paragraph(24);
    expect(pages()).toBe('full(30) full(80) full(180) full(230) end');
  });
});

describe('rules A to D', () => {
  test('A: avoid after a box, or before the next', () => {
    image(80);
    paragraph(1, 0, BREAK_AVOID);
    paragraph(1);
    paragraph(1, BREAK_AVOID);
    expect(pages()).toBe('full(80) end');
  });

  test('A: a last child counts for its parent, across an empty box', () => {
    image(90);
    open();
    paragraph(1, 0, BREAK_AVOID);
    close();
    paragraph(0);
    paragraph(1);
    expect(pages()).toBe('full(90) end');
  });

  test('B: no break between the children of a box that avoids it', () => {
    image(70);
    open(AVOID_INSIDE);
    image(20);
    image(20);
    close();
    expect(pages()).toBe('full(70) end');
  });

  test('C: orphans', () => {
    image(80);
    prose(6, 3, 1);
    expect(pages()).toBe('full(80) end');
  });

  test('C: widows', () => {
    prose(11, 1, 3);
    expect(pages()).toBe('full(80) end');
  });

  test('C: lines before the galley count as orphans', () => {
    openWithLineRules(5, 9).linesBefore = 3;
    lines(11);
    close();
    expect(pages()).toBe('full(20) end');
  });

  test('D: no break between the lines of a descendant', () => {
    image(50);
    open(AVOID_INSIDE);
    paragraph(6);
    close();
    expect(pages()).toBe('full(50) end');
  });
});

describe('tiers', () => {
  test('an avoid is dropped before rule C', () => {
    paragraph(1, 0, BREAK_AVOID);
    prose(10, 6, 6);
    expect(pages()).toBe('avoid-dropped(10) end');
  });

  test('rule C is dropped when nothing else fits', () => {
    prose(12, 7, 7);
    expect(pages()).toBe('rule-c-dropped(100) end');
  });

  test('inside an oversize box the other rules still hold', () => {
    open(AVOID_INSIDE);
    paragraph(7);
    paragraph(1, 0, BREAK_AVOID);
    paragraph(4, AVOID_INSIDE);
    close();
    expect(pages()).toBe('avoid-dropped(70) end');
  });
});

describe('forced breaks', () => {
  test('one wins over avoid, and keeps the top margin', () => {
    open(AVOID_INSIDE);
    paragraph(1, 0, BREAK_AVOID);
    paragraph(9, BREAK_FORCED, 0, 20);
    close();
    expect(pages()).toBe('forced(10) avoid-dropped(110) end');
  });

  test('all that meet at a margin make one break', () => {
    paragraph(1, 0, BREAK_FORCED);
    open(BREAK_FORCED);
    paragraph(1, BREAK_FORCED);
    close();
    expect(pages()).toBe('forced(10) end');
  });

  test('there is none before the first box or after the last', () => {
    paragraph(1, BREAK_FORCED, BREAK_FORCED);
    paragraph(0);
    expect(pages()).toBe('end');
  });

  test('one after a box holds when the next box clears a float', () => {
    floatingImage(20);
    paragraph(1, 0, BREAK_FORCED);
    join(1);
    paragraph(3);
    expect(pages()).toBe('forced(20) end');
  });

  test('a side adds a blank page only where needed', () => {
    paragraph(1);
    paragraph(1, BREAK_FORCED | BREAK_RIGHT);
    paragraph(1, BREAK_FORCED | BREAK_LEFT);
    paragraph(1, BREAK_FORCED | BREAK_LEFT);
    expect(pages()).toBe('forced(10) blank forced(20) forced(30) blank end');
  });

  test('of two sides the later wins, counted from the side of the first page', () => {
    request.firstSide = LEFT_PAGE;
    paragraph(1, 0, BREAK_FORCED | BREAK_RIGHT);
    paragraph(1, BREAK_FORCED | BREAK_LEFT);
    expect(pages()).toBe('forced(10) blank end');
  });
});

describe('gaps', () => {
  test('one breaks at the foot of each page', () => {
    open();
    lines(2);
    gap(205);
    close();
    expect(pages()).toBe('full(gap 100) full(gap 200) end');
  });

  test('one that starts at the foot breaks there, and the lines stay', () => {
    openWithLineRules(2, 2);
    lines(10);
    gap(50);
    close();
    expect(pages()).toBe('full(gap 100) end');
  });

  test('an empty box that starts at the foot moves on whole', () => {
    paragraph(10);
    open();
    gap(50);
    close();
    expect(pages()).toBe('full(100) end');
  });

  test('rule D holds in one', () => {
    paragraph(3);
    open(AVOID_INSIDE);
    gap(150);
    close();
    expect(pages()).toBe('full(30) avoid-dropped(gap 130) end');
  });
});

describe('slicing', () => {
  test('what is taller than a page starts on a new one', () => {
    paragraph(2);
    image(250);
    paragraph(1);
    expect(pages()).toBe('full(20) sliced(cut 120) sliced(cut 220) end');
  });

  test('what only its margin pushes off the page is moved whole', () => {
    image(60, 0, 70);
    expect(pages()).toBe('sliced(cut 70) end');
  });

  test('a page with no room still makes progress', () => {
    request.firstRoom = request.leftRoom = request.rightRoom = 0;
    image(3);
    expect(pages()).toBe('sliced(cut 1) sliced(cut 2) sliced(cut 3) end');
  });
});

describe('reserves', () => {
  test('later pages of a box keep room at their head, and the pages after it do not', () => {
    open().reserveTop = 20;
    paragraph(20);
    close();
    paragraph(17);
    expect(pages()).toBe('full(80) full(160) full(260) full(360) end');
  });

  test('those of nested boxes add up at the foot', () => {
    open().reserveBottom = 20;
    open().reserveBottom = 10;
    paragraph(10);
    close();
    close();
    expect(pages()).toBe('full(70) end');
  });

  test('a slice leaves them free', () => {
    const box = open();
    box.reserveTop = 10;
    box.reserveBottom = 20;
    image(200);
    close();
    expect(pages()).toBe('sliced(cut 70) sliced(cut 140) end');
  });
});
