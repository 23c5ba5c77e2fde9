// A product's structure and its mass are for one of it. Here an amount of it becomes a number of such ones.
import { LENGTH, MASS, VOLUME } from '../../sheets/common-properties';
import { KILOGRAM, LITRE, METRE, Quantity, type Times } from '../../units/quantity';
import type { Definition, Usage } from '../model';
import { statedQuantity } from '../stated';
import { joinGaps, type Gaps, type Lack } from './gaps';
import { Total, type Count } from './total';

const NONE = 0 as Times;

/** For each way to measure an amount: the property that says how much one is, and what is lacking without it. */
const MEASURES = [
  { unit: KILOGRAM, property: MASS, lack: 'massOfOne' },
  { unit: METRE, property: LENGTH, lack: 'lengthOfOne' },
  { unit: LITRE, property: VOLUME, lack: 'volumeOfOne' },
] as const;

function timesIn(definition: Definition, quantity: Quantity): Times | Lack {
  // A set or a pair is one of the product, as a piece is.
  if (quantity.isCounted) return quantity.per(new Quantity(1, quantity.unit))!;
  const measure = MEASURES.find(({ unit }) => quantity.to(unit));
  if (!measure) return 'unit';
  const one = statedQuantity(definition, measure.property);
  if (one.value) return quantity.per(one.value) ?? 'overflow';
  return measure.property === MASS && one.rows.length > 0 ? 'unclearMass' : measure.lack;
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
  if (quantity && quantity.number > 0) return Total.of(quantity);
  return makeFrom ? Total.unknown('norm', assembly) : Total.unknown('quantity', component);
}
