// A planned workbook as a file.
import { XlsxEditor } from '../grid/xlsx/editor';
import type { NewCell, NewColumn, NewSheet } from '../grid/xlsx/new-sheet';
import type { CellStyle } from '../grid/xlsx/styles';
import { COLOURS, GUIDE, GUIDE_WIDTHS, type ColumnLook } from './appearance';
import type { PlannedSheet, WorkbookPlan } from './plan';

function headerCell({ header, required }: ColumnLook): NewCell {
  const [fill, colour] = required ? [COLOURS.required, COLOURS.requiredText] : [COLOURS.optional, COLOURS.optionalText];
  return { value: header, look: { fill, font: { bold: true, colour }, alignment: { vertical: 'center' } } };
}

function* tableRows({ columns, rowCount, row }: PlannedSheet): NewSheet['rows'] {
  if (columns.length > 0) yield columns.map(headerCell);
  for (let index = Math.min(1, columns.length); index < rowCount; index++) yield row(index);
}

const columnOf = ({ header, hint, text, ...rest }: ColumnLook): NewColumn => ({
  ...rest,
  hint: { title: header, text: hint },
  look: text ? { format: 'text' } : { alignment: { horizontal: 'left' } },
});

function guideSheet({ name }: PlannedSheet): NewSheet {
  const isHeading = (index: number) => GUIDE[index]?.length === 1;
  const lookAt = (index: number): CellStyle => ({
    font: {
      bold: true,
      size: isHeading(index) ? (index === 0 ? 16 : 13) : 11,
      colour: isHeading(index) ? COLOURS.required : COLOURS.optionalText,
    },
  });
  return {
    name,
    rows: GUIDE.map(([value, text], index) => [{ value, look: lookAt(index) }, text]),
    columns: GUIDE_WIDTHS.map((width) => ({ width })),
    heightOf: (index) => (isHeading(index) ? 32 : 18),
    hasGridLines: false,
  };
}

function tableSheet(sheet: PlannedSheet): NewSheet {
  const { name, role, hidden, columns } = sheet;
  return {
    name,
    hidden,
    rows: tableRows(sheet),
    columns: columns.map(columnOf),
    isTable: columns.length > 0,
    tabColour: role === 'core' ? COLOURS.required : undefined,
    heightOf: (index) => (index === 0 && columns.length > 0 ? 22 : undefined),
  };
}

export const toWorkbook = ({ sheets }: Pick<WorkbookPlan, 'sheets'>): Promise<Uint8Array> =>
  XlsxEditor.create(sheets.map((sheet) => (sheet.role === 'guide' ? guideSheet(sheet) : tableSheet(sheet))));
