// Material and density in the form of the CAx-IF practice, which is the only one that receivers read. The cell's own
// name, unit and description ride along in attributes that they pass over.
import type { Property, PropertyValue } from '../../model/model';
import { Typed, type Ref } from '../../part21/values';
import { DENSITY, MATERIAL } from '../../sheets/common-properties';
import { Quantity } from '../../units/quantity';
import { parseUnit } from '../../units/unit';
import type { Attachments, Writer } from '../topic';
import { textItem, writeLimits, type ItemsReading } from './items';
import { unitRef } from './units';

export const MATERIAL_PROPERTY = 'material property';

const GRAMS_A_CM3 = parseUnit('г/см³');
/** In grams a cubic centimetre. */
const LIGHTEST_FOAM = 0.01;

/** Inventor and Fusion write the exponent of a density's length as +3. */
const mended = (unit: string) =>
  parseUnit(unit).dimensions.join() === '3,1,0,0,0,0,0' ? unit.replace('·', '/') : unit;

const inGrams = (value: number, unit: string) => new Quantity(value, parseUnit(mended(unit))).to(GRAMS_A_CM3)?.number;

const isMaterial = ({ row }: PropertyValue) => typeof row.value === 'string' && row.representation === '';

const isDensity = ({ row, unit }: PropertyValue) =>
  typeof row.value === 'number' &&
  row.representation === '' &&
  unit !== undefined &&
  inGrams(row.value, unit.symbol) !== undefined;

/** The label of a property that is a definition's material or density. */
export function materialFormOf({ common, target, values }: Property): 'material name' | 'density' | undefined {
  if (target.is !== 'definition') return undefined;
  if (common === MATERIAL) return values.every(isMaterial) ? 'material name' : undefined;
  return common === DENSITY && values.every(isDensity) ? 'density' : undefined;
}

/** The material is its item's name. Open CASCADE converts no density, and takes the last number for it. */
export function materialItems(node: PropertyValue, writer: Writer): Ref[] {
  const { value } = node.row;
  if (typeof value !== 'number') return [writer.add(textItem(String(value), ''))];
  const limits = writeLimits(node, writer);
  const density = writer.add({
    entity: 'MEASURE_REPRESENTATION_ITEM',
    name: 'density measure',
    // CAD systems write a ratio, which breaks measure_with_unit.WR1.
    value_component: new Typed('PARAMETER_VALUE', inGrams(value, node.unit!.symbol)!),
    unit_component: unitRef(GRAMS_A_CM3, writer),
  });
  return limits ? [limits, density] : [density];
}

/** What was typed, where the form says it otherwise. */
export function materialAttachments({ row: { name, value }, unit, property }: PropertyValue, item: Ref): Attachments {
  const isRenamed = name !== property.common?.name;
  const isConverted = typeof value === 'number' && unit?.symbol !== GRAMS_A_CM3.symbol;
  return {
    name: isRenamed ? [{ entity: 'NAME_ATTRIBUTE', attribute_value: name, item }] : undefined,
    unit: isConverted
      ? [{ entity: 'DESCRIPTION_ATTRIBUTE', attribute_value: `${value} ${unit?.symbol}`, item }]
      : undefined,
  };
}

/** A density as it was typed, unless another system has changed the number since. */
export function restoreDensity(reading: ItemsReading, typed = ''): ItemsReading {
  if (typeof reading.value !== 'number') return reading;
  const [, number, unit = ''] = /^(\S+) (.+)$/.exec(typed) ?? [];
  const isCurrent = inGrams(Number(number), unit) === reading.value;
  return isCurrent ? { ...reading, value: Number(number), unit } : { ...reading, unit: mended(reading.unit) };
}

/** The unit in which a density that has none is that of a real material, from foam to osmium. */
export function likelyDensityUnit(density: number): string | undefined {
  return ['г/см³', 'кг/м³'].find((unit) => {
    const grams = inGrams(density, unit)!;
    return grams >= LIGHTEST_FOAM && grams <= DENSITY.most!;
  });
}
