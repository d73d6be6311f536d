import { describe, expect, test } from 'vitest';
import { paragraph, WIDE } from './paragraph.js';

/** Every character is 10px wide. */
const wide = (html: string, css = '') => paragraph(html, `font-family: Wide, monospace; ${css}`, { fonts: [WIDE] });
const stretches = async (html: string, css = '') => (await wide(html, `width: 0; ${css}`)).texts.join('|');

describe('where lines break', () => {
  test.each([
    ['中文。「字」、漢', '', '中|文。|「字」、|漢'],
    ['中<b>文</b>。ab中', '', '中|文。|ab|中'],
    ['中\u{20000}中\ufe00文中', '', '中|\u{20000}|中\ufe00|文|中'],
    ['<i lang=zh>中“文”字</i>', '', '中|“文”|字'],
    ['ab <b>。</b>中 cd » »ef', '', 'ab 。|中|cd »|»ef'],
    ['あっー々', '', 'あ|っ|ー々'],
    ['あっー々', 'line-break: strict', 'あっー々'],
    ['あっー々', 'line-break: loose', 'あ|っ|ー|々'],
    ['<i lang=ja>あ〜</i>', 'line-break: normal', 'あ|〜'],
    ['한국어 中文、字', 'word-break: keep-all', '한국어|中文、|字'],
    ['한국어', '', '한|국|어'],
    ['中文', 'white-space: nowrap', '中文'],
    ['ภาษาไทยเป็นภาษา', '', 'ภาษา|ไทย|เป็น|ภาษา'],
    ['क्षत्रि', 'overflow-wrap: anywhere', 'क्ष|त्रि'],
    ['क्षत्रि', 'word-break: break-all', 'क्ष|त्रि'],
    ['เป็นกิ่', 'line-break: anywhere', 'เป็|น|กิ่'],
  ])('%s with "%s"', async (html, css, expected) => {
    expect(await stretches(html, css)).toBe(expected);
  });

  test('Thai has the same words however long its run', async () => {
    const { texts } = await wide('ภาษาไทยเป็น'.repeat(70), 'width: 0; line-height: 0');
    expect([texts.length, new Set(texts).size]).toEqual([210, 3]);
  });

  test('an ideographic space hangs', async () => {
    expect((await wide('中文\u3000字', 'width: 20px')).texts).toEqual(['中文\u3000', '字']);
  });
});

test.each([
  ['中 \n 文', '中文'],
  ['<b>中</b>\n<i>\n文</i>', '中文'],
  ['中\n<b>“文”</b>\n字', '中“文”字'],
  ['中 文', '中 文'],
  ['中\na\n文', '中 a 文'],
  ['한\n국', '한 국'],
  ['a\u200b\nb', 'ab'],
])('the line end in %j gives %s', async (html, expected) => {
  expect((await wide(html)).texts).toEqual([expected]);
});

describe('spacing', () => {
  test.each([
    ['auto', 23.3],
    ['inter-word', 20],
    ['none', 20],
  ])('text-justify: %s', async (justify, x) => {
    const { rect } = await wide('中文<b id=b>字</b>漢中。', `width: 45px; text-align: justify; text-justify: ${justify}`);
    expect(rect('b')[0]).toBe(x);
  });

  test.each([
    ['」「', 15],
    ['。」', 15],
    ['「「', 15],
    ['「中」', 30],
    ['「」', 20],
  ])('%s is %ipx wide', async (marks, width) => {
    expect((await wide(`<span id=b>${marks}</span>`)).rect('b')[2]).toBe(width);
  });

  test('a closing mark gives up its blank half to stay on its line', async () => {
    expect((await wide('中文。字', 'width: 25px')).texts).toEqual(['中文。', '字']);
    expect((await wide('中文。字', 'width: 24px')).texts).toEqual(['中', '文。', '字']);
  });
});

describe('ruby', () => {
  test('centres the narrower of base and annotation, and spreads its characters', async () => {
    const { x } = await wide('<ruby>漢<rt>かんじあ</rt>中文字<rt>いっ</rt></ruby>');
    expect(['漢', 'かんじあ', '中文字', 'いっ'].map(x)).toEqual([5, 0, 20, 25]);
  });

  test('stands over the base, which keeps the baseline, and adds height only if it must', async () => {
    const html = '中<ruby><b id=base>漢</b><rt><b id=note>かん</b></rt></ruby><b id=next>字</b>';
    const roomy = await wide(html, 'line-height: 30px');
    expect([roomy.height, roomy.rect('base')[1]]).toEqual([30, roomy.rect('next')[1]]);
    expect(roomy.rect('note')[1]).toBeCloseTo(roomy.rect('base')[1] - 5.4, 1);
    expect((await wide(html, 'line-height: 10px')).height).toBeCloseTo(15.8, 1);
  });

  test('breaks between pairs as between ideographs, and never before a stop', async () => {
    const { words } = await wide('<ruby><rb>漢</rb><rb>字</rb><rp>(</rp><rt>かん</rt><rt>じ</rt></ruby>。', 'width: 15px');
    expect(words().map(({ text, x }) => `${text}${x}`)).toEqual(['漢0', 'かん0', '字0', 'じ2.5', '。10']);
  });
});
