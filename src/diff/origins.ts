// Pairs the rows of an edited workbook with those of the model that it was imported from. A row's origin is its hidden
// `#` cell, which lists the instances that it was read from.
import type { Model } from '../model/model';
import { rowsOf, type Row } from '../sheets/book';
import { FORMAT, newerColumns } from '../sheets/formats';
import { DATA_SHEETS, specOf, type SheetId } from '../sheets/sheets';
import { cellValue, pairRows, rowSignature, type PairingKey, type RowPair } from './changes';

/** In `similarity`, a match in a key column weighs as much as this many matches in other columns. */
const KEY_CELL_WEIGHT = 10;

/** The columns that a workbook of this format has on a sheet. A newer sheet was added to it later, and has its own. */
function comparedColumns(sheet: SheetId, workbookFormat: number): string[] {
  const { format: sheetFormat, columns } = specOf(sheet);
  const lacking = newerColumns(sheet, Math.max(workbookFormat, sheetFormat));
  return Object.keys(columns).filter((key) => !lacking.includes(key));
}

/** `format` is that of the edited workbook. Columns that it lacks are not compared. */
export function pairByOrigin(old: Model, edited: Model, format = FORMAT): RowPair[] {
  const columnsBySheet = new Map(DATA_SHEETS.map((sheet) => [sheet, comparedColumns(sheet, format)]));
  const cellsOf = (row: Row) => rowSignature(row, columnsBySheet.get(row.layout.sheet));
  const relatedOrigins = new Map([...relatedOriginsIn(old), ...relatedOriginsIn(edited)]);

  const byOriginAndCells: PairingKey = (row) => row.origin + cellsOf(row);
  const byRelatedOriginAndCells: PairingKey = (row) => {
    const relatedOrigin = relatedOrigins.get(row);
    return relatedOrigin ? relatedOrigin + cellsOf(row) : undefined;
  };
  const byOrigin: PairingKey = (row) => (row.origin === '' ? undefined : row.origin);
  const byCells: PairingKey = cellsOf;
  const byKeyCells: PairingKey = (row) => rowSignature(row, specOf(row.layout.sheet).key);

  const keys = [byOriginAndCells, byRelatedOriginAndCells, byOrigin, byCells, byKeyCells];
  return DATA_SHEETS.flatMap((sheet) =>
    pairRows(rowsOf(old.book, sheet), rowsOf(edited.book, sheet), keys, similarity),
  );
}

/**
 * For a product's row, the origins of its versions, and for a version's row, the origin of its product. If one of the
 * two sheets was sorted without its hidden column, its own origins look as if designations had been swapped. The
 * origins on the other sheet then show that they were not.
 */
function relatedOriginsIn({ products }: Model): Map<Row, string> {
  const relatedOrigins = new Map<Row, string>();
  for (const { row, versions } of products) {
    relatedOrigins.set(row, versions.map((version) => version.row.origin).join());
    for (const version of versions) relatedOrigins.set(version.row, row.origin);
  }
  return relatedOrigins;
}

/** A copied row has the same origin as its original. The row with the most unchanged cells is taken as the original. */
function similarity(a: Row, b: Row): number {
  const { key, columns } = specOf(a.layout.sheet);
  let score = 0;
  for (const column of Object.keys(columns)) {
    if (cellValue(a, column) === cellValue(b, column)) score += key.includes(column) ? KEY_CELL_WEIGHT : 1;
  }
  return score;
}
