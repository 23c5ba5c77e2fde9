// The list of changes that an edit shows to the user. It is only a report: differences.ts decides what is written.
import { canonicalRows } from '../diff/canonical';
import { toChanges, type Change, type RowPair } from '../diff/changes';
import { findRenames } from '../diff/renames';
import { withRenames } from '../sheets/renames';
import type { Edit } from './edit';

/** Typing a default into an empty cell is not listed, and neither is updating a reference to a renamed product. */
export function listChanges({ base, edited, matching }: Edit): Change[] {
  const canonicalOldRows = canonicalRows(base.model.book).rows;
  const canonicalCurrentRows = canonicalRows(edited.book).rows;
  const renames = findRenames(matching.rowPairs);
  const pairs: RowPair[] = [];
  for (const [oldRow, currentRow] of matching.rowPairs) {
    const before = oldRow && canonicalOldRows.get(oldRow);
    const after = currentRow && canonicalCurrentRows.get(currentRow);
    const row = before ?? after;
    if (!row) continue;
    // A parameter of Титул can be changed, but not added or removed.
    const isAddedOrRemoved = !before || !after;
    if (row.layout.sheet === 'title' && isAddedOrRemoved) continue;
    pairs.push([before && withRenames(before, renames), after]);
  }
  return toChanges(pairs);
}
