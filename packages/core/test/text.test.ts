import { expect, test } from 'vitest';
import { decodeFile } from '../src/text.js';

const hex = (digits: string) => Buffer.from(digits, 'hex');
const table = (label: Buffer) => Buffer.concat([label, Buffer.from(',17,18\r\n')]);

test.each([
  ['Kälte', '4be46c7465', 'windows-1252'],
  ['€ 5', '802035', 'windows-1252'],
  ['холодный', 'f5eeebeee4edfbe9', 'windows-1251'],
  ['工作日', 'b9a4d7f7c8d5', 'gbk'],
  ['シナリオ', '83568369838a8349', 'shift_jis'],
  ['시나리오', 'bdc3b3aab8aebfc0', 'euc-kr'],
  ['mroźna łagodna', '6d726f9f6e6120b361676f646e61', 'windows-1250'],
])('reads %s from its code page', (label, digits, encoding) => {
  expect(decodeFile(table(hex(digits)), 'the file')).toMatchObject({ text: `${label},17,18\n`, encoding });
});

test('has no doubt where one reading stands out, and gives the readings where none does', () => {
  expect(decodeFile(table(hex('c7e8ece020cbe5f2ee')), 'the file').doubt).toBeUndefined();
  expect(decodeFile(table(hex('c7c8ccc0')), 'the file').doubt).toMatch(/unclear.*"ЗИМА" in windows-1251/);
});

test('keeps UTF-8 that has a stray byte, and shows where', () => {
  for (const label of ['Kälte', 'Зима', '冬']) {
    const { text, doubt } = decodeFile(Buffer.concat([Buffer.from(`${label},caf`), hex('e9')]), 'the file');
    expect([text, doubt]).toEqual([`${label},café`, expect.stringMatching(/stray.*"café"/)]);
  }
});

test('takes a named encoding, unless a byte-order mark says otherwise', () => {
  expect(decodeFile(hex('c7c8ccc0'), 'the file', 'cp1251')).toEqual({ text: 'ЗИМА', encoding: 'windows-1251' });
  // The first, the last and one more of the syllables that CP949 adds to EUC-KR.
  expect(decodeFile(hex('8141b0a18c63c6521a'), 'the file', 'CP949').text).toBe('갂가똠힣');
  expect(decodeFile(Buffer.from('\ufeffЗима'), 'the file', 'gbk').text).toBe('Зима');
  expect(() => decodeFile(hex('410a81ff0a'), 'the file', 'shift_jis')).toThrow(/Line 2 of the file.*shift_jis/);
  expect(() => decodeFile(hex('41'), 'the file', 'klingon')).toThrow(/"klingon" is not a known encoding/);
});

test('reads UTF-16 and UTF-32 in either byte order', () => {
  const text = '冬季の需要,1\n';
  const utf32 = Buffer.from(Uint32Array.from(`\ufeff${text}`, (character) => character.codePointAt(0)).buffer);
  const utf16 = [`\ufeff${text}`, text].map((form) => Buffer.from(form, 'utf16le'));
  for (const file of [...utf16, ...utf16.map((form) => Buffer.from(form).swap16()), utf32, Buffer.from(utf32).swap32()])
    expect(decodeFile(file, 'the file').text).toBe(text);
});
