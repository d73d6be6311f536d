import { type Component, isInteger, isKeyword, someComponent } from '../syntax/components.js';
import type { Color } from '../values.js';
import { colorFunctionOf } from './color-functions.js';
import { convert, type SpaceColor } from './color-spaces.js';
import { constant, constantOrNull, type Grammar, type Specified, transformed } from './grammar.js';
import { NAMED_COLORS, SYSTEM_COLORS } from './named-colors.js';

/** Stands for `currentcolor` until the style's colour is known. Every other colour that is parsed is an object of its own. */
export const CURRENT_COLOR: Color = { r: 0, g: 0, b: 0, a: 1 };

function fromHex(digits: string | undefined): Color | null {
  if (digits === undefined || !/^(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(digits)) return null;
  const full = digits.length < 6 ? digits.replace(/./g, '$&$&') : digits;
  const byte = (index: number): number => Number.parseInt(full.slice(2 * index, 2 * index + 2), 16);
  return { r: byte(0), g: byte(1), b: byte(2), a: full.length === 8 ? byte(3) / 255 : 1 };
}

/** The hashless hex colour quirk. */
function fromHashless(component: Component): Color | null {
  const { kind, value, name } = component;
  if (kind === 'ident') return value.length % 3 === 0 ? fromHex(value) : null;
  if ((kind !== 'number' && kind !== 'dimension') || !isInteger(component)) return null;
  const digits = `${Number(value)}${name}`.padStart(6, '0');
  return digits.length === 6 ? fromHex(digits) : null;
}

function fromName({ kind, name }: Component): Color | null {
  if (kind === 'hash') return fromHex(name);
  if (kind !== 'ident') return null;
  return name === 'currentcolor' ? CURRENT_COLOR : fromHex(NAMED_COLORS.get(name) ?? SYSTEM_COLORS.get(name));
}

function evaluate(component: Component, current: Color): SpaceColor | null {
  if (component.kind === 'function') return colorFunctionOf(component, (inner) => evaluate(inner, current));
  const named = fromName(component);
  if (named === null) return null;
  const { r, g, b, a } = named === CURRENT_COLOR ? current : named;
  return { space: 'srgb', channels: [r / 255, g / 255, b / 255], alpha: a };
}

/** What lies outside sRGB is clipped, as in Chromium. */
function fromFunction(component: Component, current: Color): Color | null {
  const value = evaluate(component, current);
  if (value === null) return null;
  const [r, g, b] = convert(value.channels, value.space, 'srgb').map((channel) =>
    Math.round(Math.max(0, Math.min(1, channel || 0)) * 255 + 1e-9),
  );
  return { r, g, b, a: value.alpha || 0 };
}

function colorOf(component: Component): Specified<Color> | null {
  if (component.kind !== 'function') return constantOrNull(fromName(component));
  const value = fromFunction(component, CURRENT_COLOR);
  if (value === null) return null;
  const isRelative = someComponent(component.children, (inner) => isKeyword(inner, 'currentcolor'));
  return isRelative ? ({ style }) => fromFunction(component, style.color) ?? value : constant(value);
}

export const color: Grammar<Color> = (input) =>
  input.take(colorOf) ?? (input.quirky ? constantOrNull(input.take(fromHashless)) : null);

export const usedColor = transformed(color, (value, { style }) => (value === CURRENT_COLOR ? style.color : value));
export const colorOrCurrent = transformed(color, (value) => (value === CURRENT_COLOR ? ('currentcolor' as const) : value));
