// Lines are 10 high and pages 100. `full(100, 80, waits)` has two flows that go on, and their parent waiting for them.
import { AVOID_INSIDE, BREAK_AVOID, BREAK_FORCED, FLOAT } from '../abi';
import {
  cell,
  close,
  end,
  floatingImage,
  fork,
  image,
  join,
  lines,
  open,
  openWithLineRules,
  pages,
  paragraph,
  prose,
  reset,
} from './galley';

beforeEach(reset);

describe('parallel flows', () => {
  test('each breaks at a place of its own, and what follows starts below the lowest', () => {
    open();
    cell(12);
    cell(11, 1, 4);
    join(2);
    close();
    paragraph(7);
    expect(pages()).toBe('full(100, 70, waits) full(joined 80, 180) end');
  });

  test('a flow that has ended has no position', () => {
    cell(3);
    cell(25);
    join(2);
    expect(pages()).toBe('full(100, waits) full(200, waits) end(joined 200)');
  });

  test('they nest', () => {
    fork();
    cell(11, 1, 2);
    cell(22);
    join(2);
    paragraph(1);
    end();
    cell(13, 1, 5);
    join(2);
    expect(pages()).toBe('full(90, 100, waits, 80, waits) full(200, waits, waits) end(joined 200, joined 200)');
  });

  test('a cut has the worst tier of its flows, and loses to a better place before it', () => {
    paragraph(5);
    open();
    cell(8);
    cell(8, 1, 1, AVOID_INSIDE);
    join(2);
    close();
    expect(pages()).toBe('full(50) end');
  });

  test('with no better place it is taken', () => {
    cell(12);
    cell(12, 7, 7);
    join(2);
    expect(pages()).toBe('rule-c-dropped(100, 100, waits) end(joined 100)');
  });

  test('a group moves on if one of its flows cannot start', () => {
    paragraph(8);
    open();
    cell(5);
    fork();
    image(30);
    end();
    join(2);
    close();
    expect(pages()).toBe('full(80) end');
  });

  test('a forced break breaks only its own flow', () => {
    fork();
    paragraph(1);
    paragraph(1, BREAK_FORCED);
    end();
    cell(5);
    join(2);
    expect(pages()).toBe('forced(10, waits) end(joined 40)');
  });

  test('a flow that spans rows runs on while its parent breaks between them', () => {
    open();
    cell(13, 1, 5);
    cell(9);
    join(1);
    close();
    open();
    cell(2, 2, 2);
    join(2);
    close();
    expect(pages()).toBe('full(80, 90) end(joined 80)');
  });

  test('a flow that nothing joins adds pages after its parent has ended', () => {
    cell(25);
    paragraph(12);
    expect(pages()).toBe('full(100, 100) full(200, waits) end');
  });
});

describe('floats', () => {
  test('one that fits changes nothing', () => {
    floatingImage(50);
    paragraph(12);
    expect(pages()).toBe('full(100) end');
  });

  test('one with an allowed place splits, and ends the run', () => {
    paragraph(5);
    fork(FLOAT);
    prose(7, 1, 3);
    end();
    paragraph(9);
    expect(pages()).toBe('full(90, 100) | stale');
  });

  test('one with no allowed place moves on, and the lines beside it stay', () => {
    paragraph(5);
    floatingImage(60);
    paragraph(9);
    expect(pages()).toBe('full(moved 50, 100) | stale');
  });

  test('it does so among the first lines of a paragraph too', () => {
    openWithLineRules(3, 1);
    lines(1);
    fork(FLOAT);
    paragraph(10, AVOID_INSIDE);
    end();
    lines(12);
    close();
    expect(pages()).toBe('full(moved 10, 100) | stale');
  });

  test('later floats follow one that has moved on', () => {
    paragraph(5);
    floatingImage(60);
    floatingImage(10);
    paragraph(1);
    expect(pages()).toBe('full(moved 50, moved 50, waits) | stale');
  });

  test('a forced break moves it on', () => {
    paragraph(1);
    floatingImage(10, BREAK_FORCED);
    paragraph(1);
    expect(pages()).toBe('full(moved 10, waits) | stale');
  });

  test('a heading goes with a float that nothing stays beside', () => {
    paragraph(7);
    paragraph(1, 0, BREAK_AVOID);
    floatingImage(50);
    image(50);
    expect(pages()).toBe('full(70) end');
  });

  test('one at the head of the page is sliced, since moving would not help', () => {
    floatingImage(150);
    paragraph(1);
    expect(pages()).toBe('sliced(cut 100, waits) end');
  });

  test('a break before a line that goes below one does not end the run', () => {
    floatingImage(100);
    open();
    lines(2);
    join(1);
    lines(2);
    close();
    expect(pages()).toBe('full(100) end');
  });

  test('a break beside one ends the run', () => {
    floatingImage(100);
    prose(11, 1, 3);
    expect(pages()).toBe('full(80) | stale');
  });
});
