import { addToCount, getOrCreate } from '../collections/multimap';
import type { Cell, Scalar } from '../grid/grid';
import { isPercent, shownNumber } from '../grid/number-format';
import { addRow, emptyBook, fieldsOf, type Fields, type RowOf } from '../sheets/book';
import type { SheetId } from '../sheets/sheets';
import { parseNumber } from '../sheets/parse-number';
import { splitUnit } from '../sheets/parse-quantity';
import { FIRST_VERSION } from '../sheets/vocabulary';
import { isKnownUnit, parseUnit } from '../units/unit';
import { tidyText } from './header';
import type { Parents } from './hierarchy';
import { columnOf, nameOf, type Item, type Skip } from './item';
import { amountIn, quantityOf, ungrouped, type Notation } from './numbers';

function valueOf(cell: Cell, unit: string, notation: Notation): { value: Scalar; unit: string } {
  if (typeof cell === 'boolean') return { value: cell, unit: '' };
  if (typeof cell === 'number') return { value: cell, unit };
  if (typeof cell === 'object' && cell.kind === 'formatted')
    return { value: shownNumber(cell), unit: isPercent(cell) ? '%' : unit };
  const text = tidyText(cell);
  const number = unit !== '' || /^\d+[.,]\d+$/.test(text) ? parseNumber(ungrouped(text, notation)) : undefined;
  // Text with a figure in it keeps the column's unit, and `check` asks for the number. A dash or a word needs none.
  return { value: number ?? text, unit: /\p{N}/u.test(text) ? unit : '' };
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

/** Writes items as rows. What a table repeats is written once; where it contradicts itself, both rows are kept for `check`. */
export class BookBuilder {
  readonly book = emptyBook();
  readonly repeats: Skip[] = [];
  private readonly written = new Map<string, RowOf<SheetId>>();
  /** For each usage, the line of the assembly that it was first listed under. */
  private readonly listedUnder = new Map<string, unknown>();
  /** Assemblies that a title block has named. */
  private readonly titled = new Set<string>();
  private readonly names = new Map<string, string>();
  private readonly operations = new Map<unknown, number>();

  constructor(
    private readonly parents: Parents,
    private readonly positionsAreTree: boolean,
    private readonly ids: Map<Item, string>,
    private readonly notation: Notation,
  ) {}

  private addressOf(item: Item): Address {
    return { product: this.ids.get(item)!, version: item.text.Версия ?? FIRST_VERSION };
  }

  private once<S extends SheetId>(sheet: S, fields: Partial<Fields<S>>, key: unknown = fields): void {
    getOrCreate(this.written, JSON.stringify([sheet, key]), () => addRow(this.book, sheet, fields));
  }

  assembly(product: string, name = product): Address {
    // A line of the table may have named it already.
    if (this.names.has(product)) return { product, version: FIRST_VERSION };
    this.names.set(product, name);
    if (name !== product) this.titled.add(product);
    this.once('products', { id: product, name, kind: 'сборочная единица' }, [product, name]);
    this.once('versions', { product, id: FIRST_VERSION, source: 'изготавливаемое' }, [product, FIRST_VERSION]);
    return { product, version: FIRST_VERSION };
  }

  add(item: Item, top: Address | undefined): void {
    const parent = this.parents.get(item);
    const owner =
      parent === undefined ? top : typeof parent === 'string' ? this.assembly(parent) : this.addressOf(parent);
    if (item.section.is === 'document')
      return this.once('documents', {
        id: this.ids.get(item)!,
        name: nameOf(item),
        kind: /\s(\p{Lu}{1,2}\d*)$/u.exec(this.ids.get(item)!)?.[1] ?? '',
        description: remarksOn(item),
        ...owner,
      });
    if (item.section.is === 'operation' && owner) return this.operation(item, owner);
    const { kind = '', source = '', category } = item.section;
    const [address, name] = [this.addressOf(item), nameOf(item)];
    const categories = [category, item.group].flatMap((each) => each?.replaceAll(';', ',') ?? []);
    if (!this.titled.has(address.product))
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
    this.names.set(address.product, name);
    this.properties(item, address, '');
    this.files(item, address);
    if (!owner) return;
    const within = typeof parent === 'object' ? parent : undefined;
    const variants = variantCounts(item);
    if (variants.length === 0 || item.text.Количество !== undefined)
      this.usage(item, owner, within, quantityOf(item, this.notation));
    for (const [number, count] of variants) {
      const name = this.names.get(owner.product);
      this.usage(
        item,
        this.assembly(`${owner.product}-${number}`, name),
        within,
        amountIn(count, count, this.notation),
      );
    }
  }

  private usage(item: Item, owner: Address, parent: Item | undefined, amount: ReturnType<typeof amountIn>): void {
    const { text, section, table } = item;
    const { product: component, version: componentVersion } = this.addressOf(item);
    const label = text['Поз. обозначение'];
    // A number that merely counts the lines gives way to the designators.
    const isCounting =
      this.positionsAreTree || (label !== undefined && !/поз/i.test(columnOf(table, 'Позиция')?.header ?? ''));
    const position = (isCounting ? undefined : text.Позиция) ?? label ?? '';
    // A спецификация has no column of units, so one stands first in Примечание.
    const { Примечание: remark = '' } = text;
    const [lead = '', ...rest] = remark.split('; ');
    const notedUnit = section.source && /^\p{Ll}/u.test(lead) && isKnownUnit(parseUnit(lead)) ? lead : undefined;
    const note = notedUnit ? rest.join('; ') : remark;
    const headerUnit = splitUnit(table.columns.find(({ role }) => role === 'Количество')?.header ?? '').unit;
    const fields: Partial<Fields<'usages'>> = {
      assembly: owner.product,
      version: owner.version,
      component,
      componentVersion,
      position,
      unit: text.Единица?.replace(/^(each|ea|pcs?|pieces?)\.?$/i, 'шт') ?? amount.unit ?? notedUnit ?? headerUnit,
      type: section.kind === 'материал' && parent?.section.kind === 'деталь' ? 'изготавливается из' : '',
      note: [position === label ? undefined : label, note].filter(Boolean).join('; '),
    };
    // A tree lists a subassembly's components wherever the subassembly is used.
    if (getOrCreate(this.listedUnder, JSON.stringify([fields, amount]), () => parent ?? null) !== (parent ?? null)) {
      this.repeats.push({ table, row: item.row, reason: 'repeat' });
    } else fieldsOf(addRow(this.book, 'usages', fields)).quantity = amount.value ?? amount.text;
  }

  /** An operation is no product, so it becomes a property of the part, and the conditions of its own figures. */
  private operation(item: Item, owner: Address): void {
    const serial = addToCount(this.operations, this.parents.get(item));
    this.once('properties', { ...owner, name: `Операция ${serial}`, value: nameOf(item) });
    this.properties(item, owner, `Операция ${serial}`);
  }

  private properties({ cells }: Item, address: Address, conditions: string): void {
    for (const [{ role, header }, cell] of cells) {
      if (role !== 'Свойство') continue;
      const { name, unit } = splitUnit(header);
      this.once('properties', { ...address, name, ...valueOf(cell, unit, this.notation), conditions });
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
