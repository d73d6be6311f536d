import { lazyPattern } from './pattern.js';

/** Unicode's scripts, the commonest first. */
const SCRIPTS = `Latin Cyrillic Greek Arabic Hebrew Han Hiragana Katakana Hangul Thai Devanagari Bengali Tamil Telugu Gujarati
  Gurmukhi Kannada Malayalam Oriya Sinhala Lao Khmer Myanmar Tibetan Armenian Georgian Ethiopic Bopomofo Syriac Thaana Nko
  Mongolian Cherokee Canadian_Aboriginal Tifinagh Yi Adlam Ahom Anatolian_Hieroglyphs Avestan Balinese Bamum Bassa_Vah Batak
  Bhaiksuki Brahmi Braille Buginese Buhid Carian Caucasian_Albanian Chakma Cham Chorasmian Coptic Cuneiform Cypriot Deseret
  Dives_Akuru Dogra Duployan Egyptian_Hieroglyphs Elbasan Elymaic Glagolitic Gothic Grantha Gunjala_Gondi Hanifi_Rohingya Hanunoo
  Hatran Imperial_Aramaic Inscriptional_Pahlavi Inscriptional_Parthian Javanese Kaithi Kayah_Li Kharoshthi Khitan_Small_Script
  Khojki Khudawadi Lepcha Limbu Linear_A Linear_B Lisu Lycian Lydian Mahajani Makasar Mandaic Manichaean Marchen Masaram_Gondi
  Medefaidrin Meetei_Mayek Mende_Kikakui Meroitic_Cursive Meroitic_Hieroglyphs Miao Modi Mro Multani Nabataean Nandinagari
  New_Tai_Lue Newa Nushu Nyiakeng_Puachue_Hmong Ogham Ol_Chiki Old_Hungarian Old_Italic Old_North_Arabian Old_Permic Old_Persian
  Old_Sogdian Old_South_Arabian Old_Turkic Osage Osmanya Pahawh_Hmong Palmyrene Pau_Cin_Hau Phags_Pa Phoenician Psalter_Pahlavi
  Rejang Runic Samaritan Saurashtra Sharada Shavian Siddham SignWriting Sogdian Sora_Sompeng Soyombo Sundanese Syloti_Nagri
  Tagalog Tagbanwa Tai_Le Tai_Tham Tai_Viet Takri Tangut Tirhuta Ugaritic Vai Wancho Warang_Citi Yezidi Zanabazar_Square`;

/** What `scriptOf` gives for figures, punctuation, symbols, marks and unassigned characters. */
export const NO_SCRIPT = '';

const HAS_NO_SCRIPT = lazyPattern(String.raw`[\p{sc=Common}\p{sc=Inherited}\p{Co}\p{Cn}\p{Cs}]`);
let patterns: (readonly [name: string, pattern: () => RegExp])[] | null = null;

function isIn(code: number, first: number, last: number): boolean {
  return code >= first && code <= last;
}

/** The name of a character's script, with underscores for spaces. */
export function scriptOf(code: number): string {
  if (code < 0x80) return isIn(code | 0x20, 0x61, 0x7a) ? 'Latin' : NO_SCRIPT;
  if (isIn(code, 0x4e00, 0x9fff)) return 'Han';
  if (isIn(code, 0xac00, 0xd7a3)) return 'Hangul';
  const character = String.fromCodePoint(code);
  if (HAS_NO_SCRIPT().test(character)) return NO_SCRIPT;
  patterns ??= SCRIPTS.split(/\s+/).map((name) => [name, lazyPattern(`\\p{sc=${name}}`)]);
  return patterns.find(([, pattern]) => pattern().test(character))?.[0] ?? NO_SCRIPT;
}

/** The script whose fonts should draw a character. Punctuation and marks that lie in a script's block go with it. */
export function fontScriptOf(code: number): string {
  if (isIn(code, 0x2e80, 0x303f) || isIn(code, 0xfe10, 0xfe1f) || isIn(code, 0xfe30, 0xfe6f) || isIn(code, 0xff00, 0xffef))
    return 'Han';
  const script = scriptOf(code);
  if (script !== NO_SCRIPT) return script;
  if (isIn(code, 0x600, 0x6ff)) return 'Arabic';
  if (isIn(code, 0x900, 0x97f)) return 'Devanagari';
  if (isIn(code, 0xe00, 0xe7f)) return 'Thai';
  if (isIn(code, 0x3040, 0x30ff)) return 'Katakana';
  return isIn(code, 0x3100, 0x33ff) ? 'Han' : NO_SCRIPT;
}

export function isEastAsian(script: string): boolean {
  return script === 'Han' || script === 'Hiragana' || script === 'Katakana' || script === 'Hangul' || script === 'Bopomofo';
}
