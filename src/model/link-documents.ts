// A row of Документы describes a document and may link it to a product. A document has a row for each of its links.
import { appended, groupBy, getOrCreate } from '../collections/multimap';
import { isFaulty, type RowOf } from '../sheets/book';
import { productOf, type Document, type DocumentLink, type Product } from './model';
import type { Resolver } from './resolver';

/** The columns that describe the document itself, and not a link. */
export const DOCUMENT_COLUMNS = ['name', 'kind', 'representations', 'file', 'description'] as const;

/** The product, version or definition that the document is, if Изделия lists it as a document. */
function findEquivalent(resolver: Resolver, row: RowOf<'documents'>): Document['equivalent'] {
  const product = resolver.products.byName.get(row.id);
  if (product?.kind !== 'документ') return undefined;
  if (row.ownVersion === '' && row.form === '') return product;
  const version = resolver.version(product, row, 'ownVersion');
  return row.form === '' ? version : resolver.definitionOf(version, row, 'form');
}

/** The link goes to the deepest level that the row names: a product, a version, a definition or an element. */
function findTarget(resolver: Resolver, row: RowOf<'documents'>): DocumentLink['target'] | undefined {
  const product = resolver.product(row, 'product');
  if (isFaulty(row, 'version') || isFaulty(row, 'context') || isFaulty(row, 'element')) return undefined;
  if (row.version === '' && row.context === '' && row.element === '') return product;

  const version = resolver.version(product, row, 'version');
  if (row.context === '' && row.element === '') return version;

  const definition = resolver.definitionOf(version, row, 'context');
  if (row.element === '') return definition;

  const owner = resolver.usageOrDefinition(definition, row);
  return resolver.element(owner, row, 'element');
}

/** Rows with the same key describe the same document. */
function documentKey(row: RowOf<'documents'>, equivalent: Document['equivalent']): unknown {
  if (equivalent) return equivalent;
  if (row.ownVersion === '' && row.form === '') return row.id;
  return [row.id, row.ownVersion, row.form].join('\0');
}

function newDocument(row: RowOf<'documents'>, equivalent: Document['equivalent']): Document {
  const { name, kind, representations, file, description } = row;
  return { is: 'document', row, rows: [], ownCells: { name, kind, representations, file, description }, equivalent };
}

function fillEmptyCells(document: Document, row: RowOf<'documents'>): void {
  for (const column of DOCUMENT_COLUMNS) {
    if (document.ownCells[column].length === 0) Object.assign(document.ownCells, { [column]: row[column] });
  }
}

/** For each product that is a document, the documents that stand for it, for its versions or for their forms. */
export function documentsByProduct(documents: readonly Document[]): Map<Product, Document[]> {
  const withEquivalents = documents.filter(({ equivalent }) => equivalent);
  return groupBy(withEquivalents, ({ equivalent }) => productOf(equivalent!));
}

/** To the user, a product's documents are one document, so a missing name or kind is copied from the others. */
function shareNameAndKind(product: Product, documents: readonly Document[]): void {
  const name = documents.find(({ ownCells }) => ownCells.name !== '')?.ownCells.name ?? product.row.name;
  const kind = documents.find(({ ownCells }) => ownCells.kind !== '')?.ownCells.kind ?? '';
  for (const document of documents) {
    document.ownCells.name ||= name;
    document.ownCells.kind ||= kind;
  }
}

/** In canonical form each row repeats its document's cells, and a row with no link stays only if it is the only one. */
function setCanonicalCells(resolver: Resolver): void {
  for (const { row, target } of resolver.model.links) {
    if (target.is === 'definition') resolver.setCanonical(row, { context: target.context });
  }
  for (const document of resolver.model.documents) {
    const keptRow = document.rows.find(({ product }) => product !== '') ?? document.row;
    for (const row of document.rows) {
      if (row.product === '' && row !== keptRow) resolver.markRedundant(row);
      else resolver.setCanonical(row, document.ownCells);
    }
  }
}

export function linkDocuments(resolver: Resolver): void {
  const { model } = resolver;
  const byKey = new Map<unknown, Document>();
  for (const row of model.book.documents) {
    // The references are checked even in a row that has no designation.
    const equivalent = findEquivalent(resolver, row);
    const target = findTarget(resolver, row);
    if (row.id === '') continue;

    const document = getOrCreate(byKey, documentKey(row, equivalent), () => newDocument(row, equivalent));
    document.rows = appended(document.rows, row);
    if (document.rows.length > 1) fillEmptyCells(document, row);
    if (target) model.links.push({ is: 'link', row, document, target });
  }
  model.documents = [...byKey.values()];
  for (const [product, documents] of documentsByProduct(model.documents)) shareNameAndKind(product, documents);
  if (resolver.isForComparison) setCanonicalCells(resolver);
}
