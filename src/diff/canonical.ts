import type { Definition, DocumentLink, Model, RelationEnd } from '../model/model';
import { addRow, emptyBook, rowsOf, type Book, type Fields, type Row } from '../sheets/book';
import { SHEET_IDS, type SheetId } from '../sheets/sheets';
import { parseTimestamp } from '../sheets/typed-text';
import { DESIGN_CONTEXT, FINGERPRINT } from '../sheets/vocabulary';
import { parseUnit } from '../units/unit';

const definitionOf = (node: RelationEnd | DocumentLink['target']) =>
  node.is === 'element' ? node.shape.definition : node.is === 'definition' ? node : undefined;
const versionOf = (node: RelationEnd | undefined): string =>
  node?.is === 'document'
    ? versionOf(node.equivalent)
    : ((node?.is === 'version' ? node : node && definitionOf(node)?.version)?.row.id ?? '');
const addressOf = ({ version, context }: Definition) => ({
  version: version.row.id,
  context: context === DESIGN_CONTEXT ? '' : context,
});

/** The book with every default spelt out in one way, so that two books that mean the same have the same rows. */
export function canonicalBook(model: Model): Book {
  const spelt = new Map<Row, object | undefined>();
  const spell = <S extends SheetId>(row: Row, fields: Partial<Fields<S>>) =>
    spelt.set(row, { ...spelt.get(row), ...fields });
  const drop = (row: Row) => spelt.set(row, undefined);

  for (const { row, kind } of model.products) spell<'products'>(row, { kind, categories: row.categories.toSorted() });
  for (const { row } of model.types) spell<'types'>(row, { unit: row.unit && parseUnit(row.unit).symbol });
  for (const { row, shape } of model.elements) spell<'elements'>(row, addressOf(shape.definition));
  for (const { row, assembly, component, quantity, unit } of model.usages) {
    spell<'usages'>(row, {
      ...addressOf(assembly),
      componentVersion: component.version.row.id,
      quantity,
      unit: unit.symbol,
      type: row.type || 'входит',
    });
  }
  for (const { rows, own, equivalent } of model.documents) {
    const kept = rows.find(({ product }) => product !== '') ?? rows[0];
    for (const row of rows) {
      if (row.product === '' && row !== kept) drop(row);
      else
        spell<'documents'>(row, {
          ...own,
          representations: own.representations.toSorted(),
          ownVersion: versionOf(equivalent) || row.ownVersion,
        });
    }
  }
  for (const { row, target } of model.links) {
    spell<'documents'>(
      row,
      target.is === 'element' ? addressOf(target.shape.definition) : { version: versionOf(target) },
    );
  }
  for (const { row, relating, related } of model.relations) {
    const [context1, context2] = [relating, related].map((end) =>
      end.is === 'document' ? end.row.form : (definitionOf(end)?.context ?? ''),
    );
    spell<'relations'>(row, { version1: versionOf(relating), version2: versionOf(related), context1, context2 });
  }
  for (const {
    row,
    unit,
    property: { target },
  } of model.values) {
    const owner =
      target.is === 'usage'
        ? target.assembly
        : target.is === 'shape'
          ? target.definition
          : target.is === 'definition' || target.is === 'element'
            ? definitionOf(target)
            : undefined;
    const position = target.is === 'usage' ? target.row.position || target.row.code : '';
    spell<'properties'>(row, { ...(owner && addressOf(owner)), position, unit: unit?.symbol ?? '' });
  }
  for (const row of model.book.title) {
    if (row.value === '' || row.parameter === FINGERPRINT) drop(row);
    else if (row.parameter === 'Дата') spell<'title'>(row, { value: parseTimestamp(row.value) ?? row.value });
  }

  const book = emptyBook();
  for (const { row, version, context } of model.definitions) {
    if (row) drop(row);
    const fields = {
      stage: row?.stage === 'design' ? '' : (row?.stage ?? ''),
      code: row?.code ?? '',
      description: row?.description ?? '',
    };
    const isDefault =
      version.definitions.length === 1 &&
      context === DESIGN_CONTEXT &&
      Object.values(fields).every((text) => text === '');
    if (!isDefault)
      addRow(book, 'definitions', { product: version.product.row.id, version: version.row.id, context, ...fields });
  }
  for (const sheet of SHEET_IDS) {
    for (const row of rowsOf(model.book, sheet))
      if (!spelt.has(row) || spelt.get(row)) rowsOf(book, sheet).push({ ...row, ...spelt.get(row) });
  }
  return book;
}
