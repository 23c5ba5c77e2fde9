import { enforceLimit } from '../problems/limits';
import { isBlank, type Cell, type Sheet } from './grid';

/**
 * Returns the rows with the value of each vertically merged cell copied into every row that it spans. A row that is
 * otherwise blank stays blank, since printed forms merge whole rows only to make them taller.
 */
export function spreadMerges({ rows, merges }: Sheet): (Cell[] | undefined)[] {
  if (merges.length === 0) return rows;
  const spread = rows.slice();
  let cellCount = 0;
  for (const { top, left, bottom } of merges) {
    const value = rows[top]?.[left];
    if (isBlank(value)) continue;
    const lastRow = Math.min(bottom, rows.length - 1);
    for (let row = top + 1; row <= lastRow; row++) {
      cellCount++;
      enforceLimit('cells', cellCount);
      const original = rows[row];
      if (!original || original.every(isBlank)) continue;
      // A row is copied before its first change, so that the sheet stays as it is.
      if (spread[row] === original) spread[row] = original.slice();
      spread[row]![left] = value;
    }
  }
  return spread;
}
