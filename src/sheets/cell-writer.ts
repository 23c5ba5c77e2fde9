import { address } from '../grid/grid';
import type { CellEdit } from '../problems/problem';
import { cellAt, toScalar, type FieldValue, type Layout, type Row } from './book';
import { specOf, type SheetId } from './sheets';
import { ORIGIN_HEADER } from './vocabulary';

/** Turns changes of rows into edits of cells, adding the columns, rows and sheets that a workbook lacks. */
export class CellWriter {
  readonly edits: CellEdit[] = [];
  private readonly layouts = new Map<SheetId, Layout>();

  constructor(layouts: ReadonlyMap<SheetId, Layout>) {
    for (const [id, layout] of layouts)
      this.layouts.set(id, { ...layout, headerRow: Math.max(0, layout.headerRow), columns: new Map(layout.columns) });
  }

  private layoutOf(sheet: SheetId): Layout {
    if (!this.layouts.has(sheet))
      this.layouts.set(sheet, {
        sheet,
        name: specOf(sheet).name,
        headerRow: 0,
        columns: new Map(),
        width: 0,
        height: 1,
      });
    return this.layouts.get(sheet)!;
  }

  has(sheet: SheetId, column: string): boolean {
    return this.layoutOf(sheet).columns.has(column);
  }

  put({ sheet, cell }: Pick<CellEdit, 'sheet' | 'cell'>, value: FieldValue): void {
    this.edits.push({ sheet, cell, value: toScalar(value) ?? null });
  }

  /** Writes a cell of a sheet's own row. `header` names a column that is not declared. */
  setAt(sheet: SheetId, index: number, column: string, value: FieldValue, header?: string): void {
    const layout = this.layoutOf(sheet);
    if (!layout.columns.has(column)) {
      if (toScalar(value) === undefined) return;
      const { columns, short } = specOf(sheet);
      this.put(
        { sheet: layout.name, cell: address(layout.headerRow, layout.width) },
        header ?? (columns[column] ?? short?.[column])?.header ?? ORIGIN_HEADER,
      );
      layout.columns.set(column, layout.width++);
    }
    this.put({ sheet: layout.name, cell: address(index, layout.columns.get(column)!) }, value);
  }

  /** False, and nothing is written, if the row stands on «Изделия» and has no cell there for one of the values. */
  set(row: Row, values: Record<string, FieldValue>): boolean {
    const { sheet, home, columns } = row.layout;
    if (home !== undefined && Object.keys(values).some((column) => !columns.has(column))) return false;
    for (const [column, value] of Object.entries(values)) {
      if (home === undefined) this.setAt(sheet, row.index, column, value);
      else this.put(cellAt(row, column), value);
    }
    return true;
  }

  /** Returns the new row's index. */
  append(sheet: SheetId, values: Record<string, FieldValue>): number {
    const layout = this.layoutOf(sheet);
    const index = Math.max(layout.height, layout.headerRow + 1);
    layout.height = index + 1;
    for (const [column, value] of Object.entries(values))
      if (toScalar(value) !== undefined) this.setAt(sheet, index, column, value);
    return index;
  }

  /** Empties the cells that are ours. The user's own columns stay. */
  clear(row: Row): void {
    const { columns, home, name: sheet } = row.layout;
    const shared = home === undefined ? -1 : this.layoutOf('products').columns.get('id');
    for (const at of new Set([...columns.values(), ...(home === undefined ? [] : [home])]))
      if (at !== shared) this.put({ sheet, cell: address(row.index, at) }, undefined);
  }
}
