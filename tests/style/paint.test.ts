import { describe, expect, test } from 'vitest';
import { transformMatrix } from '../../host/style/transform-matrix.js';
import { computes, percent, rejects } from './expectations.js';
import { GREEN, paragraph, rgb, styled } from './styled.js';

const RED = rgb(255, 0, 0);
const image = (value: object) => ({ background: { layers: [{ image: value }] } });

describe('colours', () => {
  const cases = {
    'hwb(120 0% 49.8%)': GREEN,
    'lab(46.278 -47.552 48.586)': GREEN,
    'lch(46.278% 67.98 134.38deg)': GREEN,
    'oklab(51.975% -0.1403 0.10768)': GREEN,
    'oklch(0.51975 0.17686 142.495)': GREEN,
    'color(display-p3 0.21604 0.49418 0.13151)': GREEN,
    'color(a98-rgb 0.281363 0.498012 0.116746)': GREEN,
    'color(prophoto-rgb 0.230479 0.395789 0.129968)': GREEN,
    'color(rec2020 0.235202 0.431704 0.085432)': GREEN,
    'color(xyz 0.07719 0.15438 0.02573)': GREEN,
    'color(display-p3 1 0 0)': RED,
    'rgb(from red b calc(r / 2) g / 50%)': rgb(0, 128, 0, 0.5),
    'color-mix(in srgb, red 25%, transparent)': rgb(255, 0, 0, 0.25),
    'color-mix(in srgb, red 20%, blue 20%)': rgb(128, 0, 128, 0.4),
    'color-mix(in hsl longer hue, red, blue)': rgb(0, 255, 0),
    'color-mix(in oklab, white, black)': rgb(99, 99, 99),
    'light-dark(green, red)': GREEN,
  };
  computes(Object.fromEntries(Object.entries(cases).map(([value, color]) => [`color: ${value}`, { color }])));
  rejects([
    'color: lab(1, 2, 3)',
    'color: color(lab 1 2 3)',
    'color: color-mix(in srgb, red 0%, blue 0%)',
    'color: hsl(0, 1, 1)',
  ]);

  test("currentcolor in a mix is the element's colour, or in `color` the parent's", async () => {
    const half = 'color-mix(in srgb, currentcolor, transparent)';
    const style = await paragraph(`body { color: red } p { color: ${half}; background: ${half} }`);
    expect([style.color.a, style.backgroundColor]).toEqual([0.5, rgb(255, 0, 0, 0.25)]);
  });
});

describe('backgrounds and borders', () => {
  computes({
    'background: url(data:a) no-repeat right 10px top / 50% auto, none content-box green': {
      backgroundColor: GREEN,
      background: {
        colorClip: 'content-box',
        layers: [
          {
            image: { url: 'data:a' },
            repeat: ['no-repeat', 'no-repeat'],
            positionX: percent(100, -10),
            size: [percent(50), 'auto'],
            clip: 'border-box',
          },
        ],
      },
    },
    'background-image: url(data:a), url(data:b), url(data:c); background-size: cover, contain': {
      background: { layers: [{ size: 'cover' }, { size: 'contain' }, { size: 'cover' }] },
    },
    'color: green; background: linear-gradient(to top right in oklab, red 0 1em, 30%, currentcolor)': image({
      direction: { x: 1, y: -1 },
      stops: [{ position: 0 }, { color: RED, position: 16 }, { color: null }, { color: GREEN, position: null }],
    }),
    'background: -webkit-linear-gradient(left, red, blue)': image({ direction: 90 }),
    'background: repeating-linear-gradient(calc(-0.25turn * 2), red, blue 5px)': image({ direction: -180, repeating: true }),
    'background: radial-gradient(5px at left, red, blue)': image({
      shape: 'circle',
      size: [5, 5],
      center: [percent(0), percent(50)],
    }),
    'background: -webkit-radial-gradient(center, red, blue)': image({ shape: 'ellipse', size: 'farthest-corner' }),
    'border-radius: 1px 2px / 50%': { radii: { rounded: true, topLeft: [1, percent(50)], bottomLeft: [2, percent(50)] } },
    'border-radius: 0 / 5px': { radii: { rounded: false } },
    'direction: rtl; border-start-start-radius: 3px': { radii: { topRight: [3, 3] } },
    'border-image: url(data:a) 30 10% fill / 2 / 1px round': {
      borderImage: {
        slice: { offsets: [30, percent(10), 30, percent(10)], fill: true },
        outset: [1, 1, 1, 1],
        repeat: ['round', 'round'],
      },
    },
    'border-image: url(data:a); border: solid': { borderImage: { source: null } },
  });
  rejects([
    'background: red, url(a)',
    'background: linear-gradient(red, 5%)',
    'background: radial-gradient(circle 5%, red, blue)',
  ]);
});

describe('effects', () => {
  computes({
    'opacity: 150%; box-shadow: 0 0 #0000, inset 1px 2px 3px -4px': {
      effects: { opacity: 1, boxShadow: [{ x: 1, y: 2, blur: 3, spread: -4, inset: true, color: 'currentcolor' }] },
    },
    'text-shadow: red 1px 1px': { text: { shadow: [{ color: RED, blur: 0 }] } },
  });
  rejects([
    'box-shadow: 1px',
    'box-shadow: 1px 1px -1px',
    'text-shadow: 1px 1px inset',
    'transform: rotate(5)',
    'rotate: 1 5deg',
  ]);

  test.each([
    ['transform: translate3d(-50%, 5px, 0)', [1, 0, 0, 1, -50, 5]],
    ['transform: rotate(90deg)', [0, 1, -1, 0, 60, -40]],
    ['transform: rotateY(180deg)', [-1, 0, 0, 1, 100, 0]],
    ['transform: translateX(1px); scale: 200%; translate: 10px; transform-origin: top left', [2, 0, 0, 2, 12, 0]],
  ])('%s', async (declarations, matrix) => {
    const { effects } = await paragraph(`p { ${declarations} }`);
    expect(transformMatrix(effects, 100, 20).map((value) => value + 0)).toEqual(matrix);
  });
});

describe('SVG', () => {
  test('attributes are hints, in user units, that sheets outrank', async () => {
    const body =
      '<svg width=50 fill="url(#g) red" font-size=12><rect stroke=red stroke-dasharray="1,2 3%" clip-path="url(#c)"/></svg>';
    const { style, warnings } = await styled('rect { stroke: currentcolor }', body);
    expect([style('svg').width, warnings]).toEqual([50, []]);
    expect(style('rect')).toMatchObject({
      fontSize: 12,
      svg: { fill: { reference: 'g', fallback: RED }, stroke: 'currentcolor', strokeDasharray: [1, 2, percent(3)] },
      svgLocal: { clipPath: 'c' },
    });
  });

  test('a hidden element can be styled where it stands, or under another', async () => {
    const { find, style, styleSubtree } = await styled(
      '',
      '<div><svg display=none fill=red><symbol></symbol></svg></div><svg fill=green></svg>',
    );
    const [sprites] = find('div').element.children;
    const symbol = 'children' in sprites ? sprites.children[0] : sprites;
    if (!('children' in symbol)) throw new Error('The symbol was not parsed.');
    expect(styleSubtree(symbol).style.svg.fill).toEqual(RED);
    expect(styleSubtree(symbol, style('svg')).style.svg.fill).toEqual(GREEN);
  });
});
