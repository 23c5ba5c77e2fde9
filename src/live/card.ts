import { fromLatin1 } from '../bytes/bytes';
import { shownText } from '../grid/number-format';
import { PROTOCOLS } from '../mapping/protocol';
import { printRecord, writeInstances } from '../mapping/write';
import type { Model, Product } from '../model/model';
import { Printer } from '../part21/printer';
import type { Lang, Place } from '../problems/problem';
import { cellAt, fieldsOf, rowsOf, type Row, type RowOf } from '../sheets/book';
import { sheetIdOf } from '../sheets/read-book';
import { totalsOf } from './tree';

type Section = 'versions' | 'documents' | 'properties' | 'usedIn' | 'totals';

/** What a row is about, and what it becomes. */
export interface Card {
  id: string;
  name: string;
  kind: string;
  sections: [Section, { text: string; place: Place }[]][];
  /** The row's STEP instances, with their escapes turned back into letters. */
  instances: string;
}

const MOST_LINES = 100;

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
  const number = (value: number | undefined) => value?.toLocaleString(lang, { maximumSignificantDigits: 12 }) ?? '';
  const limitsOf = (min?: number, max?: number) => {
    if (min === undefined) return max !== undefined && `≤ ${number(max)}`;
    return max === undefined ? `≥ ${number(min)}` : `${number(min)}…${number(max)}`;
  };
  const valueOf = ({ value, min, max, unit }: RowOf<'properties'>) => {
    const limits = limitsOf(min, max);
    return [
      typeof value === 'number' ? number(value) : shownText(value),
      limits && (value === undefined ? limits : `(${limits})`),
      unit,
    ]
      .filter(Boolean)
      .join(' ');
  };
  const lines = <T extends { row: Row }>(items: T[], text: (item: T) => string) =>
    items.slice(0, MOST_LINES).map((item) => ({ text: text(item), place: cellAt(item.row) }));
  const definitions = new Set(product.versions.flatMap((version) => version.definitions));
  const totals = totalsOf(model, definitions).map(({ top, amounts }) => ({
    row: top.version.product.row,
    top,
    amounts,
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
        model.values.filter(({ row }) => row.product === id),
        ({ row }) => joined(`${row.name}: ${valueOf(row) || '—'}`, row.conditions, row.element, row.position),
      ),
    ],
    [
      'usedIn',
      lines(
        model.usages.filter(({ component }) => definitions.has(component)),
        ({ row, quantity, unit }) => joined(row.assembly, row.position, `${number(quantity)} ${unit.symbol}`),
      ),
    ],
    [
      'totals',
      lines(totals, ({ row, top, amounts }) =>
        joined(row.id, top.version.row.id, ...[...amounts].map(([unit, amount]) => `${number(amount)} ${unit}`)),
      ),
    ],
  ];
  return sections.filter(([, list]) => list.length > 0);
}

export function cardOf(model: Model, sheet: string, index: number, lang: Lang): Card | undefined {
  const id = sheetIdOf(sheet);
  const row = id && rowsOf(model.book, id).find((each) => each.index === index);
  if (!row) return undefined;
  const fields = fieldsOf(row);
  const named = id === 'products' ? fields.id : (fields.component ?? fields.product ?? fields.object1);
  const product = model.products.find((each) => each.row.id === named);
  const instances = instancesOf(model, row);
  if (!product)
    return {
      id: String(fields.id ?? fields.name ?? fields.type ?? fields.parameter),
      name: '',
      kind: row.layout.name,
      sections: [],
      instances,
    };
  return {
    id: product.row.id,
    name: product.row.name,
    kind: product.kind,
    sections: sectionsOf(model, product, lang),
    instances,
  };
}
