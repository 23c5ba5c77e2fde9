import { fromLatin1 } from '../bytes/bytes';
import { parseArea } from '../grid/grid';
import { PROTOCOLS } from '../mapping/protocol';
import { printRecord, writeInstances } from '../mapping/write';
import type { Model, Product } from '../model/model';
import { Printer } from '../part21/printer';
import type { Lang, Place } from '../problems/problem';
import { cellOf, fieldsOf, rowsOf, type Row } from '../sheets/book';
import { sheetIdOf } from '../sheets/read-book';
import { sectionsOf, type CardSection } from './card-sections';
import { incompleteProducts } from './completeness';
import { fieldsFor, type Field } from './fields';

/** What is shown for the selected row: the product that it is about, and the STEP instances that it is written as. */
export interface Card {
  id: string;
  kind: string;
  /** The product's own row. */
  place?: Place;
  /** The next product that lacks required data. */
  next?: Place;
  fields: Field[];
  sections: CardSection[];
  /** The row's STEP instances, with their escapes turned back into letters. */
  instances: string;
}

/** `\X2\04120430043B\X0\` is «Вал». An escaped backslash is matched too, so that it cannot start a false `\X2\`. */
const UNICODE_ESCAPE = /\\\\|\\X2\\(\w+)\\X0\\/g;

function unescapeLetters(step: string): string {
  return step.replace(UNICODE_ESCAPE, (match, hex?: string) => {
    if (!hex) return match;
    return hex.replace(/.{4}/g, (code) => String.fromCharCode(parseInt(code, 16)));
  });
}

function instancesOf(model: Model, row: Row): string {
  const printer = new Printer();
  writeInstances(model, { protocol: PROTOCOLS.ap242 }, (id, record, origin) => {
    if (origin === row) printRecord(printer, id, record);
  });
  return unescapeLetters(fromLatin1(printer.toBytes()));
}

function rowAt({ book }: Model, { sheet = '', cell = '' }: Place): Row | undefined {
  const sheetId = sheetIdOf(sheet);
  if (!sheetId) return undefined;
  const index = parseArea(cell)?.top;
  return rowsOf(book, sheetId).find((row) => row.index === index && row.layout.name === sheet);
}

/** A usage's row is about its component, and a row that relates two objects is about the first. */
function productOfRow(model: Model, row: Row): Product | undefined {
  const fields = fieldsOf(row);
  const id = row.layout.sheet === 'products' ? fields.id : (fields.component ?? fields.product ?? fields.object1);
  return model.products.find((product) => product.row.id === id);
}

/** The product that a cell's row is about. */
export function productAt(model: Model, place: Place): Product | undefined {
  const row = rowAt(model, place);
  return row && productOfRow(model, row);
}

/** The next product that lacks required data. The search wraps around at the end of the sheet. */
function nextIncomplete(model: Model, current: Product): Product | undefined {
  const others = incompleteProducts(model).filter((product) => product !== current);
  return others.find((product) => product.row.index > current.row.index) ?? others[0];
}

export function cardOf(model: Model, place: Place, lang: Lang): Card | undefined {
  const row = rowAt(model, place);
  if (!row) return undefined;
  const instances = instancesOf(model, row);
  const product = productOfRow(model, row);
  if (!product) {
    // Each sheet names its rows in one of these columns.
    const { id, name, type, parameter } = fieldsOf(row);
    const title = String(id ?? name ?? type ?? parameter ?? '');
    return { id: title, kind: row.layout.name, fields: [], sections: [], instances };
  }
  const next = nextIncomplete(model, product);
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
