import { expect, test } from 'vitest';
import type { LengthPercentage } from '../../host/style/values.js';
import { paragraph, styled } from './styled.js';

export const percent = (value: number, px = 0): LengthPercentage => ({ percent: value, px });

/** Each key's declarations give a style that matches its value, with no warning. */
export function computes(cases: Record<string, object>): void {
  test.each(Object.entries(cases))('%s', async (declarations, expected) => {
    const { style, warnings } = await styled(`div { ${declarations} }`, '<div></div>');
    expect(warnings).toEqual([]);
    expect(style('div')).toMatchObject(expected);
  });
}

export function rejects(declarations: readonly string[]): void {
  test.each(declarations)('%s is dropped with a warning', async (declaration) => {
    const { style, warnings } = await styled(`p { ${declaration} }`);
    expect(warnings.map(({ code }) => code)).toEqual(['unsupported-value']);
    expect(style('p')).toEqual(await paragraph(''));
  });
}
