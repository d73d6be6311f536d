// Packs a float as a flow of its own.
import type { BlockLevelBox } from '../../boxes/box.js';
import { abi } from '../../core/galley.js';
import type { ResumeToken } from '../../layout/context.js';
import type { BoxFragment } from '../../layout/fragment.js';
import { FORCING } from '../break-values.js';
import { packBox } from './block.js';
import type { Packer } from './packer.js';

/** A float among blocks has places before and after it, as a block has. */
export function packFloat(
  packer: Packer,
  float: BoxFragment,
  top: number,
  token: ResumeToken | null,
  amongBlocks: boolean,
): void {
  const { records, namesPages } = packer;
  const start = top - Math.max(0, float.edges.marginTop);
  const bottom = top + float.height + Math.max(0, float.edges.marginBottom);
  const { length: first, contentCount: contentBefore } = records;
  if (amongBlocks) packer.floats.openPlace(records, start);
  const forced = token ? 0 : packer.settings.values.propagated(float, 'first') & abi.BREAK_FORCED;
  const fork = records.fork(abi.FLOAT | forced, start, bottom);
  records.floats.set(fork, float.box as BlockLevelBox);
  packer.namesPages = false;
  packBox(packer, float, top, token?.started ? token : null, true);
  packer.namesPages = namesPages;
  records.end(bottom);
  packer.floats.add({ fork, top: start, bottom, contentBefore, contentAfter: records.contentCount });
  const after = amongBlocks ? packer.settings.values.at(float.style, 'last') & FORCING : 0;
  // The page that a forced break after it ends is the float's last.
  if (after) packer.floats.awaitAbove(records, bottom);
  if (amongBlocks) records.mark(abi.CLOSE, after, start);
  float.firstRecord = first;
  float.lastRecord = records.length - 1;
  packer.atBreak = false;
  packer.followsForcedBreak = after !== 0;
}
