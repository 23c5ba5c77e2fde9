// Adds a row of «Документы» for each document, with the cells that describe it. read-links.ts then adds its links.
import { isReservedCategory, isReservedDocumentKind } from '../../model/reserved';
import type { RowOf } from '../../sheets/book';
import { DOCUMENT_FORMS } from '../../sheets/vocabulary';
import { attachFileProperties, DIGITAL, pathOf } from '../forms/document-files';
import { productCells, type ProductCells } from '../forms/owners';
import type { EntityView, Referrers } from '../graph';
import type { Reader } from '../reader';
import { UniqueNames } from '../unique-names';

const isDocumentForm = (context: string): context is keyof typeof DOCUMENT_FORMS =>
  Object.hasOwn(DOCUMENT_FORMS, context);

export function readDocuments(reader: Reader): void {
  const documentReader = new DocumentReader(reader);
  for (const item of reader.graph.all('DOCUMENT')) documentReader.read(item);
}

class DocumentReader {
  private readonly equivalences: Referrers;
  private readonly representationTypes: Referrers;
  private readonly locations: Referrers;
  /** The products whose Вид is документ, by designation. */
  private readonly documentProducts = new Map<string, RowOf<'products'>>();
  /** The product, version and form of each document that was read as a product. No second document can have them. */
  private readonly claimedEquivalents = new Set<string>();
  private readonly ids = new UniqueNames();

  constructor(private readonly reader: Reader) {
    const { graph, book } = reader;
    this.equivalences = graph.referrersOf('DOCUMENT_PRODUCT_EQUIVALENCE', 'relating_document');
    this.representationTypes = graph.referrersOf('DOCUMENT_REPRESENTATION_TYPE', 'represented_document');
    this.locations = graph.referrersOf('APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT', 'items');
    for (const product of book.products) {
      if (product.kind === 'документ') this.documentProducts.set(product.id, product);
    }
    // A plain document must not take the designation of a document that is a product.
    for (const id of this.documentProducts.keys()) this.ids.claim(id);
  }

  read(item: EntityView): void {
    const { reader } = this;
    const type = item.ref('kind');
    const cells = {
      id: item.trimmedText('id'),
      name: item.text('name'),
      description: item.text('description'),
      kind: type?.trimmedText('product_data_type') ?? '',
    };
    const row = reader.addRow('documents', cells, [item.id]);
    this.readIdentity(item, row);
    if (item.is('DOCUMENT_FILE')) this.readFile(item, row);
    this.readRepresentationTypes(item, row);
    if (item.text('class') !== '') reader.countLost('DOCUMENT_WITH_CLASS.class');
    reader.graph.markImported(item, type);
    reader.documents.set(item.id, row);
  }

  /** Settles a document's designation and Вид: those of the product that it is equivalent to, or else its own. */
  private readIdentity(item: EntityView, row: RowOf<'documents'>): void {
    const { reader } = this;
    const equivalence = this.equivalences.get(item.id)?.[0];
    const equivalent = equivalence && productCells(reader, equivalence.refId('related_product'));
    const isProduct = equivalent !== undefined && this.readAsProduct(row, equivalent);
    if (isProduct) {
      reader.attach(item.id, 'equivalence', equivalence);
      return;
    }
    reader.fillIfBlank(row, 'id', row.name.trim() || equivalent?.product || 'Документ');
    reader.makeUnique(row, 'id', this.ids);
    reader.bracketIfReserved(row, 'kind', isReservedDocumentKind);
  }

  /** Returns false if the equivalent product is not a document, or if an earlier document already stands for it. */
  private readAsProduct(row: RowOf<'documents'>, equivalent: ProductCells): boolean {
    const { reader } = this;
    const product = this.documentProducts.get(equivalent.product);
    const form = isDocumentForm(equivalent.context) ? equivalent.context : '';
    const key = [equivalent.product, equivalent.version, form].join('\0');
    if (!product || this.claimedEquivalents.has(key)) return false;
    this.claimedEquivalents.add(key);

    if (row.id !== '' && row.id !== product.id) reader.countLost('DOCUMENT.id');
    row.id = product.id;
    row.ownVersion = equivalent.version;
    row.form = form;
    row.kind = reader.documentKinds.get(product) ?? '';
    reader.bracketIfReserved(row, 'kind', isReservedCategory);
    return true;
  }

  /** Fills Файл with the path in the file's location, or with the document's id if there is no path. */
  private readFile(item: EntityView, row: RowOf<'documents'>): void {
    const { reader } = this;
    const location = this.locations.get(item.id)?.[0];
    const path = location ? pathOf(location) : '';
    row.file = path || item.trimmedText('id') || row.id;
    if (path === '') reader.markDerived(row, 'file');
    if (location) {
      reader.attach(item.id, 'file', location);
      reader.graph.markImported(location.refId('role'), location.refId('source'));
    }
    attachFileProperties(reader, item.id, row.file);
  }

  private readRepresentationTypes(item: EntityView, row: RowOf<'documents'>): void {
    for (const type of this.representationTypes.get(item.id) ?? []) {
      const name = type.trimmedText('name');
      const isImpliedByFile = name === DIGITAL && row.file !== '';
      if (name !== '' && !isImpliedByFile) this.reader.addToList(row, 'representations', name);
      this.reader.attach(item.id, 'representations', type);
    }
  }
}
