import { describe, expect, it } from 'vitest';
import { buildCollection, buildFont, type FontSpec } from '../helpers/font-builder.js';
import { machineWith, Typesetter } from '../helpers/fonts.js';

describe('the bundled families', () => {
  it.each([
    ['Tinos', ['serif', 'ui-serif', 'Times', 'times new ROMAN', 'Liberation Serif', 'Unknown', 'cursive']],
    ['Arimo', ['sans-serif', 'system-ui', 'ui-sans-serif', 'Arial', 'Helvetica', 'Liberation Sans', 'Unknown, Arial, serif']],
    ['Cousine', ['monospace', 'ui-monospace', 'Courier', 'Courier New', 'Liberation Mono']],
  ])('give %s for its names', (family, lists) => {
    for (const list of lists) expect(new Typesetter().font(list).primary.postScriptName, list).toBe(`${family}-Regular`);
  });

  it.each([
    [100, 'normal', 'Arimo-Regular'],
    [500, 'italic', 'Arimo-Italic'],
    [600, 'normal', 'Arimo-Bold'],
    [900, 'italic', 'Arimo-BoldItalic'],
  ] as const)('have a true face for %d %s', (weight, style, postScriptName) => {
    const { primary } = new Typesetter().font('sans-serif', weight, style);
    expect(primary).toMatchObject({ postScriptName, syntheticBold: false, syntheticOblique: false });
  });

  it('have the line metrics of Times New Roman and Arial', () => {
    const unitsOf = (family: string): number[] => {
      const { ascent, descent, lineGap } = new Typesetter().font(family).primary.metrics;
      return [ascent, descent, lineGap].map((em) => em * 2048);
    };
    expect(unitsOf('serif')).toEqual([1825, 443, 87]);
    expect(unitsOf('sans-serif')).toEqual([1854, 434, 67]);
  });

  it('come before installed fonts of the same name, and after given ones', () => {
    const arial = buildFont({ family: 'Arial' });
    expect(new Typesetter([], machineWith(arial)).font('Arial').primary.postScriptName).toBe('Arimo-Regular');
    expect(new Typesetter([arial]).font('Arial').primary.postScriptName).toBe('Arial-400');
  });

  it('have only the regular DejaVu Sans, so its bold is the installed one where there is one', () => {
    const machine = machineWith(buildFont({ family: 'DejaVu Sans', weight: 700 }));
    expect(new Typesetter([], machine).font('DejaVu Sans').primary.postScriptName).toBe('DejaVuSans');
    expect(new Typesetter([], machine).font('DejaVu Sans', 700).primary.postScriptName).toBe('DejaVuSans-700');
    expect(new Typesetter().font('DejaVu Sans', 700).primary).toMatchObject({
      postScriptName: 'DejaVuSans',
      syntheticBold: true,
    });
  });

  it('are all that plain text loads', () => {
    const machine = machineWith();
    const assets: string[] = [];
    const typesetter = new Typesetter([], {
      ...machine,
      readAsset: (name) => {
        assets.push(name);
        return machine.readAsset(name);
      },
      installedFontFiles: () => expect.unreachable('installed fonts were listed'),
    });
    typesetter.write([typesetter.text('Größe, Ελλάδα и Москва', typesetter.font('Helvetica, Unknown'))]);
    expect(assets.sort()).toEqual(['fonts/Arimo-Regular.ttf', 'harfbuzz.wasm']);
  });
});

describe('installed fonts', () => {
  const installed = (...specs: Omit<FontSpec, 'family'>[]): Typesetter =>
    new Typesetter([], machineWith(...specs.map((spec) => buildFont({ family: 'Bars', ...spec }))));

  it('are found by name in any case, also in a collection and beside a broken file', () => {
    const collection = buildCollection(buildFont({ family: 'First' }), buildFont({ family: 'Second One' }));
    const typesetter = new Typesetter([], machineWith(new Uint8Array(100), collection));
    expect(typesetter.font('second one').primary.postScriptName).toBe('SecondOne-400');
    expect(typesetter.warnings).toEqual([]);
  });

  it.each([
    [400, [300, 500, 600], 500],
    [400, [300, 600], 300],
    [500, [400, 600], 400],
    [300, [100, 400], 100],
    [300, [400, 500], 400],
    [600, [500, 900], 900],
    [800, [400, 700], 700],
  ])('match weight %d among %j with %d', (wanted, weights, chosen) => {
    const { primary } = installed(...weights.map((weight) => ({ weight }))).font('Bars', wanted);
    expect(primary.postScriptName).toBe(`Bars-${chosen}`);
  });

  it('match by width, then slope, then weight', () => {
    const typesetter = installed({ weight: 700, italic: true, widthClass: 3 }, { weight: 700 }, { weight: 300, italic: true });
    expect(typesetter.font('Bars', 700, 'italic').primary.postScriptName).toBe('Bars-300Italic');
  });

  it('are thickened and slanted only where the family lacks the style', () => {
    expect(installed({}).font('Bars', 700, 'italic').primary).toMatchObject({ syntheticBold: true, syntheticOblique: true });
    expect(installed({}).font('Bars', 500).primary).toMatchObject({ syntheticBold: false, syntheticOblique: false });
    expect(installed({ outlines: 'variable' }).font('Bars', 700).primary.syntheticBold).toBe(false);
  });

  it('give their metrics in em', () => {
    const { metrics } = installed({ characters: '0' }).font('Bars').primary;
    expect(metrics).toMatchObject({ ascent: 0.8, descent: 0.2, lineGap: 0.1, xHeight: 0.45, zeroWidth: 0.6 });
  });

  it('take the x-height from the letter where none is declared', () => {
    expect(installed({ characters: 'x', tables: { 'OS/2': null } }).font('Bars').primary.metrics.xHeight).toBe(0.7);
  });

  it('give way to the next family, with a warning, if they turn out corrupt', () => {
    const typesetter = installed({ tables: { hmtx: new Uint8Array(2) } });
    expect(typesetter.font('Bars, monospace').primary.postScriptName).toBe('Cousine-Regular');
    expect(typesetter.warnings).toMatchObject([{ code: 'font-unusable', message: expect.stringContaining('/fonts/0.ttf') }]);
  });
});
