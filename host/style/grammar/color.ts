import { type Component, isDelim, isInteger, isKeyword, withoutWhitespace } from '../syntax/components.js';
import type { Color } from '../values.js';
import { constantOrNull, type Grammar, transformed } from './grammar.js';
import { NAMED_COLORS, SYSTEM_COLORS } from './named-colors.js';
import { numberOf } from './numeric.js';
import { finite } from './units.js';

/** Stands for `currentcolor` until the style's colour is known. Every other colour that is parsed is an object of its own. */
export const CURRENT_COLOR: Color = { r: 0, g: 0, b: 0, a: 1 };

const DEGREES_PER_UNIT = new Map([
  ['deg', 1],
  ['grad', 0.9],
  ['rad', 180 / Math.PI],
  ['turn', 360],
]);

function fromHex(digits: string | undefined): Color | null {
  if (digits === undefined || !/^(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(digits)) return null;
  const full = digits.length < 6 ? digits.replace(/./g, '$&$&') : digits;
  const byte = (index: number): number => Number.parseInt(full.slice(2 * index, 2 * index + 2), 16);
  return { r: byte(0), g: byte(1), b: byte(2), a: full.length === 8 ? byte(3) / 255 : 1 };
}

/** A number out of `full`, or a percentage, from 0 to 1. */
function fraction(component: Component, full: number): number | null {
  if (isKeyword(component, 'none')) return 0;
  const isPercentage = component.kind === 'percentage';
  const value = isPercentage ? Number(component.value) : numberOf(component);
  return value === null ? null : Math.max(0, Math.min(1, value / (isPercentage ? 100 : full)));
}

function hueOf(component: Component): number | null {
  if (component.kind !== 'dimension') return isKeyword(component, 'none') ? 0 : numberOf(component);
  const scale = DEGREES_PER_UNIT.get(component.name);
  return scale === undefined ? null : finite(Number(component.value) * scale);
}

function fromRgb(channels: readonly Component[], legacy: boolean): (number | null)[] | null {
  const percentages = channels.filter((channel) => channel.kind === 'percentage').length;
  return legacy && percentages % 3 !== 0 ? null : channels.map((channel) => fraction(channel, 255));
}

function fromHsl([first, second, third]: readonly Component[], legacy: boolean): number[] | null {
  const hue = hueOf(first);
  const saturation = fraction(second, 100);
  const lightness = fraction(third, 100);
  if (hue === null || saturation === null || lightness === null) return null;
  if (legacy && (second.kind !== 'percentage' || third.kind !== 'percentage')) return null;
  const reach = saturation * Math.min(lightness, 1 - lightness);
  return [0, 120, 240].map((primary) => {
    const distance = Math.abs(((((hue - primary) % 360) + 540) % 360) - 180);
    return lightness + reach * Math.max(-1, Math.min(1, (90 - distance) / 30));
  });
}

/** The three channels and the alpha, if the separators are right. */
function colorArguments(parts: readonly Component[], legacy: boolean): Component[] | null {
  if (!legacy) {
    const hasAlpha = parts.length === 5 && isDelim(parts[3], '/');
    return parts.length === 3 || hasAlpha ? parts.filter((_, index) => index !== 3) : null;
  }
  const separated = parts.every((part, index) => (index % 2 === 1 ? isDelim(part, ',') : part.kind !== 'ident'));
  return separated && (parts.length === 5 || parts.length === 7) ? parts.filter((_, index) => index % 2 === 0) : null;
}

function fromFunction({ name, children }: Component): Color | null {
  if (!/^(?:rgb|hsl)a?$/.test(name)) return null;
  const parts = withoutWhitespace(children);
  const legacy = isDelim(parts[1], ',');
  const values = colorArguments(parts, legacy);
  if (values === null) return null;
  const channels = (name.startsWith('rgb') ? fromRgb : fromHsl)(values.slice(0, 3), legacy);
  const a = values.length > 3 ? fraction(values[3], 1) : 1;
  if (a === null || !channels?.every((channel) => channel !== null)) return null;
  const [r, g, b] = channels.map((channel) => Math.round(channel * 255 + 1e-9));
  return { r, g, b, a };
}

/** The hashless hex colour quirk. */
function fromHashless(component: Component): Color | null {
  const { kind, value, name } = component;
  if (kind === 'ident') return value.length % 3 === 0 ? fromHex(value) : null;
  if ((kind !== 'number' && kind !== 'dimension') || !isInteger(component)) return null;
  const digits = `${Number(value)}${name}`.padStart(6, '0');
  return digits.length === 6 ? fromHex(digits) : null;
}

function colorOf(component: Component): Color | null {
  const { kind, name } = component;
  if (kind === 'hash') return fromHex(name);
  if (kind === 'function') return fromFunction(component);
  if (kind !== 'ident') return null;
  return name === 'currentcolor' ? CURRENT_COLOR : fromHex(NAMED_COLORS.get(name) ?? SYSTEM_COLORS.get(name));
}

export const color: Grammar<Color> = (input) =>
  constantOrNull(input.take(colorOf) ?? (input.quirky ? input.take(fromHashless) : null));

export const usedColor = transformed(color, (value, { style }) => (value === CURRENT_COLOR ? style.color : value));
export const colorOrCurrent = transformed(color, (value) => (value === CURRENT_COLOR ? ('currentcolor' as const) : value));
