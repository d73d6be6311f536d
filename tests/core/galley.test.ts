import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { abi, type RunRequest } from '../../host/core/galley.js';
import { byCost, type Pagination, paginations } from './brute-force.js';
import { type Box, type BreakValue, breakInCore, type Content, pageAt } from './flow.js';
import { isContent, type Piece, piecesOf } from './pieces.js';

const RUNS = { seed: 13, numRuns: 300 };
/** Documents with more paginations than this are passed over. */
const MAX_PAGINATIONS = 3000;

const between = (min: number, max: number): fc.Arbitrary<number> => fc.integer({ min, max });
const seldom = <T>(usual: T, rare: fc.Arbitrary<T>, odds: number): fc.Arbitrary<T> =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: odds }, rare);
const some = <T>(item: fc.Arbitrary<T>, minLength: number, maxLength: number): fc.Arbitrary<T[]> =>
  fc.array(item, { minLength, maxLength, size: 'max' });
const kind = <const T>(name: T): fc.Arbitrary<T> => fc.constant(name);

interface Features {
  readonly rows?: boolean;
  /** Gaps, images taller than a page, reserves, and flows that overflow. */
  readonly extremes?: boolean;
  readonly floats?: boolean;
}

function boxWith(content: fc.Arbitrary<Content>, features: Features, inCell: boolean): fc.Arbitrary<Box> {
  // Cells that ask for different sides at once are outside the model.
  const sides: BreakValue[] = inCell && !features.extremes ? [] : ['left', 'right'];
  const edge = seldom<BreakValue>('auto', fc.constantFrom('avoid', 'avoid', 'avoid', 'avoid', 'page', ...sides), 6);
  return fc.record({
    margin: seldom(0, between(1, features.extremes ? 90 : 8), 2),
    padding: seldom(0, between(1, 4), 3),
    before: edge,
    after: edge,
    avoidsInside: seldom(false, kind(true), 5),
    bordered: seldom(false, kind(true), 4),
    reserve: features.extremes ? seldom(0, between(1, 9), 5) : kind(0),
    content,
  });
}

function boxes(features: Features, depth: number, inCell: boolean): fc.Arbitrary<Box> {
  const line = fc.record({ height: fc.constantFrom(10, 10, 12.25, 17), hyphenated: seldom(false, kind(true), 5) });
  const contents: fc.Arbitrary<Content>[] = [
    fc.record({ kind: kind('lines'), lines: some(line, 1, 6), orphans: between(1, 2), widows: between(1, 2) }),
    fc.record({ kind: kind('lines'), lines: some(line, 1, 12), orphans: between(1, 8), widows: between(1, 8) }),
    fc.record({ kind: kind('image'), height: between(1, features.extremes ? 250 : 50) }),
  ];
  if (features.extremes) contents.push(fc.record({ kind: kind('gap'), height: between(1, 250) }));
  if (depth > 0) {
    const [child, cell] = [boxes(features, depth - 1, inCell), boxes(features, depth - 1, true)];
    contents.push(fc.record({ kind: kind('blocks'), children: some(child, 1, 3) }));
    if (features.rows) contents.push(fc.record({ kind: kind('row'), cells: some(cell, 1, 3) }));
    if (features.extremes) contents.push(fc.record({ kind: kind('overflow'), aside: cell, main: child }));
    if (features.floats) contents.push(fc.record({ kind: kind('float'), aside: cell, main: child }));
  }
  return boxWith(fc.oneof(...contents), features, inCell);
}

function documents(features: Features): fc.Arbitrary<Box> {
  return boxWith(fc.record({ kind: kind('blocks'), children: some(boxes(features, 3, false), 2, 7) }), features, false);
}

const room = seldom(100, between(90, 140), 1);
const requests: fc.Arbitrary<RunRequest> = fc.record({
  firstRoom: room,
  rightRoom: room,
  leftRoom: room,
  firstSide: fc.constantFrom('right', 'left'),
  optimal: fc.boolean(),
  give: fc.constantFrom(0.1, 0.2, 0.35, 0),
  onePage: kind(false),
  maxPages: kind(10_000),
});

const TIERS: Record<number, number> = { [abi.REASON_AVOID_DROPPED]: 1, [abi.REASON_RULE_C_DROPPED]: 2, [abi.REASON_SLICED]: 3 };

function inCore(root: Box, request: RunRequest): Omit<Pagination, 'cost'> {
  const broken = breakInCore(root, request);
  return {
    placed: piecesOf(broken).pages.map((pieces) => pieces.length),
    tiers: broken.slices.map(({ reason }) => TIERS[reason] ?? 0),
    blanks: broken.slices.map(({ blank }) => blank),
  };
}

describe.each([
  ['plain flows', {}],
  ['nested rows', { rows: true }],
])('against the brute-force search, on %s', (_, features) => {
  test('greedy breaks take the last place of the lowest tier', () => {
    const property = fc.property(documents(features), requests, (root, request) => {
      const [greedy] = paginations(root, request);
      fc.pre(greedy !== null);
      expect(greedy).toMatchObject(inCore(root, { ...request, optimal: false }));
    });
    fc.assert(property, RUNS);
  });

  test('optimal breaks are among the cheapest legal ones, and so never worse than greedy ones', () => {
    const property = fc.property(documents(features), requests, (root, request) => {
      const all: Pagination[] = [];
      for (const pagination of paginations(root, request)) {
        fc.pre(pagination !== null && all.length < MAX_PAGINATIONS);
        all.push(pagination);
      }
      const best = all.reduce((a, b) => (byCost(a, b) <= 0 ? a : b));
      const cheapest = all.filter((other) => byCost(other, best) === 0).map(({ cost: _, ...pages }) => pages);
      expect(cheapest).toContainEqual(inCore(root, { ...request, optimal: true }));
    });
    fc.assert(property, RUNS);
  });
});

describe.each([
  ['gaps, slices, reserves and nested flows', { rows: true, extremes: true }],
  ['floats as well', { rows: true, extremes: true, floats: true }],
])('with %s', (_, features) => {
  test('nothing is lost or doubled', () => {
    const property = fc.property(documents(features), requests, (root, request) => {
      const broken = breakInCore(root, request);
      const { pages, rest } = piecesOf(broken);
      const reached = broken.records.map(({ top }) => top);
      for (const { record, top, bottom, shift } of [...pages.flat(), ...rest]) {
        reached[record] = top + shift === reached[record] ? bottom + shift : Number.NaN;
      }
      expect(broken.records.filter((record, index) => isContent(record) && reached[index] !== record.bottom)).toEqual([]);
      expect(broken.status === abi.RUN_COMPLETE ? rest : []).toEqual([]);
      expect([abi.RUN_COMPLETE, ...('floats' in features ? [abi.RUN_STALE] : [])]).toContain(broken.status);
    });
    fc.assert(property, RUNS);
  });

  test('every piece is on its page, clear of the reserves and below what comes before it', () => {
    const property = fc.property(documents(features), requests, (root, request) => {
      const broken = breakInCore(root, request);
      const isMisplaced = ({ record, top, bottom, below }: Piece, page: number): boolean => {
        const { reserve } = broken.records[record];
        return top < Math.max(below, reserve) - abi.TOLERANCE || bottom > pageAt(request, page).room - reserve + abi.TOLERANCE;
      };
      expect(piecesOf(broken).pages.flatMap((pieces, page) => pieces.filter((piece) => isMisplaced(piece, page)))).toEqual([]);
    });
    fc.assert(property, RUNS);
  });

  test('optimal breaks drop no more rules and take no more pages than greedy ones', () => {
    const property = fc.property(documents(features), requests, (root, request) => {
      const [greedy, optimal] = [false, true].map((optimal) => {
        const pages = inCore(root, { ...request, optimal });
        const count = (...wanted: number[]): number => pages.tiers.filter((tier) => wanted.includes(tier)).length;
        return { ...pages, cost: [count(2, 3), count(1), pages.tiers.length] };
      });
      expect(byCost(optimal, greedy)).toBeLessThanOrEqual(0);
    });
    fc.assert(property, RUNS);
  });
});

test('the greedy pages that an unfinished galley gives are the first of the whole', () => {
  const property = fc.property(documents({ rows: true, extremes: true }), requests, between(0, 900), (root, request, limit) => {
    const [whole, part] = [undefined, limit].map((end) =>
      breakInCore(root, { ...request, optimal: false }, end).slices.map(({ reason, blank }) => ({ reason, blank })),
    );
    expect(part).toEqual(whole.slice(0, part.length));
  });
  fc.assert(property, RUNS);
});
