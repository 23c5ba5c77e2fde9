import type { Cell, Scalar } from '../grid/grid';
import { numberCell } from '../grid/number-format';

/** Whole rows of a live sheet, as Excel's API gives them. */
export interface Block {
  top: number;
  left: number;
  values: Scalar[][];
  formats: string[][];
  /** `Excel.RangeValueType`. Only this tells an error from text that looks like one. */
  types: string[][];
}

export function rowOfBlock({ left, values, formats, types }: Block, at: number): Cell[] | undefined {
  const cells: Cell[] = [];
  values[at]?.forEach((value, column) => {
    if (value === '') return;
    if (types[at]?.[column] === 'Error') cells[left + column] = { kind: 'error', code: String(value) };
    else cells[left + column] = typeof value === 'number' ? numberCell(value, formats[at]?.[column]) : value;
  });
  return cells.length > 0 ? cells : undefined;
}
