// Material and density in the form of the CAx-IF practice, which is the only one that receivers read. The name, unit
// and description that were typed are kept in attributes that receivers ignore.
import type { Property, PropertyValue } from '../../model/model';
import { TypedParameter, type Ref } from '../../part21/values';
import { DENSITY, MATERIAL } from '../../sheets/common-properties';
import type { Attachments, Writer } from '../topic';
import { GRAMS_PER_CM3, inGramsPerCm3 } from './density';
import { textItem, writeLimits } from './items';
import { unitRef } from './units';

export const MATERIAL_PROPERTY = 'material property';

const fitsMaterialForm = ({ row }: PropertyValue) => typeof row.value === 'string' && row.representation === '';

function fitsDensityForm({ row, unit }: PropertyValue): boolean {
  if (typeof row.value !== 'number' || row.representation !== '' || unit === undefined) return false;
  return inGramsPerCm3(row.value, unit.symbol) !== undefined;
}

/** The practice's name for a property that is a definition's material or density. Undefined for any other property. */
export function materialFormOf({ common, target, values }: Property): 'material name' | 'density' | undefined {
  if (target.is !== 'definition') return undefined;
  if (common === MATERIAL && values.every(fitsMaterialForm)) return 'material name';
  if (common === DENSITY && values.every(fitsDensityForm)) return 'density';
  return undefined;
}

/** Writes the items of a material or a density. A material is stated as the name of its item. */
export function writeMaterialItems(node: PropertyValue, writer: Writer): Ref[] {
  const { value } = node.row;
  const isDensity = typeof value === 'number';
  if (!isDensity) return [writer.add(textItem(String(value), ''))];
  // Open CASCADE reads the last number as the density and does not convert it, so the density goes last, in г/см³.
  const limits = writeLimits(node, writer);
  const density = writer.add({
    entity: 'MEASURE_REPRESENTATION_ITEM',
    name: 'density measure',
    // CAD systems write a ratio, which breaks measure_with_unit.WR1.
    value_component: new TypedParameter('PARAMETER_VALUE', inGramsPerCm3(value, node.unit!.symbol)!),
    unit_component: unitRef(GRAMS_PER_CM3, writer),
  });
  return limits ? [limits, density] : [density];
}

/** Keeps the name and the density that were typed, where they differ from what the form states. */
export function materialAttachments({ row, unit, property }: PropertyValue, item: Ref): Attachments {
  const { name, value } = row;
  const isRenamed = name !== property.common?.name;
  const isConverted = typeof value === 'number' && unit?.symbol !== GRAMS_PER_CM3.symbol;
  return {
    name: isRenamed ? [{ entity: 'NAME_ATTRIBUTE', attribute_value: name, item }] : undefined,
    unit: isConverted
      ? [{ entity: 'DESCRIPTION_ATTRIBUTE', attribute_value: `${value} ${unit?.symbol}`, item }]
      : undefined,
  };
}
