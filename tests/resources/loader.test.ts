import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { nodePlatform } from '../../host/node/platform.js';
import { Diagnostics } from '../../host/resources/diagnostics.js';
import { createLoader } from '../../host/resources/loader.js';
import { resolveUrl } from '../../host/resources/resource.js';
import { folderWith } from '../helpers/folder.js';

const OUTSIDE = 'it is outside the root folder';

/** The text at a URL, or else the one warning. */
async function load(url: string, root: string | null = null): Promise<string> {
  const diagnostics = new Diagnostics();
  const resource = await createLoader(nodePlatform, root, diagnostics).load(url, 'style sheet');
  expect(diagnostics.warnings.map(({ code }) => code)).toEqual(resource === null ? ['resource-not-loaded'] : []);
  return resource === null ? diagnostics.warnings[0].message : new TextDecoder().decode(resource.bytes);
}

/** A folder `site`, with a neighbour whose name starts alike. */
function site(): { folder: string; root: string; get: (reference: string) => Promise<string> } {
  const folder = folderWith({ 'site/a b.css': 'a', 'site/..css': 'dots', 'site/sub/c.css': 'c', 'site-private/d.css': 'd' });
  const root = join(folder, 'site');
  return { folder, root, get: (reference) => load(resolveUrl(reference, pathToFileURL(join(root, 'index.html'))), root) };
}

describe('files', () => {
  test.each([
    ['a b.css', 'a'],
    ['a%20b.css?version=2#top', 'a'],
    ['sub\\c.css', 'c'],
    ['../site/sub/c.css', 'c'],
    ['..css', 'dots'],
  ])('%s is read', async (reference, text) => {
    expect(await site().get(reference)).toBe(text);
  });

  test.each(['../site-private/d.css', '%2e%2e/site-private/d.css', '../site-private/missing.css', '..'])(
    '%s is outside the root',
    async (reference) => {
      expect(await site().get(reference)).toContain(OUTSIDE);
    },
  );

  test('an encoded slash is no separator', async () => {
    expect(await site().get('..%2fsite-private%2fd.css')).toContain('was not loaded');
  });

  test('symbolic links count where they lead', async () => {
    const { folder, root, get } = site();
    symlinkSync(join(root, 'sub/c.css'), join(root, 'inner.css'));
    symlinkSync(join(folder, 'site-private/d.css'), join(root, 'outer.css'));
    symlinkSync(join(folder, 'site-private'), join(root, 'outer'));
    symlinkSync(join(root, 'loop.css'), join(root, 'loop.css'));
    expect(await get('inner.css')).toBe('c');
    expect(await get('outer.css')).toContain(OUTSIDE);
    expect(await get('outer/d.css')).toContain(OUTSIDE);
    expect(await get('loop.css')).toContain('form a loop');
  });

  test('the root may itself be a link', async () => {
    const { folder, root } = site();
    const link = join(folder, 'current');
    symlinkSync(root, link);
    expect(await load(pathToFileURL(join(link, 'sub/c.css')).href, link)).toBe('c');
    expect(await load(pathToFileURL(join(root, 'sub/c.css')).href, link)).toBe('c');
    expect(await load(pathToFileURL(join(link, 'sub/c.css')).href, root)).toBe('c');
  });

  test('a warning names the file and the cause', async () => {
    const { root, get } = site();
    const url = pathToFileURL(join(root, 'missing.css')).href;
    expect(await get('missing.css')).toBe(`The style sheet ${url} was not loaded: no such file or folder.`);
    expect(await get('sub')).toContain('it is not a regular file');
    expect(await load(url, join(root, 'nowhere'))).toContain('cannot be opened (no such file or folder)');
  });

  test('without a root or a base URL, the warning names the option', async () => {
    expect(await load(pathToFileURL(join(site().root, 'sub/c.css')).href)).toContain('--root');
    expect(await load(resolveUrl('c.css', null))).toContain('--base-url');
  });

  test('a file is read once in a render', async () => {
    const { root } = site();
    const readFile = vi.fn(nodePlatform.readFile);
    const loader = createLoader({ ...nodePlatform, readFile }, root, new Diagnostics());
    await Promise.all(['', '?a', '#b'].map((end) => loader.load(pathToFileURL(join(root, 'sub/c.css')) + end, 'image')));
    expect(readFile).toHaveBeenCalledOnce();
  });
});

describe('other URLs', () => {
  test('the network is off', async () => {
    const connected = vi.fn();
    const server = createServer((_, response) => response.end()).on('connection', connected);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    expect(await site().get(`http://127.0.0.1:${(server.address() as AddressInfo).port}/a.css`)).toContain('the network is off');
    expect(connected).not.toHaveBeenCalled();
  });

  test.each([
    ['data:,a%20b%zz%C3%A9', 'a b%zzé'],
    ['data:text/css,é#fragment', 'é'],
    ['DATA:text/css;charset=utf-8; BASE64,w6k', 'é'],
    ['data:;base64,YW\n Jj%5A%41==', 'abcd'],
  ])('%s is decoded', async (url, text) => {
    expect(await load(resolveUrl(url, null))).toBe(text);
  });

  test.each([
    ['data:text/css', 'no comma'],
    ['data:;base64,*', 'malformed'],
    ['cid:logo', 'only file: and data: URLs'],
    ['http://[', 'not a valid URL'],
  ])('%s gives a warning', async (url, phrase) => {
    expect(await load(url)).toContain(phrase);
  });

  test('a warning quotes only the start of a long data: URL', async () => {
    expect((await load(`data:;base64,${'*'.repeat(9000)}`)).length).toBeLessThan(200);
  });
});
