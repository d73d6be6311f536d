import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { readConfined } from '../../host/node/files.js';
import { folderWith } from '../helpers/folder.js';

async function read(reference: string, folder: string): Promise<string> {
  return new TextDecoder().decode(await readConfined(new URL(reference, pathToFileURL(`${folder}/`)), folder));
}

test.each([
  ['Résumé 100% #1_files/a.png', 'R%C3%A9sum%C3%A9%20100%25%20%231_files/a.png'],
  ['Résumé 100% #1_files/a.png', 'Résumé 100% %231_files\\a.png'],
  ['café.png', 'caf%E9.png'],
  ['50%.png', '50%.png'],
  ['a%20b.png', 'a%20b.png'],
  ['cafe\u0301/a.png', 'caf\u00e9/a.png'],
  ['Images/Logo.PNG', 'images/logo.png'],
])('the file %s is found as %s', async (name, reference) => {
  expect(await read(reference, folderWith({ [name]: 'found' }))).toBe('found');
});

test('the exact name comes first, and of several others none is taken', async () => {
  expect(await read('a%20b', folderWith({ 'a b': 'exact', 'a%20b': 'other' }))).toBe('exact');
  const folder = folderWith({ 'A%20b': 'one', 'a%20%62': 'two' });
  expect(existsSync(join(folder, 'a b'))).toBe(false);
  await expect(read('a%20b', folder)).rejects.toThrow('no such file');
});

test('another spelling does not lead out of the root', async () => {
  const folder = folderWith({ 'root/a': '', 'outer/b': 'outside' });
  symlinkSync(join(folder, 'outer'), join(folder, 'root/li%6ek'));
  await expect(read('link/b', join(folder, 'root'))).rejects.toThrow('no such file');
  await expect(read('..%2Fouter/b', join(folder, 'root'))).rejects.toThrow();
});
