import { parseArgs } from 'node:util';
import type { RenderOptions } from '../options.js';
import { PagecutError } from '../resources/diagnostics.js';
import { excerpt } from '../resources/messages.js';
import { impositionFrom, SHEET_FLAGS } from './sheet-flags.js';

interface Flag {
  readonly short?: string;
  /** What the help calls its value. A flag without one is a switch. */
  readonly value?: string;
  /** The option that takes the flag's value as it is. */
  readonly option?: keyof RenderOptions;
  readonly isNumeric?: boolean;
  readonly help: string;
}

const FLAGS = {
  output: { short: 'o', value: 'FILE', help: 'where to write the PDF' },
  'page-size': { value: 'SIZE', option: 'pageSize', help: 'A4 (default), letter, "210mm 99mm"; @page rules override it' },
  landscape: { option: 'landscape', help: 'turn the default page on its side' },
  margin: { value: 'MARGIN', option: 'margin', help: '2cm (default), "1in 0.5in"; @page rules override it' },
  scale: { value: 'N|fit', option: 'scale', isNumeric: true, help: 'scale the content, or shrink it until it fits the width' },
  'media-type': { short: 'm', value: 'TYPE', option: 'mediaType', help: 'what @media rules see: print (default) or screen' },
  css: { value: 'FILE', help: "a style sheet that comes after the document's own; repeatable" },
  stylesheet: { short: 's', value: 'FILE', help: "a user style sheet, which the document's override; repeatable" },
  font: { value: 'PATH', help: 'a font file, or a folder of them; repeatable' },
  hyphenation: { value: 'TAG=FILE', help: 'hyphenation patterns for a language, as in sv=hyph-sv.tex; repeatable' },
  breaks: { value: 'MODE', option: 'breaks', help: 'optimal (default), or greedy as in browsers' },
  give: { value: 'SHARE', option: 'give', isNumeric: true, help: 'how much of a page optimal breaks may give up (default 0.1)' },
  strict: { option: 'strict', help: 'hold @page rules to CSS 2.1' },
  pages: { value: 'RANGES', option: 'pages', help: 'write only these pages, with their numbers kept: 2-5,9' },
  ...SHEET_FLAGS,
  'base-url': { short: 'u', value: 'URL', option: 'baseUrl', help: 'what relative URLs resolve against (default: the input)' },
  root: { value: 'FOLDER', option: 'root', help: "what the document may read (default: the base URL's folder)" },
  encoding: { short: 'e', value: 'NAME', option: 'encoding', help: "the input's encoding, whatever it declares" },
  'content-type': { value: 'TYPE', option: 'contentType', help: 'text/html or application/xhtml+xml (default: by file name)' },
  'max-pages': { value: 'N', option: 'maxPages', isNumeric: true, help: 'refuse a document with more pages (default 50000)' },
  quiet: { short: 'q', help: 'print no warnings' },
  help: { short: 'h', help: 'print this help' },
  version: { help: 'print the version' },
} satisfies Record<string, Flag>;

type FlagName = keyof typeof FLAGS;
const FLAG_LIST = Object.entries(FLAGS) as [FlagName, Flag][];

export interface Arguments {
  /** The values of each flag that was given, in order. */
  readonly flags: ReadonlyMap<FlagName, readonly string[]>;
  readonly positionals: readonly string[];
}

export function usageError(message: string): PagecutError {
  return new PagecutError('usage', `${message} See pagecut --help.`);
}

export function helpText(): string {
  const lines = FLAG_LIST.map(([name, { short, value, help }]) => {
    return `  ${short ? `-${short},` : '   '} ${`--${name} ${value ?? ''}`.padEnd(24)}${help}`;
  });
  return `Usage: pagecut input.html -o output.pdf [options]
       pagecut input.html output.pdf [options]

Turns HTML and CSS into a paginated PDF. Write - for standard input or output.

${lines.join('\n')}

Warnings go to standard error. Exit codes: 0 done, 1 refused, 2 wrong usage.
`;
}

export function readArguments(args: string[]): Arguments {
  const options = Object.fromEntries(
    FLAG_LIST.map(([name, { short, value }]) => [name, { type: value ? 'string' : 'boolean', ...(short && { short }) } as const]),
  );
  // Strict mode would turn away a negative margin, and its messages run over several lines.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags = new Map<FlagName, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const [name, flag] = FLAG_LIST.find(([known]) => known === token.name) ?? [];
    if (name === undefined) throw usageError(`There is no flag ${excerpt(token.rawName)}.`);
    const hasValue = token.value !== undefined && token.value !== '' && (token.inlineValue || !/^-[-a-z]/i.test(token.value));
    if (flag?.value && !hasValue) throw usageError(`The flag ${token.rawName} needs a value.`);
    if (!flag?.value && token.value !== undefined) throw usageError(`The flag ${token.rawName} takes no value.`);
    flags.set(name, [...(flags.get(name) ?? []), token.value ?? '']);
  }
  return { flags, positionals };
}

/** The options that flags give directly. The API checks their values. */
export function optionsFrom({ flags }: Arguments): RenderOptions {
  const options: Record<string, unknown> = {};
  for (const [name, { option, value, isNumeric }] of FLAG_LIST) {
    const text = flags.get(name)?.at(-1);
    if (option === undefined || text === undefined) continue;
    if (value === undefined) options[option] = true;
    else options[option] = isNumeric && !Number.isNaN(Number(text)) ? Number(text) : text;
  }
  const impose = impositionFrom(flags);
  if (impose) options.impose = impose;
  return options;
}

/** The language tags and the paths that --hyphenation gives. */
export function patternFilesFrom({ flags }: Arguments): [tag: string, path: string][] {
  return (flags.get('hyphenation') ?? []).map((value) => {
    const [, tag, path] = /^([a-z\d-]+)=(.+)$/is.exec(value) ?? [];
    if (tag === undefined)
      throw usageError(`The flag --hyphenation needs a language and a file, as in sv=hyph-sv.tex, not "${excerpt(value)}".`);
    return [tag, path];
  });
}

/** Rewords a refusal of an option's value for someone who typed a flag. */
export function inTermsOfFlags(message: string): string {
  const reworded = message.replace(/^The impose\.(\w+) option\b/, 'The value of --$1');
  return reworded.replace(/^The (\w+) option\b/, (phrase, option: string) => {
    const [name] = FLAG_LIST.find(([, flag]) => flag.option === option) ?? [];
    return name === undefined ? phrase : `The value of --${name}`;
  });
}
