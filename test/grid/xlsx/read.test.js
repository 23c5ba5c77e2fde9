import { describe, expect, test } from 'vitest';
import { importedRecords, productsNamed, stepOf } from '../../support/books';
import { expectSameAsClean, prefixed, savedByExcelJs, withXml } from '../../support/saved-books';

describe('as it is typed', () => {
  test.each(
    Object.entries({
      'sheet names in another case': ({ Изделия }) => (Изделия.name = ' ИЗДЕЛИЯ '),
      'merged cells': ({ Свойства }) => Свойства.mergeCells('A2:A3'),
      'hidden and filtered rows': ({ Изделия }) => {
        Изделия.autoFilter = 'A1:C3';
        Изделия.getRow(2).hidden = true;
      },
      'a percent format': ({ Свойства }) => {
        Object.assign(Свойства.getCell('C3'), { value: 0.07, numFmt: '0%' });
        Свойства.getCell('D3').value = null;
      },
      'identifiers shown by their format': ({ Версии }) => {
        Object.assign(Версии.getCell('B2'), { value: 1, numFmt: '000' });
        Object.assign(Версии.getCell('B3'), { value: 1.1, numFmt: '0.00' });
      },
      'a format with letters that is no date': ({ Свойства }) => (Свойства.getCell('C2').numFmt = '0.0\\ \\m\\m'),
      formulas: ({ Свойства }) => {
        Свойства.getCell('C4').value = { formula: 'X1', result: 0 };
        Свойства.getCell('A2').value = { formula: 'X1', result: 'Вал' };
        Свойства.getCell('C5').value = { formula: 'X1', result: true };
      },
      'rich text': ({ Изделия }) =>
        (Изделия.getCell('A2').value = { richText: [{ text: 'Кор' }, { text: 'пус', font: { bold: true } }] }),
      'a whole-column validation': ({ Состав }) =>
        Состав.dataValidations.add('A1:A1048576', { type: 'list', formulae: ['"a,b"'] }),
    }),
  )('%s', (_, change) => expectSameAsClean(savedByExcelJs(change)));

  test.each([false, true])('a date in the 1904 system: %s', async (date1904) => {
    const book = {
      ...productsNamed('A'),
      Свойства: [{ Изделие: 'A', Свойство: 'P', Значение: new Date('2026-12-21') }],
    };
    const bytes = await savedByExcelJs((_, workbook) => (workbook.properties.date1904 = date1904), book);
    expect((await importedRecords(await stepOf(bytes))).Свойства[0].Значение).toBe('2026-12-21');
  });
});

describe('as it is saved', () => {
  test.each(
    Object.entries({
      'x: prefixes': prefixed,
      'cells with no address': (xml) =>
        xml.replace(/<row [^>]*>.*?<\/row>/g, (row) =>
          / r="C\d/.test(row) === / r="B\d/.test(row) ? row.replace(/ r="\w+"/g, '') : row,
        ),
      'indented XML with comments': (xml) =>
        xml.replace(/<(row|c|si) /g, '\n  <!-- <c> -->\n<$1\n ').replace(/ t="s"/g, " t = 's'"),
    }),
  )('%s', async (_, change) => expectSameAsClean(withXml(await savedByExcelJs(), change)));
});
