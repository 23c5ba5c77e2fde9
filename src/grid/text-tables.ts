// The tables of a Word or OpenDocument text, each as a sheet.
import { enforceLimit } from '../problems/limits';
import type { Cell, Grid, Sheet } from './grid';
import { XmlScanner } from './xlsx/xml';

/** The part of a document that holds its text, and the names of a table's elements without their prefixes. */
interface TextDocumentFormat {
  part: string;
  table: string;
  row: string;
  cell: string;
}

export const DOCX: TextDocumentFormat = { part: 'word/document.xml', table: 'tbl', row: 'tr', cell: 'tc' };
export const ODT: TextDocumentFormat = { part: 'content.xml', table: 'table', row: 'table-row', cell: 'table-cell' };

const MAX_COLUMN_SPAN = 256;
const MAX_REPEATED_SPACES = 256;

const countAttribute = (xml: XmlScanner, name: string) => Number(xml.attribute(name)) || 1;

/** The characters that the current tag itself stands for, if any. */
function charactersOfTag(xml: XmlScanner, format: TextDocumentFormat): string {
  if (xml.opens('br') || xml.opens('line-break')) return ' ';
  // A `<tab>` with a position only sets a tab stop.
  if (xml.opens('tab') && xml.attribute('pos') === undefined) return ' ';
  if (xml.opens('noBreakHyphen')) return '-';
  if (format === ODT && xml.opens('s')) return ' '.repeat(Math.min(MAX_REPEATED_SPACES, countAttribute(xml, 'c')));
  return '';
}

const isParagraphTag = (xml: XmlScanner) => xml.is('p') || xml.is('h');

/** Reads to the end of a cell. Its paragraphs become lines of one text, and `span` is the number of its columns. */
function readCell(xml: XmlScanner, format: TextDocumentFormat): { text: string; span: number } {
  let text = '';
  let span = 1;
  let inParagraph = false;
  // A cell may hold a table, and so other cells.
  let openCells = xml.selfClosing ? 0 : 1;
  while (openCells > 0 && xml.next()) {
    const startsContent = !xml.closing && !xml.selfClosing;
    if (xml.is(format.cell) && !xml.selfClosing) {
      openCells += xml.closing ? -1 : 1;
    } else if (isParagraphTag(xml)) {
      inParagraph = startsContent;
      if (xml.closing) text += '\n';
    } else if (xml.opens('gridSpan')) {
      span = countAttribute(xml, 'val');
    } else {
      text += charactersOfTag(xml, format);
    }
    // Word keeps text only in `<t>` elements, and OpenDocument anywhere in a paragraph.
    const isBeforeText = format === DOCX ? xml.is('t') && startsContent : inParagraph;
    if (isBeforeText) text += xml.textAfterTag();
  }
  return { text: text.trimEnd(), span };
}

/** Adds a cell to the current row. A cell that spans columns is merged with empty cells on its right. */
function addCell(sheet: Sheet, cells: Cell[], text: string, span: number): void {
  const row = sheet.rows.length - 1;
  const left = cells.length;
  const covered = Array.from<undefined>({ length: Math.min(span, MAX_COLUMN_SPAN) - 1 });
  cells.push(text || undefined, ...covered);
  if (span > 1) sheet.merges.push({ top: row, left, bottom: row, right: cells.length - 1 });
}

export function readTextTables(bytes: Uint8Array, format: TextDocumentFormat): Grid {
  const grid: Grid = [];
  const xml = new XmlScanner(bytes);
  let cells: Cell[] = [];
  let cellCount = 0;
  while (xml.next()) {
    const sheet = grid.at(-1);
    if (xml.opens(format.table)) {
      grid.push({ name: `Таблица ${grid.length + 1}`, rows: [], merges: [], untyped: true });
    } else if (sheet && xml.opens(format.row)) {
      cells = [];
      sheet.rows.push(cells);
      enforceLimit('sheetRows', sheet.rows.length);
    } else if (xml.opens('covered-table-cell')) {
      cells.push(undefined);
    } else if (sheet && xml.opens(format.cell)) {
      const { text, span } = readCell(xml, format);
      addCell(sheet, cells, text, span);
      cellCount += span;
      enforceLimit('cells', cellCount);
    }
  }
  return grid;
}
