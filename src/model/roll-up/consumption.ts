// The materials and blanks that a batch consumes.
import type { Quantity } from '../../units/quantity';
import type { Definition, Usage } from '../model';
import { isBought } from '../sourcing';
import { materialKey, statedMaterial } from '../stated';
import { blanksOf, hasComponents, isIntangible, isStock } from '../structure';
import { countOf } from './count';
import { demandFor, SUPPLIES, type Demand } from './demand';
import type { Gap } from './gaps';
import { hasOwnMatter, type Masses } from './masses';
import type { Total } from './total';

export interface Consumption {
  /** A product that is taken by a row of «Состав», or the «Материал» of a part that has no such row. */
  material: Definition | string;
  /** That row, if there is one. */
  usage?: Usage;
  consumer: Definition;
  amount: Total;
}

export interface Consumed {
  consumptions: Consumption[];
  /** The made parts whose material is not known. */
  nameless: Gap[];
  demands: Demand[];
}

/** The made products whose matter comes from their «Материал», since no row says what they are made from. */
function isMadeOfMaterial({ definition, uses }: Demand): boolean {
  const isMade = uses.length === 0 || !isBought(definition.version);
  const isMaterial = definition.version.product.kind === 'материал';
  return isMade && !isMaterial && !isIntangible(definition) && blanksOf(definition).length === 0;
}

/** What the product's own matter weighs in all, without its components and with no waste. */
function ownMatterOf({ definition, amount }: Demand, masses: Masses): Total {
  if (!hasComponents(definition)) return masses.weigh(definition, amount);
  return masses.ofOwnMatter(definition).times(countOf(definition, amount));
}

export function consumptionOf(tops: readonly Definition[], batch: Quantity, masses: Masses): Consumed {
  const demands = demandFor(tops, batch, SUPPLIES);
  const consumptions: Consumption[] = [];
  const nameless: Gap[] = [];
  const doubtful: (Consumption & { material: string })[] = [];
  for (const demand of demands) {
    const { definition, uses } = demand;
    for (const { usage, amount } of uses)
      if (usage.makeFrom || isStock(definition))
        consumptions.push({ material: definition, usage, consumer: usage.assembly, amount });
    if (!isMadeOfMaterial(demand)) continue;
    const isCertain = !hasComponents(definition) || hasOwnMatter(definition);
    const { rows, value: material } = statedMaterial(definition);
    if (material === undefined) {
      if (isCertain) nameless.push({ lack: rows.length > 0 ? 'unclearMaterial' : 'material', definition });
      continue;
    }
    const amount = ownMatterOf(demand, masses);
    if (isCertain || amount.quantity) consumptions.push({ material, consumer: definition, amount });
    else if (amount.gaps) doubtful.push({ material, consumer: definition, amount });
  }
  // A welded assembly often repeats the material of its parts. One that no part has must be the assembly's own.
  const ofParts = demands.filter(({ definition }) => !hasComponents(definition));
  const known = new Set(ofParts.map(({ definition }) => materialKey(statedMaterial(definition).value ?? '')));
  const own = doubtful.filter(({ material }) => !known.has(materialKey(material)));
  return { consumptions: consumptions.concat(own), nameless, demands };
}
