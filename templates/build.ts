import ExcelJS from 'exceljs';
import { fromUtf8 } from '../src/bytes/bytes';
import { pack, readZip, unpack, writeZip } from '../src/bytes/zip';
import { address, columnLetters } from '../src/grid/grid';
import { withActiveSheet, withFilter } from '../src/grid/xlsx/workbook-xml';
import {
  COLOURS,
  columnLooks,
  GUIDE,
  GUIDE_WIDTHS,
  LISTS,
  SPARE_ROWS,
  type ColumnLook,
} from '../src/sheets/appearance';
import type { Book } from '../src/sheets/book';
import { SHEET_IDS, specOf, type SheetId } from '../src/sheets/sheets';
import { GUIDE_SHEET, LISTS_SHEET } from '../src/sheets/vocabulary';
import { cellsOf } from '../src/sheets/write-book';

const colour = (rgb: string) => ({ argb: `FF${rgb}` });
const FONT = { name: 'Calibri', size: 11 };

/** exceljs takes a validation for a whole range, though its types do not say so. */
type Worksheet = ExcelJS.Worksheet & { dataValidations: { add: (range: string, validation: object) => void } };

function validationOf({ header, hint, dropDown }: ColumnLook): object {
  const prompt = { showInputMessage: true, promptTitle: header, prompt: hint, allowBlank: true };
  if (!dropDown) return { type: 'any', ...prompt };
  const refusal = dropDown.strict && {
    showErrorMessage: true,
    errorTitle: header,
    error: 'Выберите значение из списка.',
  };
  return { type: 'list', formulae: [dropDown.source], ...prompt, ...refusal };
}

function addGuide(workbook: ExcelJS.Workbook): void {
  const sheet = workbook.addWorksheet(GUIDE_SHEET, {
    views: [{ showGridLines: false }],
    pageSetup: { orientation: 'landscape', fitToPage: true },
  });
  sheet.columns = GUIDE_WIDTHS.map((width) => ({ width }));
  for (const line of GUIDE) {
    const row = sheet.addRow(line);
    const isHeading = line.length === 1;
    row.height = isHeading ? 32 : 18;
    row.getCell(1).font = {
      ...FONT,
      bold: true,
      size: isHeading ? (row.number === 1 ? 16 : 13) : 11,
      color: colour(isHeading ? COLOURS.required : COLOURS.optionalText),
    };
  }
}

const lastCellOf = (book: Book, id: SheetId) => address(book[id].length, columnLooks(id).length - 1);

function addSheet(workbook: ExcelJS.Workbook, id: SheetId, book: Book): void {
  const { name, core } = specOf(id);
  const looks = columnLooks(id);
  const sheet = workbook.addWorksheet(name, {
    views: [{ state: 'frozen', ySplit: 1, xSplit: 1, activeCell: 'A2' }],
    properties: {
      tabColor: core ? colour(COLOURS.required) : undefined,
      outlineLevelCol: looks.some(({ grouped }) => grouped) ? 1 : 0,
    },
    pageSetup: { orientation: 'landscape', fitToPage: true, fitToHeight: 0 },
  }) as Worksheet;
  sheet.columns = looks.map(({ header, width, hidden, text }) => ({
    header,
    width,
    hidden,
    style: text ? { numFmt: '@' } : { alignment: { horizontal: 'left' } },
  }));
  sheet.autoFilter = `A1:${lastCellOf(book, id)}`;
  sheet.getRow(1).height = 22;
  looks.forEach((look, at) => {
    if (look.grouped) sheet.getColumn(at + 1).outlineLevel = 1;
    const cell = sheet.getCell(1, at + 1);
    cell.style = {
      font: { ...FONT, bold: true, color: colour(look.required ? COLOURS.requiredText : COLOURS.optionalText) },
      fill: { type: 'pattern', pattern: 'solid', fgColor: colour(look.required ? COLOURS.required : COLOURS.optional) },
      border: { right: { style: 'thin', color: colour('FFFFFF') } },
      alignment: { vertical: 'middle' },
    };
    const letter = columnLetters(at);
    sheet.dataValidations.add(`${letter}1`, validationOf({ ...look, dropDown: undefined }));
    sheet.dataValidations.add(`${letter}2:${letter}${SPARE_ROWS}`, validationOf(look));
  });
  for (const cells of cellsOf(book, id)) sheet.addRow(cells);
}

/** The same book gives the same parts. */
export async function buildTemplate(book: Book): Promise<Uint8Array> {
  const workbook = new ExcelJS.Workbook();
  workbook.creator = workbook.lastModifiedBy = 'stepsheet';
  workbook.created = workbook.modified = new Date('2026-01-01');
  addGuide(workbook);
  for (const id of SHEET_IDS) addSheet(workbook, id, book);
  const lists = workbook.addWorksheet(LISTS_SHEET, { state: 'hidden' });
  LISTS.forEach((list, at) => (lists.getColumn(at + 1).values = list));

  const zip = readZip(new Uint8Array(await workbook.xlsx.writeBuffer()));
  for (const [path, entry] of zip) {
    // exceljs calls each open group of columns collapsed, and Excel then shows the wrong button.
    if (path.includes('worksheets/sheet'))
      zip.set(path, pack(fromUtf8(unpack(entry)).replaceAll(' collapsed="1"', '')));
    if (path.endsWith('/')) zip.delete(path);
  }
  const listing = SHEET_IDS.reduce(
    (xml, id, at) => withFilter(xml, at + 1, specOf(id).name, lastCellOf(book, id)),
    withActiveSheet(fromUtf8(unpack(zip.get('xl/workbook.xml')!)), 0),
  );
  return writeZip(zip.set('xl/workbook.xml', pack(listing)));
}
