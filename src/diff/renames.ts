import { fieldsOf, type Row } from '../sheets/book';
import { columnsOf, SHEET_IDS, type SheetId } from '../sheets/sheets';
import type { RowPair } from './changes';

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

/** From each product's former designation to its present one, where they differ. */
export const renamesIn = (pairs: readonly RowPair[]): Map<string, string> =>
  new Map(
    pairs.flatMap(([before, after]) => {
      const [from, to] = [before, after].map((row) =>
        row?.layout.sheet === 'products' ? (fieldsOf(row).id as string) : undefined,
      );
      return from !== undefined && to !== undefined && from !== to ? [[from, to] as const] : [];
    }),
  );
