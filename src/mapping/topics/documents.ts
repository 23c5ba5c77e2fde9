import type { Document, DocumentLink } from '../../model/model';
import { Typed } from '../../part21/values';
import type { EntityRecord } from '../entities';
import { optional, type Topic, type Writer } from '../writer';

export const DIGITAL = 'digital';
const CONTROLLED = {
  product: 'configuration controlled document',
  version: 'configuration controlled document version',
  definition: 'configuration controlled document definition',
};

export const documentTopic: Topic<Document> = {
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
  facets({ own: { representations, file }, equivalent }, self, writer) {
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
};

function formOf(
  { row, document, target }: DocumentLink,
  writer: Writer,
): 'partial' | 'association' | 'reference' | 'labelled reference' {
  if (row.section !== '' || row.requirement !== '') return 'partial';
  if (writer.isAp242)
    return document.equivalent || document.own.file !== '' || target.is === 'element' ? 'reference' : 'association';
  // AP214's applied_document_reference.WR2 allows no role on a link to a product, and AP203 has no roles.
  return target.is === 'product' || writer.protocol.name === 'ap203' ? 'labelled reference' : 'reference';
}

export const linkTopic: Topic<DocumentLink> = {
  record(link, writer) {
    const { role, section, requirement } = link.row;
    const [document, target] = [writer.ref(link.document), writer.ref(link.target)];
    const form = formOf(link, writer);
    if (form === 'association')
      return {
        entity: 'DOCUMENT_PRODUCT_ASSOCIATION',
        name: role,
        relating_document: document,
        related_product: target,
      };
    if (form !== 'partial') {
      const entity =
        writer.protocol.name === 'ap203' ? 'CC_DESIGN_SPECIFICATION_REFERENCE' : 'APPLIED_DOCUMENT_REFERENCE';
      return { entity, assigned_document: document, source: form === 'reference' ? '' : role, items: [target] };
    }
    return {
      entity: 'APPLIED_DOCUMENT_USAGE_CONSTRAINT_ASSIGNMENT',
      assigned_document_usage: writer.shared('usage constraint', `${document.id}\0${section}\0${requirement}`, () => ({
        entity: 'DOCUMENT_USAGE_CONSTRAINT',
        source: document,
        subject_element: section,
        subject_element_value: requirement,
      })),
      role: writer.shared('usage role', role, () => ({ entity: 'DOCUMENT_USAGE_ROLE', name: role })),
      items: [target],
    };
  },
  facets(link, self, writer) {
    const { role } = link.row;
    if (role === '' || formOf(link, writer) !== 'reference') return {};
    return {
      role: [
        {
          entity: 'ROLE_ASSOCIATION',
          role: writer.shared('object role', role, () => ({ entity: 'OBJECT_ROLE', name: role })),
          item: self,
        },
      ],
    };
  },
};
