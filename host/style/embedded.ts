import type { Element } from '../html/dom.js';

const EMBEDDED =
  /^(?:br|wbr|meter|progress|canvas|embed|object|audio|iframe|img|video|frame|frameset|input|textarea|select|svg)$/;

/** Whether an element's content is something other than its children. */
export function isEmbedded({ name }: Element): boolean {
  return EMBEDDED.test(name);
}
