import { expect, test } from 'vitest';
import { adopt } from '../../src/index';
import { brief, outputOf, recordsOf, xlsxOf } from '../support/books';
import { adoptedRows, structureOf } from '../support/parts-lists';

const _ = undefined;

test('columns can be named, and a wrong choice is refused with the right ones', async () => {
  const table = xlsxOf({
    Л: [
      ['Что', 'Сколько'],
      ['Вал', 2],
    ],
  });
  expect(brief((await adopt(table)).problems)).toEqual(['adopt-no-table']);
  expect(
    structureOf(await recordsOf(outputOf(await adopt(table, { columns: { Что: 'наименование', B: 'Количество' } })))),
  ).toEqual(['Л > Вал × 2']);
  for (const options of [
    { sheet: 'X' },
    { columns: { Что: 'Цвет' } },
    { columns: { Что: 'Наименование', Нет: 'Количество' } },
  ]) {
    expect(await adopt(table, options)).toMatchObject({
      status: 'unreadable',
      problems: [{ rule: 'adopt-bad-option' }],
    });
  }
});

test('a header of two rows gives a column for each part of a divided heading', async () => {
  const book = await adoptedRows([
    ['Обозначение', 'Количество', _, 'Масса, кг'],
    [_, 'на изделие', 'всего', 'ед.', 'общ.'],
    ['B', 2, 20, 1.5, 30],
  ]);
  expect(structureOf(book)).toEqual(['Файл > B × 2']);
  expect(book.Свойства.map(({ Свойство, Значение, Единица }) => [Свойство, Значение, Единица])).toEqual([
    ['Количество всего', 20, _],
    ['Масса ед.', 1.5, 'кг'],
    ['Масса общ.', 30, 'кг'],
  ]);
});
