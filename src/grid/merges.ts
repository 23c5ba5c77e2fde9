import { enforce } from '../problems/limits';
import { isBlank, type Cell, type Sheet } from './grid';

/**
 * The rows as a person reads them: a value merged downwards belongs to each row that it spans. A row with
 * nothing of its own stays empty, since printed forms merge whole rows only to make them taller.
 */
export function spreadMerges({ rows, merges }: Sheet): (Cell[] | undefined)[] {
  if (merges.length === 0) return rows;
  const spread = rows.slice();
  let visited = 0;
  for (const { top, left, bottom } of merges) {
    const value = rows[top]?.[left];
    if (isBlank(value)) continue;
    for (let index = top + 1; index <= Math.min(bottom, rows.length - 1); index++) {
      enforce('cells', ++visited);
      const own = rows[index];
      if (!own || own.every(isBlank)) continue;
      if (spread[index] === own) spread[index] = own.slice();
      spread[index]![left] = value;
    }
  }
  return spread;
}
