import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { openWorkbook } from '../../src/grid/open';
import { bom, fix, merge } from '../../src/index';
import { editedCopy } from '../../src/jobs/copy';
import { brief, outputOf } from '../support/books';
import { figureCase } from '../support/cases';
import { priceListWith } from '../support/saved-books';

test('after a merge the old mass of an assembly is not printed, and its formula stays', async () => {
  const merged = await merge(figureCase('stale-formula.xlsx'), figureCase('list.csv'), { assembly: 'ТСТ.100' });
  expect(brief(merged.problems)).toContain('Изделия!H2 formula-outdated');
  expect(brief((await bom(merged.output, { form: 'totals' })).problems)).toEqual(['Изделия!H2 formula-error']);
  const workbook = await new ExcelJS.Workbook().xlsx.load(merged.output);
  expect(workbook.getWorksheet('Изделия').getCell('H2').value).toEqual({ formula: 'F3*H3+F4*H4' });
});

test('a fix drops the results that it outdates', async () => {
  const workbook = new ExcelJS.Workbook();
  workbook.addWorksheet('Изделия').addRows([
    ['Обозначение', 'Наименование', 'Версия', 'Ярлык'],
    ['Вал ', 'Вал', '1', { formula: 'A2&"/1"', result: 'Вал /1' }],
  ]);
  const fixed = await fix(new Uint8Array(await workbook.xlsx.writeBuffer()));
  expect(brief(fixed.problems)).toContain('Изделия!D2 formula-outdated');
  expect((await openWorkbook(outputOf(fixed))).grid[0].rows[1][3]).toEqual({ kind: 'error', code: '' });
});

test.each(['0%', 'dd.mm.yyyy'])(
  'a number that is written into a cell formatted as %s stays that number',
  async (numFmt) => {
    const bytes = await priceListWith((sheet) => (sheet.getCell('A3').numFmt = numFmt));
    const { output } = await editedCopy(await openWorkbook(bytes), [{ sheet: 'Л', cell: 'A3', value: 20 }]);
    expect((await openWorkbook(output)).grid[0].rows[2][0]).toBe(20);
  },
);
