import { expect, test } from 'vitest';
import { productsNamed, stepOf, textOf, xlsxOf } from '../support/books';
import { GOOD_BOOK, run } from '../support/command';
import { folderWith } from '../support/folder';

test('SOURCE_DATE_EPOCH fixes the bytes, and they are the library’s', async () => {
  const folder = folderWith({ 'a.xlsx': GOOD_BOOK });
  run(folder, ['export', 'a.xlsx', '--protocol', 'ap214'], { env: { SOURCE_DATE_EPOCH: '86400' } });
  expect(textOf(folder.read('a.stp'))).toBe(
    textOf(await stepOf(GOOD_BOOK, { date: new Date(86_400_000), protocol: 'ap214' })),
  );
});

test('a workbook that is read on other threads and written in pieces gives the library’s bytes', async () => {
  const book = xlsxOf(productsNamed(...Array.from({ length: 12_000 }, (_, at) => `Деталь ${at}`)));
  const folder = folderWith({ 'a.xlsx': book });
  run(folder, ['export', 'a.xlsx'], { env: { SOURCE_DATE_EPOCH: '0' } });
  expect(folder.read('a.stp').equals(await stepOf(book, { date: new Date(0) }))).toBe(true);
  expect(textOf(folder.read('a.stp')).match(/=PRODUCT\(/g)).toHaveLength(12_000);
});
