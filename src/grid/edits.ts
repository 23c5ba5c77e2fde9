// The same cell edits go into a grid in memory and into a workbook's file.
import { groupBy } from '../collections/multimap';
import type { CellEdit } from '../problems/problem';
import { address, parseArea, type Cell, type Grid } from './grid';
import { shownText } from './number-format';
import type { OpenWorkbook } from './open';
import { XlsxEditor } from './xlsx/editor';

function bySheet(edits: readonly CellEdit[]): Map<string, (CellEdit & { row: number; column: number })[]> {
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

/** Only .xlsx and .xlsm can be edited in place, so the values of other formats are copied into a new workbook. */
export function editorFor({ grid, xlsx }: OpenWorkbook): XlsxEditor {
  if (xlsx) return new XlsxEditor(xlsx);
  const editor = XlsxEditor.empty();
  for (const { name, rows } of grid) {
    const copy = (cell: Cell) =>
      typeof cell !== 'object'
        ? cell
        : cell.kind === 'formatted' && String(cell.value) === shownText(cell)
          ? cell.value
          : shownText(cell);
    editor.addSheet({ name, rows: Array.from(rows, (row) => Array.from(row ?? [], copy)) });
  }
  return editor;
}

export const cellKey = ({ sheet, cell }: Pick<CellEdit, 'sheet' | 'cell'>): string => `${sheet}!${cell}`;

/** Returns the cells that hold formulas, and so were left alone. */
export function writeEdits(editor: XlsxEditor, edits: readonly CellEdit[]): Set<string> {
  const refused = [...bySheet(edits)].flatMap(([sheet, own]) => {
    if (!editor.has(sheet)) editor.addSheet({ name: sheet, rows: [] });
    // Retyping such a text would otherwise turn it into a number.
    const patches = own.map((edit) => ({
      ...edit,
      look: typeof edit.value === 'string' && /^[\d.,]+$/.test(edit.value) ? ({ format: 'text' } as const) : undefined,
    }));
    return editor.patch(sheet, patches).map(({ row, column }) => cellKey({ sheet, cell: address(row, column) }));
  });
  return new Set(refused);
}
