import { expect, test } from 'vitest';
import { openWorkbook } from '../../src/grid/open';
import { diff, importStep, template } from '../../src/index';
import { outputOf, productsNamed, stepOf, xlsxOf } from '../support/books';
import { rename } from '../support/edits';

test('a workbook, its STEP files and their import do not differ', async () => {
  const example = await template({ example: true });
  const step = await stepOf(example);
  for (const other of [step, await stepOf(example, { protocol: 'ap214' })])
    expect((await diff(example, other)).changes).toEqual([]);
  expect((await diff(outputOf(await importStep(step)), step)).changes).toEqual([]);
});

test('rows are added, removed and changed by key, in any order, and the report lists them', async () => {
  const usage = { Сборка: 'A', Позиция: '1', 'Составная часть': 'B' };
  const before = xlsxOf({ ...productsNamed('A', 'B', 'C'), Состав: [usage] });
  const after = await stepOf({ ...productsNamed('D', 'B', 'A'), Состав: [{ ...usage, Количество: 2 }] });
  const { changes, output } = await diff(before, after, { report: true });
  expect(changes.map(({ change, sheet, key }) => [change, sheet, ...Object.values(key)].join(' '))).toEqual([
    'added Изделия D',
    'removed Изделия C',
    'added Версии D 001',
    'removed Версии C 001',
    'changed Состав A 001 1',
  ]);
  expect(changes.at(-1).cells).toEqual([{ column: 'Количество', old: 1, new: 2 }]);
  expect((await openWorkbook(output)).grid[0].rows.at(-1)).toEqual([
    'изменено',
    'Состав',
    'A · 001 · 1',
    'Количество',
    1,
    2,
  ]);
});

test('a renamed product is one change', async () => {
  const book = {
    ...productsNamed('A', 'B', 'C'),
    Состав: ['B', 'C'].map((id) => ({ Сборка: 'A', 'Составная часть': id })),
    Свойства: [{ Изделие: 'B', Свойство: 'P', Значение: 1 }],
    Документы: [],
  };
  const before = xlsxOf(book);
  rename(book, { A: 'Узел', B: 'Вал' });
  expect(
    (await diff(before, xlsxOf(book))).changes.map(({ cells }) => cells.map((cell) => `${cell.old} ${cell.new}`)),
  ).toEqual([['A Узел'], ['B Вал']]);
});
