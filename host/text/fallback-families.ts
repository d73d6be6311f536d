import { isEastAsian, NO_SCRIPT } from './scripts.js';

/** Han characters are drawn differently in each of these. The names are those of Noto's families. */
type Region = 'sc' | 'tc' | 'hk' | 'jp' | 'kr';
const REGIONS: readonly Region[] = ['sc', 'jp', 'tc', 'hk', 'kr'];

/** What Adobe, Apple and Microsoft call their families for each region. */
const OTHER_HAN_FAMILIES: Readonly<Record<Region, readonly string[]>> = {
  sc: ['source han sans sc', 'pingfang sc', 'hiragino sans gb', 'microsoft yahei', 'simsun'],
  tc: ['source han sans tc', 'pingfang tc', 'microsoft jhenghei'],
  hk: ['source han sans hc', 'pingfang hk', 'microsoft jhenghei'],
  jp: ['source han sans', 'hiragino sans', 'yu gothic', 'meiryo'],
  kr: ['source han sans k', 'apple sd gothic neo', 'malgun gothic'],
};

export const EMOJI_FAMILIES = [
  'noto color emoji',
  'apple color emoji',
  'segoe ui emoji',
  'twemoji',
  'twemoji mozilla',
  'joypixels',
];
/** They are tried before every installed font is. */
export const SYMBOL_FAMILIES = ['noto sans symbols', 'noto sans symbols2', 'noto sans symbols 2', 'noto sans math'];

function regionOf(language: string, script: string): Region {
  const [primary, ...subtags] = language.split('-');
  if (script === 'Hangul') return 'kr';
  if (primary === 'ja') return 'jp';
  if (primary === 'ko') return 'kr';
  if (primary !== 'zh' && primary !== 'yue' && primary !== 'cmn')
    return script === 'Han' ? 'sc' : script === 'Bopomofo' ? 'tc' : 'jp';
  if (subtags.includes('hans')) return 'sc';
  if (subtags.includes('hk') || subtags.includes('mo') || primary === 'yue') return 'hk';
  return subtags.includes('hant') || subtags.includes('tw') ? 'tc' : 'sc';
}

/** The families made for a script and a language, the best first, in lower case. */
export function familiesFor(script: string, language: string): string[] {
  if (script === NO_SCRIPT) return [];
  if (script === 'Latin' || script === 'Greek' || script === 'Cyrillic') return ['noto sans', 'noto serif'];
  if (isEastAsian(script)) {
    return [...new Set([regionOf(language, script), ...REGIONS])].flatMap((region) => [
      ...['sans', 'serif'].flatMap((style) => [`noto ${style} cjk ${region}`, `noto ${style} ${region}`]),
      ...OTHER_HAN_FAMILIES[region],
    ]);
  }
  // Noto names its families after Unicode's scripts.
  const name = script.toLowerCase().replaceAll('_', ' ');
  return [`noto sans ${name}`, `noto serif ${name}`, ...(script === 'Arabic' ? ['noto naskh arabic'] : [])];
}
