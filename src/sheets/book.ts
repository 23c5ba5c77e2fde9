import { address, type Area, type Scalar } from '../grid/grid';
import type { Lang, Place } from '../problems/problem';
import type { ValueOf } from './column';
import type { Notes } from './hidden-cell';
import { columnsOf, SHEET_IDS, specOf, type SheetId, type SHEETS } from './sheets';
import type { TitleParameter } from './vocabulary';

/** Where a sheet's columns are in the workbook at hand. */
export interface Layout {
  sheet: SheetId;
  /** As the workbook spells it. */
  name: string;
  headerRow: number;
  columns: Map<string, number>;
  /** The first column that holds nothing. */
  width: number;
  /** The first row that holds nothing. */
  height: number;
  merges: readonly Area[];
  /** For «Изделия»: the layouts of the inline rows that its columns stand for. */
  inlineLayouts?: readonly Layout[];
  /** Set for inline rows: rows of another sheet that stand in cells of «Изделия». Their `columns` are those cells. */
  inline?: InlineColumn;
}

/** The column of «Изделия» where an inline row starts. */
export interface InlineColumn {
  key: string;
  index: number;
  property?: PropertyColumn;
}

/** What the header of a column of «Изделия» says of the property in it. */
export interface PropertyColumn {
  name: string;
  /** That of a bare number in the column. */
  unit: string;
  type?: RowOf<'types'>;
}

/** What every row knows besides its values. */
export interface Row {
  layout: Layout;
  /** From 0. */
  index: number;
  /** The `#` cell. */
  origin: string;
  /** The designation that a product's row was imported with, where its `#` cell tells it. */
  formerId?: string;
  /** What its `#` cell remembers. An inline row has the notes of its product's row. */
  notes?: Notes;
  /** The instances that a row read from a STEP file came from. */
  instances: number[] | undefined;
  /** Columns whose cells were reported as wrong, and of which nothing more should be said. */
  faulty: Set<string> | undefined;
}

type Columns<S extends SheetId> = (typeof SHEETS)[S]['columns'];
export type Fields<S extends SheetId> = { -readonly [K in keyof Columns<S>]: ValueOf<Columns<S>[K]> };
export type RowOf<S extends SheetId> = S extends SheetId ? Row & Fields<S> : never;
export type ColumnOf<R> = Exclude<keyof R, keyof Row> & string;
export type FieldValue = Scalar | readonly string[] | undefined;

/** Fields by the keys of their columns. */
export type Cells = Record<string, FieldValue>;

/** The typed rows of every sheet. */
export type Book = { [S in SheetId]: RowOf<S>[] };

/** Where the rows of a book stand in the workbook that they were read from. */
export interface WorkbookLayout {
  sheets: ReadonlyMap<SheetId, Layout>;
  /** For a row of another sheet, the inline row that says the same and is therefore left out of the book. */
  repeats: ReadonlyMap<Row, Row>;
  /** Sheets of the user's own that have one of our names. */
  foreign: ReadonlySet<SheetId>;
}

export const emptyBook = (): Book => Object.fromEntries(SHEET_IDS.map((id) => [id, []])) as unknown as Book;

export const rowsOf = (book: Book, sheet: SheetId): Row[] => book[sheet];

/** For code that walks the declared columns, and so has their keys as plain strings. */
export const fieldsOf = (row: Row) => row as unknown as Record<string, FieldValue>;

export const cellsOf = (row: Row): Cells =>
  Object.fromEntries(columnsOf(row.layout.sheet).map(([key]) => [key, fieldsOf(row)[key]]));

const NO_ITEMS: readonly string[] = [];
const blanks = new Map<SheetId, object>();

const copyOfAny = (blank: object) => ({ ...blank });

/** V8 copies quickly only where the code sees few shapes, so each sheet that can be long has a copier of its own. */
const COPIERS: Partial<Record<SheetId, typeof copyOfAny>> = {
  products: (blank) => ({ ...blank }),
  versions: (blank) => ({ ...blank }),
  usages: (blank) => ({ ...blank }),
  documents: (blank) => ({ ...blank }),
  properties: (blank) => ({ ...blank }),
};

export function blankRow<S extends SheetId>(layout: Layout & { sheet: S }, index: number): RowOf<S> {
  let blank = blanks.get(layout.sheet);
  if (!blank) {
    const fields = columnsOf(layout.sheet).map(
      ([key, { kind }]) =>
        [key, kind === 'list' ? NO_ITEMS : kind === 'number' || kind === 'value' ? undefined : ''] as const,
    );
    const entries = [
      ...Object.entries({ layout, index, origin: '', instances: undefined, faulty: undefined }),
      ...fields,
    ];
    // Only an object that is parsed has all its fields within itself, which makes a row one allocation and not two.
    const shape = JSON.parse(`{${entries.map(([key]) => `"${key}":null`).join()}}`) as object;
    blanks.set(layout.sheet, (blank = Object.assign(shape, Object.fromEntries<unknown>(entries))));
  }
  const row = (COPIERS[layout.sheet] ?? copyOfAny)(blank) as Row;
  row.layout = layout;
  row.index = index;
  return row as RowOf<S>;
}

/** The layout of the workbooks that we write. */
const LAYOUTS = new Map<SheetId, Layout>(
  SHEET_IDS.map((sheet) => {
    const columns = new Map(columnsOf(sheet).map(([key], at) => [key, at]));
    return [
      sheet,
      { sheet, name: specOf(sheet).name, headerRow: 0, columns, width: columns.size + 1, height: 1, merges: [] },
    ];
  }),
);

export function addRow<S extends SheetId>(
  book: Book,
  sheet: S,
  fields: Partial<Fields<S>>,
  instances?: number[],
): RowOf<S> {
  const rows = rowsOf(book, sheet);
  const row = Object.assign(blankRow(LAYOUTS.get(sheet) as Layout & { sheet: S }, rows.length + 1), fields);
  row.instances = instances;
  rows.push(row);
  return row;
}

/** The cell of a column. Where the sheet lacks that column, the row's first cell. */
export function cellAt(row: Row, column?: string): Place & { sheet: string; cell: string } {
  const { name, columns, inline } = row.layout;
  const place = {
    sheet: name,
    cell: address(row.index, columns.get(column ?? '') ?? inline?.index ?? Math.min(...columns.values())),
  };
  return row.instances?.length ? { ...place, instance: row.instances[0] } : place;
}

/** `cellAt`, for a column that the compiler can check. */
export const cellOf = <R extends Row>(row: R, column: ColumnOf<R>) => cellAt(row, column);

export const isFaulty = (row: Row, column: string): boolean => row.faulty?.has(column) ?? false;

export const headerOf = (row: Row, column: string): string =>
  (specOf(row.layout.sheet).columns[column] ?? specOf(row.layout.sheet).short?.[column])?.header ?? column;

/** Where a row is, as said beside another. */
export function rowName({ layout, index }: Row, beside: Row, lang: Lang): string {
  const sheet =
    layout.name === beside.layout.name ? '' : { ru: ` листа «${layout.name}»`, en: ` of «${layout.name}»` }[lang];
  return `${index + 1}${sheet}`;
}

/** A field as one cell holds it. */
export function toScalar(value: FieldValue): Scalar | undefined {
  const scalar = typeof value === 'object' ? value.join('; ') : value;
  return scalar === '' ? undefined : scalar;
}

/** The columns whose cells in a row have more characters than that. */
export function longColumns(row: Row, most: number): readonly string[] {
  const fields = fieldsOf(row);
  let long = NO_ITEMS;
  // V8 reads a field several times as fast by a key that for-in gives.
  for (const key in fields) {
    const field = fields[key];
    const isList = Array.isArray(field) && field.length > 0 && key !== 'instances';
    const text = isList ? field.join('; ') : field;
    if (typeof text === 'string' && text.length > most && key in specOf(row.layout.sheet).columns)
      long = [...long, key];
  }
  return long;
}

export const titleValue = (book: Book, parameter: TitleParameter): string =>
  book.title.find((row) => row.parameter === parameter)?.value ?? '';
