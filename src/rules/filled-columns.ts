import { fieldsOf, type ColumnOf, type Row } from '../sheets/book';

/** The first of these columns in which a row has a text or a number. */
export function firstFilledColumn<R extends Row>(row: R, columns: readonly ColumnOf<R>[]): ColumnOf<R> | undefined {
  const fields = fieldsOf(row);
  return columns.find((column) => fields[column] !== undefined && fields[column] !== '');
}
