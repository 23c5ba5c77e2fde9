import { expect, test } from 'vitest';
import { xlsxOf } from '../support/books';
import { printedSheets } from '../support/reducer';

test('totals multiply for a batch, count no substitute, and say whose mass is missing', async () => {
  const { sheets, problems } = await printedSheets('totals', { count: 10 });
  const [rows] = sheets;
  expect(Object.fromEntries(rows.slice(1).map((cells) => [cells[0], cells[3]]))).toEqual({
    Р: 10,
    У: 20,
    В: 60,
    О: 10,
    К: 10,
    'Болт М8 ГОСТ 7798-70': 90,
  });
  expect(rows[1]).toEqual(['Р', '=Редуктор', 'сборочная единица', 10, 'шт', 'Нет массы у изделия К']);
  expect(rows[2].slice(5, 7)).toEqual([4.58, 91.6]);
  expect(problems).toMatchObject([{ rule: 'bom-incomplete', message: expect.stringContaining('«К»') }]);
});

test('forty levels that share their parts are summed, not walked', async () => {
  const ids = Array.from({ length: 41 }, (_, at) => `S${at}`);
  const Состав = ids
    .slice(1)
    .flatMap((id, at) => [1, 2].map((Позиция) => ({ Сборка: ids[at], Позиция, 'Составная часть': id })));
  const Изделия = ids.map((id) => ({ Обозначение: id, Наименование: id, Версия: '1' }));
  const { sheets } = await printedSheets('totals', {}, xlsxOf({ Изделия, Состав }));
  const [rows, tree] = sheets;
  expect([rows.at(-1)[3], tree.length]).toEqual([2 ** 40, 82]);
});
