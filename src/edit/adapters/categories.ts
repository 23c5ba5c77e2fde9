// Step 2 of an edit (see ../apply.ts) for categories, which include a product's Вид. A file may repeat a category's
// instance for each product, and may state a kind in its own words or not at all. So a product that leaves a category
// is taken off the instance that lists it, and products that join get a new instance. Other products are untouched.
import type { EntityRecord } from '../../mapping/entities';
import { categoryTopic, membershipNameOf } from '../../mapping/topics/categories';
import type { Category, Product } from '../../model/model';
import type { Edit } from '../edit';
import type { Adapter } from './adapter';

export const categoryAdapter: Adapter<Category> = {
  change,
  remove: (old, edit) => removeMembers(old, old.products, edit),
};

function change(old: Category, current: Category, edit: Edit): void {
  const { matching, pinnedCells, writer } = edit;
  // A product whose kind is pinned leaves and joins again, so that the file comes to state its kind.
  const isPinned = ({ row }: Product) => old.role === 'kind' && pinnedCells.get(row)?.includes('kind');
  const statedMembers = new Set<Product | undefined>(old.products.filter((product) => !isPinned(product)));
  const currentMembers = new Set<Product | undefined>(current.products);
  const isStaying = (product: Product) => statedMembers.has(product) && currentMembers.has(matching.currentOf(product));
  const leaving = old.products.filter((product) => !isStaying(product));
  const joining = current.products.filter((product) => !statedMembers.has(matching.oldOf(product)));

  if (leaving.length > 0 && isInRelation(current, edit)) keepEmptiedInstances(old, leaving, edit);
  removeMembers(old, leaving, edit);
  writer.row = joining[0]?.row;
  if (joining.length > 0) writer.add(categoryTopic.record({ ...current, products: joining }, writer) as EntityRecord);
}

function isInRelation(category: Category, { edited }: Edit): boolean {
  return edited.relations.some(({ relating, related }) => relating === category || related === category);
}

/**
 * A category that a row of Связи names must outlive its last product. So each instance that loses all its products
 * becomes a plain `product_category`, which has no list of products.
 */
function keepEmptiedInstances(old: Category, leaving: readonly Product[], edit: Edit): void {
  const leavingIds = new Set(leaving.flatMap((product) => edit.instancesOf(product)));
  for (const id of edit.instancesOf(old)) {
    const members = edit.base.reader.graph.get(id)?.refIds('products') ?? [];
    const isEmptied = members.length > 0 && members.every((member) => leavingIds.has(member));
    if (isEmptied) edit.draft.changeEntity(id, { entity: 'PRODUCT_CATEGORY' });
  }
}

function removeMembers(old: Category, products: readonly Product[], edit: Edit): void {
  for (const product of products) {
    const currentRow = edit.matching.currentOf(product)?.row;
    edit.detachAttachments(edit.firstInstanceOf(product), membershipNameOf(old), currentRow);
  }
}
