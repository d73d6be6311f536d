import { closeSync, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { FontFile } from '../resources/platform.js';
import { causeOf } from './files.js';

const FONT_FILE = /\.(ttf|otf|ttc|otc|woff2?)$/i;

function fontFile(path: string): FontFile {
  return {
    path,
    read(offset: number = 0, length: number = Number.POSITIVE_INFINITY): Uint8Array {
      const file = openSync(path, 'r');
      try {
        const bytes = new Uint8Array(Math.max(0, Math.min(length, fstatSync(file).size - offset)));
        return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, offset));
      } finally {
        closeSync(file);
      }
    },
  };
}

/** What `read` gives, or nothing: a dangling link or a closed folder must not hide the fonts beside it. */
function unlessUnreadable(read: () => string[]): string[] {
  try {
    return read();
  } catch {
    return [];
  }
}

function fontPathsUnder(folder: string, visited: Set<string>): string[] {
  const real = realpathSync.native(folder);
  if (visited.has(real)) return [];
  visited.add(real);
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) =>
    unlessUnreadable(() => {
      const path = join(folder, entry.name);
      const target = entry.isSymbolicLink() ? statSync(path) : entry;
      if (target.isDirectory()) return fontPathsUnder(path, visited);
      return target.isFile() && FONT_FILE.test(entry.name) ? [path] : [];
    }),
  );
}

export function fontFilesAt(path: string): FontFile[] {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) return fontPathsUnder(resolve(path), new Set()).sort().map(fontFile);
    if (!stats.isFile()) throw new Error('it is not a regular file');
    return [fontFile(resolve(path))];
  } catch (error) {
    throw new Error(causeOf(error), { cause: error });
  }
}

function fontFolders(): string[] {
  const { env, platform } = process;
  const inHome = (path: string): string[] => unlessUnreadable(() => [join(homedir(), path)]);
  if (platform === 'win32')
    return [join(env.WINDIR ?? 'C:/Windows', 'Fonts'), ...inHome('AppData/Local/Microsoft/Windows/Fonts')];
  if (platform === 'darwin') return ['/System/Library/Fonts', '/Library/Fonts', ...inHome('Library/Fonts')];
  const userData = env.XDG_DATA_HOME ? [join(env.XDG_DATA_HOME, 'fonts')] : inHome('.local/share/fonts');
  return ['/usr/share/fonts', '/usr/local/share/fonts', ...userData, ...inHome('.fonts')];
}

export function installedFontFiles(): FontFile[] {
  const visited = new Set<string>();
  const paths = fontFolders().flatMap((folder) => unlessUnreadable(() => fontPathsUnder(folder, visited)));
  return paths.sort().map(fontFile);
}
