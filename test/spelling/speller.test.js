import { expect, test } from 'vitest';
import { Speller } from '../../src/spelling/speller';

test.each([
  ['АБВГ.303121.01', 'АБВГ.303121.001'],
  ['АБВГ.731164.002', 'АБВГ.731146.002'],
  ['АБВГ.731146.0022', 'АБВГ.731146.002'],
  ['Болт М8', 'Болт М8-6gx20.58 ГОСТ 7798-70'],
  ['Шайба', undefined],
])('the nearest to %s is %s', (text, name) => {
  expect(
    new Speller(['АБВГ.303121.001', 'АБВГ.731146.002', 'Болт М8-6gx20.58 ГОСТ 7798-70']).findNearestName(text)?.name,
  ).toBe(name);
});
