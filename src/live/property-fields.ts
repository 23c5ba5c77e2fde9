// The fields of a card that hold properties: one for each row that the product has, and empty ones for the usual rest.
import type { Definition, Model, PropertyValue, Version } from '../model/model';
import { cellsNaming, defaultDefinition } from '../model/resolver';
import { valueOf } from '../model/stated';
import { Refusal } from '../problems/refusal';
import { cellOf, type Row } from '../sheets/book';
import { numberExpected } from '../sheets/cell-problems';
import { canonicalName, COMMON_PROPERTIES, commonProperty, roughnessParameter } from '../sheets/common-properties';
import { holdsGrades, isNumberDue } from '../sheets/inline-value';
import { convertValue, hasLimits, NO_VALUE, parseValue, type Value } from '../sheets/values';
import type { WorkbookEditor } from '../sheets/writer/editor';
import { expectedUnit } from '../sheets/writer/inline-room';
import { areComparable, parseUnit } from '../units/unit';

export interface PropertyField {
  key: string;
  name: string;
  /** What tells it from the product's other values of that property: its conditions and its context. */
  qualifiers: string[];
  /** An empty field has only the unit that it expects. */
  value: Value;
  definition: Definition;
  stated?: PropertyValue;
}

/** `Масса (с маслом), кг`. */
export function labelOf({ name, qualifiers, value }: PropertyField): string {
  const qualified = qualifiers.length > 0 ? `${name} (${qualifiers.join(', ')})` : name;
  return value.unit === '' ? qualified : `${qualified}, ${value.unit}`;
}

const keyOf = (name: string, qualifiers: string[]) => [`property ${name}`, ...qualifiers].join(' | ');

/** A truth value is shown on the card, and changed in its cell. */
export const isTypable = ({ row }: PropertyValue): boolean => typeof row.value !== 'boolean';

export function propertyFieldsOf(model: Model, version: Version): PropertyField[] {
  const main = defaultDefinition(version) ?? version.definitions[0]!;
  const fields = new Map<string, PropertyField>();
  for (const definition of version.definitions) {
    for (const stated of definition.properties.flatMap(({ values }) => values).filter(isTypable)) {
      const { row } = stated;
      const qualifiers = [row.conditions, definition === main ? '' : definition.context].filter(Boolean);
      // A product may have both «Масса» and «Вес».
      const name = fields.has(keyOf(canonicalName(row), qualifiers)) ? row.name : canonicalName(row);
      let key = keyOf(name, qualifiers);
      while (fields.has(key)) key += '+';
      const value = valueOf(stated);
      if (value.value === undefined && !hasLimits(value)) value.unit ||= expectedUnit(model, name);
      fields.set(key, { key, name, qualifiers, value, definition, stated });
    }
  }
  for (const { name } of COMMON_PROPERTIES) {
    const key = keyOf(name, []);
    const value = { ...NO_VALUE, unit: expectedUnit(model, name) };
    if (!fields.has(key)) fields.set(key, { key, name, qualifiers: [], value, definition: main });
  }
  return [...fields.values()];
}

/** What a text typed in a field means. A lone number changes neither the field's unit nor its limits. */
export function typedValue(field: PropertyField, text: string): Value & { representation?: string } {
  const { name, value: old, stated, definition } = field;
  const type = stated?.property.type?.row;
  if (holdsGrades({ name, unit: old.unit, type })) return { ...NO_VALUE, value: text };
  const isNumeric = typeof old.value === 'number' || hasLimits(old) || isNumberDue({ name, unit: old.unit, type });
  const typed = isNumeric ? parseValue(text) : undefined;
  const parameter = roughnessParameter(stated?.row ?? { name, representation: '' });
  const isOtherParameter =
    typed?.representation !== undefined && (parameter ?? typed.representation) !== typed.representation;
  // `20h7` is a size with its fit, though it can be read as hours to the seventh.
  const usualUnit = commonProperty(name)?.unit;
  const isOtherKind = usualUnit && typed?.unit && !areComparable(parseUnit(typed.unit), parseUnit(usualUnit));
  if (!typed || isOtherParameter || isOtherKind) {
    if (old.unit === '' && !hasLimits(old) && type?.valueType !== 'число') return { ...NO_VALUE, value: text };
    const place = stated ? cellOf(stated.row, 'value') : cellOf(definition.version.product.row, 'id');
    throw new Refusal(numberExpected(place, { label: labelOf(field), text }));
  }
  const own = { ...NO_VALUE, ...typed, unit: typed.unit ?? old.unit };
  const converted = old.unit === '' ? own : convertValue(own, old.unit);
  const { value, min, max, unit } = converted ?? own;
  const limits = converted && !hasLimits(converted) ? { min: old.min, max: old.max } : { min, max };
  return {
    value,
    ...limits,
    unit,
    ...(typed.representation && !parameter && { representation: typed.representation }),
  };
}

/** Returns the row that now holds the value. */
export function writeField(editor: WorkbookEditor, { name, definition, stated }: PropertyField, value: Value): Row {
  if (stated) editor.set(stated.row, value);
  return stated?.row ?? editor.add('properties', { ...cellsNaming(definition), name, ...value });
}
