import type { CellEdit } from '../../problems/problem';
import { cellKey } from '../edits';
import { address, isBlank, parseArea, type Cell, type Grid } from '../grid';
import type { OpenWorkbook } from '../open';
import { readFormulas } from '../xlsx/formulas';
import type { Formulas, SheetArea } from './formula';

async function formulasIn({ grid, xlsx, legacy }: OpenWorkbook): Promise<Formulas | undefined> {
  if (legacy) return (await import('../legacy')).readLegacyFormulas(legacy, grid);
  const sheets = new Set(grid.filter(({ hasFormulas }) => hasFormulas).map(({ name }) => name));
  return xlsx && sheets.size > 0 ? readFormulas(xlsx, sheets) : undefined;
}

function cellReader(grid: Grid): (sheet: string, row: number, column: number) => Cell {
  const sheets = new Map(grid.map(({ name, rows }) => [name, rows]));
  return (sheet, row, column) => sheets.get(sheet)?.[row]?.[column];
}

interface SheetCell {
  sheet: string;
  row: number;
  column: number;
}

/** The cells that hold the results of formulas which read, at any remove, a cell that these edits change. */
export async function outdatedBy(workbook: OpenWorkbook, edits: readonly CellEdit[]): Promise<SheetCell[]> {
  const formulas = await formulasIn(workbook);
  if (!formulas?.cells.length) return [];
  const cellAt = cellReader(workbook.grid);
  const changed: SheetArea[] = [];
  for (const { sheet, cell, value } of edits) {
    const area = parseArea(cell)!;
    if (cellAt(sheet, area.top, area.left) !== (value ?? undefined)) changed.push({ sheet, ...area });
  }
  const written = new Set(edits.map(cellKey));
  const { dependentsOf } = await import('./dependents');
  const cells: SheetCell[] = [];
  for (const { sheet, top, left, bottom, right } of dependentsOf(formulas, changed)) {
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const cell = cellAt(sheet, row, column);
        const isUncalculated = typeof cell === 'object' && cell.kind === 'error' && cell.code === '';
        // A formula that gave an empty text has a result too, but the rest of an array's area may have no cells.
        const hasResult = !isUncalculated && (!isBlank(cell) || (row === top && column === left));
        if (hasResult && !written.has(cellKey({ sheet, cell: address(row, column) })))
          cells.push({ sheet, row, column });
      }
    }
  }
  return cells;
}
