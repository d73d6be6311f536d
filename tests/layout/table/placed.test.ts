import { expect, test } from 'vitest';
import { block, stuff, tables } from './tables.js';

const ROWS = `<tr><td>${block(10, 10)}<tr><td>${block(10, 30)}`;
const CAPTION = `<caption style="caption-side: bottom">${block(10, 20)}</caption>`;

test.each([
  ['a flex row stretches its rows', 'display: flex; height: 120px', '', '', [30, 90]],
  ['a flex column grows them', 'display: flex; flex-direction: column; height: 120px', 'flex: 1', '', [30, 90]],
  ['a flex column shrinks it to its rows', 'display: flex; flex-direction: column; height: 20px', 'height: 120px', '', [10, 30]],
  ['a grid area stretches them', 'display: grid; height: 120px', '', '', [30, 90]],
  ['a caption takes its part', 'display: grid; height: 100px', '', CAPTION, [20, 60]],
  ['its own height leaves the caption out', 'display: flex; flex-direction: column', 'height: 80px', CAPTION, [20, 60]],
  ['insets alone do not stretch it', '', 'position: absolute; inset: 40px', '', [10, 30]],
  ['insets stretch it when told to', '', 'position: absolute; inset: 40px; align-self: stretch', '', [30, 90]],
])('a table that its parent sizes: %s', async (_, parent, style, caption, heights) => {
  const result = await tables(`<div style="${parent}"><table style="${style}">${caption}${ROWS}</table></div>`);
  expect(result.heights).toEqual(heights);
});

test.each([
  ['width: min-content', 30],
  ['width: stretch', 400],
  ['width: 100%; max-width: max-content', 60],
  ['width: 10px; min-width: max-content', 60],
  ['width: 300px; border-collapse: collapse; border: 40px solid; position: absolute', 300],
])('a table with %s', async (style, width) => {
  expect((await tables(`<table id=t style="${style}"><tr><td>${stuff(30)}</table>`)).box('t').width).toBe(width);
});
