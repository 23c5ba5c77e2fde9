import type { Model } from '../model/model';
import { fieldsOf, rowsOf, type Row, type RowOf } from '../sheets/book';
import { SHEET_IDS, specOf } from '../sheets/sheets';
import { canonicalBook } from './canonical';
import { pairRows, signatureOf, toChanges, type Change } from './changes';

/** A usage with a position is that position, whatever stands in it. */
function keyColumns(row: Row): readonly string[] {
  const { key } = specOf(row.layout.sheet);
  if (row.layout.sheet !== 'usages') return key;
  return key.filter((column) => column !== 'code' && (column !== 'component' || fieldsOf(row).position === ''));
}

const isDate = ({ parameter }: RowOf<'title'>) => parameter === 'Дата';

/** A STEP file's date says when it was written, not what it holds, so it counts only between two workbooks that give one. */
export function diffModels(first: Model, second: Model, areWorkbooks: boolean): Change[] {
  const [before, after] = [canonicalBook(first), canonicalBook(second)];
  if (!(areWorkbooks && before.title.some(isDate) && after.title.some(isDate)))
    for (const book of [before, after]) book.title = book.title.filter((row) => !isDate(row));
  const keys = [(row: Row) => signatureOf(row), (row: Row) => signatureOf(row, keyColumns(row))];
  return SHEET_IDS.flatMap((sheet) =>
    toChanges(pairRows(rowsOf(before, sheet), rowsOf(after, sheet), keys), keyColumns),
  );
}
