// Workbooks as another program saves them.
import ExcelJS from 'exceljs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect } from 'vitest';
import { exportStep } from '../../src/index';
import { DATE, gridOf, productsNamed, stepOf, textOf } from './books';

export const CLEAN = {
  Изделия: [
    { Обозначение: 'Корпус', Наименование: 'Корпус, "литой"', Вид: 'сборочная единица' },
    { Обозначение: 'Вал', Наименование: 'Вал' },
  ],
  Версии: [
    { Изделие: 'Корпус', Версия: '001' },
    { Изделие: 'Вал', Версия: '1.10' },
  ],
  Свойства: [
    { Изделие: 'Вал', Свойство: 'Масса', Значение: 1234.5, Единица: 'кг' },
    { Изделие: 'Вал', Свойство: 'Удлинение', Значение: 7, Единица: '%' },
    { Изделие: 'Корпус', Свойство: 'Число', Значение: 0 },
    { Изделие: 'Корпус', Свойство: 'Флаг', Значение: true },
  ],
  Состав: [{ Сборка: 'Корпус', Позиция: '1', 'Составная часть': 'Вал', Количество: 2, Единица: 'шт' }],
};

/** Expects the input to export without a warning, to the same bytes as `CLEAN`. */
export async function expectSameAsClean(input) {
  const { output, problems } = await exportStep(await input, { date: DATE });
  expect(problems.filter(({ severity }) => severity !== 'notice')).toEqual([]);
  expect(textOf(output)).toBe(textOf(await stepOf(CLEAN)));
}

/** The workbook as another writer saves it, after `change` has had its way with the sheets. */
export async function savedByExcelJs(change = () => {}, book = CLEAN) {
  const workbook = new ExcelJS.Workbook();
  const sheets = Object.fromEntries(gridOf(book).map(({ name }) => [name, workbook.addWorksheet(name)]));
  for (const { name, rows } of gridOf(book)) for (const row of rows) sheets[name].addRow(row);
  change(sheets, workbook);
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}

export function withXml(bytes, change) {
  const parts = Object.entries(unzipSync(bytes)).map(([path, part]) => [
    path,
    /xl\/.*\.xml$/.test(path) ? strToU8(change(strFromU8(part), path)) : part,
  ]);
  return zipSync(Object.fromEntries(parts));
}

/** Puts every element under the prefix `x:`. */
export const prefixed = (xml) => xml.replace(/<(\/?)(?![?!]|\w+:)(?=\w)/g, '<$1x:').replace(' xmlns=', ' xmlns:x=');

export const FLAWED = {
  ...productsNamed('Вал'),
  Свойства: [
    { Изделие: 'Bал', Свойство: 'P', Значение: '12,5 кг' },
    { Изделие: 'Вал', Свойство: 'Q', Значение: '40…45' },
    { Изделие: 'Нет', Свойство: 'R' },
  ],
  Своё: [['a', 2]],
};

export const flawedWithFormulas = () =>
  savedByExcelJs(({ Свойства, Своё }) => {
    Свойства.getCell('A2').font = { italic: true };
    Свойства.getCell('C3').value = { formula: 'Z1', result: '40…45' };
    Своё.getCell('C1').value = { formula: 'B1*2', result: 4 };
  }, FLAWED);

export const reopened = async (bytes) => new ExcelJS.Workbook().xlsx.load(bytes);

export async function priceListWith(fill) {
  const workbook = new ExcelJS.Workbook();
  const sheet = workbook.addWorksheet('Л');
  sheet.addRows([
    ['Масса, кг', 'Цена'],
    [1, 10],
    [2, 20],
  ]);
  fill(sheet, workbook);
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}
