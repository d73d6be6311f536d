/** Gives the glyph of a code point, or 0 if the font has none. */
export type CharacterMap = (codePoint: number) => number;

const SYMBOL = 0x3_0000;
/** Platform and encoding of the Unicode subtables, the widest first. */
const ENCODINGS = [0x3_000a, 0x0_0006, 0x0_0004, 0x3_0001, 0x0_0003, 0x0_0002, 0x0_0001, 0x0_0000, SYMBOL];

/** Looks characters up in the cmap table where it lies, so a font's coverage is known without loading the font. */
export function readCharacterMap(cmap: DataView): CharacterMap {
  const offsets = new Map<number, number>();
  for (let at = 4, end = 4 + 8 * cmap.getUint16(2); at < end; at += 8) offsets.set(cmap.getUint32(at), cmap.getUint32(at + 4));
  for (const encoding of ENCODINGS) {
    const offset = offsets.get(encoding);
    const map =
      offset === undefined ? null : readSubtable(new DataView(cmap.buffer, cmap.byteOffset + offset, cmap.byteLength - offset));
    if (!map) continue;
    return encoding === SYMBOL ? (code: number): number => map(code) || (code < 0x100 ? map(0xf000 + code) : 0) : map;
  }
  throw new Error('it has no Unicode character map');
}

function readSubtable(table: DataView): CharacterMap | null {
  switch (table.getUint16(0)) {
    case 4:
      return segmentMap(table);
    case 6:
      return trimmedMap(table);
    case 12:
      return groupMap(table);
    default:
      return null;
  }
}

function glyphAt(table: DataView, offset: number): number {
  return offset + 2 <= table.byteLength ? table.getUint16(offset) : 0;
}

/** The first of `count` sorted ranges that ends at or after `code`. */
export function findRange(count: number, code: number, endOf: (index: number) => number): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (endOf(middle) < code) low = middle + 1;
    else high = middle;
  }
  return low;
}

function segmentMap(table: DataView): CharacterMap {
  const count = table.getUint16(6) >> 1;
  if (16 + 8 * count > table.byteLength) throw new RangeError();
  const endOf = (index: number): number => table.getUint16(14 + 2 * index);
  return (code: number): number => {
    const index = findRange(count, code, endOf);
    if (index === count) return 0;
    const at = 16 + 2 * (count + index);
    const start = table.getUint16(at);
    if (code < start) return 0;
    const delta = table.getUint16(at + 2 * count);
    const rangeOffset = table.getUint16(at + 4 * count);
    if (rangeOffset === 0) return (code + delta) & 0xffff;
    const glyph = glyphAt(table, at + 4 * count + rangeOffset + 2 * (code - start));
    return glyph && (glyph + delta) & 0xffff;
  };
}

function trimmedMap(table: DataView): CharacterMap {
  const first = table.getUint16(6);
  const end = first + table.getUint16(8);
  return (code: number): number => (code >= first && code < end ? glyphAt(table, 10 + 2 * (code - first)) : 0);
}

function groupMap(table: DataView): CharacterMap {
  const count = table.getUint32(12);
  if (16 + 12 * count > table.byteLength) throw new RangeError();
  const endOf = (index: number): number => table.getUint32(20 + 12 * index);
  return (code: number): number => {
    const index = findRange(count, code, endOf);
    if (index === count) return 0;
    const start = table.getUint32(16 + 12 * index);
    return code < start ? 0 : table.getUint32(24 + 12 * index) + code - start;
  };
}
