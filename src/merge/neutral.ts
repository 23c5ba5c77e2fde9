// Rows of different books in one form, so that they can be compared: products under the designations that they will
// have, and a product's only version under no name at all.
import { canonicalRows } from '../diff/canonical';
import { cellValue, rowSignature } from '../diff/changes';
import { shownText } from '../grid/number-format';
import type { Model } from '../model/model';
import { copyFields, fieldsOf, headerOf, type FieldValues, type Row } from '../sheets/book';
import { SHEETS_ABOUT_VERSIONS } from '../sheets/flatten';
import { withRenames } from '../sheets/renames';
import { columnsOf, specOf, versionColumns } from '../sheets/sheets';

const SOLE = '\x01';

/** `names` gives each product's designation to be. */
export function neutralRows({ book }: Model, names: ReadonlyMap<string, string>): Map<Row, Row> {
  const { model, rows } = canonicalRows(book);
  const sole = new Set(model.products.filter(({ versions }) => versions.length === 1).map(({ row }) => row.id));
  for (const [row, spelt] of rows) {
    const fields = fieldsOf(spelt);
    for (const [version, product] of row.layout.sheet === 'versions' ? [] : versionColumns(row.layout.sheet))
      if (fields[version] !== '' && sole.has(fields[product] as string)) fields[version] = SOLE;
    if (row.layout.sheet === 'products') fields.id = names.get(fields.id as string) ?? fields.id;
    else rows.set(row, withRenames(spelt, names));
  }
  return rows;
}

/** A neutral row's cells as a workbook has them. `versionOf` names the version that a product's only one has become. */
export function ownCells(
  row: Row,
  versionOf: (product: string) => { id: string; isSole: boolean } | undefined,
): FieldValues {
  const cells = copyFields(row);
  for (const [column, product] of versionColumns(row.layout.sheet)) {
    const version = versionOf(cells[product] as string);
    if (cells[column] === SOLE)
      cells[column] = version?.isSole && !SHEETS_ABOUT_VERSIONS.includes(row.layout.sheet) ? '' : version?.id;
  }
  return cells;
}

export const keyOf = (row: Row): string => rowSignature(row, specOf(row.layout.sheet).key);

/** The products that a row names. */
export const productsIn = (row: Row): string[] =>
  columnsOf(row.layout.sheet).flatMap(([key, { from }]) =>
    from === 'products' || (key === 'id' && row.layout.sheet === 'products')
      ? (fieldsOf(row)[key] as string) || []
      : [],
  );

/** A row as a person would read it out. */
export const describeRow = (
  row: Row,
  columns: readonly string[] = Object.keys(specOf(row.layout.sheet).columns),
): string =>
  columns
    .flatMap((key) =>
      [null, SOLE].includes(cellValue(row, key) as string)
        ? []
        : `${headerOf(row, key)}: ${shownText(cellValue(row, key)!)}`,
    )
    .join('; ');
