import { expect, test } from 'vitest';
import { brief } from '../support/books';
import { printedTable } from '../support/cases';
import { productRow } from '../support/one-row';

test('a norm with no unit is warned of, also on the paper', async () => {
  const Изделия = [productRow('Косынка'), productRow('Лист', { Вид: 'материал' })];
  const Состав = [{ Сборка: 'Косынка', 'Составная часть': 'Лист', Количество: 1.3, Тип: 'изготавливается из' }];
  const { lines, problems } = await printedTable({ Изделия, Состав }, 'materials');
  expect(brief(problems)).toEqual(['Состав!C2 material-without-unit']);
  expect(lines.Лист.Примечание).toContain('не указана единица');
});

test('a doubtful mass is remarked on beside the figure that rests on it', async () => {
  const cells = { Материал: 'Д16', 'Плотность, г/см³': 7.85, 'Объём, см³': 200, 'Масса, кг': 3 };
  const { lines } = await printedTable({ Изделия: [productRow('Плита', cells)] }, 'materials');
  expect(lines.Д16.Примечание).toMatch(/расходится с объёмом.*не соответствует марке/);
});
