import { describe, expect, test } from 'vitest';
import { type LengthPercentage, resolve } from '../../host/style/values.js';
import { computes, percent, rejects } from './expectations.js';
import { GREEN, paragraph, rgb, styledDocument } from './styled.js';

describe('lengths', () => {
  computes({
    'margin: 1in 2.54cm 25.4mm 72pt': { marginTop: 96, marginRight: 96, marginBottom: 96, marginLeft: 96 },
    'padding: 6pc 101.6Q 1e1PX +.5px': { paddingTop: 96, paddingRight: 96, paddingBottom: 10, paddingLeft: 0.5 },
    'font-size: 2em; margin: 1em 1rem 1ex 1ch': {
      fontSize: 32,
      marginTop: 32,
      marginRight: 16,
      marginBottom: 12.8,
      marginLeft: 19.2,
    },
    'width: calc(50% - 2 * (1em + 2px))': { width: expect.objectContaining(percent(50, -36) as object) },
    'width: calc(1px - 2px); margin-top: calc(1px - 2px)': { width: 0, marginTop: -1 },
    'width: clamp(1px, 5em, max(2px, 3px)); z-index: calc(5 / 2)': { width: 3, zIndex: 3 },
    'border: 0.2px solid; border-left-width: 2.9px; border-right-style: none': {
      borderTopWidth: 1,
      borderLeftWidth: 2,
      borderRightWidth: 0,
    },
    'height: 1e99px': { height: 33_554_400 },
  });

  test('min() with a percentage waits for its base', async () => {
    const width = (await paragraph('p { width: min(50%, 100px) }')).width as LengthPercentage;
    expect([resolve(width, 100), resolve(width, 1000)]).toEqual([50, 100]);
  });

  test('viewport units refer to the area of the first page', async () => {
    const style = await paragraph('@page { size: 600px 400px; margin: 50px } html { font-size: 2vw } p { height: 100vh }');
    expect(style).toMatchObject({ fontSize: 10, height: 300 });
  });
});

describe('colours', () => {
  computes({
    'color: GREEN; background: #0f08': { color: GREEN, backgroundColor: rgb(0, 255, 0, 0x88 / 255) },
    'color: rgb(300, -1, 7.6); background: rgb(0% 50% 0% / 25%)': {
      color: rgb(255, 0, 8),
      backgroundColor: rgb(0, 128, 0, 0.25),
    },
    'color: hsl(120, 100%, 25%); background: hsla(0.5turn 100 50 / 0.5)': {
      color: GREEN,
      backgroundColor: rgb(0, 255, 255, 0.5),
    },
    'border: solid; color: green; background: currentColor': { borderTopColor: GREEN, backgroundColor: GREEN },
  });

  test('currentcolor is inherited as a keyword', async () => {
    expect((await paragraph('body { color: red } p { color: green; border-color: inherit }')).borderTopColor).toEqual(GREEN);
  });
});

describe('shorthands', () => {
  computes({
    'margin: 1px 2px 3px': { marginTop: 1, marginRight: 2, marginBottom: 3, marginLeft: 2 },
    'font: italic small-caps bold 20px/1.5 "A B", C  D, serif': {
      fontStyle: 'italic',
      fontVariantCaps: 'small-caps',
      fontWeight: 700,
      fontSize: 20,
      lineHeight: { factor: 1.5 },
      fontFamily: [
        { name: 'a b', generic: false },
        { name: 'c d', generic: false },
        { name: 'serif', generic: true },
      ],
    },
    'font-weight: bold; line-height: 9px; font: normal normal 10px x': { fontWeight: 400, lineHeight: 'normal' },
    'list-style: none inside': { listStyleType: 'none', listStylePosition: 'inside', listStyleImage: null },
    'page-break-before: always; page-break-inside: avoid': { breakBefore: 'page', breakInside: 'avoid' },
    'direction: rtl; margin-inline: 1px 2px; margin-right: 3px': { marginRight: 3, marginLeft: 2 },
    'color: green; all: initial': { color: rgb(0, 0, 0), display: 'inline' },
  });
});

describe('values that depend on each other', () => {
  computes({
    'display: inline-table; float: left': { display: 'table', wasInline: true },
    'display: table-cell; position: absolute; float: left': { display: 'block', float: 'none', wasInline: false },
    'overflow-x: hidden': { overflowX: 'hidden', overflowY: 'auto' },
    'font-size: 10px; line-height: 150%': { lineHeight: 15 },
    'font-family: monospace': { fontSize: 13 },
    'font-family: monospace; font-size: 2em': { fontSize: 26 },
    'font-family: monospace, monospace': { fontSize: 16 },
    'font: 16px monospace': { fontSize: 16 },
  });
});

rejects([
  'width: 10',
  'width: -1px',
  'width: calc(1px +2px)',
  'width: calc(1px * 1px)',
  'color: #12345',
  'color: rgb(1, 2%, 3)',
  'color: green green',
  'margin: 1px inherit',
  'font: bold serif',
  'orphans: 0',
  'z-index: 1.5',
  'quotes: "a"',
  'counter-reset: none 1',
  'content: counters(a)',
  'background-position: top 1px',
  'width: var(a)',
  'color:',
]);

test('quirks mode takes lengths without units and colours without a hash, but not in every shorthand', async () => {
  const { style } = await styledDocument('<p style="width: 10; color: 008000; border: 5 solid">');
  expect(style('p')).toMatchObject({ width: 10, color: GREEN, borderTopWidth: 0 });
});
