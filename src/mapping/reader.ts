import { addTo, countIn, obtain } from '../collections/multimap';
import { isFiller } from '../model/reserved';
import type { Finding, Phrase } from '../problems/finding';
import { enforce } from '../problems/limits';
import type { Place } from '../problems/problem';
import {
  addRow,
  cellAt,
  emptyBook,
  fieldsOf,
  headerOf,
  rowsOf,
  type ColumnOf,
  type Fields,
  type Row,
  type RowOf,
} from '../sheets/book';
import type { SheetId } from '../sheets/sheets';
import { DESIGN_CONTEXT } from '../sheets/vocabulary';
import { UnitReader } from './forms/units';
import type { Graph, EntityView } from './graph';
import { approximated, filledIn, renamed } from './problems';

export interface VersionEntry {
  row: RowOf<'versions'>;
  definitions: DefinitionEntry[];
}

export interface DefinitionEntry {
  id: number;
  version: VersionEntry;
  context: string;
}

/** The cells by which a row names a definition. Контекст is left empty where that means the same. */
export function addressOf({ version, context }: DefinitionEntry): {
  product: string;
  version: string;
  context: string;
} {
  const isDefault = version.definitions.length === 1 || context === DESIGN_CONTEXT;
  return { product: version.row.product, version: version.row.id, context: isDefault ? '' : context };
}

/** Hands out names that differ from each other: `Деталь`, `Деталь (2)`. */
export class Names {
  private readonly taken = new Map<string, number>();

  claim(name: string, scope = ''): string {
    const key = scope + name;
    let serial = this.taken.get(key);
    if (serial === undefined) {
      this.taken.set(key, 1);
      return name;
    }
    while (this.taken.has(`${key} (${++serial})`));
    this.taken.set(key, serial).set(`${key} (${serial})`, 1);
    return `${name} (${serial})`;
  }
}

/** The format of the workbooks that import writes. A format fixes which rows and cells a given file becomes. */
export const FORMAT = 3;

export interface ReadOptions {
  /** To read a model as it was read for a workbook of an earlier format. */
  format?: number;
  /** The instances that an edit has just written, which are in today's forms whatever the workbook's format. */
  isWritten?: (id: number) => boolean;
  /** Leaves out what CAD systems put where they have nothing to say. */
  isQuiet?: boolean;
  /** Keeps what an edit needs to know of each row. */
  isTraced?: boolean;
}

/** Where a row of Свойства sits among a file's instances. */
export interface ValueSource {
  /** Its `property_definition` or `material_designation`. */
  property: number;
  /** Whether that instance is named as the row is, and so can stand for the row's property. */
  isPlain: boolean;
  link?: number;
  representation?: number;
  /** Those of the representation's own items that it was read from. */
  items?: number[];
  /** The item behind each of the three values, where the cell is just that item's value. */
  slots?: Partial<Record<'value' | 'min' | 'max', number>>;
}

/** What the topics share while a file is read: the rows so far, and which instance each stands for. */
export class Reader {
  readonly book = emptyBook();
  readonly products = new Map<number, RowOf<'products'>>();
  readonly versions = new Map<number, VersionEntry>();
  readonly definitions = new Map<number, DefinitionEntry>();
  /** The definition or usage that each `product_definition_shape` belongs to. */
  readonly shapes = new Map<number, number>();
  readonly categories = new Map<number, string>();
  readonly usages = new Map<number, RowOf<'usages'>>();
  readonly objects = new Map<number, RowOf<'objects'>>();
  readonly elements = new Map<number, RowOf<'elements'>>();
  readonly types = new Map<number, RowOf<'types'>>();
  readonly documents = new Map<number, RowOf<'documents'>>();
  readonly relations = new Map<number, RowOf<'relations'>>();
  /** AP214's part occurrences, each with the definition that it is a use of. */
  readonly partOccurrences = new Map<number, DefinitionEntry>();
  /** The Вид of each document that is a product. */
  readonly documentKinds = new Map<Row, string>();
  readonly units: UnitReader;
  /** Attributes of taken instances that no cell has, and how many of each. */
  readonly lost = new Map<string, number>();
  /** Empty unless the reading is traced. */
  readonly trace = {
    /** For each instance, those attached to it, by what they say. */
    attachments: new Map<number, Map<string, number[]>>(),
    values: new Map<Row, ValueSource>(),
    /** Cells that the file does not state, and that import worked out from others. */
    derived: [] as [row: Row, column: string][],
  };
  private readonly kept = new Map<unknown, unknown>();
  private readonly remarks: (() => Finding)[] = [];
  private rowCount = 0;

  constructor(
    readonly graph: Graph,
    readonly options: ReadOptions,
  ) {
    this.units = new UnitReader(graph);
  }

  /** Whether an instance is read as this format and later ones read it. See docs/architecture.md. */
  since(format: number, id?: number): boolean {
    if ((this.options.format ?? FORMAT) >= format) return true;
    return id !== undefined && (this.options.isWritten?.(id) ?? false);
  }

  /** A text, unless the reading is quiet and it is filler. */
  meant(text: string, isLabel = false): string {
    return this.options.isQuiet && (isLabel || isFiller(text)) ? '' : text;
  }

  /** What `make` gives for this reading, made once. */
  once<T>(make: (reader: Reader) => T): T {
    return obtain(this.kept, make, () => make(this)) as T;
  }

  add<S extends SheetId>(sheet: S, fields: Partial<Fields<S>>, instances: number[]): RowOf<S> {
    enforce('bookRows', ++this.rowCount);
    return addRow(this.book, sheet, fields, instances);
  }

  /** Takes an instance, as one that says this about another. */
  attach(owner: number, name: string, item: EntityView | number | undefined): void {
    this.graph.take(item);
    if (item === undefined || !this.options.isTraced) return;
    addTo(
      obtain(this.trace.attachments, owner, () => new Map<string, number[]>()),
      name,
      typeof item === 'number' ? item : item.id,
    );
  }

  say(finding: Finding): void {
    this.remarks.push(() => finding);
  }

  lose(what: string): void {
    countIn(this.lost, what);
  }

  /** Notes that a cell depends on others, so that an edit can write it out before it shifts. */
  derive<R extends Row>(row: R, column: ColumnOf<R>): void {
    if (this.options.isTraced) this.trace.derived.push([row, column]);
  }

  /** The cell is found at the end, since rows may yet be sorted. */
  private remark<R extends Row>(row: R, column: ColumnOf<R>, finding: (place: Place) => Finding): void {
    this.derive(row, column);
    this.remarks.push(() => finding(cellAt(row, column)));
  }

  /** Gives a required cell a value if the file gave none. */
  fill<R extends Row>(row: R, column: ColumnOf<R>, value: string): void {
    if (fieldsOf(row)[column] !== '') return;
    fieldsOf(row)[column] = value;
    this.remark(row, column, (place) => filledIn(place, { header: headerOf(row, column), value }));
  }

  rename<R extends Row>(row: R, column: ColumnOf<R>, to: string, from = fieldsOf(row)[column] as string): void {
    if (to === from) return;
    if (typeof fieldsOf(row)[column] === 'string') fieldsOf(row)[column] = to;
    this.remark(row, column, (place) => renamed(place, { from, to }));
  }

  makeUnique<R extends Row>(row: R, column: ColumnOf<R>, names: Names, scope?: string): void {
    this.rename(row, column, names.claim(fieldsOf(row)[column] as string, scope));
  }

  avoid<R extends Row>(row: R, column: ColumnOf<R>, isReserved: (word: string) => boolean): void {
    const word = fieldsOf(row)[column] as string;
    if (word !== '' && isReserved(word)) this.rename(row, column, `[${word}]`);
  }

  /** Adds to a list cell, in which `;` divides the items. */
  append<R extends Row>(row: R, column: ColumnOf<R>, name: string, isReserved?: (word: string) => boolean): string {
    const item = isReserved?.(name) ? `[${name}]` : name.replaceAll(';', ',');
    const items = fieldsOf(row)[column] as readonly string[];
    if (!items.includes(item)) fieldsOf(row)[column] = [...items, item];
    this.rename(row, column, item, name);
    return item;
  }

  approximate<R extends Row>(row: R, column: ColumnOf<R>, what: Phrase): void {
    this.remark(row, column, (place) => approximated(place, what));
  }

  /** Puts a sheet's rows in the order of the instances that `instanceOf` picks. */
  sort(sheet: SheetId, instanceOf: (instances: number[]) => number | undefined): void {
    const rows = rowsOf(this.book, sheet);
    for (const row of rows) row.index = this.graph.position(instanceOf(row.instances ?? []) ?? -1);
    rows.sort((a, b) => a.index - b.index).forEach((row, at) => (row.index = at + 1));
  }

  findings(): Finding[] {
    return this.remarks.map((remark) => remark());
  }
}

/** The cells that name a product, a version or a definition. */
export function productCells(
  reader: Reader,
  id: number,
): { product: string; version: string; context: string } | undefined {
  const definition = reader.definitions.get(id);
  if (definition) return { ...addressOf(definition), context: definition.context };
  const version = reader.versions.get(id)?.row;
  const product = version?.product ?? reader.products.get(id)?.id;
  return product === undefined ? undefined : { product, version: version?.id ?? '', context: '' };
}
