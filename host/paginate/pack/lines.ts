// Packs the lines of a block, with the floats that are anchored in them.
import { abi } from '../../core/galley.js';
import type { ResumeToken } from '../../layout/context.js';
import type { BoxFragment, LineFragment } from '../../layout/fragment.js';
import { EPSILON } from '../../layout/sizing.js';
import { tokenFor } from '../remainder.js';
import { packChild } from './block.js';
import { packFloat } from './float.js';
import type { Packer } from './packer.js';

export function packParagraph(
  packer: Packer,
  fragment: BoxFragment,
  top: number,
  token: ResumeToken | null,
  box: number | null,
): void {
  const { records } = packer;
  const { children, style } = fragment;
  let index = 0;
  // Floats that leave the first line no room beside them stand before the paragraph like blocks.
  const firstLine = children[0]?.kind === 'line' ? 0 : children.findIndex((child) => child.kind === 'line');
  const standApart = firstLine < 0 || (firstLine > 0 && children[firstLine].y > fragment.edges.top + EPSILON);
  if (standApart) for (; index < children.length && index !== firstLine; index++) packChild(packer, children[index], top, token);
  let bottom = index < children.length ? top + (standApart ? children[index].y : fragment.edges.top) : top;
  if (standApart && firstLine >= 0) {
    packer.floats.awaitAbove(records, bottom);
    packer.floats.passContent(records, bottom);
  }

  const scope = box !== null && index === 0 ? box : records.mark(abi.OPEN, 0, bottom);
  records.galley.setLineRules(scope, style.orphans, style.widows, fragment.linesBefore);
  for (; index < children.length; index++) {
    const child = children[index];
    if (child.kind === 'line') bottom = packLine(packer, child, top + child.y, bottom);
    else if (child.kind === 'placeholder') child.record = records.length + Number(children[index - 1]?.kind === 'line');
    else if (child.kind === 'box' && child.role === 'float')
      packFloat(packer, child, top + child.y, tokenFor(child, token), false);
  }
  packer.packStop(fragment);
  if (scope !== box) records.mark(abi.CLOSE, 0, bottom);
}

function packLine(packer: Packer, line: LineFragment, top: number, previousBottom: number): number {
  if (top > previousBottom + EPSILON) packer.floats.awaitAbove(packer.records, top);
  line.record = packer.content(abi.LINE, line.hyphenated ? abi.SPLITS_WORD : 0, top, top + line.height);
  packer.addNotes(line.record, line);
  return top + line.height;
}
