import type { Box } from '../boxes/box.js';
import { excerpt } from '../resources/messages.js';

/** Names a box in a warning, by its start tag with the attribute that best tells it apart. */
export function describeBox({ element }: Box): string {
  if (!element) return 'an anonymous box';
  for (const name of ['id', 'src', 'class']) {
    const value = element.attribute(name);
    if (value) return `<${element.name} ${name}="${excerpt(value)}">`;
  }
  return `<${element.name}>`;
}
