// What one of each product weighs, in kilograms. Each usage is visited once.
import { DENSITY, MASS, OWN_VOLUME, VOLUME } from '../../sheets/common-properties';
import { COMPUTED } from '../../sheets/vocabulary';
import { KILOGRAM, massOfVolume, type Quantity } from '../../units/quantity';
import { orderedBy } from '../cycles';
import type { Definition, Model } from '../model';
import { statedMaterial, statedQuantity, type Stated } from '../stated';
import { blanksOf, componentsOf, hasComponents, isIntangible } from '../structure';
import { amountOf, countOf } from './count';
import { Total } from './total';

export interface Mass {
  total: Total;
  /** `volume` and `bodies` rest on a density: the first alone, and the second with the components added. */
  basis: 'stated' | 'volume' | 'bodies' | 'components' | 'none';
}

/** Masses are rounded when they are typed, so two that differ by less than this share are the same. */
export const ROUNDING = 0.02;

/** The volume of the matter that an assembly has beside its components. Measuring never includes those. */
function ownVolumeOf(assembly: Definition): Stated<Quantity> {
  const volume = statedQuantity(assembly, VOLUME);
  return volume.rows[0]?.row.conditions === COMPUTED ? volume : statedQuantity(assembly, OWN_VOLUME);
}

const hasOwnBodies = (assembly: Definition): boolean =>
  assembly.version.product.row.notes?.hasBodies ?? ownVolumeOf(assembly).rows.length > 0;

function massOfOwnBodies(assembly: Definition): Total | undefined {
  if (!hasOwnBodies(assembly)) return undefined;
  const volume = ownVolumeOf(assembly);
  if (!volume.value) return Total.unknown('ownVolume', assembly);
  const density = statedQuantity(assembly, DENSITY).value;
  const mass = density && massOfVolume(volume.value, density);
  return mass ? Total.of(mass) : Total.unknown('ownDensity', assembly);
}

function massByVolume(definition: Definition): Quantity | undefined {
  const volume = statedQuantity(definition, VOLUME).value;
  const density = volume && statedQuantity(definition, DENSITY).value;
  return volume && density && massOfVolume(volume, density);
}

/** Whether a product with components is surely more than they are, as a moulded part with an insert is. */
export function hasOwnMatter(assembly: Definition): boolean {
  if (hasOwnBodies(assembly) || blanksOf(assembly).length > 0) return true;
  return assembly.version.product.kind === 'деталь' && statedMaterial(assembly).rows.length > 0;
}

const byModel = new WeakMap<Model, Masses>();

export class Masses {
  private readonly masses = new Map<Definition, Mass>();
  private readonly sums = new Map<Definition, Total>();

  static of(model: Model): Masses {
    if (!byModel.has(model)) byModel.set(model, new Masses());
    return byModel.get(model)!;
  }

  /** The mass that the product states, or else the one that follows from its other data. */
  ofOne(definition: Definition): Mass {
    let mass = this.masses.get(definition);
    if (mass) return mass;
    const { rows, value } = statedQuantity(definition, MASS);
    if (rows.length === 0) mass = this.computed(definition);
    else mass = { total: value ? Total.of(value) : Total.unknown('unclearMass', definition), basis: 'stated' };
    this.masses.set(definition, mass);
    return mass;
  }

  /** The mass that follows from a product's volume, density and components, whatever mass it states. */
  computed(definition: Definition): Mass {
    const isAssembly = hasComponents(definition);
    const bodies = isAssembly ? massOfOwnBodies(definition) : undefined;
    const isVolumeWhole = !isAssembly || statedQuantity(definition, VOLUME).rows[0]?.row.conditions !== COMPUTED;
    const byVolume = isVolumeWhole ? massByVolume(definition) : undefined;
    if (byVolume) return { total: Total.of(byVolume), basis: 'volume' };
    if (!isAssembly)
      return { total: isIntangible(definition) ? Total.ZERO : Total.unknown('mass', definition), basis: 'none' };
    const components = this.ofComponents(definition);
    if (bodies) return { total: Total.sum([components, bodies]), basis: 'bodies' };
    const gap = hasOwnMatter(definition) ? ({ lack: 'mass', definition } as const) : undefined;
    return { total: components.withGaps(gap), basis: 'components' };
  }

  /** What an assembly's components weigh together. */
  ofComponents(assembly: Definition): Total {
    if (!this.sums.has(assembly)) this.sumFromBelow(assembly);
    return this.sums.get(assembly)!;
  }

  /** Subassemblies are summed first, so that no depth of structure becomes a depth of calls. */
  private sumFromBelow(top: Definition): void {
    const subassemblies = (assembly: Definition) =>
      componentsOf(assembly).flatMap(({ component }) =>
        hasComponents(component) && !this.sums.has(component) ? component : [],
      );
    const assemblies = orderedBy([top], subassemblies);
    // Only an assembly that is inside itself is asked for before it is summed.
    for (const assembly of assemblies) this.sums.set(assembly, Total.unknown('cycle', assembly));
    for (const assembly of assemblies) {
      const terms = componentsOf(assembly).map((usage) => this.weigh(usage.component, amountOf(usage)));
      this.sums.set(assembly, Total.sum(terms));
    }
  }

  /** What an amount of a product weighs. */
  weigh(definition: Definition, amount: Total): Total {
    const terms = amount.known.map((quantity) => {
      if (!quantity.isCounted && quantity.to(KILOGRAM)) return Total.of(quantity);
      const count = countOf(definition, Total.of(quantity));
      const total = this.ofOne(definition).total.times(count);
      const density = total.gaps && statedQuantity(definition, DENSITY).value;
      const byDensity = density && massOfVolume(quantity, density);
      return byDensity ? Total.of(byDensity) : total;
    });
    return Total.sum(terms).withGaps(amount.gaps);
  }

  /** The mass of one of a product without its components. */
  ofOwnMatter(definition: Definition): Total {
    const { total, basis } = this.ofOne(definition);
    if (!hasComponents(definition)) return total;
    // The difference of two large masses would be mostly their rounding.
    const bodies = massOfOwnBodies(definition);
    if (bodies && (basis === 'bodies' || !bodies.gaps)) return bodies;
    if (basis === 'components') return Total.unknown('mass', definition);
    const components = this.ofComponents(definition);
    if (!total.quantity || components.gaps) return Total.ZERO.withGaps(total.gaps).withGaps(components.gaps);
    if (!components.quantity) return total;
    if (hasOwnMatter(definition))
      return total.quantity.exceeds(components.quantity)
        ? Total.of(total.quantity.minus(components.quantity)!)
        : Total.unknown('lighterThanParts', definition);
    return total.quantity.exceeds(components.quantity, ROUNDING)
      ? Total.of(total.quantity.minus(components.quantity)!)
      : Total.ZERO;
  }
}
