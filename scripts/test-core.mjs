// Runs the core's as-pect tests, with bounds checks and assertions on. Arguments go to as-pect.
import { spawnSync } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import { binOf, PROJECT } from './project.mjs';

const args = [
  binOf('@as-pect/cli', 'asp'),
  '--no-logo',
  '--as-config',
  'assembly/__tests__/asconfig.json',
  ...process.argv.slice(2),
];
const { status, stdout } = spawnSync(process.execPath, args, {
  cwd: PROJECT,
  encoding: 'utf8',
  stdio: ['ignore', 'pipe', 'inherit'],
});
process.stdout.write(stdout);

// as-pect exits 0 when it finds no tests.
const ranTests = /\[Tests\]: [1-9]/.test(stripVTControlCharacters(stdout));
if (status === 0 && !ranTests) console.error('as-pect ran no tests.');
process.exitCode = status === 0 && ranTests ? 0 : 1;
