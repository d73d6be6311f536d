import * as abi from '../abi';
import { Index, List } from '../list';
import { GalleyRecord, Position, Request, Slice } from '../memory';

function expectOffset(actual: usize, expected: i32): void {
  expect(<i32>actual).toBe(expected);
}

describe('the classes agree with abi.ts', () => {
  test('a record', () => {
    expectOffset(offsetof<GalleyRecord>(), abi.RECORD_BYTES);
    expectOffset(offsetof<GalleyRecord>('kind'), abi.RECORD_KIND);
    expectOffset(offsetof<GalleyRecord>('flags'), abi.RECORD_FLAGS);
    expectOffset(offsetof<GalleyRecord>('orphans'), abi.RECORD_ORPHANS);
    expectOffset(offsetof<GalleyRecord>('widows'), abi.RECORD_WIDOWS);
    expectOffset(offsetof<GalleyRecord>('linesBefore'), abi.RECORD_LINES_BEFORE);
    expectOffset(offsetof<GalleyRecord>('join'), abi.RECORD_JOIN);
    expectOffset(offsetof<GalleyRecord>('top'), abi.RECORD_TOP);
    expectOffset(offsetof<GalleyRecord>('bottom'), abi.RECORD_BOTTOM);
    expectOffset(offsetof<GalleyRecord>('margin'), abi.RECORD_MARGIN);
    expectOffset(offsetof<GalleyRecord>('reserveTop'), abi.RECORD_RESERVE_TOP);
    expectOffset(offsetof<GalleyRecord>('reserveBottom'), abi.RECORD_RESERVE_BOTTOM);
    expectOffset(offsetof<GalleyRecord>('margin'), abi.RECORD_NOTES);
    expectOffset(offsetof<GalleyRecord>('reserveTop'), abi.RECORD_LEAST_NOTES);
  });

  test('the request', () => {
    expectOffset(offsetof<Request>(), abi.REQUEST_BYTES);
    expectOffset(offsetof<Request>('firstRoom'), abi.REQUEST_FIRST_ROOM);
    expectOffset(offsetof<Request>('rightRoom'), abi.REQUEST_RIGHT_ROOM);
    expectOffset(offsetof<Request>('leftRoom'), abi.REQUEST_LEFT_ROOM);
    expectOffset(offsetof<Request>('give'), abi.REQUEST_GIVE);
    expectOffset(offsetof<Request>('firstSide'), abi.REQUEST_FIRST_SIDE);
    expectOffset(offsetof<Request>('optimal'), abi.REQUEST_OPTIMAL);
    expectOffset(offsetof<Request>('onePage'), abi.REQUEST_ONE_PAGE);
    expectOffset(offsetof<Request>('maxPages'), abi.REQUEST_MAX_PAGES);
    expectOffset(offsetof<Request>('notesEdges'), abi.REQUEST_NOTES_EDGES);
    expectOffset(offsetof<Request>('mostNotes'), abi.REQUEST_MOST_NOTES);
    expectOffset(offsetof<Request>('carriedNotes'), abi.REQUEST_CARRIED_NOTES);
    expectOffset(offsetof<Request>('carriesMore'), abi.REQUEST_CARRIES_MORE);
  });

  test('a slice', () => {
    expectOffset(offsetof<Slice>(), abi.SLICE_BYTES);
    expectOffset(offsetof<Slice>('blank'), abi.SLICE_BLANK);
    expectOffset(offsetof<Slice>('reason'), abi.SLICE_REASON);
    expectOffset(offsetof<Slice>('firstPosition'), abi.SLICE_FIRST_POSITION);
    expectOffset(offsetof<Slice>('positionCount'), abi.SLICE_POSITION_COUNT);
    expectOffset(offsetof<Slice>('notes'), abi.SLICE_NOTES);
  });

  test('a position', () => {
    expectOffset(offsetof<Position>(), abi.POSITION_BYTES);
    expectOffset(offsetof<Position>('shift'), abi.POSITION_SHIFT);
    expectOffset(offsetof<Position>('flow'), abi.POSITION_FLOW);
    expectOffset(offsetof<Position>('record'), abi.POSITION_RECORD);
    expectOffset(offsetof<Position>('kind'), abi.POSITION_KIND);
  });
});

test('a list keeps its items as it grows', () => {
  const list = new List<Index>();
  for (let value = 0; value < 100; value++) list.push().value = value;
  list.append(list, 10, 90);
  expect(list.length).toBe(190);
  expect(list.at(99).value).toBe(99);
  expect(list.at(100).value).toBe(10);
  expect(list.last().value).toBe(99);
});
