// One instance may link a document to many products, and there are five forms of a link.
import type { DocumentLink } from '../../model/model';
import { Ref } from '../../part21/values';
import type { Adapter } from './adapter';

export const linkAdapter: Adapter<DocumentLink> = {
  /** A link keeps its instance if it is unchanged, or if that instance is its alone and in our own form. */
  keeps(old, link, edit) {
    const { matching, draft, base } = edit;
    if (matching.oldOf(link.document) !== old.document || matching.oldOf(link.target) !== old.target) return false;
    if (!edit.isChanged(old, link)) return true;
    const [id = -1] = edit.instancesOf(old);
    const targets = draft.attribute(id, 'items');
    const hasRoleInSource =
      old.row.role !== '' &&
      draft.attribute(id, 'source') !== undefined &&
      !base.reader.trace.attachments.get(id)?.has('role');
    return (
      !(Array.isArray(targets) && targets.length > 1) &&
      !hasRoleInSource &&
      draft.entityOf(id) === edit.difference(old, link).record.entity
    );
  },
  remove({ row }, edit) {
    const [document = -1, link = -1, target = -1] = row.instances ?? [];
    // A definition with associated documents is its own link, and outlives the last of them.
    const documents = edit.draft.attribute(link, 'documentation_ids');
    if (!Array.isArray(documents)) return edit.detach(link, target, row);
    const rest = documents.filter((each) => !(each instanceof Ref && each.id === document));
    if (rest.length > 0) edit.draft.patch(link, { documentation_ids: rest });
    else edit.draft.recast(link, { entity: 'PRODUCT_DEFINITION' });
  },
};
