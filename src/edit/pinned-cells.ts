// Import derives some cells from others: a product with a blank id takes its name as its designation. An edit of the
// name would then shift the designation, which nobody edited. When read-back.ts finds such a shift, apply.ts pins the
// cell and starts again, and the cell's value is written into the file as if it had been edited.
import type { Node } from '../model/model';
import type { Row } from '../sheets/book';

/** The pinned columns of each row of the base. */
export type PinnedCells = ReadonlyMap<Row, readonly string[]>;

/** No cell holds this text, so every attribute that is made from it counts as changed. */
const UNSTATED = '\0';

/** A node of the base with its pinned cells marked as unstated, since the file does not state them. */
export function asStatedInFile(old: Node, pinnedCells: PinnedCells): Node {
  if (old.is === 'category' || !old.row) return old;
  const columns = pinnedCells.get(old.row);
  if (!columns) return old;
  // A node repeats some cells of its row, as a product does its `kind`, so those copies are marked too.
  const node = { ...markUnstated(old, columns), row: markUnstated(old.row, columns) } as typeof old;
  if (node.is === 'document') node.ownCells = markUnstated(node.ownCells, columns);
  return node;
}

function markUnstated<Fields extends object>(fields: Fields, columns: readonly string[]): Fields {
  const textColumns = columns.filter((column) => typeof fields[column as keyof Fields] === 'string');
  return { ...fields, ...Object.fromEntries(textColumns.map((column) => [column, UNSTATED])) };
}
