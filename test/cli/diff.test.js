import { expect, test } from 'vitest';
import { productsNamed, stepOf, xlsxOf } from '../support/books';
import { GOOD_BOOK, outcome, run } from '../support/command';
import { folderWith } from '../support/folder';

test('of two inputs, the one that is refused is named', () => {
  const folder = folderWith({ 'a.xlsx': GOOD_BOOK, 'empty.xlsx': '' });
  expect(outcome(folder, ['diff', 'empty.xlsx', 'a.xlsx'])).toEqual([2, 'empty.xlsx file-format', 'a.xlsx']);
  for (const other of ['empty.xlsx', 'absent.xlsx'])
    expect(run(folder, ['merge', 'a.xlsx', other, '-o', 'b.xlsx']).stdout).toContain(other);
});

test('diff exits 1 and shows old and new', async () => {
  const renamed = productsNamed('A', 'B');
  renamed.Изделия[1].Наименование = 'Вал';
  const folder = folderWith({ 'a.stp': await stepOf(GOOD_BOOK), 'b.xlsx': xlsxOf(renamed) });
  const { status, stdout } = run(folder, ['diff', 'a.stp', 'b.xlsx', '--format', 'json', '--report', 'r.xlsx']);
  expect([status, folder.list()]).toEqual([1, ['a.stp', 'b.xlsx', 'r.xlsx']]);
  expect(JSON.parse(stdout).changes).toEqual([
    {
      change: 'changed',
      sheet: 'Изделия',
      key: { Обозначение: 'B' },
      cells: [{ column: 'Наименование', old: 'B', new: 'Вал' }],
    },
  ]);
  expect(outcome(folder, ['diff', 'none.stp', 'b.xlsx'])).toEqual([2, 'none.stp file-unreadable', 'b.xlsx']);
});
