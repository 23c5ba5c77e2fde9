// Changes that leave a row where it stands.
import { address, type Scalar } from '../../grid/grid';
import { figure } from '../../problems/finding';
import type { CellEdit } from '../../problems/problem';
import { PIECE } from '../../units/unit';
import { cellAt, fieldsOf, headerOf, isFaulty, toScalar, type Cells, type Row, type RowOf } from '../book';
import { inlineCell } from '../inline-value';
import { specOf, type SheetId } from '../sheets';
import { parseQuantity } from '../typed-text';
import { measureColumns, usageUnit } from '../values';

/** What to put in the cells of a row, by the index of each one's column. */
export type RowCells = Map<number, Scalar | undefined>;

/** The fields of an inline row that may share one cell. */
export const fieldsInOneCell = (sheet: SheetId): readonly string[] =>
  sheet === 'properties' ? [...measureColumns(sheet), 'representation'] : measureColumns(sheet);

function valueCells(row: RowOf<'properties'>): RowCells | undefined {
  const { index, property } = row.layout.inline!;
  const cell = inlineCell(row, property!);
  return cell === undefined ? undefined : new Map([[index, cell]]);
}

/** Where «Изделия» has no column for the unit, it follows the number in one cell: `200 г`. */
function quantityCells(row: RowOf<'usages'>): RowCells | undefined {
  const { quantity, unit, layout } = row;
  const quantityColumn = layout.columns.get('quantity');
  const unitColumn = layout.columns.get('unit');
  const isInPieces = usageUnit(row).symbol === PIECE.symbol;
  const cells: RowCells = new Map();
  if (unitColumn !== undefined) cells.set(unitColumn, isInPieces ? undefined : unit);
  const needsUnit = unitColumn === undefined && !isInPieces;
  if (quantityColumn === undefined) return (quantity ?? 1) === 1 && !needsUnit ? cells : undefined;
  if (!needsUnit) return cells.set(quantityColumn, quantity);
  const text = `${figure(quantity ?? 1, 'ru')} ${unit}`;
  const read = parseQuantity(text);
  return read?.value === (quantity ?? 1) && read.unit === unit ? cells.set(quantityColumn, text) : undefined;
}

/** The cells of «Изделия» that give an inline row these fields. Nothing if they cannot say all of them. */
export function inlineCells(row: Row, changes: Cells): RowCells | undefined {
  const { sheet, columns } = row.layout;
  const changed = { ...row, ...changes };
  const keys = Object.keys(changes);
  const shared = fieldsInOneCell(sheet);
  let cells: RowCells | undefined = new Map();
  if (keys.some((key) => shared.includes(key))) {
    // The cell is written whole, and what could not be read from it would be lost.
    if (shared.some((key) => isFaulty(row, key) && !keys.includes(key))) return undefined;
    cells =
      sheet === 'properties' ? valueCells(changed as RowOf<'properties'>) : quantityCells(changed as RowOf<'usages'>);
  }
  if (!cells) return undefined;
  for (const key of keys.filter((each) => !shared.includes(each))) {
    const column = columns.get(key);
    if (column !== undefined) cells.set(column, toScalar(changes[key]));
    else if (toScalar(changes[key]) !== toScalar(fieldsOf(row)[key])) return undefined;
  }
  return cells;
}

/** The columns that a fix may add to a sheet. Each has a place of its own, so that fixes can be applied together. */
function addableColumns({ layout }: Row): string[] {
  const keys = layout.sheet === 'products' ? ['version'] : ['unit', 'min', 'max', 'representation'];
  const { columns, short } = specOf(layout.sheet);
  return keys.filter((key) => (key in columns || key in (short ?? {})) && !layout.columns.has(key));
}

/** The edits that give a row these fields where it stands. None if it cannot take them there: see `WorkbookEditor`. */
export function editsOf(row: Row, changes: Cells): CellEdit[] {
  const { name: sheet, columns, headerRow, width, inline } = row.layout;
  const edit = (index: number, column: number, value: Scalar | undefined): CellEdit => ({
    sheet,
    cell: address(index, column),
    value: value ?? null,
  });
  if (inline) return [...(inlineCells(row, changes) ?? [])].map(([column, value]) => edit(row.index, column, value));

  const edits: CellEdit[] = [];
  for (const [key, value] of Object.entries(changes)) {
    let column = columns.get(key);
    if (column === undefined) {
      const place = addableColumns(row).indexOf(key);
      if (place < 0) return [];
      column = width + place;
      edits.push(edit(headerRow, column, headerOf(row, key)));
    }
    edits.push(edit(row.index, column, toScalar(value)));
  }
  return edits;
}

/** The edit that spells the text of a cell otherwise. It needs none of the row's other fields to have been read. */
export function respelling(row: Row, column: string, text: string): CellEdit[] {
  const { sheet, cell } = cellAt(row, column);
  return [{ sheet, cell, value: text }];
}
