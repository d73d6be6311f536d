// The algorithms of CSS Counter Styles 3 §3.1 and §7. Each gives null for a value that it cannot write.
import type { CounterStyleRule } from '../style/types/counter-style.js';

/** The specification asks for 60. A longer numeral gives way to the fallback style. */
const MAX_SYMBOLS = 120;

export function cyclic(value: number, symbols: readonly string[]): string {
  const count = symbols.length;
  return symbols[(((value - 1) % count) + count) % count];
}

export function symbolic(value: number, symbols: readonly string[]): string | null {
  const times = Math.ceil(value / symbols.length);
  return value < 1 || times > MAX_SYMBOLS ? null : cyclic(value, symbols).repeat(times);
}

export function alphabetic(value: number, symbols: readonly string[]): string | null {
  if (value < 1) return null;
  let text = '';
  for (let rest = value; rest > 0; rest = Math.floor((rest - 1) / symbols.length)) text = cyclic(rest, symbols) + text;
  return text;
}

export function numeric(value: number, symbols: readonly string[]): string {
  if (value === 0) return symbols[0];
  let text = '';
  for (let rest = value; rest > 0; rest = Math.floor(rest / symbols.length)) text = symbols[rest % symbols.length] + text;
  return text;
}

export function additive(value: number, tuples: CounterStyleRule['additiveSymbols']): string | null {
  if (value === 0) return tuples.find(({ weight }) => weight === 0)?.symbol ?? null;
  let text = '';
  let rest = value;
  for (const { weight, symbol } of tuples) {
    if (weight === 0 || weight > rest) continue;
    const times = Math.floor(rest / weight);
    if (times > MAX_SYMBOLS) return null;
    text += symbol.repeat(times);
    rest -= times * weight;
  }
  return rest === 0 ? text : null;
}

/** Longhand Chinese up to 9999. `digits` run from zero, and `markers` are those of tens, hundreds and thousands. */
export function chinese(value: number, digits: string, markers: string, isInformal: boolean): string {
  if (value === 0) return digits[0];
  const places = [...String(value)].map((digit, index, { length }) =>
    digit === '0' ? digits[0] : digits[Number(digit)] + (markers[length - index - 2] ?? ''),
  );
  if (isInformal && value >= 10 && value < 20) places[0] = markers[0];
  while (places.at(-1) === digits[0]) places.pop();
  return places.filter((place, index) => place !== digits[0] || places[index - 1] !== digits[0]).join('');
}

const ETHIOPIC_UNITS = ['', ...'፩፪፫፬፭፮፯፰፱'];
const ETHIOPIC_TENS = ['', ...'፲፳፴፵፶፷፸፹፺'];

export function ethiopic(value: number): string {
  if (value === 1) return ETHIOPIC_UNITS[1];
  let text = '';
  for (let rest = value, index = 0; rest > 0; rest = Math.floor(rest / 100), index++) {
    const group = rest % 100;
    const isOdd = index % 2 === 1;
    const isImplied = group === 1 && (isOdd || rest < 100);
    const digits = isImplied ? '' : ETHIOPIC_TENS[Math.floor(group / 10)] + ETHIOPIC_UNITS[group % 10];
    const separator = isOdd ? (group === 0 ? '' : '፻') : index === 0 ? '' : '፼';
    text = digits + separator + text;
  }
  return text;
}
