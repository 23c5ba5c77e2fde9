import type { Document } from '../../model/model';
import { isReservedCategory, isReservedDocumentKind } from '../../model/reserved';
import { Typed, type Ref } from '../../part21/values';
import type { RowOf } from '../../sheets/book';
import { DOCUMENT_FORMS } from '../../sheets/vocabulary';
import type { EntityRecord } from '../entities';
import { conditionsRef, textItem } from '../forms/items';
import type { EntityView } from '../graph';
import { Names, productCells, type Reader } from '../reader';
import { optional, type Topic, type Writer } from '../topic';

const DIGITAL = 'digital';
const CONTROLLED = {
  product: 'configuration controlled document',
  version: 'configuration controlled document version',
  definition: 'configuration controlled document definition',
};

const EXTERNAL_DEFINITION = 'external definition';
const FORMAT_PROPERTY = 'document property';

/** As the file's extension tells it. */
const formatOf = (file: string) => /\.([a-z\d]{1,8})$/i.exec(file)?.[1]?.toUpperCase() ?? '';

/** The PDM schema's way to say what kind of file a document is. */
const formatRecord = (format: string, definition: Ref, writer: Writer): EntityRecord => ({
  entity: 'PROPERTY_DEFINITION_REPRESENTATION',
  definition: writer.add({ entity: 'PROPERTY_DEFINITION', name: FORMAT_PROPERTY, definition }),
  used_representation: writer.shared('document format', format, () => ({
    entity: 'REPRESENTATION',
    name: 'document format',
    items: [writer.add(textItem('data format', format))],
    context_of_items: conditionsRef('document parameters', writer),
  })),
});

export const documentTopic: Topic<Document> = {
  nodes: (model) => model.documents,
  // A document is written among the links, where its first row is.
  sequence: () => [],
  record({ row, own, equivalent }, writer) {
    const type = equivalent ? CONTROLLED[equivalent.is] : own.kind;
    return {
      entity: own.file === '' ? 'DOCUMENT' : 'DOCUMENT_FILE',
      id: row.id,
      name: own.name,
      description: optional(own.description),
      kind: writer.shared('document type', type, () => ({ entity: 'DOCUMENT_TYPE', product_data_type: type })),
      object_name: '',
    };
  },
  attachments({ own: { representations, file }, equivalent }, self, writer) {
    // document_file.WR3: a file is either digital or physical.
    const needsMedium = file !== '' && !representations.some((name) => name === DIGITAL || name === 'physical');
    const location = (): EntityRecord => ({
      entity: 'APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT',
      assigned_id: file,
      role: writer.shared('identification role', '', () => ({
        entity: 'IDENTIFICATION_ROLE',
        name: 'external document id and location',
      })),
      source: writer.shared('external source', '', () => ({
        entity: 'EXTERNAL_SOURCE',
        source_id: new Typed('IDENTIFIER', ''),
      })),
      items: [self],
    });
    return {
      representations: (needsMedium ? [...representations, DIGITAL] : representations).map((name) => ({
        entity: 'DOCUMENT_REPRESENTATION_TYPE',
        name,
        represented_document: self,
      })),
      file: file === '' ? undefined : [location()],
      external:
        file === '' ? undefined : [{ entity: 'PROPERTY_DEFINITION', name: EXTERNAL_DEFINITION, definition: self }],
      format: formatOf(file) === '' ? undefined : [formatRecord(formatOf(file), self, writer)],
      equivalence: equivalent && [
        {
          entity: 'DOCUMENT_PRODUCT_EQUIVALENCE',
          name: 'equivalence',
          relating_document: self,
          related_product: writer.ref(equivalent),
        },
      ],
    };
  },
  read: readDocuments,
  instances: ({ row }) => row.instances!.slice(0, 1),
  identity: ({ row, rows }) => ({ rows, name: row.id }),
};

function fileOf(location: EntityView): string {
  const [name, folder] = [location.text('assigned_id'), location.ref('source')?.text('source_id') ?? ''];
  if (name === '' || folder === '' || folder.endsWith(name)) return folder || name;
  return /[\\/]$/.test(folder) ? folder + name : `${folder}${folder.includes('\\') ? '\\' : '/'}${name}`;
}

const propertiesByOwner = ({ graph }: Reader) => graph.referring('PROPERTY_DEFINITION', 'definition');
const linksByProperty = ({ graph }: Reader) => graph.referring('PROPERTY_DEFINITION_REPRESENTATION', 'definition');

/** Whether a document is marked as a file and no more. A CAD system's mark carries the shape that the file holds. */
export const isMereFile = (reader: Reader, id: number): boolean => fileMark(reader, id) !== undefined;

const fileMark = (reader: Reader, id: number) =>
  reader
    .once(propertiesByOwner)
    .get(id)
    ?.find((each) => each.key('name') === EXTERNAL_DEFINITION && !reader.once(linksByProperty).has(each.id));

/** Takes what export would write again from Файл. */
function readFileMarks(reader: Reader, { id }: EntityView, file: string): void {
  reader.attach(id, 'external', fileMark(reader, id));
  for (const property of reader.once(propertiesByOwner).get(id) ?? []) {
    const [link, ...others] =
      property.key('name') === FORMAT_PROPERTY ? (reader.once(linksByProperty).get(property.id) ?? []) : [];
    const texts = link
      ?.ref('used_representation')
      ?.refs('items')
      .map((each) => each.key('description'));
    if (!link || others.length > 0 || texts?.join() !== formatOf(file)) continue;
    reader.attach(id, 'format', property);
    reader.graph.take(link);
    reader.graph.takeWhole(link.refId('used_representation'));
  }
}

function readDocuments(reader: Reader): void {
  const { graph, documentKinds } = reader;
  const equivalences = graph.referring('DOCUMENT_PRODUCT_EQUIVALENCE', 'relating_document');
  const representations = graph.referring('DOCUMENT_REPRESENTATION_TYPE', 'represented_document');
  const locations = graph.referring('APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT', 'items');
  const documentProducts = new Map(
    reader.book.products.filter(({ kind }) => kind === 'документ').map((row) => [row.id, row]),
  );
  const names = new Names();
  const equivalents = new Set<string>();
  // A plain document must not take the designation of one that is a product.
  for (const id of documentProducts.keys()) names.claim(id);

  function readOwnCells(item: EntityView, row: RowOf<'documents'>): void {
    const equivalence = equivalences.get(item.id)?.[0];
    const same = equivalence && productCells(reader, equivalence.refId('related_product'));
    const product = documentProducts.get(same?.product ?? '');
    const form =
      same && Object.hasOwn(DOCUMENT_FORMS, same.context) ? (same.context as keyof typeof DOCUMENT_FORMS) : '';
    const key = same ? [same.product, same.version, form].join('\0') : '';
    if (same && product && !equivalents.has(key)) {
      equivalents.add(key);
      if (row.id !== '' && row.id !== product.id) reader.lose('DOCUMENT.id');
      Object.assign(row, { id: product.id, ownVersion: same.version, form, kind: documentKinds.get(product) ?? '' });
      reader.avoid(row, 'kind', isReservedCategory);
      reader.attach(item.id, 'equivalence', equivalence);
    } else {
      reader.fill(row, 'id', row.name.trim() || same?.product || 'Документ');
      reader.makeUnique(row, 'id', names);
      reader.avoid(row, 'kind', isReservedDocumentKind);
    }
    const location = locations.get(item.id)?.[0];
    if (item.is('DOCUMENT_FILE')) row.file = (location && fileOf(location)) || item.key('id') || row.id;
    if (row.file !== '' && !(location && fileOf(location))) reader.derive(row, 'file');
    if (row.file !== '' && location) {
      reader.attach(item.id, 'file', location);
      graph.take(location.refId('role'), location.refId('source'));
    }
    if (row.file !== '') readFileMarks(reader, item, row.file);
    for (const representation of representations.get(item.id) ?? []) {
      const name = representation.key('name');
      if (name !== '' && (name !== DIGITAL || row.file === '')) reader.append(row, 'representations', name);
      reader.attach(item.id, 'representations', representation);
    }
    if (item.text('class') !== '') reader.lose('DOCUMENT_WITH_CLASS.class');
  }

  for (const item of graph.all('DOCUMENT')) {
    const type = item.ref('kind');
    const fields = {
      id: item.key('id'),
      name: item.text('name'),
      description: item.text('description'),
      kind: type?.key('product_data_type') ?? '',
    };
    const row = reader.add('documents', fields, [item.id]);
    readOwnCells(item, row);
    graph.take(item, type);
    reader.documents.set(item.id, row);
  }
}
