import { fieldsOf, rowsOf, type Book, type Row, type RowOf } from '../sheets/book';
import { DATA_SHEETS, specOf } from '../sheets/sheets';
import { canonicalBook } from './canonical';
import { pairRows, signatureOf, toChanges, type Change, type RowPair } from './changes';

/** A usage with a position is that position, whatever stands in it. */
function keyColumns(row: Row): readonly string[] {
  const { key } = specOf(row.layout.sheet);
  if (row.layout.sheet !== 'usages') return key;
  return key.filter((column) => column !== 'code' && (column !== 'component' || fieldsOf(row).position === ''));
}

const isDate = ({ parameter }: RowOf<'title'>) => parameter === 'Дата';

/** Pairs the rows of two canonical books by what they say. */
export function pairBooks(before: Book, after: Book): RowPair[] {
  const keys = [(row: Row) => signatureOf(row), (row: Row) => signatureOf(row, keyColumns(row))];
  return DATA_SHEETS.flatMap((sheet) => pairRows(rowsOf(before, sheet), rowsOf(after, sheet), keys));
}

/** A STEP file's date says when it was written, not what it holds, so it counts only between two workbooks that give one. */
export function diffBooks(first: Book, second: Book, areWorkbooks: boolean): Change[] {
  const [before, after] = [canonicalBook(first), canonicalBook(second)];
  if (!(areWorkbooks && before.title.some(isDate) && after.title.some(isDate)))
    for (const book of [before, after]) book.title = book.title.filter((row) => !isDate(row));
  return toChanges(pairBooks(before, after), keyColumns);
}
