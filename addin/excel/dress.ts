// The template's look, on a live sheet.
import { COLOURS, columnLetters, GUIDE_WIDTHS, LAST_ROW, type SheetPlan } from '../../src/live';
import { TEXT_FORMAT } from './cells';

const POINTS_A_CHARACTER = 5.7;
/** A number format cannot be set on a whole column, but a style can. */
const TEXT_STYLE = 'stepsheet text';

const wholeColumn = (sheet: Excel.Worksheet, at: number) => sheet.getRange(`${columnLetters(at)}:${columnLetters(at)}`);

export async function addTextStyle(context: Excel.RequestContext): Promise<void> {
  const styles = context.workbook.styles.load('items/name');
  await context.sync();
  if (styles.items.some(({ name }) => name === TEXT_STYLE)) return;
  styles.add(TEXT_STYLE);
  styles.getItem(TEXT_STYLE).numberFormat = TEXT_FORMAT;
}

/** What can be set before the sheet has its values and its name. */
export function formatSheet(sheet: Excel.Worksheet, { role, columns }: SheetPlan): void {
  if (role === 'core') sheet.tabColor = `#${COLOURS.required}`;
  if (role === 'guide') {
    sheet.showGridlines = false;
    wholeColumn(sheet, 0).format.font.bold = true;
    GUIDE_WIDTHS.forEach((width, at) => (wholeColumn(sheet, at).format.columnWidth = width * POINTS_A_CHARACTER));
  }
  columns.forEach(({ width, text, hidden, grouped, required }, at) => {
    const column = wholeColumn(sheet, at);
    if (text) column.style = TEXT_STYLE;
    column.format.columnWidth = width * POINTS_A_CHARACTER;
    if (hidden) column.columnHidden = true;
    if (grouped && Office.context.requirements.isSetSupported('ExcelApi', '1.10')) column.group('ByColumns');
    const { format } = sheet.getRangeByIndexes(0, at, 1, 1);
    format.fill.color = `#${required ? COLOURS.required : COLOURS.optional}`;
    format.font.color = `#${required ? COLOURS.requiredText : COLOURS.optionalText}`;
    format.font.bold = true;
  });
  if (columns.length > 0) sheet.freezePanes.freezeAt(sheet.getRange('A1'));
}

/** Drop-downs name other sheets, so they come once every sheet has its name. */
export function finishSheet(sheet: Excel.Worksheet, { hidden, columns, rowCount }: SheetPlan): void {
  if (hidden) sheet.visibility = 'Hidden';
  if (columns.length > 0) sheet.autoFilter.apply(sheet.getRangeByIndexes(0, 0, rowCount, columns.length));
  columns.forEach(({ header, hint, dropDown }, at) => {
    const letter = columnLetters(at);
    const { dataValidation } = sheet.getRange(`${letter}2:${letter}${LAST_ROW}`);
    if (dropDown) {
      dataValidation.rule = { list: { inCellDropDown: true, source: `=${dropDown.source}` } };
      dataValidation.errorAlert = { showAlert: dropDown.strict, style: 'Stop', title: header, message: hint };
    }
    dataValidation.prompt = { showPrompt: true, title: header, message: hint };
  });
}
