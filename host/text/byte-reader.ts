/** Reads big-endian numbers one after another. Throws a `RangeError` at the end of its bytes. */
export class ByteReader {
  readonly bytes: Uint8Array;
  at: number;

  constructor(bytes: Uint8Array, at: number = 0) {
    this.bytes = bytes;
    this.at = at;
  }

  uint8(): number {
    if (this.at >= this.bytes.length) throw new RangeError();
    return this.bytes[this.at++];
  }

  int8(): number {
    return (this.uint8() << 24) >> 24;
  }

  uint16(): number {
    return (this.uint8() << 8) | this.uint8();
  }

  int16(): number {
    return (this.uint16() << 16) >> 16;
  }

  uint24(): number {
    return (this.uint16() << 8) | this.uint8();
  }

  uint32(): number {
    return this.uint16() * 0x10000 + this.uint16();
  }

  /** A number with 14 bits after the point. */
  f2dot14(): number {
    return this.int16() / 0x4000;
  }

  /** A number with 16 bits after the point. */
  fixed(): number {
    return (this.uint32() | 0) / 0x10000;
  }

  take(length: number): Uint8Array {
    if (this.at + length > this.bytes.length) throw new RangeError();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }
}
