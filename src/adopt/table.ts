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
function holdsTreeNumbers({ rows }: Sheet, headerRow: number, { index }: TableColumn): boolean {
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

/** `chosen` gives roles by header or by column letter, and wins over any guess. */
function assignRoles({ sheet, headerRow, columns }: Table, chosen: (column: TableColumn) => Role | undefined): void {
  const filled = new Map(
    columns.map((column) => [
      column,
      sheet.rows.filter((cells, row) => row > headerRow && !isBlank(cells?.[column.index])).length,
    ]),
  );
  const free = columns.filter((column) => !chosen(column));
  for (const column of columns) column.role = chosen(column) ?? 'Свойство';
  const holder = (role: Role) => columns.find((column) => column.role === role);
  for (const column of free) {
    const role = guessRole(column.split?.common ?? column.header);
    const isVariant =
      role === 'Количество' && /исп/.test(plainHeader(column.header)) && /^-?\d{1,3}$/.test(column.split?.own ?? '');
    if (column.header === '') column.role = 'Пропустить';
    else if (holder(role) && !isRepeatable(role)) column.role = isVariant ? 'Кол. на исполнение' : 'Свойство';
    else column.role = role;
  }
  const [first] = free;
  if (
    first?.role === 'Свойство' &&
    first === columns[0] &&
    !holder('Номер в дереве') &&
    holdsTreeNumbers(sheet, headerRow, first)
  )
    first.role = 'Номер в дереве';
  for (const [role, patterns] of Object.entries(STAND_INS) as [Role, RegExp[]][]) {
    const spare = free.filter((column) => column.role !== 'Обозначение');
    const standIn = patterns.flatMap((pattern) =>
      spare.filter((column) => pattern.test(plainHeader(column.header))),
    )[0];
    if (standIn && !holder(role)) standIn.role = role;
  }
  // Beside a column of assemblies, one of components holds designations too.
  const component = free.find(({ header }) => COMPONENT.test(plainHeader(header)));
  if (component && holder('Сборка') && !holder('Обозначение')) component.role = 'Обозначение';
  // A purchase list keeps part numbers under Наименование, where they are known, and names under Описание.
  const [name, description] = [holder('Наименование'), holder('Описание')];
  if (
    name &&
    description &&
    !holder('Обозначение') &&
    free.includes(name) &&
    free.includes(description) &&
    filled.get(name)! < filled.get(description)!
  ) {
    [name.role, description.role] = ['Обозначение', 'Наименование'];
  }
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
