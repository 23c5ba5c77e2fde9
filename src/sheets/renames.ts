import { fieldsOf, type Row } from './book';
import { columnsOf, SHEET_IDS, type SheetId } from './sheets';
import type { RelationLevel } from './vocabulary';

function productColumnsOf(sheet: SheetId): string[] {
  return columnsOf(sheet)
    .filter(([, column]) => column.from === 'products')
    .map(([key]) => key);
}

/** For each sheet, the keys of the columns that refer to a product. */
const PRODUCT_COLUMNS = new Map(SHEET_IDS.map((sheet) => [sheet, productColumnsOf(sheet)]));

/** At these levels the ends of a relation are not products, though they stand in the same columns. */
const NON_PRODUCT_LEVELS: ReadonlySet<unknown> = new Set<RelationLevel>(['типы свойств', 'категории', 'документы']);

/**
 * A row as it reads once products have other designations; `names` maps the old ones to the new. A row that refers to
 * none of them is returned itself, and so is a product's own row.
 */
export function withRenames<R extends Row>(row: R, names: ReadonlyMap<string, string>): R {
  const fields = fieldsOf(row);
  if (names.size === 0 || NON_PRODUCT_LEVELS.has(fields.level)) return row;
  let renamed = row;
  for (const key of PRODUCT_COLUMNS.get(row.layout.sheet)!) {
    const newName = names.get(fields[key] as string);
    if (newName !== undefined) renamed = { ...renamed, [key]: newName };
  }
  return renamed;
}
