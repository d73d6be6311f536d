// Lines are 10 high and pages 100.
import { request, slices } from '../memory';
import { call, cell, close, end, fork, join, lines, open, pages, reset } from './galley';

beforeEach(reset);

function textWithCall(before: i32, height: f64, least: f64, after: i32): void {
  open();
  lines(before);
  call(height, least);
  lines(after);
  close();
}

describe('footnotes', () => {
  test('a note and the edges of its area take room from the page of the call', () => {
    request.notesEdges = 10;
    textWithCall(1, 20, 20, 10);
    expect(pages()).toBe('full(70) end');
    expect(slices.at(0).notes).toBe(30);
    expect(slices.at(1).notes).toBe(0);
  });

  test('a call moves on with a note that cannot start on its page', () => {
    textWithCall(8, 20, 20, 2);
    expect(pages()).toBe('full(80) end');
    expect(slices.at(1).notes).toBe(20);
  });

  test('a long note takes the rest of the page, and ends the run', () => {
    textWithCall(2, 200, 20, 10);
    expect(pages()).toBe('full(30) | stale');
    expect(slices.at(0).notes).toBe(70);
  });

  test('the text goes on above an area that has reached its greatest height', () => {
    request.mostNotes = 40;
    textWithCall(0, 200, 20, 10);
    expect(pages()).toBe('full(60) | stale');
  });

  test('no note starts before a carried one has ended', () => {
    request.onePage = request.carriesMore = 1;
    request.carriedNotes = 50;
    textWithCall(2, 10, 10, 10);
    expect(pages()).toBe('full(20) | stale');
  });

  test("a cell's note shortens the cells after it", () => {
    open();
    fork();
    textWithCall(0, 30, 30, 0);
    end();
    cell(12);
    join(2);
    close();
    expect(pages()).toBe('full(70, waits) end(joined 70)');
  });
});
