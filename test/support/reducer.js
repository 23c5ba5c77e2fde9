// A small product with a row of every kind that the forms print.
import { openWorkbook } from '../../src/grid/open';
import { bom } from '../../src/index';
import { outputOf, xlsxOf } from './books';

const _ = undefined;

export const REDUCER = {
  Изделия: [
    [
      'Обозначение',
      'Наименование',
      'Версия',
      'Куда входит',
      'Позиция',
      'Количество',
      'Материал',
      'Масса, кг',
      'Источник',
      'Вид',
    ],
    ['Р', '=Редуктор', '1'],
    ['У', 'Узел', '1', 'Р', 1, 2],
    ['В', 'Вал', '1', 'У', 1, 3, 'Сталь 45', 1.5, 'изготавливаемое'],
    ['О', 'Ось', '1', 'Р', 2, 1, 'сталь 45', '500 г', 'изготавливаемое'],
    ['К', 'Крышка', '1', 'Р', 3, 1, 'СЧ20', _, 'изготавливаемое'],
    ['Болт М8 ГОСТ 7798-70', 'Болт', '1', 'У', 2, 4, _, 0.02, 'покупное'],
    ['Винт М8', 'Винт М8', '1', _, _, _, _, _, 'покупное'],
    ['Круг 40', 'Круг 40', '1', _, _, _, _, _, _, 'материал'],
  ],
  Состав: [
    { Сборка: 'Р', Позиция: 4, 'Составная часть': 'Болт М8 ГОСТ 7798-70', Количество: 1 },
    { Сборка: 'В', 'Составная часть': 'Круг 40', Количество: 2000, Единица: 'г', Тип: 'изготавливается из' },
  ],
  Замены: [{ Сборка: 'Р', Позиция: 4, Заменитель: 'Винт М8' }],
  Подписи: [{ Изделие: 'Р', Роль: 'проверил', Фамилия: 'Ф', Дата: '21.12.26' }],
};

export async function printedSheets(form, options, book = xlsxOf(REDUCER)) {
  const result = await bom(book, { form, ...options });
  const sheets = (await openWorkbook(outputOf(result))).grid.map(({ rows }) =>
    rows.filter(Boolean).map((cells) => cells.filter((cell) => cell !== _)),
  );
  return { sheets, problems: result.problems };
}
