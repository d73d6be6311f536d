// The licences of all that ships inside the package.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inPackage, inProject, manifestOf } from './project.mjs';

/** Packages whose files or compiled code are in build/assets, and so are not among the bundle's inputs. */
const ASSET_PACKAGES = [
  '@expo-google-fonts/arimo',
  '@expo-google-fonts/cousine',
  '@expo-google-fonts/tinos',
  'assemblyscript',
  'dejavu-fonts-ttf',
  'harfbuzzjs',
];

/** @type {(folder: string) => string} */
function noticeOf(folder) {
  const { name, version, license, author } = manifestOf(folder);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const text = texts.length > 0 ? texts.join('\n\n') : `Copyright ${author}. Terms: https://spdx.org/licenses/${license}.html`;
  return `${'='.repeat(80)}\n${name} ${version} (${license})\n\n${text}\n`;
}

/**
 * `inputs` are the paths of the bundled files, from the project's folder.
 * @type {(inputs: string[]) => string}
 */
export function notices(inputs) {
  const bundled = inputs.flatMap((input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  const folders = new Set([...ASSET_PACKAGES.map((name) => inPackage(name)), ...bundled.map((folder) => inProject(folder))]);
  return ['pagecut includes the following fonts and software.\n', ...[...folders].sort().map(noticeOf)].join('\n');
}
