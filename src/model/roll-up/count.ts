// A product's structure and its mass are for one of it. Here an amount of it becomes a number of such ones.
import { DENSITY, LENGTH, MASS, VOLUME } from '../../sheets/common-properties';
import { KILOGRAM, LITRE, massOfVolume, METRE, Quantity, type Times } from '../../units/quantity';
import { parseUnit } from '../../units/unit';
import type { Definition, Usage } from '../model';
import { statedQuantity } from '../stated';
import { joinGaps, type Gaps, type Lack } from './gaps';
import { Total, type Count } from './total';

const NONE = 0 as Times;
const PER_CENT = parseUnit('%');

/** For each way to measure an amount: the property that says how much one is, and what is lacking without it. */
const MEASURES = [
  { unit: KILOGRAM, property: MASS, lack: 'massOfOne' },
  { unit: METRE, property: LENGTH, lack: 'lengthOfOne' },
  { unit: LITRE, property: VOLUME, lack: 'volumeOfOne' },
] as const;

/** For a recipe that is given for a litre and used by mass, or the other way round. */
function timesByDensity(definition: Definition, quantity: Quantity): Times | undefined {
  const density = statedQuantity(definition, DENSITY).value;
  if (!density) return undefined;
  const massOf = (each: Quantity | undefined) => each && (each.to(KILOGRAM) ?? massOfVolume(each, density));
  const one = massOf(statedQuantity(definition, MASS).value ?? statedQuantity(definition, VOLUME).value);
  return one && massOf(quantity)?.per(one);
}

function timesIn(definition: Definition, quantity: Quantity): Times | Lack {
  // A set or a pair is one of the product, as a piece is.
  if (quantity.isCounted) return quantity.per(new Quantity(1, quantity.unit))!;
  const measure = MEASURES.find(({ unit }) => quantity.to(unit));
  if (!measure) return 'unit';
  const one = statedQuantity(definition, measure.property);
  if (one.value) return quantity.per(one.value) ?? 'overflow';
  if (one.rows.length === 0) return timesByDensity(definition, quantity) ?? measure.lack;
  return measure.property === MASS ? 'unclearMass' : measure.lack;
}

/** How many of a product an amount of it is. */
export function countOf(definition: Definition, amount: Total): Count {
  let known = NONE;
  let gaps: Gaps | undefined = amount.gaps;
  for (const quantity of amount.known) {
    const times = timesIn(definition, quantity);
    if (typeof times === 'number') known = (known + times) as Times;
    else gaps = joinGaps([gaps, { lack: times, definition }]);
  }
  return { known, gaps };
}

/** What one of an assembly takes through a usage. */
export function amountOf({ quantity, assembly, component, makeFrom }: Usage): Total {
  if (quantity?.to(PER_CENT)) return Total.unknown('share', assembly);
  if (quantity && quantity.number > 0) return Total.of(quantity);
  return makeFrom ? Total.unknown('norm', assembly) : Total.unknown('quantity', component);
}
