// How a finding points at a row's cell, and how its message names a column or another row.
import { address } from '../grid/grid';
import type { Lang, Place } from '../problems/problem';
import type { ColumnOf, Row } from './row';
import type { SheetLayout } from './sheet-layout';
import { specOf } from './sheets';

const firstColumnOf = ({ inline, columns }: SheetLayout): number =>
  inline ? inline.index : Math.min(...columns.values());

/** The row's cell in a column. If no column is given, or the sheet lacks it, the row's first cell. */
export function cellAt(row: Row, column = ''): Place & { sheet: string; cell: string } {
  const { layout } = row;
  const columnIndex = layout.columns.get(column) ?? firstColumnOf(layout);
  const place = { sheet: layout.name, cell: address(row.index, columnIndex) };
  return row.instances?.length ? { ...place, instance: row.instances[0] } : place;
}

/** `cellAt`, for a column that the compiler can check. */
export const cellOf = <R extends Row>(row: R, column: ColumnOf<R>) => cellAt(row, column);

/** The declared header of a column, or its key if it has no declaration. */
export function headerOf(row: Row, column: string): string {
  const { columns, short } = specOf(row.layout.sheet);
  const declaration = columns[column] ?? short?.[column];
  return declaration?.header ?? column;
}

/** How a message about `subject` names another row: `7`, or `7 of «Состав»` if the two are on different sheets. */
export function rowNumberBeside({ layout, index }: Row, subject: Row, lang: Lang): string {
  const number = String(index + 1);
  if (layout.name === subject.layout.name) return number;
  return lang === 'ru' ? `${number} листа «${layout.name}»` : `${number} of «${layout.name}»`;
}
