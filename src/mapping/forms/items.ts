// Writes one row of Свойства as the items of a representation. read-items.ts reads them back.
import type { PropertyValue } from '../../model/model';
import { toLogical, TypedParameter, type Ref } from '../../part21/values';
import type { EntityRecord } from '../entities';
import type { ValueColumn } from '../reader';
import type { Writer } from '../topic';
import { measureAttributes } from './units';

export const LIMIT_NAMES = { min: 'lower limit', max: 'upper limit' };
/** The name of a text item that stands for a truth value where the protocol has none. */
export const BOOLEAN_ITEM = 'boolean';
/** The name of a text item that states a unit where there is no number to carry it. */
export const UNIT_ITEM = 'unit';

export const truthText = (value: boolean): string => (value ? 'TRUE' : 'FALSE');

export const textItem = (name: string, description: string): EntityRecord => ({
  entity: 'DESCRIPTIVE_REPRESENTATION_ITEM',
  name,
  description,
});

/** The context of a representation, which states its Условия. */
export const conditionsRef = (conditions: string, writer: Writer): Ref =>
  writer.shared('conditions', conditions, () => ({
    entity: 'REPRESENTATION_CONTEXT',
    context_identifier: '',
    context_type: conditions,
  }));

/** The item for a row's value, minimum or maximum. Undefined for a blank cell. */
function itemRecord({ row, unit }: PropertyValue, column: ValueColumn, writer: Writer): EntityRecord | undefined {
  const value = row[column];
  if (value === undefined) return undefined;
  const name = column === 'value' ? row.representation || row.name : LIMIT_NAMES[column];
  if (typeof value === 'string') return textItem(name, value);
  if (typeof value === 'boolean') {
    return writer.isAp242
      ? { entity: 'BOOLEAN_REPRESENTATION_ITEM', name, the_value: toLogical(value) }
      : textItem(BOOLEAN_ITEM, truthText(value));
  }
  const { value_component, unit_component } = measureAttributes(value, unit, writer);
  return { entity: 'MEASURE_REPRESENTATION_ITEM', name, value_component, unit_component };
}

function writeItem(node: PropertyValue, column: ValueColumn, writer: Writer): Ref | undefined {
  const record = itemRecord(node, column, writer);
  return record ? writer.add(record) : undefined;
}

/** Writes a row's only limit as an item, or both its limits as a range. */
export function writeLimits(node: PropertyValue, writer: Writer): Ref | undefined {
  const min = writeItem(node, 'min', writer);
  const max = writeItem(node, 'max', writer);
  if (!min || !max) return min ?? max;
  return writer.add({
    entity: 'VALUE_RANGE',
    name: node.row.name,
    item_element: new TypedParameter('SET_REPRESENTATION_ITEM', [min, max]),
  });
}

export function writeItems(node: PropertyValue, writer: Writer): Ref[] {
  const value = writeItem(node, 'value', writer);
  const limits = writeLimits(node, writer);
  if (value && limits) return [value, limits];
  if (value) return [value];
  if (limits) return [limits];
  // A representation needs an item. A bare one says that there is no value yet.
  const { name, unit } = node.row;
  const bare = writer.add({ entity: 'REPRESENTATION_ITEM', name });
  return unit === '' ? [bare] : [bare, writer.add(textItem(UNIT_ITEM, unit))];
}
