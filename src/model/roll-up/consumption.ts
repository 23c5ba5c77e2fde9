// The materials and blanks that a batch consumes.
import type { Quantity } from '../../units/quantity';
import type { Definition, Usage } from '../model';
import { isBought } from '../sourcing';
import { materialKey, statedMaterial } from '../stated';
import { blanksOf, hasComponents, isIntangible, isStock } from '../structure';
import { countOf } from './count';
import { demandFor, SUPPLIES, type Demand } from './demand';
import type { Gap } from './gaps';
import { hasOwnMaterial, type Masses } from './masses';
import type { Total } from './total';

export interface Consumption {
  /** The component that a row of «Состав» names, or the «Материал» of a part that has no such row. */
  material: Definition | string;
  /** The row of «Состав», if there is one. */
  usage?: Usage;
  consumer: Definition;
  amount: Total;
}

export interface BatchConsumption {
  consumptions: Consumption[];
  /** The made parts whose material is not known. */
  materialGaps: Gap[];
  demands: Demand[];
}

/** Whether a product is made from its «Материал», since no row of «Состав» says what it is made from. */
function isMadeOfMaterial({ definition, uses }: Demand): boolean {
  const isTop = uses.length === 0;
  const isMade = isTop || !isBought(definition.version);
  const isMaterial = definition.version.product.kind === 'материал';
  return isMade && !isMaterial && !isIntangible(definition) && blanksOf(definition).length === 0;
}

/** What the demanded amount of a product weighs, without its components and with no waste. */
function netMassOf({ definition, amount }: Demand, masses: Masses): Total {
  if (!hasComponents(definition)) return masses.weigh(definition, amount);
  return masses.withoutComponents(definition).times(countOf(definition, amount));
}

/** A part must be made of some material. An assembly need not be, unless it has material beside its components. */
const needsMaterial = (definition: Definition) => !hasComponents(definition) || hasOwnMaterial(definition);

/** The `materialKey` of each material that a part among the demands is made of. */
function partMaterialKeys(demands: readonly Demand[]): Set<string> {
  const parts = demands.filter(({ definition }) => !hasComponents(definition));
  return new Set(parts.map(({ definition }) => materialKey(statedMaterial(definition).value ?? '')));
}

export function consumptionOf(tops: readonly Definition[], batch: Quantity, masses: Masses): BatchConsumption {
  const demands = demandFor(tops, batch, SUPPLIES);
  const partMaterials = partMaterialKeys(demands);
  const consumptions: Consumption[] = [];
  const materialGaps: Gap[] = [];

  /** Adds the rows of «Состав» that use the product as a material or a blank. */
  function addUsages({ definition, uses }: Demand): void {
    for (const { usage, amount } of uses) {
      if (usage.makeFrom || isStock(definition)) {
        consumptions.push({ material: definition, usage, consumer: usage.assembly, amount });
      }
    }
  }

  /** A welded assembly often names the material of its parts. Unless it has a mass of its own, it adds nothing. */
  function onlyRepeatsPartMaterial(definition: Definition, material: string): boolean {
    if (needsMaterial(definition)) return false;
    return masses.ofPiece(definition).basis === 'components' && partMaterials.has(materialKey(material));
  }

  /** Adds the product's «Материал», in the amount of its net mass. */
  function addStatedMaterial(demand: Demand): void {
    const { definition } = demand;
    const { rows, value: material } = statedMaterial(definition);
    if (material === undefined) {
      const lack = rows.length > 0 ? 'unclearMaterial' : 'material';
      if (needsMaterial(definition)) materialGaps.push({ lack, definition });
      return;
    }
    if (onlyRepeatsPartMaterial(definition, material)) return;
    const amount = netMassOf(demand, masses);
    // An assembly may weigh just what its components do.
    const isZero = !amount.quantity && !amount.gaps;
    if (!isZero) consumptions.push({ material, consumer: definition, amount });
  }

  for (const demand of demands) {
    addUsages(demand);
    if (isMadeOfMaterial(demand)) addStatedMaterial(demand);
  }
  return { consumptions, materialGaps, demands };
}
