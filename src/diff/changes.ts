import type { Scalar } from '../grid/grid';
import { fieldsOf, toScalar, type Row } from '../sheets/book';
import { columnsOf, specOf } from '../sheets/sheets';

export interface Change {
  change: 'added' | 'removed' | 'changed';
  sheet: string;
  /** The filled cells that name the row, by header. */
  key: Record<string, Scalar>;
  /** The other cells of an added or removed row; the cells of a changed row that differ. Empty is `null`. */
  cells: { column: string; old: Scalar | null; new: Scalar | null }[];
}

/** One row before and after. An added row has no before, and a removed one no after. */
export type RowPair = [before: Row | undefined, after: Row | undefined];

export const cellIn = (row: Row | undefined, column: string): Scalar | null =>
  (row && toScalar(fieldsOf(row)[column])) ?? null;

/** Equal for rows whose cells in these columns are. */
export const signatureOf = (
  row: Row,
  columns: readonly string[] = Object.keys(specOf(row.layout.sheet).columns),
): string => JSON.stringify(columns.map((column) => cellIn(row, column)));

export function toChanges(pairs: readonly RowPair[], keyOf = (row: Row) => specOf(row.layout.sheet).key): Change[] {
  return pairs.flatMap(([before, after]): Change[] => {
    const row = (before ?? after)!;
    const change = before && after ? 'changed' : after ? 'added' : 'removed';
    const columns = columnsOf(row.layout.sheet).map(([key, { header }]) => ({
      isKey: keyOf(row).includes(key),
      column: header,
      old: cellIn(before, key),
      new: cellIn(after, key),
    }));
    const cells = columns
      .filter((cell) => cell.old !== cell.new && (change === 'changed' || !cell.isKey))
      .map(({ column, old, new: now }) => ({ column, old, new: now }));
    if (change === 'changed' && cells.length === 0) return [];
    const key = columns.flatMap(({ isKey, column, old, new: now }) =>
      isKey && (before ? old : now) !== null ? [[column, (old ?? now)!] as const] : [],
    );
    return [{ change, sheet: specOf(row.layout.sheet).name, key: Object.fromEntries(key), cells }];
  });
}

/** Pairs rows that one of the keys takes for the same, trying each key on what the earlier ones left. */
export function pairRows(
  before: readonly Row[],
  after: readonly Row[],
  keys: ((row: Row) => string | undefined)[],
  likeness?: (a: Row, b: Row) => number,
): RowPair[] {
  const partners = new Map<Row, Row>();
  const left = new Set(before);
  for (const keyOf of keys) {
    const candidates = new Map<string | undefined, Row[]>();
    for (const row of after.filter((each) => !partners.has(each)).reverse()) {
      const key = keyOf(row);
      if (key !== undefined && !candidates.get(key)?.push(row)) candidates.set(key, [row]);
    }
    for (const row of left) {
      const rivals = candidates.get(keyOf(row)) ?? [];
      // The list is reversed, so that of equals the first row of the sheet is popped.
      if (likeness && rivals.length > 1 && rivals.length < 1000)
        rivals.sort((a, b) => likeness(row, a) - likeness(row, b));
      const partner = rivals.pop();
      if (partner && left.delete(row)) partners.set(partner, row);
    }
  }
  return [
    ...after.map((row): RowPair => [partners.get(row), row]),
    ...[...left].map((row): RowPair => [row, undefined]),
  ];
}
