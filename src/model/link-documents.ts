import { appended, groupBy, obtain } from '../collections/multimap';
import { isFaulty, type RowOf } from '../sheets/book';
import { productOf, type Document, type DocumentLink } from './model';
import type { Resolver } from './resolver';

export const OWN_COLUMNS = ['name', 'kind', 'representations', 'file', 'description'] as const;

function findEquivalent(resolver: Resolver, row: RowOf<'documents'>): Document['equivalent'] {
  const product = resolver.products.byName.get(row.id);
  if (product?.kind !== 'документ') return undefined;
  if (row.ownVersion === '' && row.form === '') return product;
  const version = resolver.version(product, row, 'ownVersion');
  return row.form === '' ? version : resolver.definitionOf(version, row, 'form');
}

function findTarget(resolver: Resolver, row: RowOf<'documents'>): DocumentLink['target'] | undefined {
  const product = resolver.product(row, 'product');
  if (['version', 'context', 'element'].some((column) => isFaulty(row, column))) return undefined;
  if (row.version === '' && row.context === '' && row.element === '') return product;
  const version = resolver.version(product, row, 'version');
  if (row.context === '' && row.element === '') return version;
  const definition = resolver.definitionOf(version, row, 'context');
  return row.element === '' ? definition : resolver.element(resolver.within(definition, row), row, 'element');
}

/** A document that is a product is one document, at however many levels it is named. Each has its name and its kind. */
function shareAmongLevels(documents: readonly Document[]): void {
  const equivalents = documents.filter(({ equivalent }) => equivalent);
  for (const [product, levels] of groupBy(equivalents, ({ equivalent }) => productOf(equivalent!))) {
    const stated = (column: 'name' | 'kind') => levels.find(({ own }) => own[column] !== '')?.own[column];
    const [name = product.row.name, kind = ''] = [stated('name'), stated('kind')];
    for (const { own } of levels) Object.assign(own, { name: own.name || name, kind: own.kind || kind });
  }
}

export function linkDocuments(resolver: Resolver): void {
  const { model } = resolver;
  const documents = new Map<unknown, Document>();
  for (const row of model.book.documents) {
    const equivalent = findEquivalent(resolver, row);
    const target = findTarget(resolver, row);
    if (row.id === '') continue;
    const key = equivalent ?? (row.ownVersion || row.form ? [row.id, row.ownVersion, row.form].join('\0') : row.id);
    const document = obtain(documents, key, (): Document => {
      const { name, kind, representations, file, description } = row;
      return { is: 'document', row, rows: [], own: { name, kind, representations, file, description }, equivalent };
    });
    document.rows = appended(document.rows, row);
    for (const column of document.rows.length > 1 ? OWN_COLUMNS : []) {
      if (document.own[column].length === 0) Object.assign(document.own, { [column]: row[column] });
    }
    if (target) model.links.push({ is: 'link', row, document, target });
  }
  model.documents = [...documents.values()];
  shareAmongLevels(model.documents);
  if (resolver.spellings) spellDocuments(resolver);
}

/** Each row repeats its document's own cells, and a row with no link counts only if the document has no other. */
function spellDocuments(resolver: Resolver): void {
  for (const { row, target } of resolver.model.links)
    if (target.is === 'definition') resolver.spell(row, { context: target.context });
  for (const { rows, own } of resolver.model.documents) {
    const kept = rows.find(({ product }) => product !== '') ?? rows[0];
    for (const row of rows) {
      if (row.product === '' && row !== kept) resolver.spellings?.set(row, null);
      else resolver.spell(row, own);
    }
  }
}
