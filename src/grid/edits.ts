// Cell edits, made in a grid. xlsx/write-edits.ts makes the same ones in a file.
import { groupBy } from '../collections/multimap';
import type { CellEdit } from '../problems/problem';
import { parseArea, type Grid } from './grid';

export function bySheet(edits: readonly CellEdit[]): Map<string, (CellEdit & { row: number; column: number })[]> {
  const placed = edits.map((edit) => {
    const { top: row, left: column } = parseArea(edit.cell)!;
    return { ...edit, row, column };
  });
  return groupBy(placed, ({ sheet }) => sheet);
}

/** Sheets and rows that no edit touches are shared with the original. */
export function withEdits(grid: Grid, edits: readonly CellEdit[]): Grid {
  const sheets = new Map(grid.map((sheet) => [sheet.name, sheet]));
  for (const [name, own] of bySheet(edits)) {
    const sheet = sheets.get(name) ?? { name, rows: [], merges: [] };
    const rows = sheet.rows.slice();
    for (const { row, column, value } of own) {
      if (rows[row] === sheet.rows[row]) rows[row] = rows[row]?.slice() ?? [];
      rows[row]![column] = value ?? undefined;
    }
    sheets.set(name, { ...sheet, rows });
  }
  return [...sheets.values()];
}

export const cellKey = ({ sheet, cell }: Pick<CellEdit, 'sheet' | 'cell'>): string => `${sheet}!${cell}`;
