import { expect, test } from 'vitest';
import {
  concat,
  decodeStrictly,
  fromLatin1,
  fromUtf8,
  startsWith,
  utf16Order,
  utf16ToUtf8,
} from '../../src/bytes/bytes';

test.each([0, 12, 13, 8192, 20_000])('fromLatin1 gives a character for each of %i bytes', (length) => {
  const bytes = Uint8Array.from({ length: length + 2 }, (_, at) => 0x80 + at);
  expect(fromLatin1(bytes, 1, length + 1)).toBe(Buffer.from(bytes).toString('latin1', 1, length + 1));
});

test('startsWith looks at an offset, and not past the end', () => {
  const bytes = Buffer.from('xPK');
  expect(startsWith(bytes, 'PK')).toBe(false);
  expect(startsWith(bytes, 'PK', 1)).toBe(true);
  expect(startsWith(bytes, 'PK\0', 1)).toBe(false);
});

test('concat joins chunks in order', () => {
  expect(concat([Uint8Array.of(1), Uint8Array.of(), Uint8Array.of(2, 3)])).toEqual(Uint8Array.of(1, 2, 3));
});

test.each([
  ['windows-1251', 'Вал'],
  ['utf-8', undefined],
  ['klingon', undefined],
])('bytes in Windows-1251, decoded strictly as %s, are %s', (encoding, text) =>
  expect(decodeStrictly(Uint8Array.of(0xc2, 0xe0, 0xeb), encoding)).toBe(text),
);

test.each(['\ufeffВал;1', 'Вал;1'])('UTF-16 of %j is recognised in either byte order', (text) => {
  const little = Buffer.from(text, 'utf16le');
  const big = Buffer.from(little).swap16();
  expect([little, big].map(utf16Order)).toEqual(['utf-16le', 'utf-16be']);
  expect([little, big].map(utf16ToUtf8).map(fromUtf8)).toEqual(['Вал;1', 'Вал;1']);
});

test.each(['', 'a', 'Вал;1'])('UTF-8 of %j is left as it is', (text) => {
  const bytes = Buffer.from(text);
  expect(utf16ToUtf8(bytes)).toBe(bytes);
});
