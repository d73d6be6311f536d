import { describe, expect, it } from 'vitest';
import { nodePlatform } from '../../host/node/platform.js';
import { fileOfBytes } from '../../host/text/sfnt.js';
import { buildFont } from '../helpers/font-builder.js';
import { Typesetter } from '../helpers/fonts.js';

/** `families` is by file name. */
function machine(families: Record<string, string>) {
  const opened = new Set<string>();
  const files = Object.entries(families).map(([name, family]) => {
    const file = fileOfBytes(`/fonts/${name}.ttf`, buildFont({ family }));
    const read = (offset?: number, length?: number) => {
      opened.add(name);
      return file.read(offset, length);
    };
    return { ...file, read };
  });
  const typesetter = new Typesetter([], { ...nodePlatform, installedFontFiles: () => files });
  return { opened, nameOf: (list: string) => typesetter.font(list).primary.postScriptName };
}

const LETTERS = [...'ABCDEFGHIJKLMNOPQRST'];

describe('a large series of installed fonts', () => {
  it('is opened only where its files are named like the family', () => {
    const series = LETTERS.map((letter) => [`NotoSans${letter}-Regular`, `Noto Sans ${letter}`]);
    const { opened, nameOf } = machine({ ...Object.fromEntries(series), msyh: 'Microsoft YaHei' });
    expect(nameOf('Segoe UI, Roboto, Microsoft YaHei')).toBe('MicrosoftYaHei-400');
    expect(nameOf('Noto Sans C')).toBe('NotoSansC-400');
    expect([...opened].map((name) => name.replace(/NotoSans|-Regular/g, '')).sort()).toEqual(['A', 'C', 'K', 'T', 'msyh']);
  });

  it('is searched in full if its files are named otherwise', () => {
    const { nameOf } = machine(Object.fromEntries(LETTERS.map((letter) => [`font${letter}`, `Family ${letter}`])));
    expect(nameOf('Family C')).toBe('FamilyC-400');
  });
});
