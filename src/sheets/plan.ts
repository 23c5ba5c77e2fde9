// The sheets of a workbook that we write, for a file and for a live workbook alike.
import { address, parseArea, type Grid, type Scalar } from '../grid/grid';
import type { Place } from '../problems/problem';
import { GUIDE, LISTS, lookOf, ORIGIN_LOOK, type ColumnLook } from './appearance';
import { fieldsOf, rowsOf, toScalar, type Book, type Row } from './book';
import { flatten, type BookLayout, type FlatBook } from './flatten';
import { joinNotes } from './hidden-cell';
import { ORIGIN } from './layout';
import { sheetIdOf } from './read-book';
import { columnsOf, SHEET_IDS, SHEETS, specOf, type SheetId } from './sheets';
import { GUIDE_SHEET, LISTS_SHEET } from './vocabulary';

export type PlannedRow = (Scalar | undefined)[];

export interface SheetPlan {
  name: string;
  role: 'guide' | 'core' | 'optional' | 'lists' | 'plain';
  hidden: boolean;
  /** None unless it is a table. */
  columns: ColumnLook[];
  rowCount: number;
}

export interface PlannedSheet extends SheetPlan {
  row: (index: number) => PlannedRow;
}

export interface WorkbookPlan {
  sheets: PlannedSheet[];
  /** Where a cell of the book, as `cellAt` names it, is in these sheets. */
  locate: (place: Place) => Place;
}

interface PlannedColumn {
  key: string;
  look: ColumnLook;
  cell: (row: Row) => Scalar | undefined;
}

const declared = (id: SheetId): PlannedColumn[] =>
  columnsOf(id).map(([key, column]) => ({ key, look: lookOf(column), cell: (row) => toScalar(fieldsOf(row)[key]) }));

const ORIGIN_COLUMN: PlannedColumn = {
  key: ORIGIN,
  look: ORIGIN_LOOK,
  cell: (row) => joinNotes(row.origin, row.notes) || undefined,
};

/** What is typed for every part comes first, and what is seldom typed can be folded away. */
function flatColumns({ columns }: FlatBook): PlannedColumn[] {
  const short = columns.map(({ key, column, cells }): PlannedColumn => ({
    key,
    look: lookOf(column),
    cell: (row) => cells.get(fieldsOf(row).id as string),
  }));
  const [id, name, kind, ...others] = declared('products') as [
    PlannedColumn,
    PlannedColumn,
    PlannedColumn,
    ...PlannedColumn[],
  ];
  const isLate = ({ key }: PlannedColumn) => key === 'document' || key === 'source';
  const narrow = (column: PlannedColumn) => ({
    ...column,
    look: { ...column.look, width: Math.min(column.look.width, 26) },
  });
  return [
    id,
    name,
    ...short.filter((each) => !isLate(each)),
    ...short.filter(isLate),
    kind,
    ...others.map((each) => ({ ...each, look: { ...each.look, grouped: true } })),
  ].map(narrow);
}

const listed = (name: string, role: SheetPlan['role'], rows: PlannedRow[]): PlannedSheet => ({
  name,
  role,
  hidden: role === 'lists',
  columns: [],
  rowCount: rows.length,
  row: (index) => rows[index]!,
});

function tableOf(id: SheetId, rows: Row[], columns: PlannedColumn[], hidden: boolean): PlannedSheet {
  const all = [...columns, ORIGIN_COLUMN];
  const { name, core } = specOf(id);
  return {
    name,
    role: core ? 'core' : 'optional',
    hidden,
    columns: all.map(({ look }) => look),
    rowCount: rows.length + 1,
    row: (index) => (index === 0 ? all.map(({ look }) => look.header) : all.map(({ cell }) => cell(rows[index - 1]!))),
  };
}

/** Follows a cell of the full layout into the flat one. */
function locator(source: Book, flat: FlatBook, columns: PlannedColumn[]): WorkbookPlan['locate'] {
  const indices = new Map(flat.book.products.map(({ id, index }) => [id, index]));
  const left = new Map(
    SHEET_IDS.flatMap((id) =>
      rowsOf(source, id)
        .filter((row) => !flat.moved.has(row))
        .map((row, at) => [row, at + 1] as const),
    ),
  );
  const onProducts = (index: number, key = '') => ({
    sheet: SHEETS.products.name,
    cell: address(
      index,
      Math.max(
        0,
        columns.findIndex((each) => each.key === key),
      ),
    ),
  });
  return (place) => {
    const [id, area] = [sheetIdOf(place.sheet ?? ''), parseArea(place.cell ?? '')];
    const row = id && area && rowsOf(source, id)[area.top - 1];
    if (!id || !area || !row) return place;
    const [product = '', key] = flat.moved.get(row) ?? [];
    if (id === 'products') return { ...place, ...onProducts(row.index, columnsOf(id)[area.left]?.[0]) };
    return {
      ...place,
      ...(key ? onProducts(indices.get(product)!, key) : { cell: address(left.get(row)!, area.left) }),
    };
  };
}

export function planWorkbook(source: Book, layout: BookLayout): WorkbookPlan {
  const flat = layout === 'flat' ? flatten(source) : undefined;
  const [book, products] = flat ? [flat.book, flatColumns(flat)] : [source, declared('products')];
  const tables = SHEET_IDS.map((id) =>
    tableOf(
      id,
      rowsOf(book, id),
      id === 'products' ? products : declared(id),
      Boolean(flat && specOf(id).rare && book[id].length === 0),
    ),
  );
  const guide = listed(GUIDE_SHEET, 'guide', GUIDE);
  const lists = Array.from({ length: Math.max(...LISTS.map((list) => list.length)) }, (_, row) =>
    LISTS.map((list) => list[row]),
  );
  return {
    sheets: [...(flat ? [...tables, guide] : [guide, ...tables]), listed(LISTS_SHEET, 'lists', lists)],
    locate: flat ? locator(source, flat, products) : (place) => place,
  };
}

export const toGrid = ({ sheets }: Pick<WorkbookPlan, 'sheets'>): Grid =>
  sheets.map(({ name, rowCount, row }) => ({
    name,
    rows: Array.from({ length: rowCount }, (_, index) => row(index)),
    merges: [],
  }));
