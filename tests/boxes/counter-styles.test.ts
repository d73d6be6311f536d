import { describe, expect, test } from 'vitest';
import { CounterStyles } from '../../host/boxes/counter-styles.js';
import { linesOf } from './built.js';

test.each([
  ['decimal-leading-zero', 7, '07'],
  ['decimal-leading-zero', -7, '-7'],
  ['lower-roman', 1994, 'mcmxciv'],
  ['upper-roman', 4000, '4000'],
  ['upper-alpha', 28, 'AB'],
  ['lower-alpha', 0, '0'],
  ['lower-greek', 25, 'αα'],
  ['armenian', 2026, 'ՍԻԶ'],
  ['georgian', 11, 'ია'],
  ['hebrew', 15, 'טו'],
  ['hebrew', 5786, 'ה׳תשפו'],
  ['persian', 40, '۴۰'],
  ['thai', 19, '๑๙'],
  ['katakana', 49, 'アア'],
  ['hiragana-iroha', 3, 'は'],
  ['cjk-decimal', 2026, '二〇二六'],
  ['cjk-heavenly-stem', 11, '一一'],
  ['simp-chinese-informal', 10, '十'],
  ['simp-chinese-informal', 110, '一百一十'],
  ['simp-chinese-informal', -1002, '负一千零二'],
  ['trad-chinese-formal', 12, '壹拾貳'],
  ['cjk-ideographic', 10000, '一〇〇〇〇'],
  ['japanese-informal', 1102, '千百二'],
  ['japanese-formal', 0, '零'],
  ['korean-hangul-formal', 110, '일백일십'],
  ['ethiopic-numeric', 100, '፻'],
  ['ethiopic-numeric', 78010092, '፸፰፻፩፼፺፪'],
  ['disc', -3, '•'],
  ['constructor', 3, '3'],
])('in %s, %i is %s', (style, value, expected) => {
  expect(new CounterStyles(new Map()).format(value, style)).toBe(expected);
});

describe('@counter-style', () => {
  test.each([
    ['system: cyclic; symbols: a b', 'b.|a.|b.|a.|b.'],
    ['system: fixed -1; symbols: a b c; fallback: upper-roman', '-2.|a.|b.|c.|II.'],
    ['system: symbolic; symbols: "*"; suffix: ""', '-2|-1|0|*|**'],
    ['system: alphabetic; symbols: a b; range: 2 infinite', '-2.|-1.|0.|1.|b.'],
    ['system: numeric; symbols: o i; negative: "(" ")"; pad: 3 "_"', '(io).|(i).|__o.|__i.|_io.'],
    ['system: additive; additive-symbols: 2 b, 0 z', '-2.|-1.|z.|1.|b.'],
    ['system: extends lower-roman; prefix: "["; suffix: "]"', '[-2]|[-1]|[0]|[i]|[ii]'],
    ['system: extends x; suffix: ")"', '-2)|-1)|0)|1)|2)'],
    ['system: fixed; symbols: a; fallback: x', '-2.|-1.|0.|a.|2.'],
  ])('%s', async (descriptors, expected) => {
    const list = `<ol start=-2 style="list-style: x inside">${'<li>'.repeat(5)}</ol>`;
    expect(await linesOf(`<style>@counter-style x { ${descriptors} }</style>${list}`)).toBe(expected);
  });

  test('replaces a predefined style, and counter() leaves out its suffix', async () => {
    const css = '@counter-style thai { system: cyclic; symbols: t; suffix: "!" } p::before { content: counter(n, thai) }';
    expect(await linesOf(`<style>${css}</style><p>`)).toBe('t');
  });
});
