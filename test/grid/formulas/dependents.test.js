// A formula whose inputs were changed never passes on its old result.
import { read, utils, write } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { openWorkbook } from '../../../src/grid/open';
import { editedCopy } from '../../../src/jobs/copy';
import { priceListWith } from '../../support/saved-books';

const withFormulas = (cells) => (sheet) => {
  for (const [cell, formula] of Object.entries(cells)) sheet.getCell(cell).value = { formula, result: 7 };
};

/** The cells that have no result after Л!A3 is changed. */
async function uncalculated(bytes, value = 5) {
  const { output, findings } = await editedCopy(await openWorkbook(bytes), [{ sheet: 'Л', cell: 'A3', value }]);
  const cells = (await openWorkbook(output)).grid.flatMap(({ name, rows }) =>
    rows.flatMap((row, top) =>
      row.flatMap((cell, left) => (cell?.kind === 'error' ? `${name}!${utils.encode_cell({ r: top, c: left })}` : [])),
    ),
  );
  for (const cell of cells) expect(findings[0].say('en')).toContain(cell);
  return cells;
}

test.each([
  ['A3*2', true],
  ['SUM($A$2:$A$900)', true],
  ['SUM(A:A)', true],
  ['SUM(3:3)', true],
  ["'л'!A3", true],
  ['INDIRECT("A"&3)', true],
  ['SUM(A2:INDEX(B2:B3,2))', true],
  ['A2+B3', false],
  ['SUM(B:B)', false],
  ['"A3"&LOG10(A2)', false],
  ['[1]Л!A3', false],
])('%s loses its result: %s', async (formula, isDropped) => {
  expect(await uncalculated(await priceListWith(withFormulas({ D5: formula })))).toEqual(isDropped ? ['Л!D5'] : []);
});

test('results are dropped at any remove, across sheets and through names', async () => {
  const bytes = await priceListWith((sheet, workbook) => {
    workbook.definedNames.add('Л!$A$3', 'Масса_оси');
    withFormulas({ D1: "'Мой итог'!A1+1", D2: "'Мой итог'!A2", D3: 'D4', D4: 'D3' })(sheet);
    withFormulas({ A1: 'масса_оси*2', A2: 'Л!B3' })(workbook.addWorksheet('Мой итог'));
  });
  expect(await uncalculated(bytes)).toEqual(['Л!D1', 'Мой итог!A1']);
  expect(await uncalculated(bytes, 2)).toEqual([]);
});

test('a shared formula is followed cell by cell, and an array as a whole', async () => {
  const bytes = await priceListWith((sheet) => {
    sheet.fillFormula('C2:C4', 'A2*$B$2', [7, 7, 7]);
    sheet.fillFormula('D2:D3', 'A2:A3*2', [7, 7], 'array');
  });
  expect(await uncalculated(bytes)).toEqual(['Л!D2', 'Л!C3', 'Л!D3']);
});

test("a table's columns and its own row are told apart", async () => {
  const bytes = await priceListWith((sheet) => {
    const columns = [{ name: 'Масса, кг' }, { name: 'Цена' }];
    const rows = [
      [1, 10],
      [2, 20],
    ];
    sheet.addTable({ name: 'Детали', ref: 'A1', columns, rows });
    const own = 'Детали[[#This Row],[Масса, кг]]';
    withFormulas({ C2: own, C3: own, D5: 'SUM(Детали[[Масса, кг]])', D6: 'SUM(Детали[Цена])' })(sheet);
  });
  expect(await uncalculated(bytes)).toEqual(['Л!C3', 'Л!D5']);
});

test('the copy of an .ods has no old result among its values', async () => {
  const xlsx = await priceListWith(withFormulas({ D2: 'A3*2', D3: 'B3*2' }));
  expect(await uncalculated(new Uint8Array(write(read(xlsx), { type: 'array', bookType: 'ods' })))).toEqual(['Л!D2']);
});
