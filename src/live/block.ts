import type { Cell, Scalar } from '../grid/grid';
import { numberCell } from '../grid/number-format';

/** Whole rows of a live sheet, as Excel's API gives them. */
export interface Block {
  top: number;
  left: number;
  values: Scalar[][];
  formats: string[][];
  /** Each cell's `Excel.RangeValueType`, which is the only way to tell an error from text that looks like one. */
  types: string[][];
}

/** The cells of the block's row at `index`, indexed by their column in the sheet. Undefined for an empty row. */
export function rowOfBlock({ left, values, formats, types }: Block, index: number): Cell[] | undefined {
  const cells: Cell[] = [];
  values[index]?.forEach((value, column) => {
    if (value === '') return;
    if (types[index]?.[column] === 'Error') cells[left + column] = { kind: 'error', code: String(value) };
    else if (typeof value === 'number') cells[left + column] = numberCell(value, formats[index]?.[column]);
    else cells[left + column] = value;
  });
  return cells.length > 0 ? cells : undefined;
}
