import { expect, test } from 'vitest';
import { check } from '../../../src/index';
import { importedRecords, outputOf, productsNamed, stepOf, textOf } from '../../support/books';
import { edit } from '../../support/edits';
import { hasShared, readShared, tableOf } from '../../support/shared';

test.skipIf(!hasShared).each(tableOf('corpus/EXPECTED.tsv'))(
  'the placeholders of $file are no rows',
  async ({ file }) => expect((await importedRecords(readShared(`corpus/${file}`))).Подписи).toBeUndefined(),
);

test.each([
  [{ Фамилия: 'Петров' }, 1],
  [{ Роль: 'утвердил' }, 1],
  [{ Организация: 'Завод' }, 1],
  [{ Дата: '16.01.2026' }, 1],
  [{ Дата: undefined }, 0],
])('changing %o of a dated signature leaves nothing of the old one in the model', async (cells, dates) => {
  const signature = { Изделие: 'Вал', Роль: 'разработал', Фамилия: 'Иванов', Дата: '15.01.2026' };
  const base = await stepOf({ ...productsNamed('Вал'), Подписи: [signature] });
  const output = outputOf(await edit(base, (book) => Object.assign(book.Подписи[0], cells)));
  expect((await check(output)).problems).toEqual([]);
  expect(textOf(output).split('APPLIED_DATE_ASSIGNMENT').length - 1).toBe(dates);
});
