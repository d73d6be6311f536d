import { accessSync, chmodSync, constants, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Writes beside `path` and renames, so that a failure leaves what was there as it was. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const existing = existsSync(path) ? statSync(path) : null;
  if (existing !== null && !existing.isFile()) {
    // A device or a pipe must be written to, not replaced.
    writeFileSync(path, bytes);
    return;
  }
  if (existing !== null) accessSync(path, constants.W_OK);
  const target = existing === null ? path : realpathSync(path);
  const temporary = join(dirname(target), `.pagecut-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    writeFileSync(temporary, bytes, { flag: 'wx', mode: existing?.mode });
    if (existing !== null) chmodSync(temporary, existing.mode);
    renameSync(temporary, target);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    throw error;
  }
}

export function writeStandardOutput(data: Uint8Array | string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.once('error', reject);
    process.stdout.write(data, (error) => (error ? reject(error) : resolve()));
  });
}

export function isSameFile(a: string, b: string): boolean {
  if (!existsSync(a) || !existsSync(b)) return false;
  const [first, second] = [statSync(a, { bigint: true }), statSync(b, { bigint: true })];
  return first.isFile() && first.dev === second.dev && first.ino === second.ino;
}
