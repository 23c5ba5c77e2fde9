// What follows from a structure's quantities and its parts' properties.

import { DENSITY, MASS, VOLUME, type CommonProperty } from '../sheets/common-properties';
import { convert, familyOf, parseUnit, type Unit } from '../units/unit';
import { orderedBy } from './cycles';
import type { Definition, Model, PropertyValue } from './model';

export const KILOGRAM = parseUnit('кг');

/** A number in a unit. Nothing for a text, or for a unit that measures something else. */
export const numberIn = ({ row: { value }, unit }: PropertyValue, to: Unit): number | undefined =>
  typeof value === 'number' && unit ? convert(value, unit, to) : undefined;

/** A definition's own row for a common property: the one under no conditions, or else the first. */
export function commonValue({ properties }: Definition, common: CommonProperty): PropertyValue | undefined {
  let first: PropertyValue | undefined;
  for (const property of properties) {
    if (property.common !== common) continue;
    for (const value of property.values) {
      if (value.row.value === undefined) continue;
      if (value.row.conditions === '') return value;
      first ??= value;
    }
  }
  return first;
}

/** A definition's value of a common property, in that property's own unit. */
export function commonNumber(definition: Definition, common: CommonProperty): number | undefined {
  const value = commonValue(definition, common);
  return value && numberIn(value, parseUnit(common.unit!));
}

/** The definitions, each after its components. Each is visited once, however many assemblies share it. */
export const bottomUp = ({ definitions }: Model): Definition[] =>
  orderedBy(definitions, ({ usages }) => usages.map(({ component }) => component));

const isAssembly = ({ usages }: Definition) => usages.length > 0;

/** The same for those that have components or materials, which are few. */
export const assembliesBottomUp = ({ definitions }: Model): Definition[] =>
  orderedBy(definitions.filter(isAssembly), ({ usages }) =>
    usages.map(({ component }) => component).filter(isAssembly),
  );

export interface Mass {
  /** In kilograms: the sum of what is known. */
  known: number;
  /** Every component has a mass. */
  isWhole: boolean;
}

/** For each assembly, what its components weigh. `own` gives a definition's stated mass, which stands for its components'. */
export function componentMasses(
  model: Model,
  own: (definition: Definition) => number | undefined,
): Map<Definition, Mass> {
  const sums = new Map<Definition, Mass>();
  for (const definition of assembliesBottomUp(model)) {
    const sum = { known: 0, isWhole: true };
    const parts = definition.usages.filter(
      (usage) => !usage.makeFrom && usage.component.version.product.kind !== 'документ',
    );
    for (const { component, quantity, unit } of parts) {
      const weighed = convert(quantity, unit, KILOGRAM);
      const stated = own(component);
      const each =
        familyOf(unit) !== 'counted'
          ? undefined
          : stated === undefined
            ? sums.get(component)
            : { known: stated, isWhole: true };
      sum.known += weighed ?? (each?.known ?? 0) * quantity;
      sum.isWhole &&= weighed !== undefined || (each?.isWhole ?? false);
    }
    if (parts.length > 0) sums.set(definition, sum);
  }
  return sums;
}

/** A figure as a person would write it. */
export const rounded = (value: number, digits = 4): number => Number(value.toPrecision(digits));

/** In kilograms: a part's from its volume and density, and an assembly's from its components' when all of those are known. */
export function computedMasses(model: Model): Map<Definition, number> {
  const masses = new Map<Definition, number>();
  for (const definition of model.definitions) {
    const grams = (commonNumber(definition, VOLUME) ?? 0) * (commonNumber(definition, DENSITY) ?? 0);
    if (grams > 0) masses.set(definition, grams / 1000);
  }
  for (const [assembly, { known, isWhole }] of componentMasses(
    model,
    (each) => commonNumber(each, MASS) ?? masses.get(each),
  ))
    if (isWhole && known > 0 && !masses.has(assembly)) masses.set(assembly, known);
  return masses;
}
