// One row of Свойства as the items of a representation, and back.
import type { PropertyValue } from '../../model/model';
import { logical, numberOf, truthOf, Typed, type Ref } from '../../part21/values';
import type { EntityRecord } from '../entities';
import type { EntityView } from '../graph';
import type { Writer } from '../topic';
import { measure, type UnitReader } from './units';

const LIMIT_NAMES = { min: 'lower limit', max: 'upper limit' };
/** The name of a text item that stands for a truth value where the protocol has none. */
const BOOLEAN_ITEM = 'boolean';
export const UNIT_ITEM = 'unit';

export type ValueColumn = 'value' | 'min' | 'max';

export const truthText = (value: boolean): string => (value ? 'TRUE' : 'FALSE');

export const textItem = (name: string, description: string): EntityRecord => ({
  entity: 'DESCRIPTIVE_REPRESENTATION_ITEM',
  name,
  description,
});

export const conditionsRef = (conditions: string, writer: Writer): Ref =>
  writer.shared('conditions', conditions, () => ({
    entity: 'REPRESENTATION_CONTEXT',
    context_identifier: '',
    context_type: conditions,
  }));

/** The item for one of a row's three values. Nothing for an empty cell. */
function itemRecord({ row, unit }: PropertyValue, slot: ValueColumn, writer: Writer): EntityRecord | undefined {
  const value = row[slot];
  const name = slot === 'value' ? row.representation || row.name : LIMIT_NAMES[slot];
  if (value === undefined) return undefined;
  if (typeof value === 'string') return textItem(name, value);
  if (typeof value === 'boolean') {
    return writer.isAp242
      ? { entity: 'BOOLEAN_REPRESENTATION_ITEM', name, the_value: logical(value) }
      : textItem(BOOLEAN_ITEM, truthText(value));
  }
  const { value_component, unit_component } = measure(value, unit, writer);
  return { entity: 'MEASURE_REPRESENTATION_ITEM', name, value_component, unit_component };
}

function writeItem(node: PropertyValue, slot: ValueColumn, writer: Writer): Ref | undefined {
  const record = itemRecord(node, slot, writer);
  return record && writer.add(record);
}

export function writeLimits(node: PropertyValue, writer: Writer): Ref | undefined {
  const min = writeItem(node, 'min', writer);
  const max = writeItem(node, 'max', writer);
  if (!min || !max) return min ?? max;
  return writer.add({
    entity: 'VALUE_RANGE',
    name: node.row.name,
    item_element: new Typed('SET_REPRESENTATION_ITEM', [min, max]),
  });
}

export function writeItems(node: PropertyValue, writer: Writer): Ref[] {
  const { name, unit } = node.row;
  const value = writeItem(node, 'value', writer);
  const limits = writeLimits(node, writer);
  if (value ?? limits) return value && limits ? [value, limits] : [(value ?? limits)!];
  // A representation needs an item. A bare one says that there is no value yet.
  const bare = writer.add({ entity: 'REPRESENTATION_ITEM', name });
  return unit === '' ? [bare] : [bare, writer.add(textItem(UNIT_ITEM, unit))];
}

/** What one or more items say together: one row's worth. */
export interface ItemsReading {
  /** The name that the items give it. */
  name: string;
  value?: string | number | boolean;
  min?: number;
  max?: number;
  unit: string;
  /** The item behind each of the three values. */
  slots: Partial<Record<ValueColumn, number>>;
  /** Those of the representation's own items that it was read from. */
  items: number[];
}

function readItem(item: EntityView, units: UnitReader): ItemsReading | undefined {
  const name = item.key('name');
  const reading: ItemsReading = {
    name,
    value: undefined,
    min: undefined,
    max: undefined,
    unit: '',
    slots: { value: item.id },
    items: [item.id],
  };
  if (item.is('DESCRIPTIVE_REPRESENTATION_ITEM')) {
    const text = item.text('description');
    if (name === BOOLEAN_ITEM && /^(TRUE|FALSE)$/.test(text)) reading.value = text === 'TRUE';
    else if (text !== '') reading.value = text;
    return reading;
  }
  if (item.entity === 'REPRESENTATION_ITEM') return { ...reading, slots: {} };
  const stated = item.get('value_component') ?? item.get('the_value');
  const value = numberOf(stated) ?? truthOf(stated) ?? item.text('value_component');
  if (stated === undefined || value === '') return undefined;
  if (typeof value !== 'number') return { ...reading, value };
  reading.unit = units.symbolOf(item.refId('unit_component'));
  const limit = name === LIMIT_NAMES.min ? 'min' : name === LIMIT_NAMES.max ? 'max' : undefined;
  if (limit) return { ...reading, [limit]: value, slots: { [limit]: item.id } };
  reading.value = value;
  return reading;
}

/** Joins a limit to a number or to the other limit, if they are in one unit. */
function join(into: ItemsReading, limit: ItemsReading): boolean {
  const slot = limit.slots.min !== undefined ? 'min' : 'max';
  const isNumeric = typeof into.value === 'number' || into.min !== undefined || into.max !== undefined;
  if (!isNumeric || into.unit !== limit.unit || into[slot] !== undefined) return false;
  into[slot] = limit[slot];
  into.slots[slot] = limit.slots[slot];
  into.items = [...new Set([...into.items, ...limit.items])];
  return true;
}

/** One reading for a representation of ours; one for each item where a CAD system lists attributes in one. */
export function readItems(
  representation: EntityView,
  units: UnitReader,
  restore = (reading: ItemsReading) => reading,
): ItemsReading[] {
  const readings: ItemsReading[] = [];
  const limits: ItemsReading[] = [];
  for (const item of representation.refs('items')) {
    const isRange = item.is('VALUE_RANGE');
    for (const part of isRange ? item.refs('item_element') : [item]) {
      const read = readItem(part, units);
      if (!read) continue;
      const reading = restore(read);
      const isLimit = reading.min !== undefined || reading.max !== undefined;
      (isLimit ? limits : readings).push(isRange ? { ...reading, name: item.key('name'), items: [item.id] } : reading);
    }
  }
  if (readings.length === 1 && limits.length === 0) return readings;
  const [bare, unit] = readings;
  if (bare && bare.slots.value === undefined && unit?.name === UNIT_ITEM && readings.length === 2) {
    return [{ ...bare, unit: String(unit.value ?? ''), items: [...bare.items, ...unit.items] }];
  }
  for (const limit of limits) {
    const candidates = readings.length === 1 ? readings : readings.filter(({ name }) => name === limit.name);
    if (!candidates.some((reading) => join(reading, limit))) readings.push(limit);
  }
  return readings;
}
