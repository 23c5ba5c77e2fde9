// Part of step 2 of an edit (see ../apply.ts): what keeps a part's material and density readable by receiving systems.
import { MATERIAL_PROPERTY, materialFormOf } from '../../mapping/forms/materials';
import type { Definition, PropertyValue } from '../../model/model';
import { DENSITY } from '../../sheets/common-properties';
import type { Edit } from '../edit';

/** Receiving systems misread a density that is not in г/см³, so it is rewritten when its part gets a new material. */
export function isDensityToRewrite(old: PropertyValue, current: PropertyValue, edit: Edit): boolean {
  const { target } = current.property;
  if (target.is !== 'definition' || materialFormOf(current.property) !== 'density') return false;
  if (!isStatedAsMaterialProperty(old, edit)) return false;
  return !isInUsualDensityUnit(old, edit) && hasNewMaterial(target, edit);
}

/**
 * Open CASCADE reads the last property that it finds as the material or the density. So when a definition gets a new
 * property, the material and the density that the base gives it are moved to the end of the file.
 */
export function keepMaterialsLast(edit: Edit): void {
  const { edited, matching, draft } = edit;
  const addedValues = edited.values.filter((value) => !matching.oldOf(value));
  const targetsOfAddedValues = new Set(addedValues.map(({ property }) => property.target));
  for (const value of edited.values) {
    if (!targetsOfAddedValues.has(value.property.target) || !materialFormOf(value.property)) continue;
    const old = matching.oldOf(value);
    if (old && isStatedAsMaterialProperty(old, edit)) draft.placedLast.add(edit.sourceOf(old).property);
  }
}

/** Whether the base states the row as a CAx-IF `material property`, and not as an ordinary attribute. */
function isStatedAsMaterialProperty(old: PropertyValue, edit: Edit): boolean {
  const property = edit.base.reader.graph.get(edit.sourceOf(old).property);
  return property?.trimmedText('name') === MATERIAL_PROPERTY;
}

function isInUsualDensityUnit(old: PropertyValue, edit: Edit): boolean {
  const { graph, units } = edit.base.reader;
  const { items = [] } = edit.sourceOf(old);
  return items.some((id) => units.symbolOf(graph.get(id)!.refId('unit_component')) === DENSITY.unit);
}

function hasNewMaterial({ properties }: Definition, { matching }: Edit): boolean {
  const materials = properties.filter((property) => materialFormOf(property) === 'material name');
  const isNew = (value: PropertyValue) => matching.oldOf(value)?.row.value !== value.row.value;
  return materials.some(({ values }) => values.some(isNew));
}
