import type { Definition, DocumentLink, Model, PropertyTarget, RelationEnd } from '../model/model';
import { addRow, emptyBook, rowsOf, type Book, type Fields, type Row } from '../sheets/book';
import { SHEET_IDS, type SheetId } from '../sheets/sheets';
import { parseTimestamp } from '../sheets/typed-text';
import { DESIGN_CONTEXT, FINGERPRINT } from '../sheets/vocabulary';
import { parseUnit } from '../units/unit';

function definitionOf(node: RelationEnd | DocumentLink['target'] | PropertyTarget): Definition | undefined {
  if (node.is === 'usage') return node.assembly;
  if (node.is === 'shape') return node.definition;
  if (node.is === 'element') return node.shape.definition;
  return node.is === 'definition' ? node : undefined;
}

function versionOf(node: RelationEnd | undefined): string {
  if (node?.is === 'document') return versionOf(node.equivalent);
  const version = node?.is === 'version' ? node : node && definitionOf(node)?.version;
  return version?.row.id ?? '';
}

const contextOf = (end: RelationEnd) => (end.is === 'document' ? end.row.form : (definitionOf(end)?.context ?? ''));

const addressOf = ({ version, context }: Definition) => ({
  version: version.row.id,
  context: context === DESIGN_CONTEXT ? '' : context,
});

/** The cells to put in place of a row's own, and the rows to leave out. */
class Respelling {
  private readonly fields = new Map<Row, object>();
  private readonly dropped = new Set<Row>();

  set<S extends SheetId>(row: Row, fields: Partial<Fields<S>>): void {
    this.fields.set(row, { ...this.fields.get(row), ...fields });
  }

  drop(row: Row): void {
    this.dropped.add(row);
  }

  applyTo(rows: Row[]): Row[] {
    return rows.filter((row) => !this.dropped.has(row)).map((row) => ({ ...row, ...this.fields.get(row) }));
  }
}

function spellProducts({ products, usages, elements, relations }: Model, rows: Respelling): void {
  for (const { row, kind } of products) rows.set<'products'>(row, { kind, categories: row.categories.toSorted() });
  for (const { row, shape } of elements) rows.set<'elements'>(row, addressOf(shape.definition));
  for (const { row, assembly, component, quantity, unit } of usages) {
    rows.set<'usages'>(row, {
      ...addressOf(assembly),
      componentVersion: component.version.row.id,
      quantity,
      unit: unit.symbol,
      type: row.type || 'входит',
    });
  }
  for (const { row, relating, related } of relations) {
    rows.set<'relations'>(row, {
      version1: versionOf(relating),
      version2: versionOf(related),
      context1: contextOf(relating),
      context2: contextOf(related),
    });
  }
}

function spellDocuments({ documents, links }: Model, rows: Respelling): void {
  for (const { rows: mentions, own, equivalent } of documents) {
    const kept = mentions.find(({ product }) => product !== '') ?? mentions[0];
    const representations = own.representations.toSorted();
    for (const row of mentions) {
      if (row.product === '' && row !== kept) rows.drop(row);
      else rows.set<'documents'>(row, { ...own, representations, ownVersion: versionOf(equivalent) || row.ownVersion });
    }
  }
  for (const { row, target } of links)
    rows.set<'documents'>(
      row,
      target.is === 'element' ? addressOf(target.shape.definition) : { version: versionOf(target) },
    );
}

function spellProperties({ types, values }: Model, rows: Respelling): void {
  for (const { row } of types) rows.set<'types'>(row, { unit: row.unit && parseUnit(row.unit).symbol });
  for (const { row, unit, property } of values) {
    const { target } = property;
    const owner = definitionOf(target);
    const position = target.is === 'usage' ? target.row.position || target.row.code : '';
    rows.set<'properties'>(row, { ...(owner && addressOf(owner)), position, unit: unit?.symbol ?? '' });
  }
}

function spellTitle({ book }: Model, rows: Respelling): void {
  for (const row of book.title) {
    if (row.value === '' || row.parameter === FINGERPRINT) rows.drop(row);
    else if (row.parameter === 'Дата') rows.set<'title'>(row, { value: parseTimestamp(row.value) ?? row.value });
  }
}

/** A row for each definition but a version's default one, whether or not the workbook has a row for it. */
function addDefinitions({ definitions }: Model, rows: Respelling, book: Book): void {
  for (const { row, version, context } of definitions) {
    if (row) rows.drop(row);
    const { stage = '', code = '', description = '' } = row ?? {};
    const fields = { stage: stage === 'design' ? '' : stage, code, description };
    const isDefault =
      version.definitions.length === 1 &&
      context === DESIGN_CONTEXT &&
      Object.values(fields).every((text) => text === '');
    if (!isDefault)
      addRow(book, 'definitions', { product: version.product.row.id, version: version.row.id, context, ...fields });
  }
}

/** The book with every default spelt out in one way, so that two books that mean the same have the same rows. */
export function canonicalBook(model: Model): Book {
  const [book, rows] = [emptyBook(), new Respelling()];
  for (const spell of [spellProducts, spellDocuments, spellProperties, spellTitle]) spell(model, rows);
  addDefinitions(model, rows, book);
  for (const sheet of SHEET_IDS)
    for (const row of rows.applyTo(rowsOf(model.book, sheet))) rowsOf(book, sheet).push(row);
  return book;
}
