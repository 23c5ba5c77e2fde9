// The attributes of geometric instances. The mapping declares few of their entities, so they are read by index.
import { forEachRef, TypedParameter, type Parameter } from '../part21/values';
import type { EntityView } from './graph';

/** Numbers are rounded to a ten-thousandth of a millimetre, so that noise in an export's last digits does not count. */
const STEPS_PER_MILLIMETRE = 1e4;

/** Every real number in a value, multiplied by `scale` and rounded to a whole number of steps. */
export function roundedNumbersIn(value: Parameter, scale = 1): number[] {
  // Adding 0 turns -0 into 0.
  if (typeof value === 'number') return [Math.round(value * scale * STEPS_PER_MILLIMETRE) + 0];
  if (value instanceof TypedParameter) return roundedNumbersIn(value.value, scale);
  if (Array.isArray(value)) return value.flatMap((member) => roundedNumbersIn(member, scale));
  return [];
}

/** The instance numbers of all the references in a value. */
export function refIdsIn(value: Parameter | undefined): number[] {
  const ids: number[] = [];
  forEachRef(value ?? null, (id) => ids.push(id));
  return ids;
}

/** The numbers of the instances that the attribute with this index refers to. */
export function refIdsAt(item: EntityView | undefined, index: number): number[] {
  return refIdsIn(item?.instance.parts[0]?.values[index]);
}
