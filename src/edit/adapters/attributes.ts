// Step 2 of an edit (see ../apply.ts) for the rows of Свойства. CAD systems list many attributes in one representation,
// share one representation between parts, and name attributes in several ways. So only a new value of the same kind is
// written in place (item-patches.ts). After any other edit the row is taken out, and written anew in our own form.
import { materialFormOf } from '../../mapping/forms/materials';
import type { Property, PropertyValue } from '../../model/model';
import type { Ref } from '../../part21/values';
import { NO_INSTANCE } from '../draft';
import type { Edit } from '../edit';
import type { Adapter } from './adapter';
import { planItemPatches } from './item-patches';
import { isDensityToRewrite } from './materials';
import { checkSingleOccurrence } from './usages';

export const propertyAdapter: Adapter<Property> = {
  prepare(old, current, { matching }) {
    // A property takes its description from its first row, and sorting the sheet must not change which row that is.
    const formerFirst = current.values.find((value) => matching.oldOf(value)?.row === old.row);
    if (formerFirst) current.row = formerFirst.row;
  },
  change(old, current, edit) {
    // A property with no instance of its own is changed by writing its rows anew.
    if (edit.instancesOf(old).length > 0) edit.change(old, current);
  },
};

export const valueAdapter: Adapter<PropertyValue> = {
  canEditInPlace,
  checkAdded: ({ property, row }, edit) => checkSingleOccurrence(property.target, row, edit),
  change(old, current, edit) {
    edit.keptInstances.add(edit.sourceOf(old).property);
    for (const { id, attributes } of planItemPatches(old, current, edit)!) edit.draft.patch(id, attributes);
  },
  remove,
};

function canEditInPlace(old: PropertyValue, current: PropertyValue, edit: Edit): boolean {
  if (edit.pinnedCells.has(old.row)) return false;
  if (edit.matching.oldOf(current.property) !== old.property) return false;
  const hasPropertyInstance = edit.instancesOf(old.property).length > 0;
  if (!hasPropertyInstance && edit.isChanged(old.property, current.property)) return false;

  // A new material or density is written anew, in the form that receiving systems read.
  const { value, min, max } = old.row;
  const isValueChanged = value !== current.row.value || min !== current.row.min || max !== current.row.max;
  if (isValueChanged && (materialFormOf(current.property) || materialFormOf(old.property))) return false;
  if (isDensityToRewrite(old, current, edit)) return false;

  // Nothing but the value and its limits may differ.
  const withOldValues = { ...current, row: { ...current.row, value, min, max } };
  if (edit.isChanged(old, withOldValues) || old.unit?.symbol !== current.unit?.symbol) return false;
  return planItemPatches(old, current, edit) !== undefined;
}

/**
 * Takes a row's items out of their representation. If no other items are left, the link from the property to that
 * representation is removed instead. If the property then has no link left, it is removed too.
 */
function remove(old: PropertyValue, edit: Edit): void {
  const { row } = old;
  const { property, link, representation = NO_INSTANCE, items = [] } = edit.sourceOf(old);
  const entity = edit.draft.entityOf(property);
  if (entity === 'MATERIAL_DESIGNATION') {
    // One `material_designation` may list many definitions. The row's second instance is the one to take off the list.
    edit.detach(property, row.instances![1]!, row);
    return;
  }
  if (link !== undefined) {
    const allItems = edit.base.reader.graph.get(representation)?.refIds('items') ?? [];
    if (allItems.length > items.length) {
      for (const item of items) edit.detach(unshareRepresentation(link, edit), item, row);
    } else {
      edit.remove(link, row);
    }
  }
  if (entity === 'PROPERTY_DEFINITION' || entity === 'MATERIAL_PROPERTY') edit.removePropertyIfEmpty(property);
}

/** Returns the number of a link's representation. If the representation is shared, the link first gets a copy. */
function unshareRepresentation(link: number, { draft, base, writer }: Edit): number {
  const { id } = draft.attribute(link, 'used_representation') as Ref;
  if (draft.isNew(id) || base.references.hasOneUser(id)) return id;
  const copy = writer.reserve();
  draft.put({ ...draft.get(id)!, id: copy.id });
  draft.patch(link, { used_representation: copy });
  return copy.id;
}
