import { addTo, countIn, obtain } from '../../collections/multimap';
import { cellKey } from '../../grid/edits';
import { address, type Area } from '../../grid/grid';
import type { CellEdit } from '../../problems/problem';
import { Refusal } from '../../problems/refusal';
import { rowsOf, type Book, type Row, type RowOf, type WorkbookLayout } from '../book';
import { mergedCell } from './problems';

/** A book, and where its rows stand. */
export interface Workbook {
  book: Book;
  layout: WorkbookLayout;
}

interface MergedArea {
  area: Area;
  /** The cells that take their value from it: its first, and those of its first column that are in rows of data. */
  readers: string[];
}

const indexes = new WeakMap<Book, WorkbookIndex>();

/** What an editor looks up in a workbook. A check may plan thousands of fixes, and they share one index. */
export class WorkbookIndex {
  readonly productsById = new Map<string, RowOf<'products'>>();
  readonly productsByIndex = new Map<number, RowOf<'products'>>();
  /** By the index of the product's row. */
  readonly inlineRows = new Map<number, Row[]>();
  readonly versionCounts = new Map<string, number>();
  /** The unit that «Типы свойств» gives each property, which a blank «Единица» stands for. */
  readonly typeUnits = new Map<string, string>();
  private readonly mergedAreas = new Map<string, MergedArea>();

  static of(workbook: Workbook): WorkbookIndex {
    let index = indexes.get(workbook.book);
    if (!index) {
      index = new WorkbookIndex(workbook);
      indexes.set(workbook.book, index);
    }
    return index;
  }

  private constructor({ book, layout }: Workbook) {
    for (const row of book.products) {
      obtain(this.productsById, row.id, () => row);
      this.productsByIndex.set(row.index, row);
    }
    for (const rows of [book.versions, book.usages, book.documents, book.properties, layout.repeats.values()])
      for (const row of rows) if (row.layout.inline) addTo(this.inlineRows, row.index, row);
    for (const { product } of book.versions) countIn(this.versionCounts, product);
    for (const { name, unit } of book.types) obtain(this.typeUnits, name, () => unit);
    for (const [id, { name, merges, headerRow, height, width }] of layout.sheets) {
      if (merges.length === 0) continue;
      const dataRows = new Set(rowsOf(book, id).flatMap((row) => (row.layout.inline ? [] : row.index)));
      const within = { top: headerRow + 1, left: 0, bottom: height - 1, right: width - 1 };
      for (const area of merges) if (area.top >= within.top) this.addMergedArea(name, area, within, dataRows);
    }
  }

  private addMergedArea(sheet: string, area: Area, within: Area, dataRows: ReadonlySet<number>): void {
    const merged: MergedArea = { area, readers: [] };
    for (let row = area.top; row <= Math.min(area.bottom, within.bottom); row++) {
      if (row === area.top || dataRows.has(row)) merged.readers.push(cellKey({ sheet, cell: address(row, area.left) }));
      for (let column = area.left; column <= Math.min(area.right, within.right); column++)
        this.mergedAreas.set(cellKey({ sheet, cell: address(row, column) }), merged);
    }
  }

  /** A merged cell is one value for all its rows, so edits must give them all the same or leave them all alone. */
  refuseSplitMerges(edits: ReadonlyMap<string, CellEdit>): void {
    if (this.mergedAreas.size === 0) return;
    for (const [key, { sheet, cell, value }] of edits) {
      const merged = this.mergedAreas.get(key);
      if (!merged) continue;
      const { area, readers } = merged;
      const isSafe = readers.includes(key) ? readers.every((each) => edits.get(each)?.value === value) : value === null;
      if (isSafe) continue;
      const range = `${address(area.top, area.left)}:${address(area.bottom, area.right)}`;
      throw new Refusal(mergedCell({ sheet, cell }, { area: range }));
    }
  }
}
