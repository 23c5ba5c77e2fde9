// The inverse of the short form: moves onto «Изделия» whatever one row can say, and leaves the rest where it is.
import { groupBy } from '../collections/multimap';
import type { Scalar } from '../grid/grid';
import { isKnown, parseUnit, PIECE } from '../units/unit';
import {
  emptyBook,
  fieldsOf,
  rowsOf,
  toScalar,
  type Book,
  type FieldValue,
  type PropertyColumn,
  type Row,
  type RowOf,
} from './book';
import { number, text, type AnyColumn } from './column';
import { COMMON_PROPERTIES, DENSITY, MASS, MATERIAL } from './common-properties';
import { joinTies } from './hidden-cell';
import { inlineCell } from './inline-value';
import { isPlainProperty } from './join-forms';
import { propertyKey } from './layout';
import { columnsOf, SHEET_IDS, SHEETS, versionColumns, type SheetId } from './sheets';
import { parseQuantity } from './typed-text';

export type BookLayout = 'flat' | 'full';

/** A column that a product's row has in the flat layout, and each product's cell in it. */
export interface ShortColumn {
  key: string;
  column: AnyColumn;
  cells: Map<string, Scalar | undefined>;
}

export interface FlatBook {
  /** The rows that are left. */
  book: Book;
  columns: ShortColumn[];
  /** Where each moved row now stands: the product's designation, and the key of its first column. */
  moved: Map<Row, [id: string, key: string]>;
}

/** These are ready to be typed in, whether or not any product has them. */
const READY = [MATERIAL, MASS, DENSITY];

const hasOnly = (row: Row, ...keys: string[]) =>
  columnsOf(row.layout.sheet).every(([key]) => keys.includes(key) || toScalar(fieldsOf(row)[key]) === undefined);

function propertyColumn({ name, unit }: PropertyColumn): AnyColumn {
  const header = [name, unit].filter(Boolean).join(', ');
  const hint = 'Свойство изделия. Значения с условиями и пояснениями — на листе «Свойства».';
  return unit ? number(header, hint, { width: Math.max(12, header.length + 4) }) : text(header, hint, { width: 26 });
}

class Flattener {
  readonly moved: FlatBook['moved'] = new Map();
  readonly columns = new Map<string, ShortColumn>();
  /** Products with one version, and nothing but its default definition to tell apart. */
  readonly simple: Set<string>;

  constructor(private readonly book: Book) {
    const [versions, definitions] = [
      groupBy(book.versions, (row) => row.product),
      groupBy(book.definitions, (row) => row.product),
    ];
    const ids = groupBy(book.products, (row) => row.id);
    this.simple = new Set(
      [...ids.keys()].filter(
        (id) => ids.get(id)?.length === 1 && versions.get(id)?.length === 1 && (definitions.get(id)?.length ?? 0) < 2,
      ),
    );
    for (const [key, column] of Object.entries(SHEETS.products.short)) if (key !== 'unit') this.add(key, column);
  }

  private add(key: string, column: AnyColumn): void {
    this.columns.set(key, { key, column, cells: new Map() });
  }

  private move(row: Row, id: string, cells: Record<string, FieldValue>): void {
    this.moved.set(row, [id, Object.keys(cells)[0]!]);
    for (const [key, value] of Object.entries(cells)) this.columns.get(key)!.cells.set(id, toScalar(value));
  }

  versions(): void {
    for (const row of this.book.versions)
      if (this.simple.has(row.product) && hasOnly(row, 'product', 'id', 'source'))
        this.move(row, row.product, { version: row.id, source: row.source });
  }

  usages(): void {
    for (const [id, rows] of groupBy(this.book.usages, (row) => row.component)) {
      const twins = groupBy(rows, (row) => `${row.assembly}\0${row.position}`);
      const row = rows.find(
        (each) =>
          this.simple.has(id) &&
          this.simple.has(each.assembly) &&
          twins.get(`${each.assembly}\0${each.position}`)?.length === 1 &&
          each.type !== 'изготавливается из' &&
          ['', PIECE.symbol].includes(each.unit) &&
          typeof each.quantity !== 'string' &&
          hasOnly(each, 'assembly', 'version', 'position', 'component', 'componentVersion', 'quantity', 'unit', 'type'),
      );
      if (row) this.move(row, id, { assembly: row.assembly, position: row.position, quantity: row.quantity });
    }
  }

  documents(): void {
    const links = groupBy(this.book.documents, (row) => `${row.id}\0${row.product}`);
    for (const [id, rows] of groupBy(this.book.documents, (row) => row.product)) {
      const row = rows.find(
        (each) =>
          hasOnly(each, 'id', 'product') && !each.id.includes(';') && links.get(`${each.id}\0${id}`)?.length === 1,
      );
      if (row && this.simple.has(id)) this.move(row, id, { document: row.id });
    }
  }

  /** A common property gets a column, in the unit that most of its rows have. */
  properties(): void {
    const byName = groupBy(this.book.properties.filter(isPlainProperty), (row) => propertyKey(row.name));
    const types = new Set(this.book.types.map(({ name }) => propertyKey(name)));
    for (const common of [...READY, ...COMMON_PROPERTIES.filter((each) => !READY.includes(each))]) {
      const key = propertyKey(common.name);
      const isSaid = ({ value, unit }: RowOf<'properties'>) =>
        typeof value === 'number'
          ? unit !== '' && isKnown(parseUnit(unit))
          : typeof value === 'string' &&
            unit === '' &&
            !common.unit &&
            /\p{L}/u.test(value) &&
            (common === MATERIAL || !parseQuantity(value));
      const rows = [...groupBy(byName.get(key) ?? [], (row) => row.product).values()].flatMap(([row, rival]) =>
        row &&
        !rival &&
        row.name === common.name &&
        !types.has(key) &&
        this.simple.has(row.product) &&
        isSaid(row) &&
        hasOnly(row, 'product', 'version', 'name', 'value', 'unit')
          ? row
          : [],
      );
      if (rows.length === 0 && !READY.includes(common)) continue;
      const [commonest] = [...groupBy(rows, (row) => row.unit).values()].sort((a, b) => b.length - a.length);
      const column = { name: common.name, unit: commonest?.[0]?.unit ?? common.unit ?? '' };
      this.add(key, propertyColumn(column));
      for (const row of rows) {
        const cell = inlineCell(row, column);
        if (cell !== undefined) this.move(row, row.product, { [key]: cell });
      }
    }
  }
}

/** On these sheets a version says what a row is about, and on the others it only tells one from another. */
export const NAMES_A_LEVEL: readonly SheetId[] = ['versions', 'documents', 'relations'];

export function flatten(source: Book): FlatBook {
  const flattener = new Flattener(source);
  for (const step of ['versions', 'usages', 'documents', 'properties'] as const) flattener[step]();
  const { moved, simple } = flattener;
  const book = emptyBook();
  for (const sheet of SHEET_IDS) {
    const versions = NAMES_A_LEVEL.includes(sheet) ? [] : versionColumns(sheet);
    for (const row of rowsOf(source, sheet).filter((each) => !moved.has(each))) {
      // A sole version is then named in one cell, and can be changed there.
      const blanks = versions
        .filter(([, owner]) => simple.has(fieldsOf(row)[owner] as string))
        .map(([key]) => [key, '']);
      rowsOf(book, sheet).push({ ...row, ...Object.fromEntries(blanks), index: rowsOf(book, sheet).length + 1 } as Row);
    }
  }
  const origins = groupBy([...moved], ([, [id]]) => id);
  for (const row of book.products) {
    const inlineOrigins = new Map(origins.get(row.id)?.map(([{ origin }, [, key]]) => [key, origin]));
    row.origin = joinTies({ origin: row.origin, inlineOrigins, formerId: row.id });
  }
  return { book, columns: [...flattener.columns.values()], moved };
}
