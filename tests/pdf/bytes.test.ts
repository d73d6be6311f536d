import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ByteWriter, formatNumbers } from '../../host/pdf/bytes.js';

const written = (value: number, decimals: number): string =>
  new TextDecoder().decode(new ByteWriter(0).number(value, decimals).written);

describe('numbers', () => {
  it.each([
    [0, '0'],
    [-0.0001, '0'],
    [1e-9, '0'],
    [12.5, '12.5'],
    [-0.05, '-0.05'],
    [9.9996, '10'],
    [1000, '1000'],
    [1e30, '2147483647'],
    [-Infinity, '-2147483647'],
    [Number.NaN, '0'],
  ])('writes %d as %s', (value, text) => {
    expect(written(value, 3)).toBe(text);
    expect(formatNumbers([value], 3)).toBe(text);
  });

  it('writes the nearest decimal, with no exponent and no idle zero', () => {
    const property = fc.property(fc.double({ min: -1e8, max: 1e8, noNaN: true }), fc.nat(6), (value, decimals) => {
      const text = written(value, decimals);
      expect(text).toMatch(/^-?(0|[1-9]\d*)(\.\d*[1-9])?$/);
      expect(Math.abs(Number(text) - value)).toBeLessThanOrEqual(0.51 * 10 ** -decimals);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
