import { fromLatin1 } from '../bytes/bytes';
import { parseArea } from '../grid/grid';
import { PROTOCOLS } from '../mapping/protocol';
import { printRecord, writeInstances } from '../mapping/write';
import type { Model, Product, PropertyValue } from '../model/model';
import { totalsByTop } from '../model/roll-up/demand';
import { valueOf } from '../model/stated';
import { currentVersion } from '../model/structure';
import { Printer } from '../part21/printer';
import type { Lang, Place } from '../problems/problem';
import { cellAt, cellOf, fieldsOf, rowsOf, type Row } from '../sheets/book';
import { sheetIdOf } from '../sheets/read-book';
import { valueText } from '../sheets/values';
import { COMPUTED, DESIGN_CONTEXT } from '../sheets/vocabulary';
import { unfilledIn } from './completeness';
import { fieldsFor, type Field } from './fields';
import { isTypable } from './property-fields';
import { totalText } from './tree';

type CardSection = 'versions' | 'documents' | 'properties' | 'usedIn' | 'totals';

/** What a row is about, and what it becomes. */
export interface Card {
  id: string;
  kind: string;
  /** A product's own row. */
  place?: Place;
  /** The next product that lacks something. */
  next?: Place;
  fields: Field[];
  sections: [CardSection, { text: string; place: Place }[]][];
  /** The row's STEP instances, with their escapes turned back into letters. */
  instances: string;
}

const MAX_LINES = 100;

const joined = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(' · ');

function instancesOf(model: Model, row: Row): string {
  const printer = new Printer();
  writeInstances(
    model,
    { protocol: PROTOCOLS.ap242 },
    (id, record, origin) => origin === row && printRecord(printer, id, record),
  );
  const letters = (hex: string) => hex.replace(/.{4}/g, (code) => String.fromCharCode(parseInt(code, 16)));
  return fromLatin1(printer.toBytes()).replace(/\\\\|\\X2\\(\w+)\\X0\\/g, (whole, hex?: string) =>
    hex ? letters(hex) : whole,
  );
}

function sectionsOf(model: Model, product: Product, lang: Lang): Card['sections'] {
  const { id } = product.row;
  const version = currentVersion(product);
  // A computed value is a field too, but one that is shown only when asked for.
  const isOnShow = (value: PropertyValue) => {
    const { target } = value.property;
    return (
      target.is === 'definition' && target.version === version && isTypable(value) && value.row.conditions !== COMPUTED
    );
  };
  const lines = <T extends { row: Row }>(items: T[], text: (item: T) => string) =>
    items.slice(0, MAX_LINES).map((item) => ({ text: text(item), place: cellAt(item.row) }));
  const definitions = new Set(product.versions.flatMap((version) => version.definitions));
  const totals = totalsByTop(model, [...definitions], MAX_LINES).map(([top, total]) => ({
    row: top.version.product.row,
    top,
    total,
  }));
  const sections: Card['sections'] = [
    ['versions', lines(product.versions, ({ row }) => joined(row.id, row.source, row.description))],
    [
      'documents',
      lines(
        model.links.filter(({ row }) => row.product === id),
        ({ row, document }) => joined(row.id, document.own.name, row.role),
      ),
    ],
    [
      'properties',
      lines(
        model.values.filter((value) => value.row.product === id && !isOnShow(value)),
        (value) => {
          const { name, conditions, element, position } = value.row;
          return joined(`${name}: ${valueText(valueOf(value), lang) || '—'}`, conditions, element, position);
        },
      ),
    ],
    [
      'usedIn',
      lines(
        model.usages.filter(({ component }) => definitions.has(component)),
        ({ row, quantity }) => joined(row.assembly, row.position, quantity?.text(lang) ?? '?'),
      ),
    ],
    [
      'totals',
      lines(totals, ({ row, top, total }) =>
        joined(row.id, top.version.row.id, top.context !== DESIGN_CONTEXT && top.context, totalText(total, lang)),
      ),
    ],
  ];
  return sections.filter(([, list]) => list.length > 0);
}

function rowAt({ book }: Model, { sheet = '', cell = '' }: Place): Row | undefined {
  const [id, index] = [sheetIdOf(sheet), parseArea(cell)?.top];
  return id && rowsOf(book, id).find((each) => each.index === index && each.layout.name === sheet);
}

/** The product that a cell's row is about. */
export function productAt(model: Model, place: Place): Product | undefined {
  const row = rowAt(model, place);
  const fields = row && fieldsOf(row);
  const named =
    row?.layout.sheet === 'products' ? fields?.id : (fields?.component ?? fields?.product ?? fields?.object1);
  return model.products.find((each) => each.row.id === named);
}

export function cardOf(model: Model, place: Place, lang: Lang): Card | undefined {
  const [row, product] = [rowAt(model, place), productAt(model, place)];
  if (!row) return undefined;
  const instances = instancesOf(model, row);
  if (!product) {
    const { id, name, type, parameter } = fieldsOf(row);
    return {
      id: String(id ?? name ?? type ?? parameter ?? ''),
      kind: row.layout.name,
      fields: [],
      sections: [],
      instances,
    };
  }
  const others = unfilledIn(model).filter((each) => each !== product);
  const next = others.find((each) => each.row.index > product.row.index) ?? others[0];
  return {
    id: product.row.id,
    kind: product.kind,
    place: cellOf(product.row, 'id'),
    next: next && cellOf(next.row, 'id'),
    fields: fieldsFor(model, product, lang),
    sections: sectionsOf(model, product, lang),
    instances,
  };
}
