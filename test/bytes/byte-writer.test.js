import { expect, test } from 'vitest';
import { ByteWriter, Snippet } from '../../src/bytes/byte-writer';

/** The writer starts with room for one byte, so that it has to grow. */
function written(write) {
  const writer = new ByteWriter(1);
  write(writer);
  return Buffer.from(writer.toBytes()).toString();
}

test.each(['', 'shaft', 'Вал', 'a⌀я𝛼z'])('%j is written as UTF-8, directly or as a snippet', (text) => {
  expect(written((writer) => writer.utf8(text))).toBe(text);
  expect(written((writer) => writer.snippet(new Snippet(text)))).toBe(text);
});

test.each([0, 9, 10, 1000, 2 ** 31 - 1, 2 ** 31, 2 ** 53 - 1])('%d is written in digits', (number) =>
  expect(written((writer) => writer.digits(number))).toBe(String(number)),
);

test('what was written survives growth, and a snippet leaves no padding', () => {
  const text = written((writer) => {
    writer.byte(35);
    writer.digits(12);
    writer.snippet(new Snippet('=A('));
    writer.latin1('$');
    writer.bytes(Buffer.from(');'));
  });
  expect(text).toBe('#12=A($);');
});

test('take empties the writer', () => {
  const writer = new ByteWriter();
  writer.latin1('ab');
  expect(writer.take()).toEqual(Uint8Array.of(97, 98));
  expect(writer.length).toBe(0);
});
