// Writes the links from documents to what they describe. read-links.ts reads them back.
import type { DocumentLink } from '../../model/model';
import type { Ref } from '../../part21/values';
import type { RowOf } from '../../sheets/book';
import type { EntityRecord } from '../entities';
import type { Topic, Writer } from '../topic';
import { readLinks } from './read-links';

/**
 * How a link is written:
 * - `usage constraint`: as a link to a section or a requirement of the document;
 * - `association`: as a `document_product_association` named by the role;
 * - `reference`: as a document reference, with the role attached;
 * - `labelled reference`: as a document reference, with the role in its `source`.
 */
type LinkForm = 'usage constraint' | 'association' | 'reference' | 'labelled reference';

function formOf({ row, document, target }: DocumentLink, writer: Writer): LinkForm {
  if (row.section !== '' || row.requirement !== '') return 'usage constraint';
  if (writer.isAp242) {
    const isPlainDocument = !document.equivalent && document.ownCells.file === '';
    return isPlainDocument && target.is !== 'element' ? 'association' : 'reference';
  }
  // AP214's applied_document_reference.WR2 allows no role on a link to a product, and AP203 has no roles.
  return target.is === 'product' || writer.protocol.name === 'ap203' ? 'labelled reference' : 'reference';
}

export const linkTopic: Topic<DocumentLink> = {
  nodes: (model) => model.links,
  // A document is written with its first link. Documents with no links are mixed in with the links, in row order.
  writeOrder({ documents, links }) {
    const unlinked = documents.filter(({ rows }) => rows.every(({ product }) => product === ''));
    return [...unlinked, ...links].sort((a, b) => a.row.index - b.row.index);
  },
  record(link, writer) {
    const { role } = link.row;
    const document = writer.ref(link.document);
    const target = writer.ref(link.target);
    const form = formOf(link, writer);
    if (form === 'usage constraint') return usageConstraintRecord(link.row, document, target, writer);
    if (form === 'association') {
      return {
        entity: 'DOCUMENT_PRODUCT_ASSOCIATION',
        name: role,
        relating_document: document,
        related_product: target,
      };
    }
    return {
      entity: writer.protocol.name === 'ap203' ? 'CC_DESIGN_SPECIFICATION_REFERENCE' : 'APPLIED_DOCUMENT_REFERENCE',
      assigned_document: document,
      source: form === 'labelled reference' ? role : '',
      items: [target],
    };
  },
  attachments(link, self, writer) {
    const name = link.row.role;
    if (name === '' || formOf(link, writer) !== 'reference') return {};
    const role = writer.shared('object role', name, () => ({ entity: 'OBJECT_ROLE', name }));
    return { role: [{ entity: 'ROLE_ASSOCIATION', role, item: self }] };
  },
  read: readLinks,
  // The row's instances are the document, the link and the target.
  instances: ({ row }) => row.instances!.slice(1, 2),
};

function usageConstraintRecord(row: RowOf<'documents'>, document: Ref, target: Ref, writer: Writer): EntityRecord {
  const { role, section, requirement } = row;
  const constraint = writer.shared('usage constraint', `${document.id}\0${section}\0${requirement}`, () => ({
    entity: 'DOCUMENT_USAGE_CONSTRAINT',
    source: document,
    subject_element: section,
    subject_element_value: requirement,
  }));
  return {
    entity: 'APPLIED_DOCUMENT_USAGE_CONSTRAINT_ASSIGNMENT',
    assigned_document_usage: constraint,
    role: writer.shared('usage role', role, () => ({ entity: 'DOCUMENT_USAGE_ROLE', name: role })),
    items: [target],
  };
}
