import { expect, test } from 'vitest';
import { lay } from '../../helpers/layout.js';

test.each([
  [
    'slice',
    [
      [0, 64],
      [0, 34],
    ],
  ],
  [
    'clone',
    [
      [0, 44],
      [0, 44],
      [0, 44],
    ],
  ],
])('box-decoration-break: %s on an inline box', async (value, parts) => {
  const span = `<span id=a style="padding: 0 10px; box-decoration-break: ${value}">aaaa bbbb cccc</span>`;
  const { boxes } = await lay(`<p style="width: 70px">${span}</p>`);
  expect(boxes('a').map(({ x, width }) => [x, Math.round(width)])).toEqual(parts);
});
