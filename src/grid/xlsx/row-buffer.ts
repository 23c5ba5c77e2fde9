import { enforceLimit } from '../../problems/limits';
import type { Cell, Sheet } from '../grid';
import { brokenXml } from './xml';

const LAST_COLUMN = 16_383;

/** An array that grows cell by cell ends up three times too large, so a row is gathered here and then copied. */
export class RowBuffer {
  /** The row's index on its sheet, or -1 before the first row. */
  index = -1;
  /** The column of the last cell that was put, empty or not. */
  column = -1;
  /** The array is reused for every row, so only its first `width` items belong to this one. */
  private readonly cells: Cell[] = [];
  private width = 0;

  put(column: number, cell: Cell): void {
    this.column = column;
    if (cell === undefined || cell === '') return;
    if (this.index < 0 || column > LAST_COLUMN) throw brokenXml();
    while (this.width < column) this.cells[this.width++] = undefined;
    this.cells[column] = cell;
    if (column === this.width) this.width++;
  }

  /** Moves the row to its sheet, and returns its length in cells. */
  flushTo({ rows }: Sheet): number {
    const { index, width } = this;
    this.column = -1;
    this.width = 0;
    if (width === 0) return 0;
    enforceLimit('sheetRows', index + 1);
    const cells = this.cells.slice(0, width);
    // If the file has this row twice, the earlier one's cells fill the gaps of the later.
    rows[index]?.forEach((earlierCell, column) => {
      cells[column] ??= earlierCell;
    });
    rows[index] = cells;
    return width;
  }
}
