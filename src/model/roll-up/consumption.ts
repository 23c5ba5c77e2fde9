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

/** What a demand's own matter weighs, without its components and with no waste. */
function netMassOf({ definition, amount }: Demand, masses: Masses): Total {
  if (!hasComponents(definition)) return masses.weigh(definition, amount);
  return masses.ofOwnMatter(definition).times(countOf(definition, amount));
}

const isSurelyMatter = (definition: Definition) => !hasComponents(definition) || hasOwnMatter(definition);

/** The materials of the parts among the demands, by `materialKey`. */
function partMaterials(demands: readonly Demand[]): Set<string> {
  const parts = demands.filter(({ definition }) => !hasComponents(definition));
  return new Set(parts.map(({ definition }) => materialKey(statedMaterial(definition).value ?? '')));
}

export function consumptionOf(tops: readonly Definition[], batch: Quantity, masses: Masses): Consumed {
  const demands = demandFor(tops, batch, SUPPLIES);
  const ofParts = partMaterials(demands);
  const consumptions: Consumption[] = [];
  const nameless: Gap[] = [];

  /** A welded assembly often names its parts' material. With no mass of its own it claims none beyond theirs. */
  const onlyRepeats = (assembly: Definition, material: string) =>
    !isSurelyMatter(assembly) && masses.ofOne(assembly).basis === 'components' && ofParts.has(materialKey(material));

  for (const demand of demands) {
    const { definition, uses } = demand;
    for (const { usage, amount } of uses)
      if (usage.makeFrom || isStock(definition))
        consumptions.push({ material: definition, usage, consumer: usage.assembly, amount });
    if (!isMadeOfMaterial(demand)) continue;
    const { rows, value: material } = statedMaterial(definition);
    if (material === undefined) {
      if (isSurelyMatter(definition))
        nameless.push({ lack: rows.length > 0 ? 'unclearMaterial' : 'material', definition });
    } else if (!onlyRepeats(definition, material)) {
      const amount = netMassOf(demand, masses);
      // An assembly may weigh just what its components do.
      if (amount.quantity ?? amount.gaps) consumptions.push({ material, consumer: definition, amount });
    }
  }
  return { consumptions, nameless, demands };
}
