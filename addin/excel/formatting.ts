// Gives a live sheet the look of the template: widths, colours, hints and drop-downs.
import { COLOURS, columnLetters, GUIDE_WIDTHS, LAST_ROW, type SheetPlan } from '../../src/live';
import { TEXT_FORMAT } from './cells';

/** A `SheetPlan` gives widths in characters, and Excel's API takes points. */
const POINTS_PER_CHARACTER = 5.7;
/** A number format cannot be set on a whole column, but a style can. */
const TEXT_STYLE = 'stepsheet text';

function wholeColumn(sheet: Excel.Worksheet, index: number): Excel.Range {
  const letters = columnLetters(index);
  return sheet.getRange(`${letters}:${letters}`);
}

export async function addTextStyle(context: Excel.RequestContext): Promise<void> {
  const styles = context.workbook.styles.load('items/name');
  await context.sync();
  if (styles.items.some(({ name }) => name === TEXT_STYLE)) return;
  styles.add(TEXT_STYLE);
  styles.getItem(TEXT_STYLE).numberFormat = TEXT_FORMAT;
}

/** Sets what can be set before the sheet has its values and its name. */
export function formatSheet(sheet: Excel.Worksheet, { role, columns }: SheetPlan): void {
  if (role === 'core') sheet.tabColor = `#${COLOURS.required}`;
  if (role === 'guide') {
    sheet.showGridlines = false;
    wholeColumn(sheet, 0).format.font.bold = true;
    GUIDE_WIDTHS.forEach((width, index) => {
      wholeColumn(sheet, index).format.columnWidth = width * POINTS_PER_CHARACTER;
    });
  }
  columns.forEach(({ width, text, hidden, grouped, required }, index) => {
    const column = wholeColumn(sheet, index);
    if (text) column.style = TEXT_STYLE;
    column.format.columnWidth = width * POINTS_PER_CHARACTER;
    if (hidden) column.columnHidden = true;
    if (grouped && Office.context.requirements.isSetSupported('ExcelApi', '1.10')) column.group('ByColumns');
    const headerFormat = sheet.getRangeByIndexes(0, index, 1, 1).format;
    headerFormat.fill.color = `#${required ? COLOURS.required : COLOURS.optional}`;
    headerFormat.font.color = `#${required ? COLOURS.requiredText : COLOURS.optionalText}`;
    headerFormat.font.bold = true;
  });
  if (columns.length > 0) sheet.freezePanes.freezeAt(sheet.getRange('A1'));
}

/** Sets the rest. Call it once every sheet has its name, because drop-downs refer to other sheets by name. */
export function finishSheet(sheet: Excel.Worksheet, { hidden, columns, rowCount }: SheetPlan): void {
  if (hidden) sheet.visibility = 'Hidden';
  if (columns.length > 0) sheet.autoFilter.apply(sheet.getRangeByIndexes(0, 0, rowCount, columns.length));
  columns.forEach(({ header, hint, dropDown }, index) => {
    const letters = columnLetters(index);
    const { dataValidation } = sheet.getRange(`${letters}2:${letters}${LAST_ROW}`);
    if (dropDown) {
      dataValidation.rule = { list: { inCellDropDown: true, source: `=${dropDown.source}` } };
      dataValidation.errorAlert = { showAlert: dropDown.strict, style: 'Stop', title: header, message: hint };
    }
    dataValidation.prompt = { showPrompt: true, title: header, message: hint };
  });
}
