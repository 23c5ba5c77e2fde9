import { columnLetters, isBlank, type Cell, type Grid, type Sheet } from '../grid/grid';
import { findHeaderRow } from '../sheets/layout';
import { readHeader, tidyText, type TableColumn } from './header';
import { guessRole, isRepeatable, plainHeader, STAND_INS, type Role } from './roles';

/** One sheet's part of a parts list. */
export interface Table {
  sheet: Sheet;
  headerRow: number;
  /** The same, unless the header takes two rows. */
  lastHeaderRow: number;
  columns: TableColumn[];
}

/** How much a row looks like the header of a parts list. */
export function headerScore(cells: Cell[]): number {
  const roles = new Set(cells.map((cell) => (typeof cell === 'string' ? guessRole(cell) : 'Свойство')));
  roles.delete('Свойство');
  roles.delete('Пропустить');
  const namesThings = (['Обозначение', 'Наименование', 'Поз. обозначение', 'Количество'] as const).some((role) =>
    roles.has(role),
  );
  return namesThings && cells.filter((cell) => !isBlank(cell)).length > 1 ? roles.size : 0;
}

const COMPONENT = /^(компонент|составнаячасть|сч|дочерн.*|потомок|чтовходит|деталь|child.*|component|part)$/;

/** 1, 1.1, 2: every cell is such a number, and some are inside others. */
function holdsTreeNumbers({ sheet: { rows }, headerRow }: Table, { index }: TableColumn): boolean {
  const numbers = new Set(
    rows
      .slice(headerRow + 1)
      .map((cells) => tidyText(cells?.[index]))
      .filter(Boolean),
  );
  return (
    numbers.has('1') &&
    [...numbers].some((number) => number.endsWith('.1')) &&
    [...numbers].every((number) => /^\d+(\.\d+)*$/.test(number) && numbers.has(number.replace(/\.\d+$/, '')))
  );
}

const isVariantCount = ({ header, split }: TableColumn) =>
  /исп/.test(plainHeader(header)) && /^-?\d{1,3}$/.test(split?.own ?? '');

const holderOf = ({ columns }: Table, role: Role) => columns.find((column) => column.role === role);

function roleByHeader(table: Table, column: TableColumn): Role {
  if (column.header === '') return 'Пропустить';
  const role = guessRole(column.split?.common ?? column.header);
  if (isRepeatable(role) || !holderOf(table, role)) return role;
  return role === 'Количество' && isVariantCount(column) ? 'Кол. на исполнение' : 'Свойство';
}

/** Gives the roles that no header named to the likeliest of the `free` columns. */
function findStandIns(table: Table, free: TableColumn[]): void {
  const offer = (role: Role, column: TableColumn | undefined) => {
    if (column && !holderOf(table, role)) column.role = role;
  };
  const headed = (pattern: RegExp) => free.filter(({ header }) => pattern.test(plainHeader(header)));
  const first = free.find((column) => column === table.columns[0] && column.role === 'Свойство');
  if (first && holdsTreeNumbers(table, first)) offer('Номер в дереве', first);
  for (const [role, patterns] of Object.entries(STAND_INS) as [Role, RegExp[]][])
    offer(role, patterns.flatMap(headed)[0]);
  // Beside a column of assemblies, one of components holds designations too.
  if (holderOf(table, 'Сборка')) offer('Обозначение', headed(COMPONENT)[0]);
}

/** A purchase list keeps part numbers under Наименование, where they are known, and names under Описание. */
function seePartNumbers(table: Table, free: TableColumn[]): void {
  const filled = ({ index }: TableColumn) =>
    table.sheet.rows.filter((cells, row) => row > table.headerRow && !isBlank(cells?.[index])).length;
  const [name, description] = ['Наименование', 'Описание'].map((role) => free.find((column) => column.role === role));
  if (name && description && !holderOf(table, 'Обозначение') && filled(name) < filled(description))
    [name.role, description.role] = ['Обозначение', 'Наименование'];
}

/** `chosen` gives roles by header or by column letter, and wins over any guess. */
function assignRoles(table: Table, chosen: (column: TableColumn) => Role | undefined): void {
  const free = table.columns.filter((column) => !chosen(column));
  for (const column of table.columns) column.role = chosen(column) ?? 'Свойство';
  for (const column of free) column.role = roleByHeader(table, column);
  findStandIns(table, free);
  seePartNumbers(table, free);
}

const isHeaded = ({ header }: TableColumn, name: string) =>
  !name.startsWith('$') && plainHeader(name) !== '' && plainHeader(name) === plainHeader(header);

/** By its header, or by its letter: `C`, or `$C` where a header could be meant. */
export const isNamed = (column: TableColumn, name: string): boolean =>
  name.replace(/^\$/, '') === columnLetters(column.index) || isHeaded(column, name);

/** The table on a sheet, if it has columns that name things. `isForced` takes whatever there is for one. */
export function findTable(sheet: Sheet, chosen: [name: string, role: Role][], isForced = false): Table | undefined {
  const chosenHeaders = new Set(chosen.filter(([name]) => !name.startsWith('$')).map(([name]) => plainHeader(name)));
  const found = findHeaderRow(
    sheet,
    (cells) =>
      headerScore(cells) +
      cells.filter((cell) => typeof cell === 'string' && chosenHeaders.has(plainHeader(cell))).length,
  );
  const headerRow = found < 0 && (chosen.length > 0 || isForced) ? findHeaderRow(sheet, () => 1) : found;
  const { columns, lastRow } = readHeader(sheet, headerRow);
  // A header wins over a letter: КОМПАС calls its first column N.
  const columnOf = (name: string) =>
    columns.find((column) => isHeaded(column, name)) ?? columns.find((column) => isNamed(column, name));
  const table = { sheet, headerRow, lastHeaderRow: lastRow, columns };
  assignRoles(table, (column) => chosen.findLast(([name]) => columnOf(name) === column)?.[1]);
  const namesThings = columns.some(
    ({ role }) => role === 'Обозначение' || role === 'Наименование' || role === 'Поз. обозначение',
  );
  return namesThings || (isForced && columns.length > 0) ? table : undefined;
}

/** The next page of a form has the same columns, and a name that differs only by its number. */
function continues(previous: Table, next: Table): boolean {
  const [first, second] = [previous, next].map(({ sheet, columns }) => ({
    stem: plainHeader(sheet.name).replace(/\d/g, ''),
    headers: columns.map(({ header }) => plainHeader(header)).join(),
  }));
  return (
    first?.headers === second?.headers && (first?.stem === second?.stem || /продолж|^лист$/.test(second?.stem ?? ''))
  );
}

/** The parts lists of a workbook, each as its pages. */
export function findLists(grid: Grid, chosen: [string, Role][]): Table[][] {
  const lists: Table[][] = [];
  for (const table of grid.flatMap((sheet) => findTable(sheet, chosen) ?? [])) {
    const list = lists.at(-1);
    if (list && continues(list.at(-1)!, table)) list.push(table);
    else lists.push([table]);
  }
  return lists;
}
