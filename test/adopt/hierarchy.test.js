import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { adoptedFile, adoptedRows, structureOf } from '../support/parts-lists';

const _ = undefined;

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
])('the structure from %s', async (_name, rows, expected) =>
  expect(structureOf(await adoptedRows(rows))).toEqual(expected),
);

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
  expect(structureOf(await adoptedRows(rows))).toEqual(['A > B']),
);

test.each(['indent', 'outline'])("Excel's %s gives the levels", async (way) => {
  const workbook = new ExcelJS.Workbook();
  const sheet = workbook.addWorksheet('Л');
  sheet.addRow(['Наименование', 'Кол.']);
  for (const [level, ...line] of [
    [0, 'Привод', 1],
    [1, 'Опора', 2],
    [2, 'Винт', 3],
  ]) {
    const row = sheet.addRow(line);
    if (way === 'indent') row.getCell(1).alignment = { indent: level };
    else row.outlineLevel = level;
  }
  expect((await adoptedFile(new Uint8Array(await workbook.xlsx.writeBuffer()))).totals).toEqual({ Винт: 6 });
});
