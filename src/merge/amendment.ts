// Changes to a workbook that someone has worked in. Each goes into the cell where they would type it, and no other is touched.
import { withRenames } from '../diff/renames';
import { cellKey } from '../grid/edits';
import { address, type Scalar } from '../grid/grid';
import type { Model, Product } from '../model/model';
import type { CellEdit } from '../problems/problem';
import { fieldsOf, rowsOf, toScalar, type FieldValue, type Layout, type Row } from '../sheets/book';
import { CellWriter } from '../sheets/cell-writer';
import { ORIGIN, propertyKey } from '../sheets/layout';
import { columnsOf, DATA_SHEETS, type SheetId } from '../sheets/sheets';
import { joinOrigins } from '../sheets/short-form';
import { convert, parseUnit, PIECE } from '../units/unit';

export type Cells = Record<string, FieldValue>;

/** A checked workbook, and where its columns are. */
export interface Workbook {
  model: Model;
  layouts: ReadonlyMap<SheetId, Layout>;
}

/** A row of «Изделия», present or to be, and the rows of other sheets that stand on it. */
interface Host {
  index: number;
  origin: string;
  /** The origin of each row that stands on it, by the key of its first column. */
  guests: Map<string, string>;
  isChanged: boolean;
}

export const cellsOf = (row: Row): Cells =>
  Object.fromEntries(columnsOf(row.layout.sheet).map(([key]) => [key, fieldsOf(row)[key]]));

const isOnly = (cells: Cells, ...keys: string[]) =>
  Object.keys(cells).every((key) => keys.includes(key) || toScalar(cells[key]) === undefined);

export class Amendment {
  private readonly writer: CellWriter;
  private readonly layout: Layout | undefined;
  /** By the designation that each will have. */
  private readonly hosts = new Map<string, Host>();
  private readonly hostsByIndex = new Map<number, Host>();
  private readonly versioned: Map<string, Product>;

  /** `names` gives the products that are to have other designations. Cells are always given with those. */
  constructor(
    private readonly model: Model,
    layouts: ReadonlyMap<SheetId, Layout>,
    private readonly names: ReadonlyMap<string, string> = new Map(),
  ) {
    this.writer = new CellWriter(layouts);
    this.layout = layouts.get('products');
    this.versioned = new Map(
      model.products.filter(({ versions }) => versions.length > 1).map((product) => [this.idOf(product), product]),
    );
    for (const product of model.products) this.host(this.idOf(product), product.row.index, product.row.origin);
    for (const row of DATA_SHEETS.flatMap((sheet) => rowsOf(model.book, sheet)))
      this.hostOf(row)?.guests.set(this.keyOf(row), row.origin);
  }

  idOf({ row }: Product): string {
    return this.names.get(row.id) ?? row.id;
  }

  private host(id: string, index: number, origin: string): Host {
    const host = { index, origin, guests: new Map<string, string>(), isChanged: false };
    this.hosts.set(id, host);
    this.hostsByIndex.set(index, host);
    return host;
  }

  private hostOf(row: Row): Host | undefined {
    return row.layout.home === undefined ? undefined : this.hostsByIndex.get(row.index);
  }

  private keyOf({ layout }: Row): string {
    return [...this.layout!.columns].find(([, at]) => at === layout.home)?.[0] ?? '';
  }

  /** Carries `names` to every cell that names a product. */
  rename(): void {
    for (const sheet of this.names.size > 0 ? DATA_SHEETS : []) {
      for (const row of rowsOf(this.model.book, sheet)) {
        const renamed =
          sheet === 'products'
            ? { ...row, id: this.names.get(fieldsOf(row).id as string) ?? fieldsOf(row).id }
            : withRenames(row, this.names);
        const changed =
          renamed === row
            ? []
            : Object.entries(cellsOf(renamed)).filter(([key, value]) => value !== fieldsOf(row)[key]);
        if (changed.length > 0) this.writer.set(row, Object.fromEntries(changed));
      }
    }
  }

  /** A row of the short form that has no cell for a value moves to its own sheet. */
  set(row: Row, cells: Cells): void {
    if (this.writer.set(row, cells)) return;
    this.clear(row);
    this.writer.append(row.layout.sheet, { ...cellsOf(withRenames(row, this.names)), ...cells, [ORIGIN]: row.origin });
  }

  clear(row: Row): void {
    this.writer.clear(row);
    this.hostOf(row)?.guests.delete(this.keyOf(row));
    if (row.layout.sheet === 'products') this.hostsByIndex.get(row.index)!.isChanged = false;
  }

  /** Says which instances of a model a row now stands for. */
  setOrigin(row: Row, origin: string): void {
    const host = row.layout.sheet === 'products' ? this.hostsByIndex.get(row.index) : this.hostOf(row);
    if (!host) return void (origin !== row.origin && this.writer.set(row, { [ORIGIN]: origin }));
    if (row.layout.sheet === 'products') host.origin = origin;
    else if (host.guests.has(this.keyOf(row))) host.guests.set(this.keyOf(row), origin);
    host.isChanged = true;
  }

  /** The product on whose row a new row could stand, and its cells there. */
  private shortForm(sheet: SheetId, cells: Cells): [id: FieldValue, cells: Cells] | undefined {
    const { product, component, value, unit = '', name } = cells;
    if (sheet === 'versions' && isOnly(cells, 'product', 'id', 'source'))
      return [product, { version: cells.id, source: cells.source }];
    const isPieces =
      ['', PIECE.symbol].includes(unit as string) &&
      cells.type !== 'изготавливается из' &&
      !this.versioned.has(cells.assembly as string);
    if (
      sheet === 'usages' &&
      isPieces &&
      isOnly(cells, 'assembly', 'version', 'position', 'component', 'componentVersion', 'quantity', 'unit', 'type')
    )
      return [component, { assembly: cells.assembly, position: cells.position, quantity: cells.quantity }];
    if (sheet !== 'properties' || !isOnly(cells, 'product', 'version', 'name', 'value', 'unit')) return undefined;
    const key = propertyKey(name as string);
    const due = this.layout?.units?.get(key) ?? '';
    const fitting =
      typeof value === 'number' && unit !== '' && due !== ''
        ? convert(value, parseUnit(unit as string), parseUnit(due))
        : unit === '' && due === ''
          ? value
          : undefined;
    return fitting === undefined ? undefined : [product, { [key]: fitting }];
  }

  /** Adds a row: on its product's own row where that has room for it, else at the end of its sheet. */
  add(sheet: SheetId, cells: Cells, origin = ''): void {
    if (sheet === 'products')
      return void (this.host(cells.id as string, this.writer.append(sheet, cells), origin).isChanged = origin !== '');
    const [id = '', short = {}] = this.shortForm(sheet, cells) ?? [];
    const [host, [key = '']] = [this.hosts.get(id as string), Object.keys(short)];
    const hasRoom = Object.entries(short).every(
      ([column, value]) => toScalar(value) === undefined || this.writer.has('products', column),
    );
    if (!host || !hasRoom || host.guests.has(key) || this.versioned.has(id as string))
      return void this.writer.append(sheet, { ...cells, [ORIGIN]: origin });
    for (const [column, value] of Object.entries(short)) this.writer.setAt('products', host.index, column, value);
    host.guests.set(key, origin);
    host.isChanged ||= origin !== '';
  }

  /** Writes a table on a sheet of its own. */
  addSheet(sheet: string, rows: (Scalar | undefined)[][]): void {
    rows.forEach((cells, row) =>
      cells.forEach(
        (value, column) => value !== undefined && this.writer.put({ sheet, cell: address(row, column) }, value),
      ),
    );
  }

  /** Of several edits of one cell, the last holds. */
  finish(): CellEdit[] {
    for (const [id, { index, origin, guests, isChanged }] of this.hosts)
      if (isChanged)
        this.writer.setAt('products', index, ORIGIN, guests.size > 0 ? joinOrigins(origin, [...guests], id) : origin);
    return [...new Map(this.writer.edits.map((edit) => [cellKey(edit), edit])).values()];
  }
}
