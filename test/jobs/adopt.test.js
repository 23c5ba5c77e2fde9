import { expect, test } from 'vitest';
import { adopt, check } from '../../src/index';
import { brief, errorsIn, outputOf, recordsOf, xlsxOf } from '../support/books';

const _ = undefined;

test("the table's own mistakes are kept for check", async () => {
  const result = await adopt(
    xlsxOf({
      Л: [
        ['Обозначение', 'Наименование', 'Кол.'],
        ['A', 'Вал', 'по месту'],
        ['A', 'Ось', 0],
      ],
    }),
  );
  expect([result.status, result.problems[1].rule]).toEqual(['done', 'errors-remain']);
  expect(brief(errorsIn(await check(result.output)))).toEqual([
    'Изделия!A4 duplicate-key',
    'Состав!F2 not-a-number',
    'Состав!F3 quantity-not-positive',
  ]);
});

test('a figure that is no plain number keeps its column’s unit, for check to ask about', async () => {
  const rows = [
    ['Наименование', 'Кол.', 'Масса, кг'],
    ['Вал', 1, 'около 1,2'],
    ['Ось', 1, '—'],
  ];
  const workbook = outputOf(await adopt(xlsxOf({ Л: rows })));
  expect((await recordsOf(workbook)).Свойства.map(({ Значение, Единица }) => [Значение, Единица])).toEqual([
    ['около 1,2', 'кг'],
    ['—', _],
  ]);
  expect(brief(errorsIn(await check(workbook)))).toEqual(['Свойства!D2 not-a-number']);
});
