// The hints and drop-down lists of a new sheet, both of which Excel keeps as data validations.
import { columnLetters, LAST_ROW } from '../grid';
import type { NewColumn } from './new-sheet';
import { escapeXml, listXml } from './xml-text';

const X14_NAMESPACE = 'http://schemas.microsoft.com/office/spreadsheetml/2009/9/main';
const XM_NAMESPACE = 'http://schemas.microsoft.com/office/excel/2006/main';
const VALIDATIONS_EXTENSION = '{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}';

/**
 * An ordinary validation covers this many rows below the data. A longer range would hang exceljs, with which users'
 * scripts open our workbooks.
 */
const SPARE_ROWS = 2000;

function extensionXml(validations: string[]): string {
  if (validations.length === 0) return '';
  const list = listXml('x14:dataValidations', validations, ` count="${validations.length}" xmlns:xm="${XM_NAMESPACE}"`);
  return `<extLst><ext uri="${VALIDATIONS_EXTENSION}" xmlns:x14="${X14_NAMESPACE}">${list}</ext></extLst>`;
}

/**
 * Ordinary validations stop `SPARE_ROWS` below the data. From there to the last row, drop-downs are written in
 * Excel 2010's extension element, which exceljs ignores.
 */
export function validationsXml(columns: NewColumn[], rowCount: number): { ordinary: string; extension: string } {
  const lastOrdinaryRow = Math.min(rowCount - 1 + SPARE_ROWS, LAST_ROW - 1);
  const ordinary: string[] = [];
  const extended: string[] = [];
  columns.forEach(({ hint, dropDown }, column) => {
    if (!hint) return;
    const letters = columnLetters(column);
    const rows = (first: number, last: number) => `${letters}${first}:${letters}${last}`;
    const title = escapeXml(hint.title);
    const prompt = `allowBlank="1" showInputMessage="1" promptTitle="${title}" prompt="${escapeXml(hint.text)}"`;
    if (!dropDown) {
      ordinary.push(`<dataValidation ${prompt} sqref="${rows(1, lastOrdinaryRow)}"/>`);
      return;
    }

    // The header has the hint, but not the list.
    ordinary.push(`<dataValidation ${prompt} sqref="${letters}1"/>`);
    let attributes = `type="list" ${prompt}`;
    if (dropDown.strict) {
      attributes += ` showErrorMessage="1" errorTitle="${title}" error="Выберите значение из списка."`;
    }
    const source = escapeXml(dropDown.source);
    ordinary.push(
      `<dataValidation ${attributes} sqref="${rows(2, lastOrdinaryRow)}">` +
        `<formula1>${source}</formula1>` +
        '</dataValidation>',
    );
    extended.push(
      `<x14:dataValidation ${attributes}>` +
        `<x14:formula1><xm:f>${source}</xm:f></x14:formula1>` +
        `<xm:sqref>${rows(lastOrdinaryRow + 1, LAST_ROW)}</xm:sqref>` +
        '</x14:dataValidation>',
    );
  });
  return {
    ordinary: listXml('dataValidations', ordinary, ` count="${ordinary.length}"`),
    extension: extensionXml(extended),
  };
}
