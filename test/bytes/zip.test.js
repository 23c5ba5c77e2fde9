// A sheet of more than a megabyte is packed and unpacked in pieces, on another thread.
import ExcelJS from 'exceljs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { openWorkbook } from '../../src/grid/open';
import { XlsxEditor } from '../../src/grid/xlsx/editor';
import { check } from '../../src/index';
import { xlsxOf } from '../support/books';

const SHEET = 'xl/worksheets/sheet1.xml';
const rows = Array.from({ length: 12_000 }, (_, at) => [
  `Вал № ${at} ⌀ 𝛼`,
  at / 8,
  at,
  at % 2 ? ' <&> ' : 'шт',
  `=${at}!`,
]);
const large = await XlsxEditor.create([{ name: 'Лист', rows }]);

const rowsIn = async (bytes) => (await openWorkbook(bytes)).grid[0].rows;
const withSheet = (bytes) => zipSync({ ...unzipSync(xlsxOf({ Лист: [['']] })), [SHEET]: bytes }, { level: 1 });

test('exceljs reads what was packed in pieces, and so do we', async () => {
  expect(unzipSync(large)[SHEET].length).toBeGreaterThan(3 << 20);
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load(large)).worksheets;
  expect(
    sheet
      .getSheetValues()
      .slice(1)
      .map((cells) => cells.slice(1)),
  ).toEqual(rows);
  expect(await rowsIn(large)).toEqual(rows);
});

test('a row tag inside a CDATA section is text, wherever a piece ends', async () => {
  const text = '</row><row r="1">'.repeat(1000);
  const row = `<row ><c t="inlineStr"><is><t><![CDATA[${text}]]></t></is></c></row>`;
  const read = await rowsIn(withSheet(strToU8(`<worksheet><sheetData>${row.repeat(150)}</sheetData></worksheet>`)));
  expect(read).toEqual(Array(150).fill([text]));
});

test('a sheet in UTF-16 is read whole', async () => {
  const xml = Buffer.from(unzipSync(large)[SHEET]).toString();
  expect(await rowsIn(withSheet(Buffer.from(`\ufeff${xml}`, 'utf16le')))).toEqual(rows);
});

test.each([
  ['checksum', 16, 1],
  ['size, too small', 24, -1],
  ['size, too large', 24, 1],
  ['stored size', 20, -100],
])('a wrong %s is refused', async (_, field, change) => {
  const copy = Buffer.from(large);
  const at = copy.lastIndexOf(SHEET) - 46 + field;
  copy.writeUInt32LE(copy.readUInt32LE(at) + change, at);
  expect(await check(copy)).toMatchObject({ status: 'unreadable', problems: [{ rule: 'file-damaged' }] });
});
