import { expect, test } from 'vitest';
import { isStringTooLong, Printer } from '../../src/part21/printer';
import { Binary, DERIVED, Enumeration, Integer, Ref, TypedParameter } from '../../src/part21/values';

function printed(value) {
  const printer = new Printer();
  printer.parameter(value, 0);
  return Buffer.from(printer.toBytes()).toString('latin1');
}

test.each([
  [0, '0.'],
  [4, '4.'],
  [-4, '-4.'],
  [0.05, '0.05'],
  [1234.5678, '1234.5678'],
  [1e-7, '1.E-07'],
  [1.5e21, '1.5E+21'],
  ["it's C:\\", "'it''s C:\\\\'"],
  ['aЖя\n', "'a\\X2\\0416044F000A\\X0\\'"],
  [[null, DERIVED, new Ref(12), []], '($,*,#12,())'],
  [[new Integer(3), new Enumeration('MADE'), new Binary('0F')], '(3,.MADE.,"0F")'],
  [new TypedParameter('MASS_MEASURE', 2.4), 'MASS_MEASURE(2.4)'],
])('%j is printed as %s', (value, text) => expect(printed(value)).toBe(text));

test('a string is too long by its bytes as written', () => {
  expect(isStringTooLong('a'.repeat(32_767))).toBe(false);
  expect(isStringTooLong('a'.repeat(32_768))).toBe(true);
  expect(isStringTooLong('я'.repeat(8189))).toBe(false);
  expect(isStringTooLong('я'.repeat(8190))).toBe(true);
});
