import { ByteWriter, Snippet } from '../../bytes/byte-writer';
import { obtain } from '../../collections/multimap';
import { address, columnLetters, LAST_ROW, type Scalar } from '../grid';
import { cellTail, isPlainText } from './cell-xml';
import type { NewCell, NewColumn, NewSheet } from './new-sheet';
import type { CellStyle, StyleSheet } from './styles';
import { sheetReference } from './workbook-xml';
import { escapeXml } from './xml';

export const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const EXTENDED = 'http://schemas.microsoft.com/office/spreadsheetml/2009/9/main';
const CHUNK = 1 << 20;
const MAX_REMEMBERED = 32;

/** Excel refuses a sheet with more than 65,530. */
const MAX_LINKS = 65_000;
/** An ordinary validation reaches this far below the data. A longer one would hang exceljs, which users' scripts load. */
const SPARE_ROWS = 2000;

const [ROW, ROW_END] = [new Snippet('<row r="'), new Snippet('</row>')];

const rowTail = (height: number | undefined) =>
  new Snippet(height === undefined ? '">' : `" ht="${height}" customHeight="1">`);

/** What `cellTail` puts before and after any such value. */
function halves(style: number, sample: Scalar): [Snippet, Snippet] {
  const [before = '', after = ''] = cellTail(style, sample).split(`>${sample}<`);
  return [new Snippet(`${before}>`), new Snippet(`<${after}`)];
}

/** Writes one column's cells of one style, making no string for a usual one. */
class ColumnWriter {
  private readonly open: Snippet;
  private readonly text: [Snippet, Snippet];
  private readonly number: [Snippet, Snippet];
  /** Most columns repeat a few values, whose cells are kept whole. It is dropped in one that has more. */
  private tails? = new Map<Scalar | null, Snippet>();

  constructor(
    column: number,
    private readonly style: number,
  ) {
    this.open = new Snippet(`<c r="${columnLetters(column)}`);
    this.text = halves(style, 'text');
    this.number = halves(style, 1);
  }

  write(writer: ByteWriter, row: number, value: Scalar | null): void {
    writer.snippet(this.open);
    writer.digits(row);
    const { tails } = this;
    const known = tails?.get(value);
    if (known) return writer.snippet(known);
    if (tails && tails.set(value, new Snippet(cellTail(this.style, value))).size > MAX_REMEMBERED)
      this.tails = undefined;
    const tags = typeof value === 'number' ? this.number : typeof value === 'string' && isPlainText(value) && this.text;
    if (!tags) return writer.utf8(cellTail(this.style, value));
    writer.snippet(tags[0]);
    if (typeof value === 'number' && value >>> 0 === value) writer.digits(value);
    else writer.utf8(String(value));
    writer.snippet(tags[1]);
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

/** A worksheet's part. */
export class SheetXml {
  private rowCount = 0;
  private readonly writer = new ByteWriter();
  private readonly links: string[] = [];
  private readonly columnStyles: number[];
  private readonly cellStyles = new Map<CellStyle, number>();
  private readonly rowTails = new Map<number | undefined, Snippet>();
  /** By style, then by column. */
  private readonly columns: ColumnWriter[][] = [];

  constructor(
    readonly sheet: NewSheet,
    private readonly styles: StyleSheet,
  ) {
    this.columnStyles = (sheet.columns ?? []).map(({ look }) => (look ? styles.derive(0, look) : 0));
  }

  /** The last cell of its filter, once every piece is taken. */
  get filtered(): string | undefined {
    return this.sheet.isTable ? address(this.rowCount - 1, this.columnStyles.length - 1) : undefined;
  }

  /** Each piece is overwritten by the next. */
  *pieces(): Generator<Uint8Array> {
    const { sheet, writer } = this;
    writer.utf8(headXml(sheet, this.columnStyles));
    for (const cells of sheet.rows) {
      this.row(cells);
      if (writer.length >= CHUNK) yield writer.take();
    }
    writer.utf8(this.tailXml());
    yield writer.take();
  }

  private row(cells: readonly (NewCell | Scalar | undefined)[]): void {
    const { writer } = this;
    const height = this.sheet.heightOf?.(this.rowCount, cells);
    writer.snippet(ROW);
    writer.digits(++this.rowCount);
    writer.snippet(obtain(this.rowTails, height, () => rowTail(height)));
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      if (typeof cell === 'object') this.dressed(at, cell);
      else if (cell !== undefined) this.cell(at, cell);
    }
    writer.snippet(ROW_END);
  }

  private cell(column: number, value: Scalar | null, style = this.columnStyles[column] ?? 0): void {
    ((this.columns[style] ??= [])[column] ??= new ColumnWriter(column, style)).write(this.writer, this.rowCount, value);
  }

  private dressed(column: number, { value, look, link }: NewCell): void {
    this.cell(column, value ?? null, look && obtain(this.cellStyles, look, () => this.styles.derive(0, look)));
    if (link && this.links.length < MAX_LINKS)
      this.links.push(
        `<hyperlink ref="${address(this.rowCount - 1, column)}" location="${escapeXml(sheetReference(link.sheet, link.cell))}"/>`,
      );
  }

  private tailXml(): string {
    const { sheet, filtered, links } = this;
    const [ordinary, extended] = validationsXml(sheet.columns ?? [], this.rowCount);
    const merged = (sheet.merges ?? []).map(
      ({ top, left, bottom, right }) => `<mergeCell ref="${address(top, left)}:${address(bottom, right)}"/>`,
    );
    return `</sheetData>${filtered ? `<autoFilter ref="A1:${filtered}"/>` : ''}${around('mergeCells', merged)}${ordinary}${around('hyperlinks', links)}${pageXml(sheet)}${extended}</worksheet>`;
  }
}
