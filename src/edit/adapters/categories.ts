// A file may have an instance of one category for each of its products, and states a kind in its own words or not at all.
import type { EntityRecord } from '../../mapping/entities';
import { categoryTopic, membershipOf } from '../../mapping/topics/categories';
import type { Category, Product } from '../../model/model';
import type { Edit } from '../edit';
import type { Adapter } from './adapter';

function leave(old: Category, products: readonly Product[], edit: Edit): void {
  for (const product of products)
    edit.detachAll(edit.instancesOf(product)[0]!, membershipOf(old), edit.matching.currentOf(product)?.row);
}

/** An instance that a row of Связи names outlives its last product. */
function spareEmptied(old: Category, leaving: readonly Product[], edit: Edit): void {
  const gone = new Set(leaving.flatMap((product) => edit.instancesOf(product)));
  for (const id of edit.instancesOf(old)) {
    const members = edit.base.reader.graph.get(id)?.refIds('products') ?? [];
    if (members.length > 0 && members.every((member) => gone.has(member)))
      edit.draft.recast(id, { entity: 'PRODUCT_CATEGORY' });
  }
}

/** A product leaves a category by being taken off a list, and joins one in a new instance: the others are untouched. */
export const categoryAdapter: Adapter<Category> = {
  change(old, node, edit) {
    const { matching, unsettled, writer } = edit;
    const isStated = ({ row }: Product) => old.role !== 'kind' || !unsettled.get(row)?.includes('kind');
    const [were, are] = [
      new Set<Product | undefined>(old.products.filter(isStated)),
      new Set<Product | undefined>(node.products),
    ];
    const leaving = old.products.filter((product) => !were.has(product) || !are.has(matching.currentOf(product)));
    const products = node.products.filter((product) => !were.has(matching.oldOf(product)));
    const isRelated =
      leaving.length > 0 &&
      edit.edited.relations.some(({ relating, related }) => relating === node || related === node);
    if (isRelated) spareEmptied(old, leaving, edit);
    leave(old, leaving, edit);
    writer.row = products[0]?.row;
    if (products.length > 0) writer.add(categoryTopic.record({ ...node, products }, writer) as EntityRecord);
  },
  remove: (old, edit) => leave(old, old.products, edit),
};
