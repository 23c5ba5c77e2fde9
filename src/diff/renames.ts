import { fieldsOf } from '../sheets/book';
import type { RowPair } from './changes';

/** Maps the old designation of each renamed product to its new one. */
export function findRenames(pairs: readonly RowPair[]): Map<string, string> {
  const renames = new Map<string, string>();
  for (const [before, after] of pairs) {
    if (before?.layout.sheet !== 'products' || !after) continue;
    const oldId = fieldsOf(before).id as string;
    const newId = fieldsOf(after).id as string;
    if (oldId !== newId) renames.set(oldId, newId);
  }
  return renames;
}
