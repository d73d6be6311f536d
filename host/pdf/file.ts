import type { Platform } from '../resources/platform.js';
import { ByteWriter } from './bytes.js';

/** The comment of high bytes marks the file as binary. */
const HEADER = '%PDF-1.7\n%\xe2\xe3\xcf\xd3\n';

/** Below this, deflating saves less than its own header and the name of the filter take. */
const MIN_DEFLATED_LENGTH = 100;

export function reference(id: number): string {
  return `${id} 0 R`;
}

/** The objects of a PDF file and its cross-reference table (ISO 32000 §7.5). Of what was taken it keeps only offsets. */
export class PdfFile {
  private readonly zlib: Pick<Platform, 'deflate'>;
  private readonly pending = new ByteWriter(16_384).text(HEADER);
  private readonly offsets: number[] = [0];
  private taken = 0;

  constructor(zlib: Pick<Platform, 'deflate'>) {
    this.zlib = zlib;
  }

  /** The number of an object that will be written later. */
  allocate(): number {
    return this.offsets.push(0) - 1;
  }

  /** Writes a dictionary object, and returns its number. */
  dictionary(entries: string, id: number = this.allocate()): number {
    this.begin(id).text(`<<${entries}>>\nendobj\n`);
    return id;
  }

  /** Writes data that is already encoded as `entries` say. */
  stream(entries: string, data: Uint8Array): number {
    const id = this.allocate();
    this.begin(id).text(`<<${entries}/Length ${data.length}>>\nstream\n`).append(data).text('\nendstream\nendobj\n');
    return id;
  }

  compressedStream(entries: string, data: Uint8Array): number {
    if (data.length < MIN_DEFLATED_LENGTH) return this.stream(entries, data);
    return this.stream(`${entries}/Filter/FlateDecode`, this.zlib.deflate(data));
  }

  /** Ends the file. Every allocated object must have been written. */
  trailer(entries: string): void {
    const { pending, offsets } = this;
    const start = this.taken + pending.length;
    pending.text(`xref\n0 ${offsets.length}\n0000000000 65535 f \n`);
    for (let id = 1; id < offsets.length; id++) pending.text(String(offsets[id]).padStart(10, '0')).text(' 00000 n \n');
    pending.text(`trailer\n<</Size ${offsets.length}${entries}>>\nstartxref\n${start}\n%%EOF\n`);
  }

  /** The bytes written since the last call. */
  take(): Uint8Array {
    const chunk = this.pending.written.slice();
    this.taken += chunk.length;
    this.pending.length = 0;
    return chunk;
  }

  private begin(id: number): ByteWriter {
    this.offsets[id] = this.taken + this.pending.length;
    return this.pending.operand(id).text('0 obj\n');
  }
}
