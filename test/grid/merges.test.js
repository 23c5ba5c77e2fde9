import { expect, test } from 'vitest';
import { spreadMerges } from '../../src/grid/merges';

const _ = undefined;

test('a value that is merged downwards belongs to each row that has something of its own', () => {
  const rows = [['Узел', 'Вал'], [_, 'Ось'], [], [_, 'Болт'], [_, 'Гайка']];
  const merges = [{ top: 0, bottom: 3, left: 0, right: 0 }];
  expect(spreadMerges({ rows, merges })).toEqual([
    ['Узел', 'Вал'],
    ['Узел', 'Ось'],
    [],
    ['Узел', 'Болт'],
    [_, 'Гайка'],
  ]);
  expect(rows[1]).toEqual([_, 'Ось']);
});

test('a value is not spread sideways, or past the last row', () => {
  const merges = [{ top: 0, bottom: 1000, left: 0, right: 1 }];
  expect(spreadMerges({ rows: [['Детали']], merges })).toEqual([['Детали']]);
});
