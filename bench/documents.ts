// Generated documents. Each seed gives other text, so a render can reuse nothing but what real documents share.

const VOCABULARY = 12_000;
const CONSONANTS = 'bcdfghklmnnprrssttvw';
const VOWELS = 'aeeioouy';

const repeat = (count: number, make: (index: number) => string, glue: string = ''): string =>
  Array.from({ length: count }, (_, index) => make(index)).join(glue);

class Writer {
  private state: number;
  private readonly vocabulary = new Map<number, string>();

  constructor(seed: number) {
    this.state = Math.imul(seed, 0x9e3779b1);
  }

  between(low: number, high: number): number {
    return low + Math.floor(this.random() * (high - low + 1));
  }

  words(low: number, high: number): string {
    const text = repeat(this.between(low, high), () => this.word(), ' ');
    return text[0].toUpperCase() + text.slice(1);
  }

  money(): string {
    return (this.between(100, 999_999) / 100).toFixed(2);
  }

  private random(): number {
    this.state = (Math.imul(this.state, 1_664_525) + 1_013_904_223) >>> 0;
    return this.state / 2 ** 32;
  }

  /** Words follow Zipf's law, as in a real book: a few short ones are everywhere. */
  private word(): string {
    const rank = Math.floor(VOCABULARY ** this.random());
    const word = this.vocabulary.get(rank) ?? repeat(this.between(2, 3 + Math.log(rank)), (index) => this.letter(index));
    this.vocabulary.set(rank, word);
    return word;
  }

  private letter(index: number): string {
    const letters = index % 2 === 0 ? CONSONANTS : VOWELS;
    return letters[this.between(0, letters.length - 1)];
  }
}

const TABLE_STYLE = `
body { margin: 0; font: 14px/20px sans-serif }
table { width: 100%; border-collapse: collapse; font: 12px/16px sans-serif }
th, td { padding: 4px 6px; border-bottom: 1px solid #bbb; text-align: left; vertical-align: top }
th { background: #e8edf4 }
.number { text-align: right }`;

const BOOK_STYLE = `
body { margin: 0; font: 14px/20px serif }
h1 { break-before: page }
p { margin: 0 0 8px; text-align: justify; orphans: 3; widows: 3 }
aside { margin: 12px 0; padding: 10px; border: 1px solid #888; background: #f4f4f4; break-inside: avoid }`;

const HEADS_STYLE = `
h1 { string-set: chapter content() }
h2 { string-set: section content() }
@page { font: 11px serif; @bottom-center { content: "Page " counter(page) " of " counter(pages) } }
@page :left { @top-left { content: string(chapter) } }
@page :right { @top-right { content: string(section) } }`;

const CONTENTS_STYLE = `
nav a { display: block; color: inherit; text-decoration: none }
nav a::after { content: leader(dotted) target-counter(attr(href), page) }`;

const page = (style: string, body: string): string => `<!doctype html><meta charset="utf-8"><style>${style}</style>\n${body}`;

function table(writer: Writer, rows: number): string {
  const row = (): string =>
    `<tr><td>${writer.between(10, 28)}.0${writer.between(1, 9)}.2026</td><td>R${writer.between(100_000, 999_999)}</td>` +
    `<td>${writer.words(2, 7)}</td><td class="number">${writer.between(1, 40)}</td><td class="number">${writer.money()}</td></tr>`;
  const head = '<tr><th>Date<th>Reference<th>Description<th class="number">Quantity<th class="number">Amount';
  return `<table><thead>${head}</thead><tbody>${repeat(rows, row, '\n')}</tbody></table>`;
}

export function invoice(seed: number): string {
  const writer = new Writer(seed);
  const address = (): string => `<p><b>${writer.words(2, 3)}</b><br>${writer.words(2, 3)}<br>${writer.words(1, 2)}</p>`;
  const closing = `<p class="number"><b>Total ${writer.money()}</b></p><p>${writer.words(30, 40)}.</p>`;
  return page(TABLE_STYLE, `<h1>Invoice ${seed}</h1>${repeat(2, address)}${table(writer, 18)}${closing}`);
}

export function statement(seed: number): string {
  return page(TABLE_STYLE, `<h1>Statement ${seed}</h1>${table(new Writer(seed), 4000)}`);
}

function chapters(seed: number): string {
  const writer = new Writer(seed);
  const sentence = (): string =>
    writer.between(0, 11) > 0 ? `${writer.words(6, 22)}.` : `${writer.words(3, 9)}, <em>${writer.words(1, 3)}</em>.`;
  const paragraph = (): string => `<p>${repeat(writer.between(2, 9), sentence, ' ')}</p>\n`;
  const block = (): string =>
    writer.between(0, 9) > 0 ? paragraph() : `<aside>${repeat(writer.between(1, 4), paragraph)}</aside>`;
  const section = (): string => `<h2>${writer.words(2, 6)}</h2>\n${repeat(writer.between(5, 12), block)}`;
  const chapter = (): string => `<h1>${writer.words(2, 6)}</h1>\n${repeat(12, section)}`;
  return repeat(20, chapter);
}

export function book(seed: number): string {
  return page(BOOK_STYLE, chapters(seed));
}

export function bookWithHeads(seed: number): string {
  return page(BOOK_STYLE + HEADS_STYLE, chapters(seed));
}

/** With running heads too, and an entry for each chapter and section. */
export function bookWithContents(seed: number): string {
  const entries: string[] = [];
  const body = chapters(seed).replace(/<(h[12])>([^<]*)/g, (_, tag: string, title: string) => {
    const id = `s${entries.length}`;
    entries.push(`<a href="#${id}">${title}</a>`);
    return `<${tag} id="${id}">${title}`;
  });
  return page(BOOK_STYLE + HEADS_STYLE + CONTENTS_STYLE, `<nav>${entries.join('\n')}</nav>${body}`);
}
