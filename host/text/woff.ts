import type { Platform } from '../resources/platform.js';
import { buildSfnt, tagAt, viewOf } from './sfnt.js';

const HEADER_LENGTH = 44;
const ENTRY_LENGTH = 20;
/** Larger than any real font, so that a small file cannot fill the memory. */
const MAX_UNPACKED_BYTES = 128 << 20;

/** The TrueType or OpenType file that a WOFF or WOFF2 file holds. Throws an error that gives the cause if it is corrupt. */
export async function unpackWoff(bytes: Uint8Array, zlib: Pick<Platform, 'inflate'>): Promise<Uint8Array> {
  if (bytes.length < HEADER_LENGTH || viewOf(bytes).getUint32(8) > bytes.length) throw new Error('it is cut short');
  const isFirstVersion = tagAt(bytes, 0) === 'wOFF';
  if ((isFirstVersion ? lengthOfTables(bytes) : lengthOfPackedTables(bytes)) > MAX_UNPACKED_BYTES) {
    throw new Error(`it would unpack to more than ${MAX_UNPACKED_BYTES >> 20} MB`);
  }
  const decoder = isFirstVersion ? null : await import('woff-lib/woff2/decode');
  try {
    return decoder ? await decoder.woff2Decode(bytes) : inflateTables(bytes, zlib);
  } catch (cause) {
    throw new Error('its compressed data is corrupt', { cause });
  }
}

function entriesOf(bytes: Uint8Array): number[] {
  return Array.from({ length: viewOf(bytes).getUint16(12) }, (_, index) => HEADER_LENGTH + index * ENTRY_LENGTH);
}

function lengthOfTables(bytes: Uint8Array): number {
  return entriesOf(bytes).reduce((sum, at) => sum + viewOf(bytes).getUint32(at + 12), 0);
}

function inflateTables(bytes: Uint8Array, zlib: Pick<Platform, 'inflate'>): Uint8Array {
  const view = viewOf(bytes);
  const tables = new Map<string, Uint8Array>();
  for (const at of entriesOf(bytes)) {
    const [offset, packedLength, length] = [4, 8, 12].map((field) => view.getUint32(at + field));
    const packed = bytes.subarray(offset, offset + packedLength);
    tables.set(tagAt(bytes, at), packedLength < length ? zlib.inflate(packed, length) : packed.subarray(0, length));
  }
  return buildSfnt(tables);
}

const WOFF2_HEADER_LENGTH = 48;
const [KNOWN_GLYF, KNOWN_LOCA, UNKNOWN_TAG] = [10, 11, 63];

/** Adds up the lengths in a WOFF2 table directory (WOFF2 §4.1), since the total in the header binds no decoder. */
function lengthOfPackedTables(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  let at = WOFF2_HEADER_LENGTH;
  const base128 = (): number => {
    let value = 0;
    do value = 128 * value + (view.getUint8(at) & 0x7f);
    while (view.getUint8(at++) & 0x80);
    return value;
  };
  let total = 0;
  for (let count = view.getUint16(12); count > 0; count--) {
    const flags = view.getUint8(at++);
    const known = flags & UNKNOWN_TAG;
    const tag = known === UNKNOWN_TAG ? tagAt(bytes, at) : '';
    at += tag.length;
    const isOutlines = known === KNOWN_GLYF || known === KNOWN_LOCA || tag === 'glyf' || tag === 'loca';
    const length = base128();
    total += (flags >> 6 === 0) === isOutlines ? Math.max(length, base128()) : length;
  }
  return Math.max(total, view.getUint32(16));
}
