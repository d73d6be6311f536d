import type { CounterStyleRule } from '../style/types/counter-style.js';
import { additive, alphabetic, cyclic, numeric, symbolic } from './numerals.js';
import { type CounterStyle, DECIMAL, NOT_NEGATIVE, POSITIVE, predefinedStyle } from './predefined-counters.js';

/** A longer chain of `extends` or of fallbacks ends in `decimal`, as a loop of them does. */
const MAX_CHAIN = 32;

/** The counter styles of a document: its `@counter-style` rules over the predefined ones (CSS Counter Styles 3). */
export class CounterStyles {
  private readonly rules: ReadonlyMap<string, CounterStyleRule>;
  private readonly known = new Map<string, CounterStyle>();

  constructor(rules: ReadonlyMap<string, CounterStyleRule>) {
    this.rules = rules;
  }

  /** The text of `counter()` (§2). A style that is not known is `decimal`. */
  format(value: number, name: string): string {
    if (name === 'none') return '';
    for (let style = this.named(name), tries = 0; tries < MAX_CHAIN; style = this.named(style.fallback), tries++) {
      const text = represent(value, style);
      if (text !== null) return text;
    }
    return String(value);
  }

  /** The text of a list marker, which has the style's prefix and suffix too. */
  marker(value: number, name: string): string {
    const { prefix, suffix } = this.named(name);
    return prefix + this.format(value, name) + suffix;
  }

  private named(name: string): CounterStyle {
    let style = this.known.get(name);
    if (!style) {
      const rule = this.rules.get(name);
      style = rule ? withDescriptors(this.baseOf(rule), rule) : (predefinedStyle(name) ?? DECIMAL);
      this.known.set(name, style);
    }
    return style;
  }

  /** The style before the rule's own descriptors apply. */
  private baseOf(rule: CounterStyleRule): CounterStyle {
    const { system, symbols } = rule;
    switch (system.kind) {
      case 'extends':
        return this.extendsItself(rule) ? DECIMAL : this.named(system.name);
      case 'cyclic':
        return { ...DECIMAL, write: (value) => cyclic(value, symbols), isSigned: false };
      case 'fixed':
        return { ...DECIMAL, write: (value) => symbols[value - system.first] ?? null, isSigned: false };
      case 'symbolic':
        return { ...DECIMAL, write: (value) => symbolic(value, symbols), autoRange: POSITIVE };
      case 'alphabetic':
        return { ...DECIMAL, write: (value) => alphabetic(value, symbols), autoRange: POSITIVE };
      case 'numeric':
        return { ...DECIMAL, write: (value) => numeric(value, symbols) };
      default:
        return { ...DECIMAL, write: (value) => additive(value, rule.additiveSymbols), autoRange: NOT_NEGATIVE };
    }
  }

  private extendsItself(rule: CounterStyleRule): boolean {
    const seen = new Set<CounterStyleRule>();
    let next: CounterStyleRule | undefined = rule;
    for (; next?.system.kind === 'extends' && !seen.has(next); next = this.rules.get(next.system.name)) {
      if (seen.add(next).size > MAX_CHAIN) return true;
    }
    return next === rule;
  }
}

function withDescriptors(base: CounterStyle, rule: CounterStyleRule): CounterStyle {
  return {
    ...base,
    range: rule.range ?? base.range,
    negative: rule.negative ?? base.negative,
    prefix: rule.prefix ?? base.prefix,
    suffix: rule.suffix ?? base.suffix,
    pad: rule.pad ?? base.pad,
    fallback: rule.fallback ?? base.fallback,
  };
}

function represent(value: number, style: CounterStyle): string | null {
  const ranges = style.range === 'auto' ? [style.autoRange] : style.range;
  if (!ranges.some(([low, high]) => value >= low && value <= high)) return null;
  const isNegative = value < 0 && style.isSigned;
  const numeral = style.write(isNegative ? -value : value);
  if (numeral === null || (!isNegative && !style.pad)) return numeral;
  const [before, after] = isNegative ? style.negative : ['', ''];
  const missing = (style.pad?.length ?? 0) - [...(before + numeral + after).replace(/\p{M}/gu, '')].length;
  return before + (style.pad?.symbol.repeat(Math.max(0, missing)) ?? '') + numeral + after;
}
