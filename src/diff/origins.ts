// Which rows of an edited workbook are which of the model that it was imported from.
import type { Model } from '../model/model';
import { rowsOf, type Row } from '../sheets/book';
import { DATA_SHEETS, specOf } from '../sheets/sheets';
import { cellIn, pairRows, signatureOf, type RowPair } from './changes';

/** Of a row and its copies, the original is the one that has changed least, its key above all. */
function likeness(a: Row, b: Row): number {
  const { key, columns } = specOf(a.layout.sheet);
  return Object.keys(columns).reduce(
    (sum, column) => sum + (cellIn(a, column) === cellIn(b, column) ? (key.includes(column) ? 10 : 1) : 0),
    0,
  );
}

/**
 * For rows of Изделия and Версии, what the other of the two sheets says their `#` is. If only one was sorted without
 * its hidden column, this tells its rows from designations that were swapped.
 */
function witnessesIn({ products }: Model): Map<Row, string> {
  return new Map(
    products.flatMap(
      ({ row, versions }) =>
        [
          [row, versions.map((version) => version.row.origin).join()] as const,
          ...versions.map((version) => [version.row, row.origin] as const),
        ] as [Row, string][],
    ),
  );
}

export function pairByOrigin(old: Model, edited: Model): RowPair[] {
  const witnesses = new Map([...witnessesIn(old), ...witnessesIn(edited)]);
  const keys = [
    (row: Row) => row.origin + signatureOf(row),
    (row: Row) => (witnesses.get(row) ? witnesses.get(row) + signatureOf(row) : undefined),
    (row: Row) => row.origin || undefined,
    (row: Row) => signatureOf(row),
    (row: Row) => signatureOf(row, specOf(row.layout.sheet).key),
  ];
  return DATA_SHEETS.flatMap((sheet) => pairRows(rowsOf(old.book, sheet), rowsOf(edited.book, sheet), keys, likeness));
}
