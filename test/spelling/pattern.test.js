import { expect, test } from 'vitest';
import { fitsPattern } from '../../src/spelling/pattern';

test('a pattern has no way to go back more than once', () => {
  expect([
    fitsPattern('АБВГ.303121.001-01', 'АБВГ.######.###*'),
    fitsPattern('АБВГ.30312.001', 'АБВГ.######.###'),
  ]).toEqual([true, false]);
  expect(fitsPattern('a'.repeat(5000), `${'*a'.repeat(90)}b`)).toBe(false);
});
