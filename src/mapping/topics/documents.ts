// Writes a document's own cells of «Документы». read-documents.ts reads them back, and links.ts has the other cells.
import type { Document } from '../../model/model';
import type { Ref } from '../../part21/values';
import type { EntityRecord } from '../entities';
import { DIGITAL, externalDefinitionRecord, fileFormatOf, formatRecord, locationRecord } from '../forms/document-files';
import { optional, type Topic } from '../topic';
import { readDocuments } from './read-documents';

/** The `document_type` of a document that is a product, by what it is equivalent to. */
const CONTROLLED_TYPES = {
  product: 'configuration controlled document',
  version: 'configuration controlled document version',
  definition: 'configuration controlled document definition',
};

export const documentTopic: Topic<Document> = {
  nodes: (model) => model.documents,
  // A document is written among the links, where its first row is.
  writeOrder: () => [],
  record({ row, ownCells, equivalent }, writer) {
    const type = equivalent ? CONTROLLED_TYPES[equivalent.is] : ownCells.kind;
    return {
      entity: ownCells.file === '' ? 'DOCUMENT' : 'DOCUMENT_FILE',
      id: row.id,
      name: ownCells.name,
      description: optional(ownCells.description),
      kind: writer.shared('document type', type, () => ({ entity: 'DOCUMENT_TYPE', product_data_type: type })),
      object_name: '',
    };
  },
  attachments({ ownCells, equivalent }, self, writer) {
    const isFile = ownCells.file !== '';
    const format = fileFormatOf(ownCells.file);
    return {
      representations: representationTypesOf(ownCells).map((name) => ({
        entity: 'DOCUMENT_REPRESENTATION_TYPE',
        name,
        represented_document: self,
      })),
      file: isFile ? [locationRecord(ownCells.file, self, writer)] : undefined,
      external: isFile ? [externalDefinitionRecord(self)] : undefined,
      format: format === '' ? undefined : [formatRecord(format, self, writer)],
      equivalence: equivalent ? [equivalenceRecord(self, writer.ref(equivalent))] : undefined,
    };
  },
  read: readDocuments,
  // The row's other instances are its link and the link's target.
  instances: ({ row }) => row.instances!.slice(0, 1),
  identity: ({ row, rows }) => ({ rows, name: row.id }),
};

/** document_file.WR3: a file is either digital or physical, so one that says neither is written as digital. */
function representationTypesOf({ representations, file }: Document['ownCells']): readonly string[] {
  const hasMedium = representations.includes(DIGITAL) || representations.includes('physical');
  return file === '' || hasMedium ? representations : [...representations, DIGITAL];
}

const equivalenceRecord = (document: Ref, product: Ref): EntityRecord => ({
  entity: 'DOCUMENT_PRODUCT_EQUIVALENCE',
  name: 'equivalence',
  relating_document: document,
  related_product: product,
});
