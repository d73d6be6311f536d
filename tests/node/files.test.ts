import { chmodSync, readdirSync, readFileSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { fontFilesAt } from '../../host/node/font-files.js';
import { replaceFile } from '../../host/node/output.js';
import { folderWith } from '../helpers/folder.js';

test('a replaced file keeps its mode and the links to it', () => {
  const folder = folderWith({ 'real.pdf': 'old' });
  const [real, link] = [join(folder, 'real.pdf'), join(folder, 'link.pdf')];
  chmodSync(real, 0o660);
  symlinkSync(real, link);
  const { mode } = statSync(real);
  replaceFile(link, Buffer.from('new'));
  expect([readFileSync(real, 'utf8'), statSync(real).mode, readlinkSync(link)]).toEqual(['new', mode, real]);
  expect(readdirSync(folder).sort()).toEqual(['link.pdf', 'real.pdf']);
});

test('the fonts of a folder are found in order, past other files, dangling links and loops', () => {
  const folder = folderWith({ 'b.TTF': '', 'a/c.otf': '', 'LICENSE.txt': '' });
  symlinkSync(folder, join(folder, 'a/loop'));
  symlinkSync(join(folder, 'none'), join(folder, 'dangling.ttf'));
  expect(fontFilesAt(folder).map(({ path }) => relative(folder, path))).toEqual([join('a', 'c.otf'), 'b.TTF']);
});

test('a font file is read whole, or a range of it up to its end', () => {
  const [file] = fontFilesAt(join(folderWith({ font: Uint8Array.of(1, 2, 3) }), 'font'));
  expect([file.read(), file.read(1, 1), file.read(2, 9), file.read(9, 1)].map(String)).toEqual(['1,2,3', '2', '3', '']);
});
