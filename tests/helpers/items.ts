import { lay } from './layout.js';

/** A picture of 60 by 30. */
export const PICTURE = 'data:image/gif;base64,R0lGODlhPAAeAIAAAAAAAAAAACwAAAAAAQABAAACAkQBADs=';

/** An empty box with a style, or a box with a style and content, or an element written out with `$` for its id. */
export type Child = string | readonly [style: string, content: string];

/** To half a px, since a character is a hair wider than 6px. */
const round = (value: number) => Math.round(value * 2) / 2 + 0;

function markup(child: Child, id: string) {
  if (typeof child !== 'string') return `<div id=${id} style="${child[0]}">${child[1]}</div>`;
  return child.startsWith('<') ? child.replace('$', `id=${id}`) : `<div id=${id} style="${child}"></div>`;
}

/** Lays out one container on a tall page, and gives its children's border boxes in document order. */
export async function layItems(style: string, ...children: Child[]) {
  const items = children.map((child, index) => markup(child, `i${index}`)).join('');
  const result = await lay(`<style>@page { size: 400px 2000px }</style><div id=container style="${style}">${items}</div>`);
  function box(id: string) {
    const { x, y, width, height } = result.box(id);
    return { x: round(x), y: round(y), width: round(width), height: round(height) };
  }
  const boxes = children.map((_, index) => box(`i${index}`));
  return {
    container: box('container'),
    x: boxes.map((box) => box.x),
    y: boxes.map((box) => box.y),
    widths: boxes.map((box) => box.width),
    heights: boxes.map((box) => box.height),
    box,
  };
}
