// The one writer of a workbook that someone has worked in. A change is given as the fields of a row, and goes into the
// cells where a person would type it. No other cell is touched.
import { countIn, obtain } from '../../collections/multimap';
import type { Scalar } from '../../grid/grid';
import type { CellEdit } from '../../problems/problem';
import { Refusal } from '../../problems/refusal';
import { parseUnit, PIECE } from '../../units/unit';
import { blankRow, cellAt, cellsOf, fieldsOf, rowsOf, toScalar, type Cells, type Row, type RowOf } from '../book';
import { joinNotes, joinTies, type Notes } from '../hidden-cell';
import { ORIGIN } from '../layout';
import { withRenames } from '../renames';
import { DATA_SHEETS, specOf, type SheetId } from '../sheets';
import { CellList } from './cell-list';
import { fieldsInOneCell, inlineCells, type RowCells } from './in-place';
import { inlineRoom, OWNER_COLUMNS } from './inline-room';
import { faultyRow } from './problems';
import { WorkbookIndex, type Workbook } from './workbook-index';

export type { Workbook };

type ProductRow = RowOf<'products'>;

/** Plans changes of rows as edits of cells. It changes neither the book nor its rows. */
export class WorkbookEditor {
  private readonly index: WorkbookIndex;
  private readonly cells: CellList;
  /** Each touched row as the edits leave it. */
  private readonly drafts = new Map<Row, Row>();
  private readonly cleared = new Set<Row>();
  /** The rows whose `#` cell is to be written. */
  private readonly retied = new Set<Row>();
  /** Products that are new or renamed, by the designation that they now have. */
  private readonly productsById = new Map<string, ProductRow>();
  private readonly inlineRows = new Map<number, Row[]>();
  private readonly addedProducts = new Map<number, ProductRow>();
  private readonly addedVersions = new Map<ProductRow, number>();

  constructor(private readonly workbook: Workbook) {
    this.index = WorkbookIndex.of(workbook);
    this.cells = new CellList(workbook.layout);
  }

  /** Changes the fields of a row. An inline row whose cells cannot say the new ones moves to its own sheet. */
  set(row: Row, changes: Cells): void {
    const draft = this.draftOf(row);
    if (this.cleared.has(row)) return;
    const isChanged = (key: string) =>
      key === 'unit'
        ? !this.hasUnit(draft, changes.unit as string)
        : toScalar(changes[key]) !== toScalar(fieldsOf(draft)[key]);
    if (!Object.keys(changes).some(isChanged)) return;
    // A per cent sign may be only the cell's format, which a new number does not keep.
    const isValueChanged = 'value' in changes && isChanged('value');
    const keys = Object.keys(changes).filter(
      (key) => isChanged(key) || (key === 'unit' && changes.unit === '%' && isValueChanged),
    );
    const changed = Object.fromEntries(keys.map((key) => [key, changes[key]]));
    if (draft.layout.inline) {
      if (!this.setInline(row, changed)) this.moveToOwnSheet(row, changed);
      return;
    }
    Object.assign(draft, changed);
    for (const key of keys) this.cells.putField(draft.layout.sheet, draft.index, key, toScalar(changes[key]));
    if (draft.layout.sheet === 'products') this.productsById.set(fieldsOf(draft).id as string, row as ProductRow);
    const repeat = this.workbook.layout.repeats.get(row);
    if (repeat) this.keepInStep(repeat, draft, keys);
  }

  /** Adds a row: on its product's own row where that has room for it, else at the end of its sheet. */
  add(sheet: SheetId, fields: Cells, origin = ''): Row {
    const owner = this.productNamed(fields[OWNER_COLUMNS[sheet] ?? '']);
    const row = (owner && this.addInline(owner, sheet, fields, origin)) ?? this.append(sheet, fields);
    this.drafts.set(row, row);
    if (sheet === 'products') {
      this.productsById.set(fields.id as string, row as ProductRow);
      this.addedProducts.set(row.index, row as ProductRow);
    }
    if (sheet === 'versions' && owner) countIn(this.addedVersions, owner);
    this.setOrigin(row, origin);
    return row;
  }

  /** Empties the cells of a row that are ours. The user's own columns stay. */
  clear(row: Row): void {
    this.cleared.add(row);
    const { layout, index } = this.draftOf(row);
    if (layout.inline) this.clearInline(row);
    else this.cells.clearRow(layout.sheet, index);
    const repeat = this.workbook.layout.repeats.get(row);
    if (repeat) this.clear(repeat);
  }

  /** Gives products other designations, in every cell that names them. Later changes are given with the new ones. */
  rename(names: ReadonlyMap<string, string>): void {
    if (names.size === 0) return;
    const { book } = this.workbook;
    for (const row of book.products) if (names.has(row.id)) this.set(row, { id: names.get(row.id) });
    for (const row of DATA_SHEETS.flatMap((sheet) => rowsOf(book, sheet))) {
      const renamed = withRenames(row, names);
      if (renamed !== row) this.set(row, cellsOf(renamed));
    }
  }

  /** Says which instances of a model a row now stands for. */
  setOrigin(row: Row, origin: string): void {
    if (origin === this.draftOf(row).origin) return;
    this.draftOf(row).origin = origin;
    this.retied.add(this.holderOf(row));
  }

  /** Changes what the `#` cell beside a row remembers. A note that is given as `undefined` is dropped. */
  setNotes(row: Row, changes: Notes): void {
    const holder = this.holderOf(row);
    const draft = this.draftOf(holder);
    const notes = { ...draft.notes, ...changes };
    if (joinNotes('', notes) === joinNotes('', draft.notes)) return;
    draft.notes = notes;
    this.retied.add(holder);
  }

  /** Writes a table on a sheet of its own. */
  addSheet(name: string, rows: (Scalar | undefined)[][]): void {
    for (const [index, cells] of rows.entries())
      for (const [column, value] of cells.entries())
        if (value !== undefined) this.cells.put(name, index, column, value);
  }

  /** The edits since the last call. It refuses those that would change other rows through a merged cell. */
  finish(): CellEdit[] {
    for (const row of this.retied) if (!this.cleared.has(row)) this.writeHiddenCell(row);
    this.retied.clear();
    const edits = this.cells.take();
    this.index.refuseSplitMerges(edits);
    return [...edits.values()];
  }

  /** The edits of one more change, to be offered as a fix. Nothing if it cannot be made. */
  offer(change: (editor: this) => void): CellEdit[] | undefined {
    try {
      change(this);
      return this.finish();
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  private draftOf<R extends Row>(row: R): R {
    return obtain(this.drafts, row, () => ({ ...row })) as R;
  }

  /** Whether a row is in that unit already, under any spelling or by default. */
  private hasUnit(row: Row, unit: string): boolean {
    const { unit: own, name } = fieldsOf(row) as { unit: string; name: string };
    const { sheet } = row.layout;
    const byDefault = sheet === 'usages' ? PIECE.symbol : sheet === 'properties' && this.index.typeUnits.get(name);
    return unit === own || parseUnit(unit).symbol === parseUnit(own || byDefault || '').symbol;
  }

  private productNamed(id: unknown): ProductRow | undefined {
    if (typeof id !== 'string') return undefined;
    const row = this.productsById.get(id) ?? this.index.productsById.get(id);
    return row && this.draftOf(row).id === id && !this.cleared.has(row) ? row : undefined;
  }

  /** The row in whose cells a row stands: its product's if it is inline. */
  private holderOf(row: Row): Row {
    const { layout, index } = this.draftOf(row);
    return layout.inline ? (this.addedProducts.get(index) ?? this.index.productsByIndex.get(index)!) : row;
  }

  private inlineRowsAt(index: number): Row[] {
    return obtain(this.inlineRows, index, () => [...(this.index.inlineRows.get(index) ?? [])]);
  }

  private versionCount(product: ProductRow | undefined): number {
    if (!product) return 0;
    const before = this.addedProducts.has(product.index) ? 0 : (this.index.versionCounts.get(product.id) ?? 0);
    return before + (this.addedVersions.get(product) ?? 0);
  }

  private putCells({ layout, index }: Row, cells: RowCells): void {
    for (const [column, value] of cells) this.cells.put(layout.name, index, column, value);
  }

  private append(sheet: SheetId, fields: Cells): Row {
    const row = Object.assign(blankRow(this.cells.layoutOf(sheet), this.cells.newRow(sheet)), fields);
    for (const [key, value] of Object.entries(fields))
      if (toScalar(value) !== undefined) this.cells.putField(sheet, row.index, key, toScalar(value));
    return row;
  }

  private addInline(owner: ProductRow, sheet: SheetId, fields: Cells, origin: string): Row | undefined {
    // An inline row cannot name a version, so it is only for products that have one.
    const isUnambiguous =
      this.versionCount(owner) === (sheet === 'versions' ? 0 : 1) &&
      this.versionCount(this.productNamed(fields.assembly)) <= 1;
    if (!isUnambiguous) return undefined;
    const others = this.inlineRowsAt(owner.index);
    for (const layout of this.workbook.layout.sheets.get('products')?.inlineLayouts ?? []) {
      if (layout.sheet !== sheet || others.some((other) => other.layout.inline!.key === layout.inline!.key)) continue;
      // A row that stands for instances of a model must say just what they do, or it would count as an edit.
      const room = inlineRoom(layout, owner.index, fields, origin !== '');
      if (!room) continue;
      others.push(room.row);
      this.putCells(room.row, room.cells);
      return room.row;
    }
    return undefined;
  }

  /** False, and nothing is changed, if the cells of «Изделия» cannot say the new fields. */
  private setInline(row: Row, changes: Cells): boolean {
    const draft = this.draftOf(row);
    const { sheet } = draft.layout;
    const { [OWNER_COLUMNS[sheet]!]: owner, ...others } = changes;
    if (owner !== undefined && this.productNamed(owner) !== this.holderOf(row)) return false;
    const { id: document, ...details } = others;
    const cells = inlineCells(draft, sheet === 'documents' ? details : others);
    if (!cells) return false;
    Object.assign(draft, changes);
    this.putCells(draft, cells);
    if (sheet === 'documents' && document !== undefined) this.writeDocuments(draft);
    return true;
  }

  /** The inline row that repeats a row of another sheet follows it, or is dropped if it cannot. */
  private keepInStep(repeat: Row, long: Row, changedKeys: string[]): void {
    const { sheet, columns } = repeat.layout;
    const inOneCell = fieldsInOneCell(sheet);
    const keys = changedKeys.filter((key) => columns.has(key) || specOf(sheet).key.includes(key));
    if (changedKeys.some((key) => inOneCell.includes(key))) keys.push(...inOneCell);
    const changes = Object.fromEntries(keys.map((key) => [key, fieldsOf(long)[key]]));
    if (!this.cleared.has(repeat) && !this.setInline(repeat, changes)) this.clear(repeat);
  }

  private clearInline(row: Row): void {
    const { layout, index } = this.draftOf(row);
    this.inlineRows.set(
      index,
      this.inlineRowsAt(index).filter((other) => other !== row),
    );
    if (layout.sheet === 'documents') return this.writeDocuments(this.draftOf(row));
    for (const [key, column] of layout.columns)
      if (key !== OWNER_COLUMNS[layout.sheet]) this.cells.put(layout.name, index, column, undefined);
  }

  /** One cell lists all of a product's inline documents. */
  private writeDocuments({ layout, index }: Row): void {
    const documents = this.inlineRowsAt(index).filter((row) => row.layout.sheet === 'documents');
    const ids = documents.map((row) => fieldsOf(this.draftOf(row)).id as string);
    const isProductCleared = this.cleared.has(this.index.productsByIndex.get(index)!);
    this.cells.put(layout.name, index, layout.inline!.index, isProductCleared ? undefined : toScalar(ids));
  }

  private moveToOwnSheet(row: Row, changes: Cells): void {
    const draft = this.draftOf(row);
    const product = this.holderOf(row) as ProductRow;
    const fault = [...(draft.faulty ?? [])].find((key) => !(key in changes));
    if (fault) throw new Refusal(faultyRow(cellAt(draft, fault)));
    const fields = cellsOf(draft);
    // A product's only version is named in one cell, so that it can be changed there.
    if (this.versionCount(product) === 1 && draft.layout.sheet !== 'versions')
      fields[draft.layout.sheet === 'usages' ? 'componentVersion' : 'version'] = '';
    this.clearInline(row);
    this.drafts.set(row, this.append(draft.layout.sheet, { ...fields, ...changes }));
    this.setOrigin(row, draft.origin);
  }

  private tiesOf(row: Row): string {
    const { layout, index, origin, formerId } = this.draftOf(row);
    const inlineRows = layout.sheet === 'products' ? this.inlineRowsAt(index) : [];
    if (inlineRows.length === 0 && formerId === undefined) return origin;
    const inlineOrigins = new Map(inlineRows.map((each) => [each.layout.inline!.key, this.draftOf(each).origin]));
    // Once its references have followed a new designation, or it is tied anew, the former one means nothing.
    const { id } = this.draftOf(row as ProductRow);
    const isAsImported = origin === row.origin && id === (row as ProductRow).id;
    return joinTies({ origin, inlineOrigins, formerId: isAsImported ? (formerId ?? id) : id });
  }

  private writeHiddenCell(row: Row): void {
    const { layout, index, notes } = this.draftOf(row);
    this.cells.putField(layout.sheet, index, ORIGIN, joinNotes(this.tiesOf(row), notes) || undefined);
  }
}
