import { expect, test } from 'vitest';
import { block, tables } from './tables.js';

const collapsed = (style: string, rows: string) =>
  tables(`<table id=t style="border-collapse: collapse; border-spacing: 9px; padding: 9px; ${style}">${rows}</table>`);
const cell = (id: string, style = '', attributes = '') => `<td id=${id} ${attributes} style="${style}">${block(20, 10)}`;

test('cells and the table each hold half of a border, and spacing and padding do not apply', async () => {
  const { box } = await collapsed('border: 8px solid', `<tr>${cell('a', 'border: 2px solid')}${cell('b')}`);
  expect(box('t')).toMatchObject({ width: 58, height: 26 });
  expect(box('a')).toMatchObject({ x: 4, y: 4, width: 25, height: 18 });
});

test('a hidden border takes no room', async () => {
  const { widths } = await collapsed('', `<tr>${cell('a', 'border-right: 10px solid')}${cell('b', 'border-left: hidden')}`);
  expect(widths()).toEqual([20, 20]);
});

test('a spanning cell makes room for the widest border along its side, and for none inside it', async () => {
  const rows = `<tr style="border-bottom: 6px solid">${cell('a', '', 'rowspan=2')}${cell('b')}<tr>${cell('c', 'border-left: 8px solid')}`;
  const { fragment } = await collapsed('', rows);
  expect(fragment('a').edges).toMatchObject({ right: 4, top: 0, bottom: 0 });
  expect(fragment('b').edges).toMatchObject({ left: 0, bottom: 3 });
});

test('rows, groups and columns lend their borders only to the cells at their edges', async () => {
  const columns = '<colgroup style="border-right: 4px solid"><col><col></colgroup>';
  const rows = `<tbody style="border: 2px solid"><tr>${cell('a')}${cell('b')}${cell('c')}<tr>${cell('d')}`;
  const { fragment } = await collapsed('', columns + rows);
  expect(fragment('a').edges).toMatchObject({ top: 1, left: 1, right: 0, bottom: 0 });
  expect(fragment('b').edges).toMatchObject({ left: 0, right: 2 });
  expect(fragment('d').edges).toMatchObject({ top: 0, bottom: 1 });
});

test('left and right stay physical in a right-to-left table', async () => {
  const { fragment } = await collapsed('direction: rtl', `<tr>${cell('a', 'border-left: 6px solid')}${cell('b')}`);
  expect(fragment('a').edges).toMatchObject({ left: 3, right: 0 });
  expect(fragment('b').edges).toMatchObject({ left: 0, right: 3 });
});
