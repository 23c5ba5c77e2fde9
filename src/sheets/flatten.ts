// Makes the flat layout of a book (see short-form.ts): moves into short columns each row that they can hold, and leaves
// the rest on their own sheets.
import { groupBy } from '../collections/multimap';
import type { Scalar } from '../grid/grid';
import { isKnownUnit, parseUnit, PIECE } from '../units/unit';
import {
  emptyBook,
  fieldsOf,
  rowsOf,
  toScalar,
  type Book,
  type FieldValues,
  type PropertyColumn,
  type Row,
  type RowOf,
} from './book';
import { number, text, type AnyColumn } from './column';
import { COMMON_PROPERTIES, DENSITY, MASS, MATERIAL, type CommonProperty } from './common-properties';
import { joinTies } from './hidden-cell';
import { inlineCell } from './inline-value';
import { isPlainProperty } from './join-inline-rows';
import { propertyKey } from './layout';
import { columnsOf, SHEET_IDS, SHEETS, versionColumns, type SheetId } from './sheets';
import { parseQuantity } from './parse-quantity';

export type BookLayout = 'flat' | 'full';

export interface ShortColumn {
  key: string;
  column: AnyColumn;
  /** Each product's cell, by its designation. */
  cells: Map<string, Scalar | undefined>;
}

/** Where an inline row is: the product whose row holds it, and the key of its first short column. */
interface InlinePlace {
  productId: string;
  key: string;
}

export interface FlatBook {
  /** Copies of the rows that stay standalone. */
  book: Book;
  columns: ShortColumn[];
  /** The rows of the source book that became inline. */
  moved: Map<Row, InlinePlace>;
}

/** These properties get the first columns, whether or not any product has them, so that they can be typed in. */
const DEFAULT_PROPERTIES = [MATERIAL, MASS, DENSITY];
const OTHER_PROPERTIES = COMMON_PROPERTIES.filter((property) => !DEFAULT_PROPERTIES.includes(property));

/** The fields that a row may have filled and still become inline. */
const INLINE_FIELDS = {
  versions: ['product', 'id', 'source'],
  usages: ['assembly', 'version', 'position', 'component', 'componentVersion', 'quantity', 'unit', 'type'],
  documents: ['id', 'product'],
  properties: ['product', 'version', 'name', 'value', 'unit'],
};

/** Whether all fields of a row except `keys` are blank. */
const hasOnly = (row: Row, keys: readonly string[]) =>
  columnsOf(row.layout.sheet).every(([key]) => keys.includes(key) || toScalar(fieldsOf(row)[key]) === undefined);

/** The designations that are unambiguous alone: each has one product, one version and at most one definition. */
function simpleProductIds(book: Book): Set<string> {
  const versions = groupBy(book.versions, (row) => row.product);
  const definitions = groupBy(book.definitions, (row) => row.product);
  const ids = new Set<string>();
  for (const [id, rows] of groupBy(book.products, (row) => row.id)) {
    const definitionCount = definitions.get(id)?.length ?? 0;
    if (rows.length === 1 && versions.get(id)?.length === 1 && definitionCount <= 1) ids.add(id);
  }
  return ids;
}

/** The rows whose key no other row has, in their order. */
function uniqueBy<R>(rows: R[], keyOf: (row: R) => string): R[] {
  return [...groupBy(rows, keyOf).values()].filter((group) => group.length === 1).flat();
}

function isCountedComponent(row: RowOf<'usages'>): boolean {
  const isInPieces = row.unit === '' || row.unit === PIECE.symbol;
  // `adopt` leaves a quantity that it cannot read as text, whatever the field's type says.
  return row.type !== 'изготавливается из' && isInPieces && typeof row.quantity !== 'string';
}

const ANY_LETTER = /\p{L}/u;

/** Whether a value is a number in a known unit, or is text with letters for a property that has no usual unit. */
function isOrdinaryValue({ value, unit }: RowOf<'properties'>, property: CommonProperty): boolean {
  if (typeof value === 'number') return unit !== '' && isKnownUnit(parseUnit(unit));
  if (typeof value !== 'string' || unit !== '' || property.unit) return false;
  // A grade of material may look like a quantity: `20 К`.
  return ANY_LETTER.test(value) && (property === MATERIAL || !parseQuantity(value));
}

function commonestUnit(rows: RowOf<'properties'>[]): string | undefined {
  const groups = [...groupBy(rows, (row) => row.unit).values()];
  const [largest] = groups.sort((a, b) => b.length - a.length);
  return largest?.[0]?.unit;
}

function declarePropertyColumn({ name, unit }: PropertyColumn): AnyColumn {
  const hint = 'Свойство изделия. Значения с условиями и пояснениями — на листе «Свойства».';
  if (unit === '') return text(name, hint, { width: 26 });
  const header = `${name}, ${unit}`;
  return number(header, hint, { width: Math.max(12, header.length + 4) });
}

/** Chooses the rows that become inline, and fills the short columns from them. */
class Flattener {
  readonly moved = new Map<Row, InlinePlace>();
  readonly columns = new Map<string, ShortColumn>();

  constructor(
    private readonly book: Book,
    private readonly simpleIds: ReadonlySet<string>,
  ) {
    for (const [key, column] of Object.entries(SHEETS.products.short)) {
      // Only quantities in pieces are moved, and they need no unit.
      if (key !== 'unit') this.addColumn(key, column);
    }
  }

  moveVersions(): void {
    for (const row of this.book.versions) {
      if (this.simpleIds.has(row.product) && hasOnly(row, INLINE_FIELDS.versions)) {
        this.move(row, row.product, { version: row.id, source: row.source });
      }
    }
  }

  /** Moves at most one usage of each component, since its row has only one «Куда входит». */
  moveUsages(): void {
    const canMove = (row: RowOf<'usages'>) =>
      this.simpleIds.has(row.assembly) && isCountedComponent(row) && hasOnly(row, INLINE_FIELDS.usages);
    for (const [id, rows] of groupBy(this.book.usages, (row) => row.component)) {
      if (!this.simpleIds.has(id)) continue;
      // An inline row would be read as a repeat of a standalone one at the same position.
      const usage = uniqueBy(rows, (row) => `${row.assembly}\0${row.position}`).find(canMove);
      if (usage) this.move(usage, id, { assembly: usage.assembly, position: usage.position, quantity: usage.quantity });
    }
  }

  /** Moves one of each product's documents. */
  moveDocuments(): void {
    // A designation with a semicolon would be read back as two.
    const canMove = (row: RowOf<'documents'>) => hasOnly(row, INLINE_FIELDS.documents) && !row.id.includes(';');
    for (const [id, rows] of groupBy(this.book.documents, (row) => row.product)) {
      if (!this.simpleIds.has(id)) continue;
      const document = uniqueBy(rows, (row) => row.id).find(canMove);
      if (document) this.move(document, id, { document: document.id });
    }
  }

  /** Only common properties get columns. If «Типы свойств» lists a property, its rows stay on «Свойства». */
  moveProperties(): void {
    const rowsByKey = groupBy(this.book.properties.filter(isPlainProperty), (row) => propertyKey(row.name));
    const typeKeys = new Set(this.book.types.map(({ name }) => propertyKey(name)));
    for (const property of [...DEFAULT_PROPERTIES, ...OTHER_PROPERTIES]) {
      const key = propertyKey(property.name);
      const rows = typeKeys.has(key) ? [] : this.movableValues(property, rowsByKey.get(key) ?? []);
      if (rows.length > 0 || DEFAULT_PROPERTIES.includes(property)) this.addPropertyColumn(key, property, rows);
    }
  }

  private movableValues(property: CommonProperty, rows: RowOf<'properties'>[]): RowOf<'properties'>[] {
    return uniqueBy(rows, (row) => row.product).filter(
      (row) =>
        row.name === property.name &&
        this.simpleIds.has(row.product) &&
        isOrdinaryValue(row, property) &&
        hasOnly(row, INLINE_FIELDS.properties),
    );
  }

  /** Adds a column in the commonest unit of the rows, and moves each row whose value a cell of that column can hold. */
  private addPropertyColumn(key: string, property: CommonProperty, rows: RowOf<'properties'>[]): void {
    const column = { name: property.name, unit: commonestUnit(rows) ?? property.unit ?? '' };
    this.addColumn(key, declarePropertyColumn(column));
    for (const row of rows) {
      const cell = inlineCell(row, column);
      if (cell !== undefined) this.move(row, row.product, { [key]: cell });
    }
  }

  private addColumn(key: string, column: AnyColumn): void {
    this.columns.set(key, { key, column, cells: new Map() });
  }

  /** Makes a row inline. `cells` has its values by short column. The first key is the column where the row starts. */
  private move(row: Row, productId: string, cells: FieldValues): void {
    this.moved.set(row, { productId, key: Object.keys(cells)[0]! });
    for (const [key, value] of Object.entries(cells)) this.columns.get(key)!.cells.set(productId, toScalar(value));
  }
}

/**
 * On these sheets a filled version column makes the row about a version, so it must stay filled. On the others it only
 * chooses among a product's versions, and may be blank if there is one.
 */
export const SHEETS_ABOUT_VERSIONS: readonly SheetId[] = ['versions', 'documents', 'relations'];

/**
 * Copies the rows that stay standalone, and numbers them anew. References to a product's sole version are left blank,
 * so that it is named in one cell and can be changed there.
 */
function copyStandaloneRows(source: Book, moved: ReadonlyMap<Row, InlinePlace>, simpleIds: ReadonlySet<string>): Book {
  const book = emptyBook();
  for (const sheet of SHEET_IDS) {
    const optionalVersions = SHEETS_ABOUT_VERSIONS.includes(sheet) ? [] : versionColumns(sheet);
    const copies = rowsOf(book, sheet);
    for (const row of rowsOf(source, sheet)) {
      if (moved.has(row)) continue;
      const copy = { ...row, index: copies.length + 1 };
      const fields = fieldsOf(copy);
      for (const [versionKey, productKey] of optionalVersions) {
        if (simpleIds.has(fields[productKey] as string)) fields[versionKey] = '';
      }
      copies.push(copy);
    }
  }
  return book;
}

/** Puts the instances of each product's inline rows in its `#` cell, since inline rows have no `#` cell. */
function tieInlineRows(products: RowOf<'products'>[], moved: ReadonlyMap<Row, InlinePlace>): void {
  const movedByProduct = groupBy(moved, ([, place]) => place.productId);
  for (const product of products) {
    const inlineOrigins = new Map<string, string>();
    for (const [row, place] of movedByProduct.get(product.id) ?? []) inlineOrigins.set(place.key, row.origin);
    product.origin = joinTies({ origin: product.origin, inlineOrigins, formerId: product.id });
  }
}

export function flatten(source: Book): FlatBook {
  const simpleIds = simpleProductIds(source);
  const flattener = new Flattener(source, simpleIds);
  flattener.moveVersions();
  flattener.moveUsages();
  flattener.moveDocuments();
  flattener.moveProperties();
  const { moved, columns } = flattener;
  const book = copyStandaloneRows(source, moved, simpleIds);
  tieInlineRows(book.products, moved);
  return { book, columns: [...columns.values()], moved };
}
