import { membershipRecord, membershipsOf, type Membership } from '../mapping/topics/categories';
import type { Product } from '../model/model';
import { Ref } from '../part21/values';
import type { Session } from './session';

const facetOf = ({ facet, name }: Membership) => (facet === 'category' ? `category ${name}` : facet);
const keyOf = ({ facet, name }: Membership) => `${facet} ${name}`;

/** A product leaves a category by being taken off its list, and joins one in a new instance: the others are untouched. */
export function editCategories(session: Session): void {
  const { base, edited, matching, writer } = session;
  const [before, after] = [membershipsOf(base.model), membershipsOf(edited)];
  const members = (memberships: Membership[]) =>
    new Map(memberships.map((membership) => [keyOf(membership), new Set(membership.products)]));
  const [wasIn, isIn] = [members(before), members(after)];
  const instances = new Map([...base.trace.reader.categories].reverse().map(([id, name]) => [name, id]));

  for (const membership of before) {
    const id = instances.get(membership.name);
    if (membership.category && id !== undefined) session.bind(membership.category, id);
    for (const old of membership.products) {
      const product = matching.after.get(old) as Product | undefined;
      session.row = product?.row;
      if (product && !isIn.get(keyOf(membership))?.has(product))
        session.detachFacet(session.idOf(old)!, facetOf(membership));
    }
  }
  for (const membership of after) {
    const products = membership.products.filter(
      (product) => !wasIn.get(keyOf(membership))?.has(matching.oldOf(product)!),
    );
    session.row = products[0]?.row;
    const added = products.length > 0 ? writer.add(membershipRecord({ ...membership, products }, writer)) : undefined;
    const known = instances.get(membership.name);
    const id = known !== undefined && session.draft.get(known) ? known : added?.id;
    if (membership.category && id !== undefined) writer.refs.set(membership.category, new Ref(id));
  }
}
