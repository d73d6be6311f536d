// Times each stage of warm renders, and the break core alone. Arguments name the documents; the default is all.
import { cpus } from 'node:os';
import { Galley, type Run, type RunRequest } from '../host/core/galley.js';
import { nodePlatform } from '../host/node/platform.js';
import { layOut, paint, writePdf } from '../host/render.js';
import { book, bookWithContents, bookWithHeads, invoice, statement } from './documents.js';

interface Workload {
  readonly make: (seed: number) => string;
  readonly warmUps: number;
  readonly runs: number;
}

const WORKLOADS: Readonly<Record<string, Workload>> = {
  invoice: { make: invoice, warmUps: 200, runs: 201 },
  statement: { make: statement, warmUps: 3, runs: 7 },
  book: { make: book, warmUps: 3, runs: 7 },
};

/** What paged media adds to the book, and the most that it should multiply the book's time by. */
const VARIANTS = [
  { name: 'with running heads and "page N of M"', make: bookWithHeads, mark: 1.15 },
  { name: 'with those and a table of contents', make: bookWithContents, mark: 1.3 },
];
const ROUNDS = 21;

const TIMES = ['parse', 'style', 'images', 'boxes', 'layout', 'paint', 'pdf', 'total', 'core', 'greedy'] as const;
const SIZES = ['pages', 'kB'] as const;
type Figure = (typeof TIMES)[number] | (typeof SIZES)[number];
type Sample = Record<Figure, number>;

let coreTime = 0;
const { run } = Galley.prototype;
Galley.prototype.run = function (request: RunRequest): Run {
  const start = performance.now();
  const result = run.call(this, request);
  coreTime += performance.now() - start;
  return result;
};

async function measure(html: string): Promise<Sample> {
  const sample = Object.fromEntries([...TIMES, ...SIZES].map((figure) => [figure, 0])) as Sample;
  let lapStart = performance.now();
  const lap = (stage: Figure): void => {
    const now = performance.now();
    sample[stage] += now - lapStart;
    sample.total += now - lapStart;
    lapStart = now;
  };
  // Painting and writing take turns, a page at a time.
  function* timed<T>(items: Iterable<T>, stage: Figure): Generator<T> {
    for (const item of items) {
      lap(stage);
      yield item;
    }
  }

  coreTime = 0;
  const layout = await layOut(html, {}, nodePlatform, lap);
  for (const chunk of timed(writePdf(timed(paint(layout), 'paint'), layout, nodePlatform), 'pdf'))
    sample.kB += chunk.length / 1000;
  sample.pages = layout.pages.length;
  sample.core = coreTime;

  coreTime = 0;
  await layOut(html, { breaks: 'greedy' }, nodePlatform);
  sample.greedy = coreTime;
  return sample;
}

async function medians({ make, warmUps, runs }: Workload): Promise<string[]> {
  const samples: Sample[] = [];
  for (let seed = 1; seed <= warmUps + runs; seed++) samples.push(await measure(make(seed)));
  const counted = samples.slice(warmUps);
  const median = (figure: Figure): number => counted.map((sample) => sample[figure]).sort((a, b) => a - b)[runs >> 1];
  const decimals = median('total') < 20 ? 2 : 1;
  return [...TIMES.map((figure) => median(figure).toFixed(decimals)), ...SIZES.map((figure) => median(figure).toFixed(0))];
}

/** CPU time, on which other processes have less effect. */
async function cost(html: string): Promise<number> {
  const start = process.cpuUsage();
  const layout = await layOut(html, {}, nodePlatform);
  Array.from(writePdf(paint(layout), layout, nodePlatform));
  const { user, system } = process.cpuUsage(start);
  return user + system;
}

/** The books take turns, so that a change in the machine's speed touches them alike. */
async function printVariants(): Promise<void> {
  const makers = [book, ...VARIANTS.map(({ make }) => make)];
  const costs = makers.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, make] of makers.entries()) costs[index].push(await cost(make(100 + round * makers.length + index)));
  }
  const [plain, ...others] = costs.map((values) => values.sort((a, b) => a - b)[ROUNDS >> 1]);
  console.log(`\nThe book's CPU time, as a ratio to the plain book's (medians of ${ROUNDS}):`);
  for (const [index, { name, mark }] of VARIANTS.entries())
    console.log(`${name.padEnd(40)}${(others[index] / plain).toFixed(2)}  (the mark is ${mark})`);
}

function printRow(name: string, cells: readonly string[]): void {
  console.log(name.padEnd(10) + cells.map((cell) => cell.padStart(8)).join(''));
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WORKLOADS);
if (names.every((name) => Object.hasOwn(WORKLOADS, name))) {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}. Medians of warm renders, in ms.`);
  console.log('"core" is the part of "layout" spent in the break core; "greedy" is the same with greedy breaks.\n');
  printRow('', [...TIMES, ...SIZES]);
  for (const name of names) printRow(name, await medians(WORKLOADS[name]));
  if (names.includes('book')) await printVariants();
} else {
  console.error(`bench: the documents are ${Object.keys(WORKLOADS).join(', ')}`);
  process.exitCode = 2;
}
