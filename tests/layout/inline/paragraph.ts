import type { Fragment } from '../../../host/layout/fragment.js';
import type { Word } from '../../../host/text/font.js';
import { buildFont } from '../../helpers/font-builder.js';
import { type LayOptions, lay } from '../../helpers/layout.js';

const WIDE_CHARACTERS = ' “”\u3000、。「」々〜あっいかんじー中文字漢한국어\uff0c\u{20000}ภาษไทยเป็นกิ่कष्त्रि';
/** The font `Wide`, in which every character is an em wide. */
export const WIDE = buildFont({
  family: 'Wide',
  advance: 1000,
  characters: [...new Set(WIDE_CHARACTERS)].sort((a, b) => (a.codePointAt(0) ?? 0) - (b.codePointAt(0) ?? 0)).join(''),
});

/** Lays out `#p`, a paragraph with room for ten characters unless `css` says otherwise. Lengths are rounded to a tenth. */
export async function paragraph(html: string, css = '', options: LayOptions = {}) {
  const result = await lay(`<div id=p style="width: 61px; ${css}">${html}</div>`, options);
  const tenth = (value: number | undefined) => Math.round((value ?? Number.NaN) * 10) / 10 + 0;
  const rects = (id: string) => result.boxes(id).map(({ x, y, width, height }) => [x, y, width, height].map(tenth));
  return {
    ...result,
    texts: result.lines().map(({ text }) => text),
    height: result.box('p').height,
    /** Where the run of text that holds the word starts. */
    x: (word: string) => tenth(result.word(word)?.x),
    /** x, y, width and height of each of an element's fragments. */
    rects,
    rect: (id: string) => rects(id)[0],
  };
}

/** An empty inline block. */
export function block(id: string, width: number, height: number, css = '') {
  return `<span id=${id} style="display: inline-block; width: ${width}px; height: ${height}px; ${css}"></span>`;
}

export function float(id: string, side: string, width: number, height: number, css = '') {
  return block(id, width, height, `float: ${side}; ${css}`);
}

/** The shaped words in a fragment, from left to right. */
export function wordsIn(fragment: Fragment): Word[] {
  if (fragment.kind === 'text') return fragment.words.slice(fragment.start, fragment.end);
  return fragment.kind === 'placeholder' ? [] : fragment.children.flatMap(wordsIn);
}
