// A row of «Изделия» may also say what would take a row each on Версии, Состав, Документы and Свойства. Those rows are
// made here, standing on the cells that were typed, and nothing after this knows the difference.
import { isBlank, type Cell } from '../grid/grid';
import { shownText } from '../grid/number-format';
import { problemKind } from '../problems/finding';
import type { CellEdit } from '../problems/problem';
import { blankRow, cellAt, editsOf, fieldsOf, type Book, type Layout, type Row, type RowOf } from './book';
import { commonProperty, MATERIAL } from './common-properties';
import { propertyHeaded, propertyKey, type TypeLookup } from './layout';
import type { CellReader } from './read-cell';
import { readValue } from './read-value';
import { SHEETS, type SheetId } from './sheets';
import { parseQuantity } from './typed-text';

export type ShortRows = Pick<Book, 'versions' | 'usages' | 'documents' | 'properties'>;

/** A flat row's `#` has its own instances first, then those of each row that it stands for, and the designation last. */
export const joinOrigins = (own: string, others: [key: string, origin: string][], id: string): string =>
  own && [own, ...others.filter(([, origin]) => origin).map((pair) => pair.join('=')), `id=${id}`].join('|');

function splitOrigins(row: RowOf<'products'>): Map<string, string> | undefined {
  const [, own = '', others = '', id] = /^([^|]*)((?:\|[^|=]*=[#\d ]*)*?)\|id=([^]*)$/.exec(row.origin) ?? [];
  if (id === undefined) return undefined;
  [row.origin, row.formerId] = [own, id];
  return new Map(others.split('|').map((pair) => pair.split('=') as [string, string]));
}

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
  private readonly properties: { key: string; name: string; unit: string; layout: Layout & { sheet: 'properties' } }[];
  private readonly seen = new Set<string>();
  private readonly isUsed: boolean;

  constructor(
    private readonly layout: Layout,
    header: Cell[],
    private readonly reader: CellReader,
    findType: TypeLookup,
    private readonly types: ReadonlyMap<string, RowOf<'types'>>,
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
    this.properties = [...layout.columns].flatMap(([key, at]) => {
      const property = key.startsWith(propertyKey('')) && propertyHeaded(shownText(header[at]), findType);
      return property
        ? { key, ...property, layout: this.layoutOf('properties', key, { product: 'id', value: key }) }
        : [];
    });
    layout.units = new Map(this.properties.map(({ key, unit }) => [key, unit]));
    this.isUsed = this.properties.length > 0 || Object.keys(SHORT).some((key) => layout.columns.has(key));
  }

  /** `cells` gives, for each column of the sheet, the column of «Изделия» that stands for it. */
  private layoutOf<S extends SheetId>(sheet: S, home: string, cells: Record<string, string>): Layout & { sheet: S } {
    const { columns } = this.layout;
    const shared = Object.entries(cells).flatMap(([key, own]) =>
      columns.has(own) ? [[key, columns.get(own)!] as const] : [],
    );
    return { ...this.layout, sheet, columns: new Map(shared), home: columns.get(home) ?? columns.get('id') ?? 0 };
  }

  /** Reads a cell into a column of the row that it stands for. */
  private take(row: Row, column: string, key: keyof typeof SHORT, cells: Cell[]): void {
    const cell = cells[this.layout.columns.get(key) ?? -1];
    const value = cell === undefined ? undefined : this.reader.read(row, column, SHORT[key], cell);
    if (value !== undefined) fieldsOf(row)[column] = value;
  }

  read(product: RowOf<'products'>, cells: Cell[]): void {
    const origins = product.origin === '' ? undefined : splitOrigins(product);
    // A repeated or a missing designation is one mistake, in its own cell.
    if (!this.isUsed || product.id === '' || this.seen.size === this.seen.add(product.id).size) return;
    const start = <S extends SheetId>(layout: Layout & { sheet: S }, key: string) => {
      const row = blankRow(layout, product.index);
      row.origin = origins?.get(key) ?? '';
      return row;
    };
    const isFilled = (key: string) => !isBlank(cells[this.layout.columns.get(key) ?? -1]);

    const version = start(this.layouts.versions, 'version');
    version.product = product.id;
    this.take(version, 'id', 'version', cells);
    this.take(version, 'source', 'source', cells);
    if (isFilled('version') || version.source !== '') this.rows.versions.push(version);

    if (isFilled('assembly'))
      this.rows.usages.push(
        this.usage(
          Object.assign(start(this.layouts.usages, 'assembly'), {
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
      ? ((this.reader.read(product, 'document', SHORT.document, cells[this.layouts.documents.home!]) as
          string[] | undefined) ?? [])
      : [])
      this.rows.documents.push(Object.assign(start(this.layouts.documents, 'document'), { id, product: product.id }));

    for (const { key, name, unit, layout } of this.properties) {
      const cell = cells[layout.home!];
      // A dash is how a table says that there is nothing to say.
      if (isBlank(cell) || (typeof cell === 'string' && cell.trim().length === 1 && /[-–—]/.test(cell))) continue;
      const row = start(layout, key);
      row.product = product.id;
      row.version = version.id;
      row.name = name;
      row.unit = unit;
      this.value(row, cell);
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

  /** One cell has no columns for a unit or for limits, so where a number is due it may hold them itself: `40…45 HRC`. */
  private value(row: RowOf<'properties'>, cell: Cell): void {
    const type = this.types.get(row.name);
    const common = commonProperty(row.name);
    const isNumberDue =
      row.unit !== '' ||
      (type
        ? type.valueType === 'число' || type.unit !== ''
        : common?.unit !== undefined || common?.name === 'Твёрдость');
    const quantity = typeof cell === 'string' && isNumberDue ? parseQuantity(cell) : undefined;
    if (quantity)
      Object.assign(
        row,
        quantity,
        quantity.representation && row.name.includes(quantity.representation) && { representation: '' },
      );
    // A grade may be all figures: steel 45.
    else if (common === MATERIAL && !type && !(typeof cell === 'object' && cell.kind !== 'formatted'))
      row.value = shownText(cell);
    else row.value = readValue(this.reader, row, cell, type, this.isUntyped);
  }
}

/** The edits that give a product this version in its own row. */
export const versionEdits = (row: RowOf<'products'>, version: string): CellEdit[] => editsOf(row, { version });
