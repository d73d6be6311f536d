// node scripts/build.mjs [assets | bundle | bench | clean]
// With no argument it builds all of build/. `assets` stops after the fonts and the wasm, and `bundle` before the types.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build } from 'esbuild';
import { notices, PATTERN_FILES } from './notices.mjs';
import { binOf, inPackage, inProject, isUpToDate, PROJECT, runScript, withScratchFolder, writeAtomically } from './project.mjs';

const FAMILIES = ['Tinos', 'Arimo', 'Cousine'];
const FACES = { Regular: '400Regular', Italic: '400Regular_Italic', Bold: '700Bold', BoldItalic: '700Bold_Italic' };

/** @type {(name: string, source: string) => void} */
function copyAsset(name, source) {
  const target = inProject('build/assets', name);
  if (!isUpToDate(target, [source])) writeAtomically(target, readFileSync(source));
}

/** @type {() => void} */
function copyAssets() {
  for (const name of ['harfbuzz.wasm', 'harfbuzz-subset.wasm']) copyAsset(name, inPackage('harfbuzzjs', 'dist', name));
  copyAsset('brotli.wasm', inPackage('brotli-dec-wasm', 'pkg/brotli_dec_wasm_bg.wasm'));
  copyAsset('encodings.json', inPackage('@exodus/bytes', 'fallback/multi-byte.encodings.json'));
  copyAsset('webp.wasm', inPackage('@jsquash/webp', 'codec/dec/webp_dec.wasm'));
  for (const family of FAMILIES) {
    for (const [face, folder] of Object.entries(FACES)) {
      const source = inPackage(`@expo-google-fonts/${family.toLowerCase()}`, folder, `${family}_${folder}.ttf`);
      copyAsset(`fonts/${family}-${face}.ttf`, source);
    }
  }
  copyAsset('fonts/DejaVuSans.ttf', inPackage('dejavu-fonts-ttf', 'ttf/DejaVuSans.ttf'));
  for (const name of PATTERN_FILES) copyAsset(`hyphenation/${name}`, inPackage('hyphenopoly', 'patterns', name));
}

/** @type {() => void} */
function compileCore() {
  const target = inProject('build/assets/core.wasm');
  const sources = readdirSync(inProject('assembly'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts') && !path.startsWith('__tests__'))
    .map((path) => inProject('assembly', path));
  if (isUpToDate(target, [...sources, inProject('asconfig.json')])) return;
  withScratchFolder((folder) => {
    runScript(binOf('assemblyscript', 'asc'), ['--outFile', join(folder, 'core.wasm')]);
    writeAtomically(target, readFileSync(join(folder, 'core.wasm')));
  });
}

/** @type {import('esbuild').Plugin} */
const TABLES_AS_ASSET = {
  name: 'encoding-tables',
  setup: (bundler) =>
    bundler.onResolve({ filter: /multi-byte\.encodings\.cjs$/ }, () => ({ path: inProject('host/node/encoding-tables.ts') })),
};

/**
 * Gives the paths of the bundled files. `outdir` must be as deep as host/node/, so that a path from import.meta.url means the
 * same in the source and in the bundle.
 * @type {(entryPoints: Record<string, string>, outdir: string) => Promise<string[]>}
 */
async function bundle(entryPoints, outdir) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: PROJECT,
    entryPoints,
    outdir,
    chunkNames: 'chunk-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'es2022',
    // Inlines constants and keeps names, so that stack traces and profiles stay readable.
    minifySyntax: true,
    plugins: [TABLES_AS_ASSET],
    legalComments: 'none',
    metafile: true,
    write: false,
  });
  // Chunks first: an entry point must never name one that is not there yet.
  const chunks = outputFiles.filter((file) => basename(file.path).startsWith('chunk-'));
  for (const file of new Set([...chunks, ...outputFiles])) {
    writeAtomically(file.path, file.contents, file.text.startsWith('#!') ? 0o755 : 0o644);
  }
  return Object.keys(metafile.inputs);
}

/** @type {() => Promise<void>} */
async function bundlePackage() {
  const inputs = await bundle({ index: 'host/index.ts', cli: 'host/node/cli.ts' }, 'build/node');
  writeAtomically(inProject('build/assets/NOTICES.txt'), notices(inputs));
}

/**
 * Keeps only the declarations that the public interface reaches.
 * @type {() => void}
 */
function emitTypes() {
  withScratchFolder((folder) => {
    runScript(binOf('typescript', 'tsc'), ['--project', 'tsconfig.types.json', '--outDir', folder]);
    const reached = new Set(['index.d.ts']);
    for (const path of reached) {
      const text = readFileSync(join(folder, 'host', path), 'utf8');
      for (const [, module] of text.matchAll(/['"](\.[^'"]*)\.js['"]/g)) reached.add(join(dirname(path), `${module}.d.ts`));
      writeAtomically(inProject('build/types', path), text);
    }
  });
}

/** @type {Record<string, (() => unknown)[]>} */
const TARGETS = {
  all: [copyAssets, compileCore, bundlePackage, emitTypes],
  bundle: [copyAssets, compileCore, bundlePackage],
  bench: [copyAssets, compileCore, () => bundle({ stages: 'bench/stages.ts' }, 'build/bench')],
  assets: [copyAssets, compileCore],
  clean: [() => rmSync(inProject('build'), { recursive: true, force: true })],
};

try {
  const steps = TARGETS[process.argv[2] ?? 'all'];
  if (!steps) throw new Error(`the targets are ${Object.keys(TARGETS).join(', ')}`);
  for (const step of steps) await step();
} catch (error) {
  console.error(`build: ${error instanceof Error ? error.message.split('\n')[0] : error}`);
  process.exitCode = 1;
}
