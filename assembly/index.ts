// The break core. The host writes records and a request, calls `run`, and reads slices and their positions: see abi.ts.
import { RUN_TOO_LONG } from './abi';
import { breakGreedily } from './greedy';
import { positions, records, request, slices } from './memory';
import { breakOptimally } from './optimal';
import { findPlaces } from './places';

/** Makes room for this many records, keeping those written so far, and gives their address. */
export function reserveRecords(count: i32): usize {
  records.resize(count);
  return records.data;
}

export function requestAddress(): usize {
  return changetype<usize>(request);
}

/** Breaks the first `count` records into pages, and tells how the run ended. */
export function run(count: i32): i32 {
  records.resize(count);
  findPlaces();
  const status = breakGreedily();
  if (request.optimal && !request.onePage && status !== RUN_TOO_LONG && slices.length > 1) breakOptimally();
  return status;
}

export function sliceCount(): i32 {
  return slices.length;
}

export function slicesAddress(): usize {
  return slices.data;
}

export function positionsAddress(): usize {
  return positions.data;
}
