// From a table's header, of one row or two, to its columns.
import { isBlank, type Cell, type Sheet } from '../grid/grid';
import { shownText } from '../grid/number-format';
import { splitUnit } from '../sheets/parse-quantity';
import { isKnownUnit, parseUnit } from '../units/unit';
import { guessRole, type Role } from './roles';

export interface TableColumn {
  index: number;
  /** The last column that its header is merged across. */
  last: number;
  header: string;
  role: Role;
  /** For one of several under a common heading: that heading, and its own. */
  split?: { common: string; own: string };
}

export const tidyText = (cell: Cell): string => shownText(cell).replace(/\s+/g, ' ').trim();

/** Where a row has its value for a column: under a merged header, that may be any of several cells. */
export function filledIndex(cells: Cell[], { index, last }: TableColumn): number {
  return (
    index +
    Math.max(
      0,
      cells.slice(index, last + 1).findIndex((cell) => !isBlank(cell)),
    )
  );
}

/** The filled cells of a row, and those merged down into it from the row above. */
function headingsIn({ rows, merges }: Sheet, row: number): TableColumn[] {
  const crossing = new Map(
    merges
      .filter(({ top, bottom }) => top === row || (top === row - 1 && bottom === row))
      .map((area) => [area.left, area]),
  );
  const width = Math.max(rows[row]?.length ?? 0, rows[row - 1]?.length ?? 0);
  return Array.from({ length: width }).flatMap((_, index): TableColumn[] => {
    const { top = row, right: last = index } = crossing.get(index) ?? {};
    const cell = rows[top]?.[index];
    return isBlank(cell) ? [] : [{ index, last, header: tidyText(cell), role: 'Свойство' }];
  });
}

/** A second row of the header names no product, and divides a heading: Масса over `ед.` and `общ.`. */
export function readHeader(sheet: Sheet, row: number): { columns: TableColumn[]; lastRow: number } {
  const columns = headingsIn(sheet, row);
  const lower = headingsIn(sheet, row + 1).filter(({ index }) => !isBlank(sheet.rows[row + 1]?.[index]));
  const under = columns.map(({ index }, at) =>
    lower.filter((cell) => cell.index >= index && cell.index < (columns[at + 1]?.index ?? Infinity)),
  );
  const namesThings = columns.some(
    ({ header }, at) => under[at]!.length > 0 && /^(Обозначение|Наименование|Поз)/.test(guessRole(header)),
  );
  // Units under their headings, or the end of a heading: the row has no number and names nothing.
  const isContinued =
    lower.length > 0 &&
    lower.every(({ header }) => /^\p{Ll}|^\(/u.test(header) && header.length < 25) &&
    !columns.every((_, at) => under[at]!.length > 0);
  const isDivided = under.some((cells) => cells.length > 1) && under.every((cells) => cells.length !== 1);
  if (
    namesThings ||
    !(isDivided || (isContinued && columns.some(({ header }) => guessRole(header) === 'Наименование')))
  )
    return { columns, lastRow: row };
  const divided = columns.flatMap((column, at) => {
    const { name, unit } = splitUnit(column.header);
    if (under[at]!.length === 1)
      return {
        ...column,
        header: `${column.header}${isKnownUnit(parseUnit(under[at]![0]!.header)) ? ',' : ''} ${under[at]![0]!.header}`,
      };
    const parts = under[at]!.map((part) => ({
      ...part,
      header: `${name} ${part.header}${unit && `, ${unit}`}`,
      split: { common: column.header, own: part.header },
    }));
    return parts.length > 0 ? parts : column;
  });
  return { columns: divided, lastRow: row + 1 };
}
