import { NAMED_COLORS } from '../grammar/named-colors.js';

// HTML's rules for parsing attribute values. Each gives a CSS value, or null for an error.

const FONT_SIZES = ['x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large'];
const DEFAULT_FONT_SIZE = 3;
const MAX_COLOR_LENGTH = 128;

export function nonNegativeInteger(text: string | null): number | null {
  const digits = /^\s*\+?(\d+)/.exec(text ?? '')?.[1];
  return digits === undefined ? null : Math.min(Number(digits), 2 ** 31);
}

export function pixels(text: string | null): string | null {
  const value = nonNegativeInteger(text);
  return value === null ? null : `${value}px`;
}

export function dimension(text: string): string | null {
  const [, digits, unit] = /^\s*(\d+(?:\.\d+)?)\.?([%*]?)/.exec(text) ?? [];
  return digits === undefined || unit === '*' ? null : digits + (unit || 'px');
}

export function nonZeroDimension(text: string): string | null {
  return Number.parseFloat(text) === 0 ? null : dimension(text);
}

export function legacyFontSize(text: string): string | null {
  const [, sign, digits] = /^\s*([+-]?)(\d+)/.exec(text) ?? [];
  if (digits === undefined) return null;
  const size = Number(sign + digits) + (sign === '' ? 0 : DEFAULT_FONT_SIZE);
  return FONT_SIZES[Math.max(1, Math.min(FONT_SIZES.length, size)) - 1];
}

/** Nearly any text is a colour. */
export function legacyColor(attribute: string): string | null {
  const text = attribute.trim().toLowerCase();
  if (text === '' || text === 'transparent') return null;
  if (NAMED_COLORS.has(text) || /^#[\da-f]{3}$/.test(text)) return text;
  const digits = text
    .slice(0, MAX_COLOR_LENGTH)
    .replace(/^#/, '')
    .replace(/[^\da-f]/g, '0');
  const length = Math.max(1, Math.ceil(digits.length / 3));
  let channels = [0, 1, 2].map((index) =>
    digits
      .slice(index * length, (index + 1) * length)
      .padEnd(length, '0')
      .slice(-8),
  );
  while (channels[0].length > 2 && channels.every((channel) => channel[0] === '0'))
    channels = channels.map((channel) => channel.slice(1));
  return `#${channels.map((channel) => channel.slice(0, 2).padStart(2, '0')).join('')}`;
}
