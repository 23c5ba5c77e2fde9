import ExcelJS from 'exceljs';
import { describe, expect, test } from 'vitest';
import { adopt, check } from '../src/index';
import { brief, errorsIn, outputOf, recordsOf, xlsxOf } from './support/books';
import { hasShared, readShared, tableOf } from './support/shared';

const adopted = async (rows, options) =>
  recordsOf(outputOf(await adopt(xlsxOf(Array.isArray(rows) ? { Лист1: rows } : rows), { name: 'Файл', ...options })));
const structure = ({ Состав }) =>
  Состав.map((row) => `${row.Сборка} > ${row['Составная часть']}${row.Количество ? ` × ${row.Количество}` : ''}`);
const _ = undefined;

test('a спецификация: sections, run-on names, a continuation sheet and the title block', async () => {
  const header = ['Формат', 'Поз.', 'Обозначение', 'Наименование', 'Кол.', 'Приме-\nчание'];
  const book = await adopted({
    'Лист 1': [
      header,
      [_, _, _, 'Документация'],
      ['А1', _, 'АБВГ.303121.001 СБ', 'Сборочный'],
      [_, _, _, 'чертёж'],
      [],
      [_, _, _, 'Детали'],
      ['А3', 1, 'АБВГ.715423.003', 'Вал', 1],
      [],
      [_, _, _, 'Стандартные изделия'],
      [_, 2, _, 'Болт М8'],
      [_, _, _, 'ГОСТ 7798-70', 6],
      [],
      [_, _, _, _, _, _, 'АБВГ.303121.001'],
      ['Изм.', 'Лист', '№ докум.', 'Подп.', 'Дата'],
      ['Разраб.', _, _, _, _, _, 'Редуктор'],
    ],
    'Лист 2': [header, [_, 3, _, 'Шайба 8', 6], [], [_, _, _, 'Материалы'], [_, 4, _, 'Клей ВК-9', '0,02 кг']],
  });
  expect(book.Изделия.map((row) => [row.Обозначение, row.Вид ?? row.Категории])).toEqual([
    ['АБВГ.303121.001', 'сборочная единица'],
    ['АБВГ.715423.003', 'деталь'],
    ['Болт М8 ГОСТ 7798-70', 'стандартное изделие'],
    ['Шайба 8', 'стандартное изделие'],
    ['Клей ВК-9', 'материал'],
  ]);
  expect(book.Версии.map((row) => row.Источник)).toEqual([
    'изготавливаемое',
    'изготавливаемое',
    'покупное',
    'покупное',
    'покупное',
  ]);
  expect(book.Состав.map((row) => [row.Позиция, row.Количество, row.Единица])).toEqual([
    ['1', 1, _],
    ['2', 6, _],
    ['3', 6, _],
    ['4', 0.02, 'кг'],
  ]);
  expect(book.Документы).toEqual([
    {
      Обозначение: 'АБВГ.303121.001 СБ',
      Наименование: 'Сборочный чертёж',
      Вид: 'СБ',
      Изделие: 'АБВГ.303121.001',
      Версия: '001',
      Описание: 'Формат: А1',
    },
  ]);
  expect(book.Изделия[0].Наименование).toBe('Редуктор');
});

test.each([
  [
    'dotted numbers, sorted as text',
    [
      ['N', 'Наименование'],
      ['1', 'A'],
      ['1.1', 'B'],
      ['1.10', 'C'],
      ['1.10.1', 'D'],
      ['1.2', 'E'],
    ],
    ['A > B', 'A > C', 'C > D', 'A > E'],
  ],
  [
    'a repeated subassembly',
    [
      ['№', 'Наименование', 'Кол.'],
      ['1', 'A', 1],
      ['1.1', 'S', 1],
      ['1.1.1', 'P', 2],
      ['1.2', 'B', 1],
      ['1.2.1', 'S', 1],
      ['1.2.1.1', 'P', 2],
    ],
    ['A > S × 1', 'S > P × 2', 'A > B × 1', 'B > S × 1'],
  ],
  [
    'levels',
    [
      ['Уровень', 'Обозначение'],
      [0, 'A'],
      [1, 'B'],
      [2, 'C'],
      [1, 'D'],
      [0, 'E'],
    ],
    ['Файл > A', 'A > B', 'B > C', 'A > D', 'Файл > E'],
  ],
  [
    'a parent column',
    [
      ['Куда входит', 'Обозначение'],
      ['B', 'C'],
      ['A', 'B'],
    ],
    ['B > C', 'A > B'],
  ],
  [
    'numbers under headings',
    [
      ['Позиция', 'Наименование', 'Кол.'],
      [_, '1. Насосы'],
      ['1.1', 'A', 1],
      ['1.2', 'B', 2],
      [_, 'Итого', 3],
    ],
    ['Файл > A × 1', 'Файл > B × 2'],
  ],
])('the structure from %s', async (_name, rows, expected) => expect(structure(await adopted(rows))).toEqual(expected));

test('other columns become properties, and the report tells each column and each skipped row', async () => {
  const result = await adopt(
    xlsxOf({ Л: [['№', 'Наименование', 'Масса, кг', 'Материал'], [1, 'Вал', '1,5', 'Сталь 45'], [2]] }),
    { assembly: 'Узел' },
  );
  expect((await recordsOf(result.output)).Свойства.map((row) => [row.Свойство, row.Значение, row.Единица])).toEqual([
    ['Масса', 1.5, 'кг'],
    ['Материал', 'Сталь 45', _],
  ]);
  expect(brief(result.problems)).toEqual([
    'adopt-summary',
    'adopt-quantity-unsure',
    ...[...'ABCD'].map((letter) => `Л!${letter}1 adopt-column`),
    'Л!A3 adopt-skipped',
  ]);
  expect(result.problems[0].message).toContain('«Узел»');
});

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

test('columns can be named, and a wrong choice is refused with the right ones', async () => {
  const table = xlsxOf({
    Л: [
      ['Что', 'Сколько'],
      ['Вал', 2],
    ],
  });
  expect(brief((await adopt(table)).problems)).toEqual(['adopt-no-table']);
  expect(
    structure(await recordsOf(outputOf(await adopt(table, { columns: { Что: 'наименование', B: 'Количество' } })))),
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
  const book = await adopted([
    ['Обозначение', 'Количество', _, 'Масса, кг'],
    [_, 'на изделие', 'всего', 'ед.', 'общ.'],
    ['B', 2, 20, 1.5, 30],
  ]);
  expect(structure(book)).toEqual(['Файл > B × 2']);
  expect(book.Свойства.map(({ Свойство, Значение, Единица }) => [Свойство, Значение, Единица])).toEqual([
    ['Количество всего', 20, _],
    ['Масса ед.', 1.5, 'кг'],
    ['Масса общ.', 30, 'кг'],
  ]);
});

test('a group спецификация gives an assembly for each variant', async () => {
  const book = await adopted([
    ['Поз.', 'Обозначение', 'Наименование', 'Кол. на исполн.', _, _, 'Примечание'],
    [_, _, _, '-', '01', 2],
    [1, 'АБВГ.711111.001', 'Ось', 1, '—', 3],
    [2, '-01', 'Ось', _, 2],
  ]);
  expect(structure(book)).toEqual([
    'Файл > АБВГ.711111.001 × 1',
    'Файл-02 > АБВГ.711111.001 × 3',
    'Файл-01 > АБВГ.711111.001-01 × 2',
  ]);
});

test('sizes under a standard’s heading take its name, and a material its unit from Примечание', async () => {
  const heading = (text) => [[], [_, text]];
  const book = await adopted([
    ['Поз.', 'Наименование', 'Кол.', 'Примечание'],
    ...heading('Стандартные изделия'),
    ...heading('Болты ГОСТ 7798-70'),
    [1, 'М8', 4],
    ...heading('Винты ГОСТ 11738-84'),
    [2, 'М8', 6],
    ...heading('Материалы'),
    [3, 'Проволока', 0.5, 'кг'],
  ]);
  expect(book.Состав.map((row) => [row['Составная часть'], row.Единица])).toEqual([
    ['Болты ГОСТ 7798-70 М8', _],
    ['Винты ГОСТ 11738-84 М8', _],
    ['Проволока', 'кг'],
  ]);
});

test.each([
  [
    [
      ['Объект', 'Обозначение'],
      ['1', 'A'],
      ['1.1', 'B'],
    ],
  ],
  [
    [
      ['Родитель', 'Компонент', 'Наименование'],
      ['A', 'B', 'Вал'],
    ],
  ],
])('a tree is found under unusual headers %#', async (rows) =>
  expect(structure(await adopted(rows))).toEqual(['A > B']),
);

test('the variants’ own data with no designations is pointed out', async () => {
  const rows = [
    ['Поз.', 'Обозначение', 'Наименование'],
    [1, 'A', 'Вал'],
    [_, 'Переменные данные', 'для исполнений'],
    [2, 'B', 'Ось'],
  ];
  const { problems } = await adopt(xlsxOf({ Л: rows }), { lang: 'en' });
  expect(problems.find(({ rule }) => rule === 'adopt-cross-check').message).toContain(
    "rows 3: no variant's designation",
  );
});

test('a column with data and no header is named', async () => {
  const { problems } = await adopt(
    xlsxOf({
      Л: [
        ['Наименование', 'Кол.'],
        ['Вал', 1, 'Сталь'],
        ['Ось', 1, 'Медь'],
      ],
    }),
  );
  expect(brief(problems).filter((line) => line.endsWith('no-header'))).toEqual(['Л!C2 adopt-no-header']);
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

test('a formula that gives an error is named', async () => {
  const workbook = new ExcelJS.Workbook();
  workbook.addWorksheet('Л').addRows([
    ['Наименование', 'Кол.', 'Цена'],
    ['Вал', 1, { formula: 'X1', result: { error: '#REF!' } }],
  ]);
  const { status, problems } = await adopt(new Uint8Array(await workbook.xlsx.writeBuffer()));
  expect([status, ...brief(problems.filter(({ severity }) => severity !== 'notice'))]).toEqual([
    'done',
    'Л!C2 formula-error',
  ]);
});

describe.skipIf(!hasShared)('the corpus', () => {
  const tables = tableOf('corpus/TABLES.tsv');
  const isContinuation = ({ layout }) => layout.startsWith('Continuation');

  test.each(tables)('$file $sheet', async (entry) => {
    const { output, problems } = await adopt(readShared(`corpus/${entry.file}`), { sheet: entry.sheet || undefined });
    const book = await recordsOf(output);
    const pages = isContinuation(entry)
      ? [entry]
      : tables.filter((other) => other === entry || (other.file === entry.file && isContinuation(other)));
    const documentLines = book.Документы?.filter((row) => !row.Файл).length ?? 0;
    expect(Number(/\d+/.exec(problems[0].message)[0]) - documentLines).toBe(
      pages.reduce((sum, page) => sum + Number(page['item rows']), 0),
    );
    // In a list of components, what TABLES.tsv calls the designation is a position.
    if (/perechen|components/.test(entry.file))
      expect(book.Состав).toContainEqual(
        expect.objectContaining({ Позиция: entry.designation, 'Составная часть': expect.stringContaining(entry.name) }),
      );
    else
      expect(book.Изделия).toContainEqual(
        expect.objectContaining({ Обозначение: entry.designation || entry.name, Наименование: entry.name }),
      );
  });
});
