// What a product says of itself in its properties. Nothing here depends on the order of the rows.
import { MATERIAL, OWN_VOLUME, type CommonProperty } from '../sheets/common-properties';
import { isComputed, stampOf } from '../sheets/geometry-stamp';
import { isEmptyValue, valueIn, type Value } from '../sheets/values';
import { COMPUTED, DESIGN_CONTEXT } from '../sheets/vocabulary';
import { skeleton } from '../spelling/look-alikes';
import { Quantity } from '../units/quantity';
import { parseUnit } from '../units/unit';
import type { Definition, Property, PropertyValue } from './model';

/** A row's value, with the unit that its type gives it. */
export const valueOf = ({ row, unit }: PropertyValue): Value => ({ ...valueIn(row), unit: unit?.symbol ?? '' });

/** A row's nominal figure, if it is a number with a unit. */
export const quantityOf = ({ row: { value }, unit }: PropertyValue): Quantity | undefined =>
  typeof value === 'number' && unit ? new Quantity(value, unit) : undefined;

/**
 * Whether a value was computed from a model, and is not known to be of its product's present geometry. One with no
 * stamp was computed when open bodies and an assembly's own were left out in silence.
 */
export function isOutdatedMeasure({ row, property: { target } }: PropertyValue): boolean {
  if (!isComputed(row) || target.is !== 'definition') return false;
  const stamp = stampOf(row);
  return stamp === undefined ? !isEmptyValue(row) : stamp !== target.version.product.row.notes?.geometry;
}

export interface Stated<T> {
  /** The rows that count. None if the product says nothing of the property. */
  rows: readonly PropertyValue[];
  /** Absent also if the rows disagree, or hold no usable value. */
  value?: T;
}

const NOTHING: Stated<never> = { rows: [] };

const isOf = (property: Property, common: CommonProperty) =>
  common === OWN_VOLUME ? property.row.name === common.name : property.common === common;

/** The lower, the more a row counts: the definition's own before the design's, and a plain value before any other. */
function rankOf({ row }: PropertyValue, source: Definition, asked: Definition): number {
  const byContext = source === asked ? 0 : source.context === DESIGN_CONTEXT ? 1 : 2;
  const byConditions = row.conditions === '' ? 0 : row.conditions === COMPUTED ? 1 : 2;
  return byContext * 3 + byConditions;
}

/** The rows that give a version's value of a property, as one of its definitions sees it. */
function bestRows(definition: Definition, common: CommonProperty): PropertyValue[] | undefined {
  let best: PropertyValue[] | undefined;
  let bestRank = Infinity;
  for (const source of definition.version.definitions) {
    for (const property of source.properties) {
      if (!isOf(property, common)) continue;
      for (const value of property.values) {
        // An empty row of own bodies still says that there are some.
        if (isEmptyValue(value.row) && common !== OWN_VOLUME) continue;
        const rank = rankOf(value, source, definition);
        if (rank < bestRank) best = [];
        if (rank <= bestRank) best!.push(value);
        bestRank = Math.min(rank, bestRank);
      }
    }
  }
  return best;
}

/** A mass, a length or the like: above zero, not outdated, and in the property's usual unit. */
export function statedQuantity(definition: Definition, common: CommonProperty): Stated<Quantity> {
  const rows = bestRows(definition, common);
  if (!rows) return NOTHING;
  const value = quantityOf(rows[0]!)?.to(parseUnit(common.unit!));
  const isUsable =
    value && value.number > 0 && rows.every((row) => quantityOf(row)?.equals(value) && !isOutdatedMeasure(row));
  return { rows, value: isUsable ? value : undefined };
}

/**
 * Equal for two spellings of a material. A сортамент and its grade are written as a fraction, whose bar is typed as a
 * slash or a new line.
 */
export function materialKey(name: string): string {
  return skeleton(name.replace(/[/\\⁄∕]/g, ' '))
    .replace(/(?<=\d) ?[×*Х] ?(?=\d)/g, 'Х')
    .replace(/(?<=\d),(?=\d)/g, '.')
    .replace(/(?<!\d) | (?!\d)/g, '');
}

export function statedMaterial(definition: Definition): Stated<string> {
  const rows = bestRows(definition, MATERIAL);
  if (!rows) return NOTHING;
  const [name = '', ...others] = rows.map(({ row }) => String(row.value ?? '').trim());
  const isUsable = name !== '' && others.every((other) => materialKey(other) === materialKey(name));
  return { rows, value: isUsable ? name : undefined };
}
