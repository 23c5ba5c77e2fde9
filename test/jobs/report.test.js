import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { check, template } from '../../src/index';
import { SHEET_IDS } from '../../src/sheets/sheets';
import { productsNamed, stepOf } from '../support/books';
import { flawedWithFormulas, reopened } from '../support/saved-books';

test('the report colours the cells, keeps their look, links to them, and checks as the original does', async () => {
  const { problems, output } = await check(await flawedWithFormulas(), { report: true });
  const workbook = await reopened(output);
  const { font, fill } = workbook.getWorksheet('Свойства').getCell('A2');
  expect([font.italic, fill.fgColor.argb, workbook.getWorksheet('Замечания').rowCount]).toEqual([
    true,
    'FFFFC7CE',
    problems.length + 1,
  ]);
  expect(strFromU8(unzipSync(output)['xl/worksheets/sheet5.xml'])).toContain(
    `<hyperlink ref="C2" location="'Свойства'!A2"/>`,
  );
  expect((await check(output)).problems).toEqual(problems);
});

test('a report opens on its list, and each filter has the name that LibreOffice needs to show it', async () => {
  const { output } = await check(await stepOf(productsNamed('A', 'B')), { report: true });
  const listing = strFromU8(unzipSync(output)['xl/workbook.xml']);
  const filters = [...listing.matchAll(/_FilterDatabase" localSheetId="(\d+)" hidden="1">(.*?)</g)].map(
    ([, place, range]) => `${place} ${range}`,
  );
  expect([filters.length, filters[0], filters.at(-1)]).toEqual([
    SHEET_IDS.length + 1,
    "1 'Изделия'!$A$1:$G$3",
    `${SHEET_IDS.length + 2} 'Замечания'!$A$1:$F$1`,
  ]);
  expect((await reopened(output)).views).toMatchObject([{ activeTab: SHEET_IDS.length + 2 }]);
});

test('CSV files and STEP files get a report too', async () => {
  for (const input of [
    { Изделия: Buffer.from('Обозначение;Наименование\nA;') },
    await stepOf(await template({ example: true })),
  ]) {
    expect((await reopened((await check(input, { report: true })).output)).worksheets.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['Изделия', 'Замечания']),
    );
  }
});
