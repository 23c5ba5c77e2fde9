// Values that were worked out from something which has changed since.
import { groupBy } from '../collections/multimap';
import { DENSITY, MASS, type CommonProperty } from '../sheets/common-properties';
import { parseQuantity } from '../sheets/typed-text';
import { Quantity } from '../units/quantity';
import { parseUnit } from '../units/unit';
import { productOf, type Definition, type Model, type Product, type PropertyValue } from './model';
import { noteKeyOf, offerFor } from './offers';
import { isOutdatedMeasure, materialKey, quantityOf, statedMaterial, statedQuantity } from './stated';

/** An offered mass is rounded, and so are the offered masses that it is the sum of. */
const OFFER_ROUNDING = 0.002;

/** A density or a mass that was taken from an offer, and that would not be offered now. */
export interface OutdatedOffer {
  value: PropertyValue;
  definition: Definition;
  common: CommonProperty;
  /** The material that it was offered for, if the product has another now. */
  formerMaterial?: string;
  /** What is offered now. */
  offered?: Quantity;
}

/** Whether the product's density is that of its present material, as far as the table of grades can tell. */
function hasItsDensity(model: Model, definition: Definition): boolean {
  const density = statedQuantity(definition, DENSITY).value;
  return (density && offerFor(model, definition, DENSITY)?.quantity.equals(density)) ?? false;
}

function outdatedOffer(model: Model, value: PropertyValue): OutdatedOffer | undefined {
  const { common, target: definition } = value.property;
  if (definition.is !== 'definition' || !common || (common !== MASS && common !== DENSITY)) return undefined;
  const taken = value.row.notes?.[noteKeyOf(common)];
  const noted = taken && parseQuantity(taken.quantity);
  const quantity = quantityOf(value);
  // A value that was typed over since is the technologist's own.
  if (!taken || !quantity?.equals(new Quantity(noted?.value ?? NaN, parseUnit(noted?.unit ?? '')))) return undefined;

  const offered = offerFor(model, definition, common)?.quantity;
  const isStillOffered = offered?.equals(quantity, OFFER_ROUNDING) ?? false;
  const material = statedMaterial(definition).value ?? '';
  const isSameMaterial = materialKey(material) === materialKey(taken.material);
  if (isStillOffered && (isSameMaterial || hasItsDensity(model, definition))) return undefined;
  // A density that was kept for a grade which the table lacks has no offer to agree with.
  if (isSameMaterial && common === DENSITY) return undefined;
  return {
    value,
    definition,
    common,
    formerMaterial: isSameMaterial ? undefined : taken.material,
    offered: isStillOffered ? undefined : offered,
  };
}

export function outdatedOffers(model: Model): OutdatedOffer[] {
  return model.values.filter(({ row }) => row.notes).flatMap((value) => outdatedOffer(model, value) ?? []);
}

/** For each product, the computed values that are outdated. */
export function outdatedMeasures({ values }: Model): Map<Product, PropertyValue[]> {
  return groupBy(values.filter(isOutdatedMeasure), ({ property }) => productOf(property.target as Definition));
}
