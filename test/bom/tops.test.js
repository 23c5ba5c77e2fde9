import { expect, test } from 'vitest';
import { brief, xlsxOf } from '../support/books';
import { printedTable } from '../support/cases';
import { materialsOf, textOfForm } from '../support/figures';
import { componentRow, productRow } from '../support/one-row';

test('a part that is in no assembly is named', async () => {
  const cells = { Материал: 'Ст3', 'Масса, кг': 1 };
  const { amounts, rules } = await materialsOf({
    Изделия: [productRow('Узел'), componentRow('Вал', cells), productRow('Ось', cells)],
  });
  expect([amounts, rules]).toEqual([{ Ст3: '1 кг' }, ['bom-unplaced']]);
});

test('the latest version is printed, wherever its row is', async () => {
  for (const order of [
    ['2', '10'],
    ['10', '2'],
  ]) {
    const book = {
      Изделия: [productRow('Узел', { Версия: undefined }), productRow('Вал', { 'Масса, кг': 1 })],
      Версии: order.map((Версия) => ({ Изделие: 'Узел', Версия })),
      Состав: order.map((id) => ({
        Сборка: 'Узел',
        'Версия сборки': id,
        'Составная часть': 'Вал',
        Количество: Number(id),
      })),
    };
    const { lines, problems } = await printedTable(book, 'totals');
    expect([lines.Вал.Всего, brief(problems)]).toEqual([10, ['bom-version']]);
  }
});

test.each(['materials', 'totals', 'purchased'])('%s names a part that is in no assembly', async (form) => {
  const Изделия = [productRow('Узел'), productRow('Ось', { 'Куда входит': 'Узел' }), productRow('Балка')];
  expect((await textOfForm(xlsxOf({ Изделия }), form)).text).toMatch(/Не вошли, так как никуда.*Балка/s);
});
