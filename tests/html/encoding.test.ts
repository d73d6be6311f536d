import { describe, expect, test } from 'vitest';
import { decodeStyleSheet } from '../../host/html/encoding.js';
import { parsed } from './parsed.js';

/** Each character stands for one byte. */
const bytes = (text: string): Uint8Array => Buffer.from(text, 'latin1');
const utf8 = (text: string): Uint8Array => Buffer.from(text, 'utf8');
const utf16le = (text: string): Uint8Array => Buffer.from(text, 'utf16le');
const utf16be = (text: string): Uint8Array => Buffer.from(text, 'utf16le').swap16();

describe('a document', () => {
  test.each([
    ['undeclared UTF-8', utf8('<p>é€'), 'utf-8', 'é€'],
    ['UTF-8 with a byte-order mark', utf8('\ufeff<p>é'), 'utf-8', 'é'],
    ['UTF-16LE with a byte-order mark', utf16le('\ufeff<p>é😀'), 'utf-16le', 'é😀'],
    ['UTF-16BE with a byte-order mark', utf16be('\ufeff<p>é😀'), 'utf-16be', 'é😀'],
    ['UTF-16LE without a byte-order mark', utf16le('<p>é😀'), 'utf-16le', 'é😀'],
    ['UTF-16BE without a byte-order mark', utf16be('\n<p>é😀'), 'utf-16be', 'é😀'],
    ['a byte-order mark against a meta element', utf8('\ufeff<meta charset=koi8-r>é'), 'utf-8', 'é'],
    ['Latin-1, which means windows-1252', bytes('<meta charset="ISO-8859-1">\x80\x93\xe9'), 'windows-1252', '€“é'],
    ['http-equiv', bytes('<meta http-equiv=content-type content="text/html; charset=koi8-r">\xc4\xc1'), 'koi8-r', 'да'],
    ['EUC-KR, with the syllables that Windows adds', bytes('<meta charset=euc-kr>\x8c\x63\xb0\xa1'), 'euc-kr', '똠가'],
    ['Big5, with the characters of Hong Kong', bytes('<meta charset=big5>\x87\x40\xa4\x40'), 'big5', '䏰一'],
    ['GB2312, with the codes of GB18030', bytes('<meta charset=gb2312>\x95\x32\x82\x36\xd6\xd0'), 'gbk', '𠀀中'],
    ['Shift_JIS', bytes('<meta charset=sjis>\x93\xfa\x96\x7b'), 'shift_jis', '日本'],
    ['a meta element that claims UTF-16', utf8('<meta charset=utf-16>é'), 'utf-8', 'é'],
    ['a late meta element', bytes(`<!--${' '.repeat(2000)}--><meta charset=windows-1251>\xe4\xe0`), 'windows-1251', 'да'],
    ['an XML declaration', bytes('<?xml version="1.0" encoding="iso-8859-2"?><p>\xb3'), 'iso-8859-2', 'ł'],
  ])('%s', (_, input, encoding, text) => {
    expect(parsed(input)).toMatchObject({ encoding, text, warnings: [] });
  });

  test('the option overrides a meta element, but not a byte-order mark', () => {
    expect(parsed(bytes('<meta charset=utf-8>\xe4\xe0'), { encoding: 'windows-1251' }).text).toBe('да');
    expect(parsed(utf8('\ufeffда'), { encoding: 'windows-1251' }).text).toBe('да');
  });

  test('undeclared bytes that are not UTF-8 are windows-1252, with a warning that names the flag', () => {
    expect(parsed(bytes('<p>5 \x80'))).toMatchObject({
      text: '5 €',
      warnings: [{ code: 'encoding-guessed', message: expect.stringContaining('--encoding') }],
    });
  });

  test('bytes that contradict the declaration give a warning', () => {
    expect(parsed(bytes('<meta charset=utf-8>caf\xe9'))).toMatchObject({
      text: 'caf\ufffd',
      warnings: [{ code: 'encoding-mismatch' }],
    });
  });

  test('UTF-8 that declares a legacy encoding is read as declared, with a warning', () => {
    expect(parsed(utf8('<meta charset=iso-8859-1>café'))).toMatchObject({
      text: 'cafÃ©',
      warnings: [{ code: 'encoding-mismatch', message: expect.stringContaining('--encoding utf-8') }],
    });
    expect(parsed(utf8('café'), { encoding: 'windows-1252' }).warnings).toEqual([]);
  });

  test('XHTML ignores a meta element', () => {
    const xhtml = utf8('<html xmlns="http://www.w3.org/1999/xhtml"><meta charset="koi8-r"/>é</html>');
    expect(parsed(xhtml, { contentType: 'application/xhtml+xml' }).text).toBe('é');
  });

  test('a string loses its byte-order mark and its carriage returns', () => {
    expect(parsed('\ufeff<!doctype html><pre>a\r\nb\rc')).toMatchObject({ mode: 'no-quirks', text: 'a\nb\nc' });
  });
});

describe('a style sheet', () => {
  test('is UTF-16 without a byte-order mark only if what refers to it is', () => {
    expect(decodeStyleSheet(utf16le('p{}'), null, 'utf-16le')).toBe('p{}');
    expect(decodeStyleSheet(utf16le('p{}'), null, 'utf-8')).toBe('p\0{\0}\0');
  });

  test.each(['windows-1252', 'gbk', 'windows-1255'])('that is UTF-8 stays so when its page is saved in %s', (encoding) => {
    expect(decodeStyleSheet(utf8('"§ «"'), null, encoding)).toBe('"§ «"');
  });

  test.each([
    ['"\xe9"', '"é"', ['windows-1252']],
    ['"\xc3\xa9\xe9"', '"é\ufffd"', ['utf-8']],
    ['/* \xa9 */', '/* © */', []],
  ])('that is not the UTF-8 of its page is guessed at, with a warning where it shows: %j', (input, text, guesses) => {
    const told: string[] = [];
    expect(decodeStyleSheet(bytes(input), null, 'utf-8', (guess) => told.push(guess))).toBe(text);
    expect(told).toEqual(guesses);
  });

  test.each([
    ['a byte-order mark comes first', utf16le('\ufeffд'), 'text/css;charset=koi8-r', 'д'],
    ['then the media type', bytes('@charset "windows-1251";\xc4'), 'text/css; charset="koi8-r"', '@charset "windows-1251";д'],
    ['then @charset', bytes('@charset "windows-1251";\xe4'), null, '@charset "windows-1251";д'],
    ['then the encoding of what refers to it', bytes('\xe9'), null, 'é'],
  ])('%s', (_, input, contentType, text) => {
    expect(decodeStyleSheet(input, contentType, 'windows-1252')).toBe(text);
  });

  test('plain CSS that a UTF-16 document links to is not read as UTF-16', () => {
    expect(decodeStyleSheet(utf8('p { content: "é" }'), null, 'utf-16le')).toBe('p { content: "é" }');
    expect(decodeStyleSheet(utf16le('p { content: "é" }'), null, 'utf-16le')).toBe('p { content: "é" }');
  });
});
