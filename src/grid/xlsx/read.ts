import { enforce } from '../../problems/limits';
import { parseArea, type Cell, type Grid, type Sheet } from '../grid';
import { numberCell } from '../number-format';
import type { XlsxPackage } from './package';
import { PlainCell } from './plain-cell';
import { readStyles } from './styles';
import { brokenXml, type XmlScanner } from './xml';

const LAST_COLUMN = 16_383;

/** The row that a `<row>` tag opens. Its address is optional. */
export function rowIndex(xml: XmlScanner, previous: number): number {
  const number = xml.integerAt(xml.valueStart('r'));
  return number > 0 ? number - 1 : previous + 1;
}

/** The column that a `<c>` tag opens. Its address is optional. */
export function columnIndex(xml: XmlScanner, previous: number): number {
  let number = 0;
  for (let at = xml.valueStart('r'), letter; at >= 0 && (letter = xml.bytes[at]! - 64) >= 1 && letter <= 26; at++) {
    number = number * 26 + letter;
  }
  return number > 0 ? number - 1 : previous + 1;
}

export const unescapeText = (text: string) =>
  text.includes('_x')
    ? text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    : text;

/** An array that grows cell by cell ends up three times too large, so a row is gathered here and then copied. */
class RowBuffer {
  index = -1;
  column = -1;
  private readonly cells: Cell[] = [];
  private width = 0;

  put(column: number, cell: Cell): void {
    this.column = column;
    if (cell === undefined || cell === '') return;
    if (this.index < 0 || column > LAST_COLUMN) throw brokenXml();
    while (this.width < column) this.cells[this.width++] = undefined;
    this.cells[column] = cell;
    if (column === this.width) this.width++;
  }

  /** Returns how many cells the row takes. */
  moveTo({ rows }: Sheet): number {
    const { index, width } = this;
    this.column = -1;
    this.width = 0;
    if (width === 0) return 0;
    enforce('sheetRows', index + 1);
    const cells = this.cells.slice(0, width);
    rows[index]?.forEach((cell, at) => (cells[at] ??= cell));
    rows[index] = cells;
    return width;
  }
}

class XlsxReader {
  private readonly plain = new PlainCell();
  private readonly strings: string[] = [];
  private readonly formats: (string | undefined)[];
  private readonly indents: number[];
  private cells = 0;
  private characters = 0;

  constructor(private readonly file: XlsxPackage) {
    ({ formats: this.formats, indents: this.indents } = readStyles(file));
    const path = file.pathOf('sharedStrings');
    if (!path) return;
    for (const xml = file.scan(path); xml.next();) {
      if (xml.opens('si')) enforce('cells', this.strings.push(this.richText(xml, 'si')));
    }
  }

  private counted(text: string): string {
    // A string's header weighs as much as a dozen characters.
    enforce('characters', (this.characters += text.length + 12));
    return unescapeText(text);
  }

  /** All the runs of a string, less its phonetic guide. */
  private richText(xml: XmlScanner, element: string): string {
    let text = '';
    if (xml.selfClosing) return text;
    while (xml.nextIn(element)) {
      if (xml.opens('t')) text += this.counted(xml.text());
      else if (xml.opens('rPh')) xml.skip('rPh');
    }
    return text;
  }

  private cell(xml: XmlScanner, sheet: Sheet): Cell {
    const typeStart = xml.valueStart('t');
    const type =
      typeStart < 0 ? 'n' : xml.bytes[typeStart + 1]! < 65 ? String.fromCharCode(xml.bytes[typeStart]!) : 'text';
    const style = xml.integerAt(xml.valueStart('s'));
    let cell: Cell;
    let formula = false;
    while (xml.nextIn('c')) {
      if (xml.opens('v')) cell = this.value(xml, type, style);
      else if (xml.opens('is')) cell = this.richText(xml, 'is');
      else if (xml.opens('f')) formula = true;
    }
    if (formula) sheet.hasFormulas = true;
    return cell === undefined && formula ? { kind: 'error', code: '' } : cell;
  }

  private value(xml: XmlScanner, type: string, style: number): Cell {
    if (type === 's') {
      const index = xml.integerAt(xml.end);
      if (index >= this.strings.length) throw brokenXml();
      if (index >= 0) return this.strings[index];
    }
    const text = xml.text();
    if (type === 'text') return this.counted(text);
    if (text.trim() === '') return undefined;
    if (type === 's') return this.strings[Number(text)];
    if (type === 'b') return text === '1' || text === 'true';
    if (type === 'e') return { kind: 'error', code: text };
    if (type === 'd') return { kind: 'date', iso: text.slice(0, 19).replace('T00:00:00', '') };
    const number = Number(text);
    return Number.isFinite(number) ? numberCell(number, this.formats[Math.max(style, 0)], this.file.date1904) : text;
  }

  /** Takes the cells that follow for as long as they are of the plain form. */
  private plainCells(xml: XmlScanner, row: RowBuffer, sheet: Sheet): void {
    const { plain, strings, formats } = this;
    for (let end; (end = plain.read(xml.bytes, xml.end)) >= 0; xml.end = end) {
      const cell = plain.isShared
        ? strings[plain.value]
        : numberCell(plain.value, formats[plain.style], this.file.date1904);
      if (cell === undefined) throw brokenXml();
      row.put(plain.column, cell);
      if (this.indents.length > 0) this.noteIndent(sheet, row, plain.style);
    }
  }

  private noteIndent(sheet: Sheet, { index, column }: RowBuffer, style: number): void {
    const indent = this.indents[style];
    if (indent)
      (sheet.indents ??= new Map()).set(
        index,
        (sheet.indents.get(index) ?? new Map<number, number>()).set(column, indent),
      );
  }

  /** Returns whether the worksheet ended in this stretch. */
  private stretch(xml: XmlScanner, row: RowBuffer, sheet: Sheet): boolean {
    let closed = false;
    while (xml.next()) {
      if (xml.opens('c')) {
        const style = this.indents.length > 0 ? xml.integerAt(xml.valueStart('s')) : -1;
        row.put(columnIndex(xml, row.column), xml.selfClosing ? undefined : this.cell(xml, sheet));
        this.noteIndent(sheet, row, style);
        this.plainCells(xml, row, sheet);
      } else if (xml.opens('row')) {
        enforce('cells', (this.cells += row.moveTo(sheet)));
        row.index = rowIndex(xml, row.index);
        const level = xml.integerAt(xml.valueStart('outlineLevel'));
        if (level > 0) (sheet.outline ??= new Map()).set(row.index, level);
        this.plainCells(xml, row, sheet);
      } else if (xml.opens('mergeCell')) {
        const area = parseArea(xml.attribute('ref') ?? '');
        if (area) sheet.merges.push(area);
        enforce('cells', (this.cells += 4));
      } else if (xml.is('worksheet')) closed = xml.closing || xml.selfClosing;
    }
    return closed;
  }

  async sheet(name: string, path: string): Promise<Sheet> {
    const sheet: Sheet = { name, rows: [], merges: [] };
    const row = new RowBuffer();
    let closed = false;
    for await (const xml of this.file.scanSheet(path)) closed = this.stretch(xml, row, sheet) || closed;
    if (!closed) throw brokenXml();
    enforce('cells', (this.cells += row.moveTo(sheet)));
    return sheet;
  }
}

export async function readXlsx(file: XlsxPackage): Promise<Grid> {
  const reader = new XlsxReader(file);
  const grid: Grid = [];
  for (const { name, path } of file.sheets) grid.push(await reader.sheet(name, path));
  return grid;
}
