import { expect, test } from 'vitest';
import { address, isBlank, parseArea } from '../../src/grid/grid';

test.each([
  [0, 0, 'A1'],
  [6, 25, 'Z7'],
  [0, 26, 'AA1'],
  [0, 701, 'ZZ1'],
  [0, 702, 'AAA1'],
  [1_048_575, 16_383, 'XFD1048576'],
])('row %i and column %i are %s, and read back', (row, column, text) => {
  expect(address(row, column)).toBe(text);
  expect(parseArea(text)).toEqual({ top: row, left: column, bottom: row, right: column });
});

test('an area may have dollar signs', () =>
  expect(parseArea('$A$2:C$4')).toEqual({ top: 1, left: 0, bottom: 3, right: 2 }));

test.each(['', 'A', 'A:A', 'A1:', 'AAAA1'])('%j is no area', (text) => expect(parseArea(text)).toBeUndefined());

test('white space is blank, and zero and false are not', () => {
  expect([undefined, '', ' \u00a0\n', ' a', 0, false].filter(isBlank)).toEqual([undefined, '', ' \u00a0\n']);
});
