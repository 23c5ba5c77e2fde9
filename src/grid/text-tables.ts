// The tables of a Word or OpenDocument text, each as a sheet.
import { enforce } from '../problems/limits';
import type { Cell, Grid } from './grid';
import { XmlScanner } from './xlsx/xml';

/** The names of the elements, without their prefixes. */
export const WORD = { table: 'tbl', row: 'tr', cell: 'tc', part: 'word/document.xml' };
export const OPEN_TEXT = { table: 'table', row: 'table-row', cell: 'table-cell', part: 'content.xml' };

const WIDEST = 256;

/** Reads to the end of a cell. Its paragraphs are lines of one text. */
function readCell(xml: XmlScanner, element: string, isWord: boolean): { text: string; span: number } {
  let [text, span] = ['', 1];
  for (let depth = xml.selfClosing ? 0 : 1, inParagraph = false; depth > 0 && xml.next();) {
    if (xml.is(element) && !xml.selfClosing) depth += xml.closing ? -1 : 1;
    else if (xml.is('p') || xml.is('h')) {
      inParagraph = !xml.closing && !xml.selfClosing;
      if (xml.closing) text += '\n';
    } else if (xml.opens('gridSpan')) span = Number(xml.attribute('val')) || 1;
    else if (xml.opens('br') || xml.opens('line-break') || (xml.opens('tab') && xml.attribute('pos') === undefined))
      text += ' ';
    else if (xml.opens('noBreakHyphen')) text += '-';
    else if (!isWord && xml.opens('s')) text += ' '.repeat(Math.min(WIDEST, Number(xml.attribute('c')) || 1));
    if (isWord ? xml.opens('t') && !xml.selfClosing : inParagraph) text += xml.following();
  }
  return { text: text.trimEnd(), span };
}

export function readTextTables(bytes: Uint8Array, names: typeof WORD): Grid {
  const grid: Grid = [];
  let [cells, count] = [[] as Cell[], 0];
  for (const xml = new XmlScanner(bytes); xml.next();) {
    const sheet = grid.at(-1);
    if (xml.opens(names.table)) grid.push({ name: `Таблица ${grid.length + 1}`, rows: [], merges: [], untyped: true });
    else if (sheet && xml.opens(names.row)) enforce('sheetRows', sheet.rows.push((cells = [])));
    else if (xml.opens('covered-table-cell')) cells.push(undefined);
    else if (sheet && xml.opens(names.cell)) {
      const { text, span } = readCell(xml, names.cell, names === WORD);
      const [top, left] = [sheet.rows.length - 1, cells.length];
      cells.push(text || undefined, ...Array.from<undefined>({ length: Math.min(span, WIDEST) - 1 }));
      if (span > 1) sheet.merges.push({ top, left, bottom: top, right: cells.length - 1 });
      enforce('cells', (count += span));
    }
  }
  return grid;
}
