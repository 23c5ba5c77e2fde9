import type { DocumentLink } from '../model/model';
import { groupBy } from '../model/multimap';
import type { Session } from './session';

/** A link keeps its instance if it is unchanged, or if that instance is its alone and stays of the same entity. */
export function pairLinks(session: Session): void {
  const { base, edited, matching, draft } = session;
  const sharers = groupBy(base.model.links, ({ row }) => row.instances?.[1]);
  for (const link of edited.links) {
    const old = matching.oldOf(link);
    if (!old) continue;
    const id = old.row.instances![1]!;
    const hasSameEnds = matching.oldOf(link.document) === old.document && matching.oldOf(link.target) === old.target;
    if (
      hasSameEnds &&
      (['role', 'section', 'requirement'] as const).every((column) => old.row[column] === link.row[column])
    ) {
      session.surgeon.kept.add(id);
      continue;
    }
    const targets = session.surgeon.attribute(id, 'items');
    const isAlone = sharers.get(id)?.length === 1 && !(Array.isArray(targets) && targets.length > 1);
    const hasRoleInSource =
      old.row.role !== '' &&
      draft.entitiesOf(id).join().endsWith('_REFERENCE') &&
      !base.trace.reader.facets.get(id)?.has('role');
    if (
      hasSameEnds &&
      isAlone &&
      !hasRoleInSource &&
      draft.entitiesOf(id).join() === session.difference(old, link).entity
    )
      session.bind(old, id);
    else matching.unpair(link);
  }
}

export function removeLink(session: Session, { row }: DocumentLink): void {
  const { surgeon } = session;
  const [document = -1, link = -1, target = -1] = row.instances ?? [];
  // A definition with associated documents is its own link, and outlives the last of them.
  const documents = surgeon.attribute(link, 'documentation_ids');
  if (!Array.isArray(documents)) session.refuse(surgeon.detach(link, target), row);
  else if (documents.length > 1) surgeon.detach(link, document);
  else surgeon.patch(link, {}, 'PRODUCT_DEFINITION', true);
}
