// Installs the packed package in an empty folder outside the checkout, and uses it as a newcomer would.
// With `--git` it installs the last commit from a git URL instead, which builds it anew.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PATTERN_FILES } from './notices.mjs';
import { binOf, manifestOf, PROJECT, withScratchFolder } from './project.mjs';

const DOCUMENT = '<!doctype html><p>Serif <b style="font-family: sans-serif">sans</b> <code>mono</code> ✓';

const CONSUMER = `import { PagecutError, paginate, type RenderOptions, renderPdf } from 'pagecut';

const options: RenderOptions = { pageSize: 'A5', breaks: 'greedy' };
const pdf: Uint8Array = await renderPdf(${JSON.stringify(DOCUMENT)}, options);
const { pages } = await paginate('<p>one<p style="break-before: page">two');
const code: string = await renderPdf('', { give: 2 }).then(
  () => 'accepted',
  (error: unknown) => (error instanceof PagecutError ? error.code : 'another error'),
);
console.log(new TextDecoder().decode(pdf.subarray(0, 5)), pages.length, code);
`;

const MISUSE = `import { renderPdf } from 'pagecut';
await renderPdf('', { breaks: 'fastest' });
`;

/** @type {(folder: string, command: string, args: string[], status?: number) => string} */
function run(folder, command, args, status = 0) {
  // On Windows npm and npx are batch files.
  const shell = process.platform === 'win32' && command !== process.execPath;
  const result = spawnSync(command, args, { cwd: folder, encoding: 'utf8', shell });
  const output = result.error ?? result.stdout + result.stderr;
  assert.equal(Math.sign(result.status ?? -1), status, `${command} ${args.join(' ')}\n${output}`);
  return result.stdout;
}

/** @type {(folder: string) => string} */
function pack(folder) {
  run(PROJECT, 'npm', ['pack', '--pack-destination', folder]);
  return join(folder, readdirSync(folder)[0]);
}

/** @type {(folder: string) => void} */
function testCommand(folder) {
  const npx = ['--no', '--', 'pagecut'];
  assert.equal(run(folder, 'npx', [...npx, '--version']), `pagecut ${manifestOf(PROJECT).version}\n`);
  writeFileSync(join(folder, 'input.html'), DOCUMENT);
  run(folder, 'npx', [...npx, 'input.html', '-o', 'output.pdf']);
  assert.match(readFileSync(join(folder, 'output.pdf'), 'latin1'), /^%PDF-.*%%EOF\s*$/s);
}

/**
 * Every asset that is built must be packed, and every one that the bundle names must be built.
 * @type {(folder: string) => void}
 */
function testAssets(folder) {
  const build = join(folder, 'node_modules/pagecut/build');
  const list = (/** @type {string} */ path) => readdirSync(path, { recursive: true, encoding: 'utf8' }).sort();
  const assets = list(join(build, 'assets'));
  const code = list(join(build, 'node')).map((file) => readFileSync(join(build, 'node', file), 'utf8'));
  const named = [...code.join('').matchAll(/readAsset\("([^"]+)"\)/g)].map(([, name]) => name);
  assert.ok(named.includes('core.wasm'));
  const patterns = PATTERN_FILES.map((name) => join('hyphenation', name));
  for (const name of [...named, ...patterns, 'NOTICES.txt']) assert.ok(assets.includes(name), `${name} is not in the package`);
  if (!process.argv.includes('--git')) assert.deepEqual(assets, list(join(PROJECT, 'build/assets')));
}

/** @type {(folder: string) => void} */
function testTypedImport(folder) {
  const tsc = [binOf('typescript', 'tsc'), '--strict', '--module', 'nodenext', '--target', 'es2022'];
  writeFileSync(join(folder, 'consumer.ts'), CONSUMER);
  run(folder, process.execPath, [...tsc, 'consumer.ts']);
  assert.equal(run(folder, process.execPath, ['consumer.js']), '%PDF- 2 invalid-option\n');
  writeFileSync(join(folder, 'misuse.ts'), MISUSE);
  assert.match(run(folder, process.execPath, [...tsc, 'misuse.ts'], 1), /"fastest".* is not assignable/);
}

withScratchFolder((scratch) => {
  const source = process.argv.includes('--git') ? `git+${pathToFileURL(PROJECT)}` : pack(scratch);
  const folder = join(scratch, 'consumer');
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(folder, 'npm', ['install', '--no-audit', '--no-fund', source]);
  testCommand(folder);
  testAssets(folder);
  testTypedImport(folder);
  console.log('The installed package gives a working command and a typed import.');
});
