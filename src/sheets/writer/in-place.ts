// The edits for a change that leaves its row where it stands.
import { address, type Scalar } from '../../grid/grid';
import { formatDecimal } from '../../problems/finding';
import type { CellEdit } from '../../problems/problem';
import { PIECE } from '../../units/unit';
import { cellAt, fieldsOf, headerOf, isFaulty, toScalar, type FieldValues, type Row, type RowOf } from '../book';
import { inlineCell } from '../inline-value';
import { specOf, type SheetId } from '../sheets';
import { parseQuantity } from '../parse-quantity';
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

/** If «Изделия» has no column for the unit, the unit is written after the number in the same cell: `200 г`. */
function quantityCells(row: RowOf<'usages'>): RowCells | undefined {
  const { unit, layout } = row;
  const quantityColumn = layout.columns.get('quantity');
  const unitColumn = layout.columns.get('unit');
  const isInPieces = usageUnit(row).symbol === PIECE.symbol;
  const isUnitInQuantity = unitColumn === undefined && !isInPieces;
  const quantity = row.quantity ?? 1;

  const cells: RowCells = new Map();
  if (unitColumn !== undefined) cells.set(unitColumn, isInPieces ? undefined : unit);
  if (quantityColumn === undefined) {
    // Without its column a quantity can only be the default.
    return quantity === 1 && !isUnitInQuantity ? cells : undefined;
  }
  if (isUnitInQuantity) {
    const text = `${formatDecimal(quantity, 'ru')} ${unit}`;
    const parsed = parseQuantity(text);
    if (parsed?.value !== quantity || parsed.unit !== unit) return undefined;
    cells.set(quantityColumn, text);
  } else {
    cells.set(quantityColumn, row.quantity);
  }
  return cells;
}

/** The cells for changes to a row's `fieldsInOneCell`, or undefined if the cells cannot hold the changes. */
function sharedCells(row: Row, changes: FieldValues): RowCells | undefined {
  const { sheet } = row.layout;
  const sharedKeys = fieldsInOneCell(sheet);
  if (!sharedKeys.some((key) => key in changes)) return new Map();
  // The cell is written whole, and what could not be read from it would be lost.
  if (sharedKeys.some((key) => isFaulty(row, key) && !(key in changes))) return undefined;
  const changed = { ...row, ...changes };
  if (sheet === 'properties') return valueCells(changed as RowOf<'properties'>);
  return quantityCells(changed as RowOf<'usages'>);
}

/** The cells of «Изделия» that give an inline row these fields, or undefined if a field does not fit. */
export function inlineCells(row: Row, changes: FieldValues): RowCells | undefined {
  const cells = sharedCells(row, changes);
  if (!cells) return undefined;
  const sharedKeys = fieldsInOneCell(row.layout.sheet);
  for (const [key, field] of Object.entries(changes)) {
    if (sharedKeys.includes(key)) continue;
    const value = toScalar(field);
    const column = row.layout.columns.get(key);
    if (column !== undefined) cells.set(column, value);
    else if (value !== toScalar(fieldsOf(row)[key])) return undefined;
  }
  return cells;
}

/** The columns that a fix may add to a sheet. Each gets a fixed offset, so fixes applied together do not clash. */
function addableColumns({ layout }: Row): string[] {
  const keys = layout.sheet === 'products' ? ['version'] : ['unit', 'min', 'max', 'representation'];
  const { columns, short = {} } = specOf(layout.sheet);
  const declaredKeys = keys.filter((key) => key in columns || key in short);
  return declaredKeys.filter((key) => !layout.columns.has(key));
}

/** The edits that change a row's fields in place. Empty if the fields do not fit there: then use `WorkbookEditor`. */
export function inPlaceEdits(row: Row, changes: FieldValues): CellEdit[] {
  const { name: sheet, columns, headerRow, width, inline } = row.layout;
  const edit = (index: number, column: number, value: Scalar | undefined): CellEdit => ({
    sheet,
    cell: address(index, column),
    value: value ?? null,
  });
  if (inline) {
    const cells = inlineCells(row, changes);
    if (!cells) return [];
    return [...cells].map(([column, value]) => edit(row.index, column, value));
  }

  const edits: CellEdit[] = [];
  for (const [key, value] of Object.entries(changes)) {
    let column = columns.get(key);
    if (column === undefined) {
      const offset = addableColumns(row).indexOf(key);
      if (offset < 0) return [];
      column = width + offset;
      edits.push(edit(headerRow, column, headerOf(row, key)));
    }
    edits.push(edit(row.index, column, toScalar(value)));
  }
  return edits;
}

/** The edit that replaces the text of one cell. It can be made before the row's other fields are read. */
export function replacementEdits(row: Row, column: string, text: string): CellEdit[] {
  const { sheet, cell } = cellAt(row, column);
  return [{ sheet, cell, value: text }];
}
