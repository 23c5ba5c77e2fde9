// CAD systems list many attributes in one representation, share one between parts, and name them in several ways. A row
// takes a new value of the same kind where it is. After any other edit it is taken out, and written in our own form.

import { truthText } from '../../mapping/forms/items';
import { MATERIAL_PROPERTY, materialFormOf } from '../../mapping/forms/materials';
import { ANY_MEASURE, TYPES_THAT_ARRIVE } from '../../mapping/forms/units';
import type { ValueSource } from '../../mapping/reader';
import type { Property, PropertyValue } from '../../model/model';
import { Integer, logical, Typed, type Ref, type Parameter } from '../../part21/values';
import { DENSITY } from '../../sheets/common-properties';
import type { Edit } from '../edit';
import type { Adapter } from './adapter';
import { admitUnder } from './usages';

const SLOTS = ['value', 'min', 'max'] as const;

const sourceOf = ({ row }: PropertyValue, { base }: Edit): ValueSource => base.reader.trace.values.get(row)!;

export const propertyAdapter: Adapter<Property> = {
  keeps(old, property, { matching }) {
    // Sorting must not change which row gives the property its description.
    property.row = property.values.find((value) => matching.oldOf(value)?.row === old.row)?.row ?? property.row;
    return true;
  },
  // One with no instance of its own changes by the rewriting of its rows.
  change: (old, property, edit) => void (edit.instancesOf(old).length > 0 && edit.change(old, property)),
};

/** The attributes that give an item another value, if it can take that one as it is. */
function itemPatch(
  id: number,
  was: PropertyValue['row']['value'],
  value: typeof was,
  { draft, writer }: Edit,
): Record<string, Parameter> | undefined {
  const [text, measure, literal] = ['description', 'value_component', 'the_value'].map((name) =>
    draft.attribute(id, name),
  );
  if (typeof value === 'string' || value === undefined)
    return text !== undefined && typeof was !== 'boolean' ? { description: value ?? '' } : undefined;
  if (typeof value !== typeof was) return undefined;
  if (typeof value === 'boolean')
    return literal ? { the_value: logical(value) } : text ? { description: truthText(value) } : undefined;
  const stated = measure instanceof Typed ? measure.value : literal;
  const isWhole = stated instanceof Integer && Number.isSafeInteger(value);
  const number = isWhole ? new Integer(value) : value;
  if (!(measure instanceof Typed))
    return literal && isWhole === stated instanceof Integer ? { the_value: number } : undefined;
  if (value <= 0 && /POSITIVE|NEGATIVE/.test(measure.type)) return undefined;
  // A subtype of the item may demand its type of measure, and AP203 has no type for any unit.
  const canBeRetyped = draft.entityOf(id) === 'MEASURE_REPRESENTATION_ITEM' && writer.protocol.name !== 'ap203';
  const type = canBeRetyped && !TYPES_THAT_ARRIVE.has(measure.type) ? ANY_MEASURE : measure.type;
  return { value_component: new Typed(type, number) };
}

/** For each changed value, its item and what to set in it. Nothing if any has no item that is the row's alone. */
function itemPatches(
  old: PropertyValue,
  { row }: PropertyValue,
  edit: Edit,
): [number, Record<string, Parameter>][] | undefined {
  const { representation = -1, items = [], slots } = sourceOf(old, edit);
  const patches: ReturnType<typeof itemPatches> = [];
  for (const slot of SLOTS.filter((each) => old.row[each] !== row[each])) {
    const id = slots?.[slot];
    const isOwn =
      id !== undefined && [representation, id, ...items].every((each) => edit.base.references.hasOneUser(each));
    const patch = isOwn && itemPatch(id, old.row[slot], row[slot], edit);
    if (!patch) return undefined;
    patches.push([id, patch]);
  }
  return patches;
}

/** The link's own copy of its representation, where others use that too. */
function ownRepresentation(link: number, { draft, base, writer }: Edit): number {
  const { id } = draft.attribute(link, 'used_representation') as Ref;
  if (draft.isNew(id) || base.references.hasOneUser(id)) return id;
  const copy = writer.reserve();
  draft.put({ ...draft.get(id)!, id: copy.id });
  draft.patch(link, { used_representation: copy });
  return copy.id;
}

/** Takes a row's items out, with the last of them its link, and with the last link the property. */
function remove(old: PropertyValue, edit: Edit): void {
  const { draft, base } = edit;
  const { property, link, representation = -1, items = [] } = sourceOf(old, edit);
  const entity = draft.entityOf(property);
  if (entity === 'MATERIAL_DESIGNATION') return edit.detach(property, old.row.instances![1]!, old.row);
  const hasOthers = (base.reader.graph.get(representation)?.refIds('items').length ?? 0) > items.length;
  if (link !== undefined && hasOthers)
    for (const item of items) edit.detach(ownRepresentation(link, edit), item, old.row);
  else if (link !== undefined) edit.remove(link, old.row);
  if (/^(PROPERTY_DEFINITION|MATERIAL_PROPERTY)$/.test(entity)) edit.removeIfBare(property);
}

/** A model's density is rewritten with its part's new material if receivers would misread it, as they do one in кг/м³. */
function isDensityToRestate(old: PropertyValue, { property }: PropertyValue, edit: Edit): boolean {
  const { target } = property;
  if (target.is !== 'definition' || materialFormOf(property) !== 'density') return false;
  const { graph, units } = edit.base.reader;
  const { property: source, items = [] } = sourceOf(old, edit);
  if (graph.get(source)?.key('name') !== MATERIAL_PROPERTY) return false;
  if (items.some((id) => units.symbolOf(graph.get(id)!.refId('unit_component')) === DENSITY.unit)) return false;
  const materials = target.properties.filter((each) => materialFormOf(each) === 'material name');
  return materials.some(({ values }) => values.some((each) => edit.matching.oldOf(each)?.row.value !== each.row.value));
}

export const valueAdapter: Adapter<PropertyValue> = {
  keeps(old, node, edit) {
    const { matching, unsettled } = edit;
    if (unsettled.has(old.row) || matching.oldOf(node.property) !== old.property) return false;
    if (edit.instancesOf(old.property).length === 0 && edit.isChanged(old.property, node.property)) return false;
    const { value, min, max } = old.row;
    const isRevalued = value !== node.row.value || min !== node.row.min || max !== node.row.max;
    // A material or a density is written anew, in the form that receivers read.
    if (isRevalued && (materialFormOf(node.property) ?? materialFormOf(old.property))) return false;
    if (isDensityToRestate(old, node, edit)) return false;
    return (
      !edit.isChanged(old, { ...node, row: { ...node.row, value, min, max } }) &&
      old.unit?.symbol === node.unit?.symbol &&
      itemPatches(old, node, edit) !== undefined
    );
  },
  admit: ({ property, row }, edit) => admitUnder(property.target, row, edit),
  change(old, node, edit) {
    edit.kept.add(sourceOf(old, edit).property);
    for (const [id, attributes] of itemPatches(old, node, edit)!) edit.draft.patch(id, attributes);
  },
  remove,
};

/** A definition's material and density stay after its other properties when it is given a new one. */
export function keepMaterialsLast(edit: Edit): void {
  const { edited, matching, draft, base } = edit;
  const grown = new Set(edited.values.filter((value) => !matching.oldOf(value)).map(({ property }) => property.target));
  for (const value of edited.values) {
    const old = grown.has(value.property.target) && materialFormOf(value.property) && matching.oldOf(value);
    const id = old ? sourceOf(old, edit).property : -1;
    if (base.reader.graph.get(id)?.key('name') === MATERIAL_PROPERTY) draft.last.add(id);
  }
}
