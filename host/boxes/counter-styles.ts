const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const GREEK = 'αβγδεζηθικλμνξοπρστυφχψω';

/** The letters for 1 to 9, 10 to 90, and so on. */
const ARMENIAN = ['ԱԲԳԴԵԶԷԸԹ', 'ԺԻԼԽԾԿՀՁՂ', 'ՃՄՅՆՇՈՉՊՋ', 'ՌՍՎՏՐՑՒՓՔ'];
const GEORGIAN = ['აბგდევზჱთ', 'იკლმნჲოპჟ', 'რსტჳფქღყშ', 'ჩცძწჭხჴჯჰ', 'ჵ'];
const ROMAN = ['I II III IV V VI VII VIII IX', 'X XX XXX XL L LX LXX LXXX XC', 'C CC CCC CD D DC DCC DCCC CM', 'M MM MMM'].map(
  (place) => place.split(' '),
);

const BULLETS = new Map([
  ['disc', '•'],
  ['circle', '◦'],
  ['square', '▪'],
  ['disclosure-open', '▾'],
  ['disclosure-closed', '▸'],
]);

export function isBullet(counterStyle: string): boolean {
  return BULLETS.has(counterStyle);
}

/** A value outside the style's range, like a style that is not known, gives decimal digits. */
export function formatCounter(value: number, counterStyle: string): string {
  return BULLETS.get(counterStyle) ?? represent(value, counterStyle) ?? String(value);
}

function represent(value: number, counterStyle: string): string | undefined {
  switch (counterStyle) {
    case 'none':
      return '';
    case 'decimal-leading-zero':
      return String(value).padStart(2, '0');
    case 'lower-roman':
      return additive(value, ROMAN, 3999)?.toLowerCase();
    case 'upper-roman':
      return additive(value, ROMAN, 3999);
    case 'lower-alpha':
    case 'lower-latin':
      return alphabetic(value, LATIN);
    case 'upper-alpha':
    case 'upper-latin':
      return alphabetic(value, LATIN)?.toUpperCase();
    case 'lower-greek':
      return alphabetic(value, GREEK);
    case 'armenian':
    case 'upper-armenian':
      return additive(value, ARMENIAN, 9999);
    case 'lower-armenian':
      return additive(value, ARMENIAN, 9999)?.toLowerCase();
    case 'georgian':
      return additive(value, GEORGIAN, 19999);
    default:
      return undefined;
  }
}

function alphabetic(value: number, letters: string): string | undefined {
  if (value < 1) return undefined;
  let text = '';
  for (let rest = value; rest > 0; rest = Math.floor((rest - 1) / letters.length))
    text = letters[(rest - 1) % letters.length] + text;
  return text;
}

function additive(value: number, places: readonly ArrayLike<string>[], max: number): string | undefined {
  if (value < 1 || value > max) return undefined;
  let text = '';
  for (let rest = value, place = 0; rest > 0; rest = Math.floor(rest / 10), place++) {
    if (rest % 10 > 0) text = places[place][(rest % 10) - 1] + text;
  }
  return text;
}
