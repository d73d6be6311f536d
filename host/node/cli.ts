#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { decodeStyleSheet, encodingFor, sheetEncodingWarning } from '../html/encoding.js';
import { renderPdf } from '../index.js';
import type { RenderOptions } from '../options.js';
import { PagecutError, type Warning } from '../resources/diagnostics.js';
import { excerpt, messageOf } from '../resources/messages.js';
import {
  type Arguments,
  helpText,
  inTermsOfFlags,
  optionsFrom,
  patternFilesFrom,
  readArguments,
  usageError,
} from './arguments.js';
import { causeOf } from './files.js';
import { isSameFile, replaceFile, writeStandardOutput } from './output.js';

const STANDARD_STREAM = '-';
const REFUSED = 1;
const WRONG_USAGE = 2;
const MAX_PATH_SHOWN = 400;

function report(message: string): void {
  process.stderr.write(`pagecut: ${message}\n`);
}

function filesFrom({ flags, positionals }: Arguments): { input: string; output: string } {
  const [input, ...rest] = positionals;
  const [output, ...surplus] = [...rest, ...(flags.get('output') ?? [])];
  if (!input) throw usageError('Name the document to render: pagecut input.html -o output.pdf.');
  if (!output) throw usageError('Name the PDF to write with -o output.pdf, or -o - for standard output.');
  if (surplus.length > 0) throw usageError('Name one input and one output.');
  // `pagecut *.html` must not write over the second document.
  if (rest.length > 0 && /\.(x?html?|xht)$/i.test(output))
    throw usageError('The output is named like a document. Name one input.');
  if (output === STANDARD_STREAM) {
    if (process.stdout.isTTY)
      throw usageError('A PDF is not written to a terminal. Redirect the output, or name a file with -o.');
  } else {
    const sources = [input, ...(flags.get('css') ?? []), ...(flags.get('stylesheet') ?? []), ...(flags.get('font') ?? [])];
    if (sources.some((source) => isSameFile(source, output)))
      throw usageError('The output would replace an input. Name another.');
  }
  return { input, output };
}

function readSource(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    const cause = /^https?:\/\//i.test(path) ? 'the network is off; download it first' : causeOf(error);
    throw new PagecutError('unreadable-input', `Cannot read ${excerpt(path, MAX_PATH_SHOWN)}: ${cause}.`);
  }
}

async function writeResult(path: string, data: Uint8Array): Promise<void> {
  try {
    if (path === STANDARD_STREAM) await writeStandardOutput(data);
    else replaceFile(path, data);
  } catch (error) {
    const name = path === STANDARD_STREAM ? 'to standard output' : excerpt(path, MAX_PATH_SHOWN);
    throw new PagecutError('unwritable-output', `Cannot write ${name}: ${causeOf(error)}.`);
  }
}

/** The closing comment makes the sheet's URLs resolve against its file, and warnings name it. */
function readSheet(path: string, onWarning: RenderOptions['onWarning']): string {
  const text = decodeStyleSheet(readSource(path), null, 'utf-8', (guess) =>
    onWarning?.({ code: 'encoding-guessed', message: sheetEncodingWarning(excerpt(path, MAX_PATH_SHOWN), guess) }),
  );
  return `${text}\n/*# sourceURL=${pathToFileURL(path).href.replaceAll('*', '%2A')} */`;
}

function reportWarning({ code, message }: Warning): void {
  report(`warning: ${message} [${code}]`);
}

function renderOptions(args: Arguments, input: string): RenderOptions {
  const onWarning = args.flags.has('quiet') ? undefined : reportWarning;
  const readSheets = (paths: readonly string[] = []): string[] => paths.map((path) => readSheet(path, onWarning));
  return {
    baseUrl: pathToFileURL(input === STANDARD_STREAM ? './' : input),
    contentType: /\.xht(ml)?$/i.test(input) ? 'application/xhtml+xml' : 'text/html',
    css: readSheets(args.flags.get('css')),
    userCss: readSheets(args.flags.get('stylesheet')),
    fonts: args.flags.get('font'),
    hyphenation: Object.fromEntries(patternFilesFrom(args).map(([tag, path]) => [tag, decodePatterns(readSource(path))])),
    onWarning,
    ...optionsFrom(args),
  };
}

/** A LibreOffice dictionary names its encoding on its first line. */
function decodePatterns(bytes: Uint8Array): string {
  const label = /^[\w-]+(?=\r?\n)/.exec(String.fromCharCode(...bytes.subarray(0, 32)))?.[0];
  return decodeStyleSheet(bytes, null, encodingFor(label ?? '') ?? 'utf-8');
}

function version(): string {
  const manifest: { version: string } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  return `pagecut ${manifest.version}\n`;
}

async function run(args: Arguments): Promise<void> {
  if (args.flags.has('help') || args.flags.has('version')) {
    return writeResult(STANDARD_STREAM, new TextEncoder().encode(args.flags.has('help') ? helpText() : version()));
  }
  const { input, output } = filesFrom(args);
  const options = renderOptions(args, input);
  const html =
    input === STANDARD_STREAM ? await (await import('node:stream/consumers')).buffer(process.stdin) : readSource(input);
  await writeResult(output, await renderPdf(html, options));
}

// A closed standard error must not cost the PDF.
process.stderr.on('error', () => undefined);
try {
  await run(readArguments(process.argv.slice(2)));
} catch (error) {
  const isRefusal = error instanceof PagecutError;
  report(isRefusal ? inTermsOfFlags(error.message) : `This is a fault in pagecut, please report it: ${messageOf(error)}`);
  process.exitCode = isRefusal && (error.code === 'usage' || error.code === 'invalid-option') ? WRONG_USAGE : REFUSED;
}
