import { expect, test } from 'vitest';
import {
  Enumeration,
  forEachRef,
  Integer,
  toLogical,
  numberOf,
  Ref,
  truthOf,
  TypedParameter,
} from '../../src/part21/values';

test.each([
  [true, 'T'],
  [false, 'F'],
  [undefined, 'U'],
])('%s is the logical .%s., and reads back', (truth, name) => {
  expect(toLogical(truth)).toEqual(new Enumeration(name));
  expect(truthOf(toLogical(truth))).toBe(truth);
});

test.each([
  [2.5, 2.5],
  [new Integer(3), 3],
  [new TypedParameter('COUNT_MEASURE', new Integer(4)), 4],
  ['5', undefined],
  [Infinity, undefined],
  [null, undefined],
])('the number of %o is %s', (value, number) => expect(numberOf(value)).toBe(number));

test('references are found inside lists and typed values', () => {
  const ids = [];
  forEachRef([new Ref(1), '#9', [null, new TypedParameter('SET_REPRESENTATION_ITEM', [new Ref(2)])]], (id) =>
    ids.push(id),
  );
  expect(ids).toEqual([1, 2]);
});
