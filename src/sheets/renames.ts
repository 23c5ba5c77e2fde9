import { fieldsOf, type Row } from './book';
import { columnsOf, SHEET_IDS, type SheetId } from './sheets';

/** The columns of a sheet that name a product. */
const namingColumns = (sheet: SheetId) =>
  columnsOf(sheet).flatMap(([key, { from }]) => (from === 'products' ? key : []));

const COLUMNS = new Map(SHEET_IDS.map((sheet) => [sheet, namingColumns(sheet)]));

/** A row as it reads once products have other designations. The products' own rows stay as they are. */
export function withRenames<R extends Row>(row: R, names: ReadonlyMap<string, string>): R {
  const { level } = fieldsOf(row);
  // A relation's ends may be types, categories or documents.
  if (names.size === 0 || (typeof level === 'string' && /^(типы|категории|документы)/.test(level))) return row;
  const cells = COLUMNS.get(row.layout.sheet)!.flatMap((key) => {
    const name = names.get(fieldsOf(row)[key] as string);
    return name === undefined ? [] : [[key, name] as const];
  });
  return cells.length === 0 ? row : { ...row, ...Object.fromEntries(cells) };
}
