// Where a workbook's parts lists are: their sheets, their headers, and where each ends.
import { groupBy } from '../collections/multimap';
import { columnLetters, isBlank, type Cell, type Grid, type Sheet } from '../grid/grid';
import { findHeaderRow } from '../sheets/layout';
import { assignRoles, type QuantityDoubt } from './columns';
import { isNumbering, isStampRow, isSumming, readStamp } from './furniture';
import { filledIndex, readHeader, tidyText, type TableColumn } from './header';
import { guessRole, plainHeader, type Role } from './roles';

/** A stretch of a sheet under one header. */
export interface Table {
  sheet: Sheet;
  /** The rows that it accounts for, with any title above its header. `end` is the row after its last. */
  start: number;
  end: number;
  /** -1 if it has none. */
  headerRow: number;
  /** The same, unless the header takes two rows. */
  lastHeaderRow: number;
  columns: TableColumn[];
  doubt?: QuantityDoubt;
  /** The product that its title block names. */
  title?: { id: string; name?: string };
}

export type Chosen = [name: string, role: Role][];

const NAMING: Role[] = ['Обозначение', 'Наименование', 'Поз. обозначение'];

/** How much a row looks like the header of a parts list. */
function headerScore(cells: Cell[]): number {
  const roles = new Set(
    cells.map((cell) => (typeof cell === 'string' && !/:\s*$/.test(cell) ? guessRole(cell) : 'Свойство')),
  );
  roles.delete('Свойство');
  roles.delete('Пропустить');
  const namesThings =
    [...NAMING, 'Количество' as const].some((role) => roles.has(role)) || (roles.has('Описание') && roles.size > 1);
  return namesThings && cells.filter((cell) => !isBlank(cell)).length > 1 ? roles.size : 0;
}

const hasNumber = (cells: Cell[]) =>
  cells.some((cell) => (typeof cell !== 'string' ? cell !== undefined : /^\s*\d+([.,]\d+)*\s*$/.test(cell)));

/** The header again, as each page has it, or that of another table. */
function laterHeaders({ rows }: Sheet, first: number, from: number): number[] {
  const signature = (cells: Cell[] = []) => cells.map(tidyText).filter(Boolean).join('\0');
  const own = signature(rows[first]);
  const found: number[] = [];
  for (let row = from; row < rows.length; row++) {
    const cells = rows[row];
    if (
      cells &&
      !hasNumber(cells) &&
      (signature(cells) === own ||
        (headerScore(cells) > 1 && cells.some((cell) => guessRole(tidyText(cell)) === 'Количество')))
    )
      found.push(row);
  }
  return found;
}

const isHeaded = ({ header }: TableColumn, name: string) =>
  !name.startsWith('$') && plainHeader(name) !== '' && plainHeader(name) === plainHeader(header);

/** By its header, or by its letter: `C`, or `$C` where a header could be meant. */
export const isNamed = (column: TableColumn, name: string): boolean =>
  name.replace(/^\$/, '') === columnLetters(column.index) || isHeaded(column, name);

const signatureOf = ({ columns }: Table) => columns.map(({ header }) => plainHeader(header)).join();

/** The rows that say what its columns hold: not its headings, its totals, its summary or its title block. */
function bodyOf({ sheet, lastHeaderRow, end }: Table): Cell[][] {
  const rows = sheet.rows.slice(lastHeaderRow + 1, end).filter((cells) => cells !== undefined);
  const stamp = rows.findIndex(isStampRow);
  return rows.slice(0, stamp < 0 ? undefined : stamp).filter((cells, at) => {
    const filled = cells.filter((cell) => !isBlank(cell));
    return filled.length > 1 && !isSumming(filled) && !(at < 2 && isNumbering(filled));
  });
}

/** Pages with one header are judged together, and then have the same roles. */
function judge(pages: Table[], chosen: Chosen): void {
  const [{ columns }] = pages as [Table];
  const bodies = pages.map(bodyOf);
  // A header wins over a letter: КОМПАС calls its first column N.
  const columnOf = (name: string) =>
    columns.find((column) => isHeaded(column, name)) ?? columns.find((column) => isNamed(column, name));
  const doubt = assignRoles(
    columns,
    (column) => chosen.findLast(([name]) => columnOf(name) === column)?.[1],
    (column) =>
      pages.flatMap((page, at) =>
        bodies[at]!.map((cells) => cells[filledIndex(cells, page.columns[columns.indexOf(column)]!)]),
      ),
  );
  for (const page of pages) {
    page.columns.forEach((column, at) => (column.role = columns[at]!.role));
    page.doubt = doubt;
  }
}

/** With no header that we know, the first row of texts alone is one, and a first row with a number in it is a line. */
function unknownHeader(sheet: Sheet): Pick<Table, 'headerRow' | 'lastHeaderRow' | 'columns'> {
  const row = findHeaderRow(sheet, (cells) => Math.min(3, cells.filter((cell) => !isBlank(cell)).length));
  if (row >= 0 && !hasNumber(sheet.rows[row]!))
    return { headerRow: row, lastHeaderRow: row, columns: readHeader(sheet, row).columns };
  const columns = Array.from(sheet.rows[row] ?? [], (_, index): TableColumn => ({
    index,
    last: index,
    header: '',
    role: 'Свойство',
  }));
  return { headerRow: row - 1, lastHeaderRow: row - 1, columns };
}

const FEWEST_UNHEADED = 3;

/** The tables of a sheet, their columns not yet judged. */
function tablesOn(sheet: Sheet, chosen: Chosen, isForced: boolean): Table[] {
  const headers = new Set(chosen.filter(([name]) => !name.startsWith('$')).map(([name]) => plainHeader(name)));
  const best = findHeaderRow(
    sheet,
    (cells) =>
      headerScore(cells) + cells.filter((cell) => typeof cell === 'string' && headers.has(plainHeader(cell))).length,
  );
  const end = sheet.rows.length;
  if (best < 0) {
    const table: Table = { sheet, start: 0, end, ...unknownHeader(sheet) };
    if (table.columns.length === 0) return [];
    if (isForced || chosen.length > 0) return [table];
    // Cells alone must show both what is listed and how many.
    judge([table], chosen);
    const isCounted = table.columns.some(({ role }) => role === 'Количество' || role === 'Поз. обозначение');
    return isCounted && bodyOf(table).length >= FEWEST_UNHEADED ? [table] : [];
  }
  const rows = [...new Set([best, ...laterHeaders(sheet, best, 0)])].sort((a, b) => a - b);
  const tables: Table[] = [];
  for (const headerRow of rows) {
    const previous = tables.at(-1);
    if (previous && headerRow <= previous.lastHeaderRow) continue;
    const { columns, lastRow } = readHeader(sheet, headerRow);
    if (previous) previous.end = headerRow;
    tables.push({ sheet, start: previous ? headerRow : 0, end, headerRow, lastHeaderRow: lastRow, columns });
  }
  for (const table of tables) {
    const stamp = sheet.rows.slice(table.headerRow, table.end).findIndex((cells) => cells && isStampRow(cells));
    if (stamp >= 0) table.title = readStamp(sheet, table.headerRow + stamp);
  }
  return tables;
}

/** The next page of a form has the same columns, and a name that differs only by its number. Forms with title blocks are one set. */
function continues(previous: Table, next: Table): boolean {
  const [first, second] = [previous, next].map(({ sheet }) => plainHeader(sheet.name).replace(/\d/g, ''));
  return (
    previous.sheet === next.sheet ||
    (signatureOf(previous) === signatureOf(next) &&
      ((previous.title !== undefined && next.title !== undefined) ||
        first === second ||
        /продолж|^лист$/.test(second!)))
  );
}

/** The parts lists of a workbook, each as its pages. `isForced` takes whatever a sheet has for one. */
export function findLists(grid: Grid, chosen: Chosen, isForced = false): Table[][] {
  const lists: Table[][] = [];
  for (const table of grid.flatMap((sheet) => tablesOn(sheet, chosen, isForced))) {
    const list = lists.at(-1);
    if (list && continues(list.at(-1)!, table)) list.push(table);
    else lists.push([table]);
  }
  for (const list of lists) for (const pages of groupBy(list, signatureOf).values()) judge(pages, chosen);
  const namesThings = ({ columns }: Table) => columns.some(({ role }) => NAMING.includes(role));
  return lists.filter((list) => isForced || list.some(namesThings));
}
