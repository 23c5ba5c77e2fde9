import { expect, test } from 'vitest';
import { xlsxOf } from '../support/books';
import { GOOD_BOOK, outcome } from '../support/command';
import { folderWith } from '../support/folder';

test('a small file that holds too much is a problem, alone or compared', () => {
  const rows = Array.from({ length: 300_000 }, () => ({ Обозначение: 'A', Наименование: 'Вал' }));
  const folder = folderWith({ 'a.xlsx': xlsxOf({ Изделия: rows }), 'b.xlsx': GOOD_BOOK });
  const env = { NODE_OPTIONS: '--max-old-space-size=48' };
  expect(outcome(folder, ['check', 'a.xlsx'], { env })).toEqual([2, 'a.xlsx out-of-memory']);
  expect(outcome(folder, ['diff', 'b.xlsx', 'a.xlsx'], { env })).toEqual([2, 'b.xlsx', 'a.xlsx out-of-memory']);
});

test('goes on after a thread runs out of memory', () => {
  const rows = Array.from({ length: 900_000 }, (_, at) => `A${at};Вал`);
  const folder = folderWith({ 'a/Изделия.csv': `Обозначение;Наименование\n${rows.join('\n')}`, 'b.xlsx': GOOD_BOOK });
  expect(
    outcome(folder, ['export', 'a', 'b.xlsx', '--jobs', '1'], { env: { NODE_OPTIONS: '--max-old-space-size=64' } }),
  ).toEqual([2, 'a out-of-memory', 'b.xlsx → b.stp no-cad-tree']);
});
