import * as SheetJS from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { shownText } from '../../src/grid/number-format';
import { openWorkbook } from '../../src/grid/open';
import { gridOf } from '../support/books';
import { CLEAN, expectSameAsClean } from '../support/saved-books';

test.each(['xlsm', 'xlsb', 'xls', 'ods'])('.%s', (bookType) => {
  const workbook = SheetJS.utils.book_new();
  for (const { name, rows } of gridOf(CLEAN))
    SheetJS.utils.book_append_sheet(workbook, SheetJS.utils.aoa_to_sheet(rows), name);
  return expectSameAsClean(new Uint8Array(SheetJS.write(workbook, { bookType, type: 'array', bookSST: true })));
});

test('an .ods whose formats are its columns’ is read as it shows', async () => {
  const shown = [
    [7, '007'],
    [1.1, '1,10'],
    [0.15, '15%'],
    [1, 'ИСТИНА'],
    [1.5, '1,5'],
  ];
  const cells = shown.map(
    ([value, text]) =>
      `<table:table-cell office:value-type="float" office:value="${value}"><text:p>${text}</text:p></table:table-cell>`,
  );
  const parts = unzipSync(
    SheetJS.write(SheetJS.utils.book_new(SheetJS.utils.aoa_to_sheet([[1]]), 'Л'), {
      type: 'buffer',
      bookType: 'ods',
    }),
  );
  parts['content.xml'] = strToU8(
    strFromU8(parts['content.xml']).replace(/<table:table-cell[^]*<\/table:table-cell>/, cells.join('')),
  );
  expect((await openWorkbook(zipSync(parts))).grid[0].rows[0].map(shownText)).toEqual([
    '007',
    '1.10',
    '15%',
    'ИСТИНА',
    '1.5',
  ]);
});
