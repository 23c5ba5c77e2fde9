// The fields of a card that hold properties: one for each value that the product has, and an empty one for each common
// property that it lacks.
import type { Definition, Model, PropertyValue, Version } from '../model/model';
import { cellsNaming, defaultDefinition } from '../model/resolver';
import { valueOf } from '../model/stated';
import { Refusal } from '../problems/refusal';
import { cellOf, type Row } from '../sheets/book';
import { numberExpected } from '../sheets/cell-problems';
import { canonicalName, COMMON_PROPERTIES, commonProperty, roughnessParameter } from '../sheets/common-properties';
import { holdsGrades, expectsNumber } from '../sheets/inline-value';
import type { TypedQuantity } from '../sheets/parse-quantity';
import { convertValue, hasLimits, NO_VALUE, parseValue, type ValueWithLimits } from '../sheets/values';
import type { WorkbookEditor } from '../sheets/writer/editor';
import { expectedUnit } from '../sheets/writer/inline-placement';
import { areComparable, parseUnit } from '../units/unit';

export interface PropertyField {
  key: string;
  name: string;
  /** The conditions and the context, which tell this value from the product's others of the same property. */
  qualifiers: string[];
  /** An empty field has only the unit that it expects. */
  value: ValueWithLimits;
  definition: Definition;
  /** The value as the workbook states it. Absent if the workbook has no row for the field yet. */
  stated?: PropertyValue;
}

/** `representation` is the parameter of a roughness, such as `Ra`. */
type EnteredValue = ValueWithLimits & { representation?: string };

/** For example, `Масса (с маслом), кг`. */
export function labelOf({ name, qualifiers, value }: PropertyField): string {
  const qualified = qualifiers.length > 0 ? `${name} (${qualifiers.join(', ')})` : name;
  return value.unit === '' ? qualified : `${qualified}, ${value.unit}`;
}

const keyOf = (name: string, qualifiers: string[]) => [`property ${name}`, ...qualifiers].join(' | ');

/** A true or false value is shown on the card, but can be changed only in its cell. */
export const isEditable = ({ row }: PropertyValue): boolean => typeof row.value !== 'boolean';

export function propertyFieldsOf(model: Model, version: Version): PropertyField[] {
  const mainDefinition = defaultDefinition(version) ?? version.definitions[0]!;
  const fields = new Map<string, PropertyField>();

  function addStated(stated: PropertyValue, definition: Definition): void {
    const { row } = stated;
    const context = definition === mainDefinition ? '' : definition.context;
    const qualifiers = [row.conditions, context].filter(Boolean);
    // A product may have both «Масса» and «Вес». The second keeps its own spelling.
    const canonical = canonicalName(row);
    const name = fields.has(keyOf(canonical, qualifiers)) ? row.name : canonical;
    // Rows that repeat each other still need distinct keys.
    let key = keyOf(name, qualifiers);
    while (fields.has(key)) key += '+';
    const value = valueOf(stated);
    const isEmpty = value.value === undefined && !hasLimits(value);
    if (isEmpty) value.unit ||= expectedUnit(model, name);
    fields.set(key, { key, name, qualifiers, value, definition, stated });
  }

  for (const definition of version.definitions) {
    const values = definition.properties.flatMap((property) => property.values).filter(isEditable);
    for (const stated of values) addStated(stated, definition);
  }
  for (const { name } of COMMON_PROPERTIES) {
    const key = keyOf(name, []);
    if (fields.has(key)) continue;
    const value = { ...NO_VALUE, unit: expectedUnit(model, name) };
    fields.set(key, { key, name, qualifiers: [], value, definition: mainDefinition });
  }
  return [...fields.values()];
}

/** `Ra` or `Rz`, if the field holds a roughness and says which. */
function parameterOf({ name, stated }: PropertyField): string | undefined {
  return roughnessParameter(stated?.row ?? { name, representation: '' });
}

function fitsField(field: PropertyField, { representation, unit }: TypedQuantity): boolean {
  const parameter = parameterOf(field);
  const isOtherParameter = representation !== undefined && parameter !== undefined && representation !== parameter;
  if (isOtherParameter) return false;
  // The unit must suit the property: `20h7` parses as 20 hours to the seventh power, but is a size with its fit.
  const usualUnit = commonProperty(field.name)?.unit;
  if (!usualUnit || !unit) return true;
  return areComparable(parseUnit(unit), parseUnit(usualUnit));
}

/** Puts a quantity in the field's unit, if it can be converted. A lone number changes neither the unit nor the limits. */
function mergeQuantity(field: PropertyField, quantity: TypedQuantity): EnteredValue {
  const old = field.value;
  const entered = { ...NO_VALUE, ...quantity, unit: quantity.unit ?? old.unit };
  const converted = old.unit === '' ? entered : convertValue(entered, old.unit);
  const updated = converted ?? entered;
  const keepsOldLimits = converted !== undefined && !hasLimits(converted);
  const { min, max } = keepsOldLimits ? old : updated;
  const merged: EnteredValue = { value: updated.value, min, max, unit: updated.unit };
  if (quantity.representation && !parameterOf(field)) merged.representation = quantity.representation;
  return merged;
}

/** Reads a text typed in a field. Throws a `Refusal` if the field needs a number and the text has none that fits. */
export function parseFieldValue(field: PropertyField, text: string): EnteredValue {
  const { name, value: old, stated, definition } = field;
  const type = stated?.property.type?.row;
  const column = { name, unit: old.unit, type };
  if (holdsGrades(column)) return { ...NO_VALUE, value: text };

  const isNumeric = typeof old.value === 'number' || hasLimits(old) || expectsNumber(column);
  const quantity = isNumeric ? parseValue(text) : undefined;
  if (quantity && fitsField(field, quantity)) return mergeQuantity(field, quantity);

  const acceptsText = old.unit === '' && !hasLimits(old) && type?.valueType !== 'число';
  if (acceptsText) return { ...NO_VALUE, value: text };
  const place = stated ? cellOf(stated.row, 'value') : cellOf(definition.version.product.row, 'id');
  throw new Refusal(numberExpected(place, { label: labelOf(field), text }));
}

/** Returns the row that holds the value afterwards. */
export function writeField(
  editor: WorkbookEditor,
  { name, definition, stated }: PropertyField,
  value: ValueWithLimits,
): Row {
  if (!stated) return editor.add('properties', { ...cellsNaming(definition), name, ...value });
  editor.set(stated.row, value);
  return stated.row;
}
