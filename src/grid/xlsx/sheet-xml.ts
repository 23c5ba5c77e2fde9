import { ByteWriter, Snippet } from '../../bytes/byte-writer';

import { Deflater } from '../../bytes/deflate';
import type { ZipEntry } from '../../bytes/zip';
import { address, columnLetters, LAST_ROW, type Scalar } from '../grid';
import { cellTail, cellXml } from './cell-xml';
import type { NewColumn, NewSheet } from './new-sheet';
import type { StyleSheet } from './styles';
import { sheetReference } from './workbook-xml';
import { escapeXml } from './xml';

export const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const EXTENDED = 'http://schemas.microsoft.com/office/spreadsheetml/2009/9/main';
const CHUNK = 1 << 20;
const MOST_REMEMBERED = 32;
/** Excel refuses a sheet with more than 65,530. */
const MOST_LINKS = 65_000;
/** An ordinary validation reaches this far below the data. A longer one would hang exceljs, which users' scripts load. */
const SPARE_ROWS = 2000;

/** Writes one column's cells. Most columns repeat a few values or run through one, so recent ones are kept as bytes. */
class ColumnWriter {
  private readonly open: Snippet;
  private readonly tails = new Map<Scalar, Snippet>();
  private last: Scalar | undefined;
  private lastTail = '';

  constructor(
    column: number,
    readonly style: number,
  ) {
    this.open = new Snippet(`<c r="${columnLetters(column)}`);
  }

  write(writer: ByteWriter, row: number, value: Scalar): void {
    const { tails } = this;
    writer.snippet(this.open);
    writer.digits(row);
    let known = tails.get(value);
    if (!known && tails.size < MOST_REMEMBERED) tails.set(value, (known = new Snippet(cellTail(this.style, value))));
    if (known) return writer.snippet(known);
    if (value !== this.last) this.lastTail = cellTail(this.style, (this.last = value));
    if (typeof value === 'string') writer.utf8(this.lastTail);
    else writer.raw(this.lastTail);
  }
}

/** An element around its children, or nothing if it has none. */
const around = (name: string, children: string[], attributes = '') =>
  children.length > 0 ? `<${name}${attributes}>${children.join('')}</${name}>` : '';

function headXml({ columns = [], isTable, tabColour, hasGridLines = true }: NewSheet, styles: number[]): string {
  const frozen =
    '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/><selection pane="bottomRight" activeCell="A2" sqref="A2"/>';
  const cols = columns.map(
    ({ width, hidden, grouped }, at) =>
      `<col min="${at + 1}" max="${at + 1}" width="${width}" style="${styles[at]}"${hidden ? ' hidden="1"' : ''} customWidth="1"${grouped ? ' outlineLevel="1"' : ''}/>`,
  );
  return (
    `<worksheet xmlns="${MAIN}"><sheetPr>${tabColour ? `<tabColor rgb="FF${tabColour}"/>` : ''}<pageSetUpPr fitToPage="1"/></sheetPr>` +
    `<sheetViews><sheetView showGridLines="${Number(hasGridLines)}" workbookViewId="0">${isTable ? frozen : ''}</sheetView></sheetViews>` +
    `<sheetFormatPr defaultRowHeight="15" outlineLevelCol="${Number(columns.some(({ grouped }) => grouped))}"/>${around('cols', cols)}<sheetData>`
  );
}

/** Below the ordinary ones, drop-downs go on to the last row in Excel 2010's own element, which exceljs passes over. */
function validationsXml(columns: NewColumn[], rowCount: number): [ordinary: string, extended: string] {
  const [ordinary, extended] = [[] as string[], [] as string[]];
  columns.forEach(({ hint, dropDown }, at) => {
    if (!hint) return;
    const [letter, last] = [columnLetters(at), Math.min(rowCount - 1 + SPARE_ROWS, LAST_ROW - 1)];
    const prompt = `allowBlank="1" showInputMessage="1" promptTitle="${escapeXml(hint.title)}" prompt="${escapeXml(hint.text)}"`;
    ordinary.push(`<dataValidation ${prompt} sqref="${letter}1${dropDown ? '' : `:${letter}${last}`}"/>`);
    if (!dropDown) return;
    const list = `type="list" ${prompt}${dropDown.strict ? ` showErrorMessage="1" errorTitle="${escapeXml(hint.title)}" error="Выберите значение из списка."` : ''}`;
    const source = escapeXml(dropDown.source);
    ordinary.push(
      `<dataValidation ${list} sqref="${letter}2:${letter}${last}"><formula1>${source}</formula1></dataValidation>`,
    );
    extended.push(
      `<x14:dataValidation ${list}><x14:formula1><xm:f>${source}</xm:f></x14:formula1><xm:sqref>${letter}${last + 1}:${letter}${LAST_ROW}</xm:sqref></x14:dataValidation>`,
    );
  });
  const list = around(
    'x14:dataValidations',
    extended,
    ` count="${extended.length}" xmlns:xm="http://schemas.microsoft.com/office/excel/2006/main"`,
  );
  return [
    around('dataValidations', ordinary, ` count="${ordinary.length}"`),
    list && `<extLst><ext uri="{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}" xmlns:x14="${EXTENDED}">${list}</ext></extLst>`,
  ];
}

function pageXml({ form }: NewSheet): string {
  if (!form) return '<pageSetup paperSize="9" fitToHeight="0" orientation="landscape"/>';
  const breaks = form.breaks.map((row) => `<brk id="${row}" max="16383" man="1"/>`);
  return (
    `<pageMargins left="${form.left / 25.4}" right="0" top="${form.top / 25.4}" bottom="0" header="0" footer="0"/>` +
    (form.paper === 'A4'
      ? '<pageSetup paperSize="9" fitToHeight="0" orientation="portrait"/>'
      : '<pageSetup paperSize="8" fitToHeight="0" orientation="landscape"/>') +
    around('rowBreaks', breaks, ` count="${breaks.length}" manualBreakCount="${breaks.length}"`)
  );
}

/** A worksheet's part, deflated as it is made, and the last cell of its filter. */
export function sheetPart(sheet: NewSheet, styles: StyleSheet): { entry: ZipEntry; filtered?: string } {
  const { columns = [], merges = [] } = sheet;
  const columnStyles = columns.map(({ look }) => (look ? styles.derive(0, look) : 0));
  const writers: ColumnWriter[] = [];
  const [writer, deflater] = [new ByteWriter(), new Deflater()];
  const links: string[] = [];
  writer.utf8(headXml(sheet, columnStyles));
  let count = 0;
  for (const cells of sheet.rows) {
    const height = sheet.heightOf?.(count, cells);
    writer.raw('<row r="');
    writer.digits(++count);
    writer.raw(height === undefined ? '">' : `" ht="${height}" customHeight="1">`);
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      if (cell === undefined) continue;
      const column = (writers[at] ??= new ColumnWriter(at, columnStyles[at] ?? 0));
      if (typeof cell !== 'object') column.write(writer, count, cell);
      else {
        const { value = null, look, link } = cell;
        writer.utf8(cellXml(address(count - 1, at), look ? styles.derive(0, look) : column.style, value));
        if (link && links.length < MOST_LINKS)
          links.push(
            `<hyperlink ref="${address(count - 1, at)}" location="${escapeXml(sheetReference(link.sheet, link.cell))}"/>`,
          );
      }
    }
    writer.raw('</row>');
    if (writer.length >= CHUNK) deflater.push(writer.take());
  }
  const filtered = sheet.isTable ? address(count - 1, columns.length - 1) : undefined;
  const [ordinary, extended] = validationsXml(columns, count);
  const merged = merges.map(
    ({ top, left, bottom, right }) => `<mergeCell ref="${address(top, left)}:${address(bottom, right)}"/>`,
  );
  writer.utf8(
    `</sheetData>${filtered ? `<autoFilter ref="A1:${filtered}"/>` : ''}${around('mergeCells', merged)}${ordinary}${around('hyperlinks', links)}${pageXml(sheet)}${extended}</worksheet>`,
  );
  return { entry: deflater.finish(writer.toBytes()), filtered };
}
