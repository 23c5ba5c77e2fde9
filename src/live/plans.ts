import type { Scalar } from '../grid/grid';
import { columnLooks, GUIDE, LISTS, type ColumnLook } from '../sheets/appearance';
import type { Book } from '../sheets/book';
import { SHEET_IDS, specOf } from '../sheets/sheets';
import { GUIDE_SHEET, LISTS_SHEET } from '../sheets/vocabulary';
import { cellsOf, headersOf } from '../sheets/write-book';

/** A sheet that the pane is to make. */
export interface SheetPlan {
  name: string;
  role: 'guide' | 'core' | 'optional' | 'lists';
  columns: ColumnLook[];
  rowCount: number;
}

export type PlannedRows = (Scalar | undefined)[][];

/** The sheets of the template, with this book's rows in them. */
export function planSheets(book: Book): { plan: SheetPlan; rows: PlannedRows }[] {
  const lists = Array.from({ length: Math.max(...LISTS.map((list) => list.length)) }, (_, row) =>
    LISTS.map((list) => list[row]),
  );
  const sheet = (name: string, role: SheetPlan['role'], rows: PlannedRows, columns: ColumnLook[] = []) => ({
    plan: { name, role, columns, rowCount: rows.length },
    rows,
  });
  return [
    sheet(GUIDE_SHEET, 'guide', GUIDE),
    ...SHEET_IDS.map((id) =>
      sheet(
        specOf(id).name,
        specOf(id).core ? 'core' : 'optional',
        [headersOf(id), ...cellsOf(book, id)],
        columnLooks(id),
      ),
    ),
    sheet(LISTS_SHEET, 'lists', lists),
  ];
}
