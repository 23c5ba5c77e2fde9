import type { Cell, Scalar } from '../grid/grid';
import { isPercent, shownNumber } from '../grid/number-format';
import { countIn, obtain } from '../model/multimap';
import { addRow, emptyBook, fieldsOf, type Fields, type RowOf } from '../sheets/book';
import type { SheetId } from '../sheets/sheets';
import { parseNumber, parseQuantity } from '../sheets/typed-text';
import { isKnown, parseUnit } from '../units/unit';
import { splitUnit, tidyText } from './header';
import type { Parents } from './hierarchy';
import type { Item, Skip } from './lines';

const FIRST_VERSION = '001';

function valueOf(cell: Cell, unit: string): { value: Scalar; unit: string } {
  if (typeof cell === 'boolean') return { value: cell, unit: '' };
  if (typeof cell === 'number') return { value: cell, unit };
  if (typeof cell === 'object' && cell.kind === 'formatted')
    return { value: shownNumber(cell), unit: isPercent(cell) ? '%' : unit };
  const text = tidyText(cell);
  const number = unit !== '' || /^\d+[.,]\d+$/.test(text) ? parseNumber(text) : undefined;
  // Text with a figure in it keeps the column's unit, and `check` asks for the number. A dash or a word needs none.
  return { value: number ?? text, unit: /\p{N}/u.test(text) ? unit : '' };
}

const nameOf = ({ text }: Item) =>
  text.Наименование ?? text.Описание ?? text.Обозначение ?? text['Поз. обозначение'] ?? '';

/** A part with no designation goes by its label on the scheme, else by its full name. */
function idOf(item: Item): string {
  const hasDesignations = item.table.columns.some(({ role }) => role === 'Обозначение');
  return item.text.Обозначение ?? (hasDesignations ? undefined : item.text['Поз. обозначение']) ?? nameOf(item);
}

/** A document has no properties, so its line's other cells go into its description. */
function remarksOn({ cells, text }: Item): string {
  const others = [...cells]
    .filter(([{ role }]) => role === 'Свойство')
    .map(([{ header }, cell]) => `${header}: ${tidyText(cell)}`);
  return [text.Примечание ?? [], others].flat().join('; ');
}

/** The number of each further variant of the assembly that the item is in, and how many of it that takes. */
export const variantCounts = ({ cells }: Item): [number: string, count: string][] =>
  [...cells]
    .filter(([{ role }, cell]) => role === 'Кол. на исполнение' && !/^[-–—]$/.test(tidyText(cell)))
    .map(([{ header }, cell]) => [(/\d+$/.exec(header)?.[0] ?? header).padStart(2, '0'), tidyText(cell)]);

interface Address {
  product: string;
  version: string;
}

const addressOf = (item: Item): Address => ({ product: idOf(item), version: item.text.Версия ?? FIRST_VERSION });

/** Writes items as rows. What a table repeats is written once; where it contradicts itself, both rows are kept for `check`. */
export class BookBuilder {
  readonly book = emptyBook();
  readonly repeats: Skip[] = [];
  private readonly written = new Map<string, RowOf<SheetId>>();
  /** For each usage, the line of the assembly that it was first listed under. */
  private readonly listedUnder = new Map<string, unknown>();
  private readonly operations = new Map<unknown, number>();

  constructor(
    private readonly parents: Parents,
    private readonly positionsAreTree: boolean,
  ) {}

  private once<S extends SheetId>(sheet: S, fields: Partial<Fields<S>>, key: unknown = fields): void {
    obtain(this.written, JSON.stringify([sheet, key]), () => addRow(this.book, sheet, fields));
  }

  assembly(product: string, name = product): Address {
    this.once('products', { id: product, name, kind: 'сборочная единица' }, [product, name]);
    this.once('versions', { product, id: FIRST_VERSION, source: 'изготавливаемое' }, [product, FIRST_VERSION]);
    return { product, version: FIRST_VERSION };
  }

  add(item: Item, top: Address | undefined): void {
    const parent = this.parents.get(item);
    const owner = parent === undefined ? top : typeof parent === 'string' ? this.assembly(parent) : addressOf(parent);
    if (item.section.is === 'document')
      return this.once('documents', {
        id: idOf(item),
        name: nameOf(item),
        kind: /\s(\p{Lu}{1,2}\d*)$/u.exec(idOf(item))?.[1] ?? '',
        description: remarksOn(item),
        ...owner,
      });
    if (item.section.is === 'operation' && owner) return this.operation(item, owner);
    const { kind = '', source = '', category } = item.section;
    const [address, name] = [addressOf(item), nameOf(item)];
    const categories = [category, item.group].flatMap((each) => each?.replaceAll(';', ',') ?? []);
    this.once(
      'products',
      {
        id: address.product,
        name,
        kind,
        categories,
        description: item.text.Описание ?? (owner ? '' : (item.text.Примечание ?? '')),
      },
      [address.product, name],
    );
    this.once('versions', { product: address.product, id: address.version, source }, [
      address.product,
      address.version,
    ]);
    this.properties(item, address, '');
    this.files(item, address);
    if (!owner) return;
    const within = typeof parent === 'object' ? parent : undefined;
    const variants = variantCounts(item);
    if (variants.length === 0 || item.text.Количество !== undefined)
      this.usage(item, owner, within, item.text.Количество);
    for (const [number, count] of variants) {
      const name = this.book.products.find(({ id }) => id === owner.product)?.name;
      this.usage(item, this.assembly(`${owner.product}-${number}`, name), within, count);
    }
  }

  private usage(item: Item, owner: Address, parent: Item | undefined, count: string | undefined): void {
    const { text, section, table } = item;
    const { product: component, version: componentVersion } = addressOf(item);
    const typed = count === undefined ? undefined : parseQuantity(count);
    // A спецификация has no column of units, so a material's stands in Примечание.
    const { Примечание: note = '' } = text;
    const notedUnit =
      section.kind === 'материал' && /^\p{Ll}/u.test(note) && isKnown(parseUnit(note)) ? note : undefined;
    const headerUnit = splitUnit(table.columns.find(({ role }) => role === 'Количество')?.header ?? '').unit;
    const fields: Partial<Fields<'usages'>> = {
      assembly: owner.product,
      version: owner.version,
      component,
      componentVersion,
      position: (this.positionsAreTree ? undefined : text.Позиция) ?? text['Поз. обозначение'] ?? '',
      unit: text.Единица ?? typed?.unit ?? notedUnit ?? headerUnit,
      type: section.kind === 'материал' && parent?.section.kind === 'деталь' ? 'изготавливается из' : '',
      note,
    };
    // A tree lists a subassembly's components wherever the subassembly is used.
    if (obtain(this.listedUnder, JSON.stringify([fields, count]), () => parent ?? null) !== (parent ?? null)) {
      this.repeats.push({ table, row: item.row, reason: 'repeat' });
    } else
      fieldsOf(addRow(this.book, 'usages', fields)).quantity =
        typed?.min === undefined ? (typed?.value ?? count) : count;
  }

  /** An operation is no product, so it becomes a property of the part, and the conditions of its own figures. */
  private operation(item: Item, owner: Address): void {
    const serial = countIn(this.operations, this.parents.get(item));
    this.once('properties', { ...owner, name: `Операция ${serial}`, value: nameOf(item) });
    this.properties(item, owner, `Операция ${serial}`);
  }

  private properties({ cells }: Item, address: Address, conditions: string): void {
    for (const [{ role, header }, cell] of cells) {
      if (role !== 'Свойство') continue;
      const { name, unit } = splitUnit(header);
      this.once('properties', { ...address, name, ...valueOf(cell, unit), conditions });
    }
  }

  private files({ cells }: Item, address: Address): void {
    let role = '';
    for (const [column, cell] of cells) {
      const text = tidyText(cell);
      if (column.role === 'Файл') this.once('documents', { id: text, file: text, ...address, role });
      role = column.role === 'Роль файла' ? text : '';
    }
  }
}
