// Step 2 of an edit (see ../apply.ts) for the links of documents. A file may state a link in any of five forms, and one
// instance may link a document to many products.
import type { DocumentLink } from '../../model/model';
import { Ref } from '../../part21/values';
import { NO_INSTANCE } from '../draft';
import type { Edit } from '../edit';
import type { Adapter } from './adapter';

export const linkAdapter: Adapter<DocumentLink> = { canEditInPlace, remove };

/** A link keeps its instance if it is unchanged, or if the instance serves no other link and is in our own form. */
function canEditInPlace(old: DocumentLink, current: DocumentLink, edit: Edit): boolean {
  const { matching, draft } = edit;
  if (matching.oldOf(current.document) !== old.document) return false;
  if (matching.oldOf(current.target) !== old.target) return false;
  if (!edit.isChanged(old, current)) return true;

  const id = edit.firstInstanceOf(old);
  const targets = draft.attribute(id, 'items');
  const isShared = Array.isArray(targets) && targets.length > 1;
  if (isShared || hasRoleInSource(old, id, edit)) return false;
  return draft.entityOf(id) === edit.compareRecords(old, current).record.entity;
}

/** Whether the link's role was read from its `source` attribute, and not from a `role_association`. */
function hasRoleInSource(old: DocumentLink, id: number, { draft, base }: Edit): boolean {
  if (old.row.role === '' || draft.attribute(id, 'source') === undefined) return false;
  return !base.reader.trace.attachments.get(id)?.has('role');
}

function remove({ row }: DocumentLink, edit: Edit): void {
  const [documentId = NO_INSTANCE, linkId = NO_INSTANCE, targetId = NO_INSTANCE] = row.instances ?? [];
  const documents = edit.draft.attribute(linkId, 'documentation_ids');
  if (!Array.isArray(documents)) {
    edit.detach(linkId, targetId, row);
    return;
  }
  // The link is a `product_definition_with_associated_documents`. Without its last document it is a plain definition.
  const otherDocuments = documents.filter((document) => !(document instanceof Ref && document.id === documentId));
  if (otherDocuments.length > 0) edit.draft.patch(linkId, { documentation_ids: otherDocuments });
  else edit.draft.changeEntity(linkId, { entity: 'PRODUCT_DEFINITION' });
}
