// A row of «Изделия» may also say what would take a row each on Версии, Состав, Документы and Свойства. Those rows are
// made here, standing on the cells that were typed, and nothing after this knows the difference.
import { isBlank, type Cell } from '../grid/grid';
import { shownText } from '../grid/number-format';
import { problemKind } from '../problems/finding';
import { blankRow, cellAt, fieldsOf, type Book, type Layout, type PropertyColumn, type Row, type RowOf } from './book';
import { splitTies } from './hidden-cell';
import { holdsGrades, isDash, readInlineQuantity } from './inline-value';
import { propertyHeaded, propertyKey, type TypeLookup } from './layout';
import type { CellReader } from './read-cell';
import { readValue } from './read-value';
import { SHEETS, type SheetId } from './sheets';
import { parseQuantity } from './typed-text';

export type ShortRows = Pick<Book, 'versions' | 'usages' | 'documents' | 'properties'>;

const useWithoutAssembly = problemKind({
  id: 'position-without-assembly',
  severity: 'warning',
  about: 'На листе «Изделия» указаны позиция или количество, но не сборка.',
  message: {
    ru: () => 'Позиция и количество в STEP не попадут: не указано, куда входит изделие. Заполните «Куда входит».',
    en: () =>
      'The position and the quantity will not be exported: the product is in no assembly. Fill in «Куда входит».',
  },
});

const SHORT = SHEETS.products.short;

export class ShortReader {
  readonly rows: ShortRows = { versions: [], usages: [], documents: [], properties: [] };
  private readonly layouts: { [S in 'versions' | 'usages' | 'documents']: Layout & { sheet: S } };
  private readonly properties: (Layout & { sheet: 'properties' })[] = [];
  private readonly seen = new Set<string>();
  private readonly isUsed: boolean;

  constructor(
    private readonly layout: Layout,
    header: Cell[],
    private readonly reader: CellReader,
    findType: TypeLookup,
    types: ReadonlyMap<string, RowOf<'types'>>,
    private readonly isUntyped: boolean,
  ) {
    this.layouts = {
      versions: this.layoutOf('versions', 'version', { product: 'id', id: 'version', source: 'source' }),
      usages: this.layoutOf('usages', 'assembly', {
        assembly: 'assembly',
        component: 'id',
        position: 'position',
        quantity: 'quantity',
        unit: 'unit',
      }),
      documents: this.layoutOf('documents', 'document', { product: 'id' }),
    };
    for (const [key, at] of layout.columns) {
      const headed = key.startsWith(propertyKey('')) && propertyHeaded(shownText(header[at]), findType);
      if (!headed) continue;
      const property = { ...headed, type: types.get(headed.name) };
      this.properties.push(this.layoutOf('properties', key, { product: 'id', value: key }, property));
    }
    layout.inlineLayouts = [...Object.values(this.layouts), ...this.properties];
    this.isUsed = this.properties.length > 0 || Object.keys(SHORT).some((key) => layout.columns.has(key));
  }

  /** `cells` gives, for each column of the sheet, the column of «Изделия» that stands for it. */
  private layoutOf<S extends SheetId>(
    sheet: S,
    first: string,
    cells: Record<string, string>,
    property?: PropertyColumn,
  ): Layout & { sheet: S } {
    const { columns } = this.layout;
    const shared = Object.entries(cells).flatMap(([key, own]) =>
      columns.has(own) ? [[key, columns.get(own)!] as const] : [],
    );
    const inline = { key: first, index: columns.get(first) ?? columns.get('id') ?? 0, property };
    return { ...this.layout, sheet, columns: new Map(shared), inline };
  }

  /** Reads a cell into a column of the row that it stands for. */
  private take(row: Row, column: string, key: keyof typeof SHORT, cells: Cell[]): void {
    const cell = cells[this.layout.columns.get(key) ?? -1];
    const value = cell === undefined ? undefined : this.reader.read(row, column, SHORT[key], cell);
    if (value !== undefined) fieldsOf(row)[column] = value;
  }

  read(product: RowOf<'products'>, cells: Cell[]): void {
    const ties = product.origin === '' ? undefined : splitTies(product.origin);
    if (ties) {
      product.origin = ties.origin;
      product.formerId = ties.formerId;
    }
    // A repeated or a missing designation is one mistake, in its own cell.
    if (!this.isUsed || product.id === '' || this.seen.has(product.id)) return;
    this.seen.add(product.id);
    const start = <S extends SheetId>(layout: Layout & { sheet: S }) => {
      const row = blankRow(layout, product.index);
      row.origin = ties?.inlineOrigins.get(layout.inline!.key) ?? '';
      if (product.notes) row.notes = product.notes;
      return row;
    };
    const isFilled = (key: string) => !isBlank(cells[this.layout.columns.get(key) ?? -1]);

    const version = start(this.layouts.versions);
    version.product = product.id;
    this.take(version, 'id', 'version', cells);
    this.take(version, 'source', 'source', cells);
    if (isFilled('version') || version.source !== '') this.rows.versions.push(version);

    if (isFilled('assembly'))
      this.rows.usages.push(
        this.usage(
          Object.assign(start(this.layouts.usages), {
            component: product.id,
            componentVersion: version.id,
          }),
          cells,
        ),
      );
    else if (
      isFilled('position') ||
      (isFilled('quantity') && shownText(cells[this.layout.columns.get('quantity')!]).trim() !== '1')
    )
      this.reader.findings.push(useWithoutAssembly(cellAt(product, 'assembly')));

    for (const id of isFilled('document')
      ? ((this.reader.read(product, 'document', SHORT.document, cells[this.layouts.documents.inline!.index]) as
          string[] | undefined) ?? [])
      : [])
      this.rows.documents.push(Object.assign(start(this.layouts.documents), { id, product: product.id }));

    for (const layout of this.properties) {
      const cell = cells[layout.inline!.index];
      if (isBlank(cell) || isDash(cell)) continue;
      const column = layout.inline!.property!;
      const row = start(layout);
      row.product = product.id;
      row.version = version.id;
      row.name = column.name;
      row.unit = column.unit;
      this.value(row, cell, column);
      this.rows.properties.push(row);
    }
  }

  private usage(row: RowOf<'usages'>, cells: Cell[]): RowOf<'usages'> {
    for (const key of ['assembly', 'position', 'unit'] as const) this.take(row, key, key, cells);
    const cell = cells[this.layout.columns.get('quantity') ?? -1];
    const { value, unit, min } = (typeof cell === 'string' && row.unit === '' && parseQuantity(cell)) || {};
    if (value !== undefined && unit !== undefined && min === undefined) Object.assign(row, { quantity: value, unit });
    else this.take(row, 'quantity', 'quantity', cells);
    return row;
  }

  private value(row: RowOf<'properties'>, cell: Cell, column: PropertyColumn): void {
    const quantity = typeof cell === 'string' ? readInlineQuantity(cell, column) : undefined;
    const isFormulaErrorOrDate = typeof cell === 'object' && cell.kind !== 'formatted';
    if (quantity) Object.assign(row, quantity);
    else if (holdsGrades(column) && !isFormulaErrorOrDate) row.value = shownText(cell);
    else row.value = readValue(this.reader, row, cell, column.type, this.isUntyped);
  }
}
