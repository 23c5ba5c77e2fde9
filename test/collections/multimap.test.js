import { expect, test } from 'vitest';
import { addTo, appended, addToCount, groupBy, getOrCreate } from '../../src/collections/multimap';

test('addTo starts a list, and then appends to it', () => {
  const map = new Map();
  addTo(map, 'a', 1);
  addTo(map, 'b', 2);
  addTo(map, 'a', 3);
  expect(Object.fromEntries(map)).toEqual({ a: [1, 3], b: [2] });
});

test('countIn adds one unless told otherwise, and returns the sum', () => {
  const map = new Map();
  expect(addToCount(map, 'a')).toBe(1);
  expect(addToCount(map, 'a', 2.5)).toBe(3.5);
  expect(map.get('a')).toBe(3.5);
});

test('appended leaves an empty list untouched, and extends any other', () => {
  const empty = [];
  const list = appended(empty, 1);
  expect(appended(list, 2)).toBe(list);
  expect(list).toEqual([1, 2]);
  expect(empty).toEqual([]);
});

test('groupBy keeps the order of the keys and of the values', () => {
  expect([...groupBy([3, 2, 5, 4], (number) => number % 2)]).toEqual([
    [1, [3, 5]],
    [0, [2, 4]],
  ]);
});

test('obtain makes a value only once, even a falsy one', () => {
  const map = new Map();
  expect(getOrCreate(map, 'a', () => 0)).toBe(0);
  expect(getOrCreate(map, 'a', () => 1)).toBe(0);
});
