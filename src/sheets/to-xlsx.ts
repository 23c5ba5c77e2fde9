// Writes a planned workbook as an .xlsx file.
import { XlsxEditor } from '../grid/xlsx/editor';
import type { NewCell, NewColumn, NewSheet } from '../grid/xlsx/new-sheet';
import type { CellStyle } from '../grid/xlsx/styles';
import { COLOURS, GUIDE, GUIDE_WIDTHS, type ColumnLook } from './appearance';
import type { PlannedSheet, WorkbookPlan } from './plan';

/** Sizes are in points. */
const FONT_SIZES = { title: 16, heading: 13, label: 11 };
const ROW_HEIGHTS = { guideHeading: 32, guideLine: 18, tableHeader: 22 };

function headerCell({ header, required }: ColumnLook): NewCell {
  const fill = required ? COLOURS.required : COLOURS.optional;
  const colour = required ? COLOURS.requiredText : COLOURS.optionalText;
  return { value: header, style: { fill, font: { bold: true, colour }, alignment: { vertical: 'center' } } };
}

function* sheetRows({ columns, rowCount, row }: PlannedSheet): NewSheet['rows'] {
  const hasHeader = columns.length > 0;
  if (hasHeader) yield columns.map(headerCell);
  for (let index = hasHeader ? 1 : 0; index < rowCount; index++) yield row(index);
}

const toNewColumn = ({ header, hint, text: isText, ...rest }: ColumnLook): NewColumn => ({
  ...rest,
  hint: { title: header, text: hint },
  style: isText ? { format: 'text' } : { alignment: { horizontal: 'left' } },
});

const isGuideHeading = (index: number) => GUIDE[index]?.length === 1;

/** The style of the first cell in a line of the guide. */
function guideStyle(index: number): CellStyle {
  if (!isGuideHeading(index)) return { font: { bold: true, size: FONT_SIZES.label, colour: COLOURS.optionalText } };
  const size = index === 0 ? FONT_SIZES.title : FONT_SIZES.heading;
  return { font: { bold: true, size, colour: COLOURS.required } };
}

function guideSheet({ name }: PlannedSheet): NewSheet {
  return {
    name,
    rows: GUIDE.map(([label, text], index) => [{ value: label, style: guideStyle(index) }, text]),
    columns: GUIDE_WIDTHS.map((width) => ({ width })),
    heightOf: (index) => (isGuideHeading(index) ? ROW_HEIGHTS.guideHeading : ROW_HEIGHTS.guideLine),
    hasGridLines: false,
  };
}

function dataSheet(sheet: PlannedSheet): NewSheet {
  const { name, role, hidden, columns } = sheet;
  const isTable = columns.length > 0;
  return {
    name,
    hidden,
    rows: sheetRows(sheet),
    columns: columns.map(toNewColumn),
    isTable,
    tabColour: role === 'core' ? COLOURS.required : undefined,
    heightOf: (index) => (isTable && index === 0 ? ROW_HEIGHTS.tableHeader : undefined),
  };
}

export const toXlsx = ({ sheets }: Pick<WorkbookPlan, 'sheets'>): Promise<Uint8Array> =>
  XlsxEditor.create(sheets.map((sheet) => (sheet.role === 'guide' ? guideSheet(sheet) : dataSheet(sheet))));
