// What follows from a structure's quantities and its parts' properties.
import { obtain } from '../collections/multimap';
import { commonProperty, DENSITY, MASS, VOLUME, type CommonProperty } from '../sheets/common-properties';
import { convert, familyOf, parseUnit, type Unit } from '../units/unit';
import { topologicalOrder } from './cycles';
import type { Definition, Model, PropertyValue } from './model';

export const KILOGRAM = parseUnit('кг');

/** A number in a unit. Nothing for a text, or for a unit that measures something else. */
export const numberIn = ({ row: { value }, unit }: PropertyValue, to: Unit): number | undefined =>
  typeof value === 'number' && unit ? convert(value, unit, to) : undefined;

type Values = Map<Definition, PropertyValue>;

const indices = new WeakMap<Model, Map<CommonProperty, Values>>();

function commonValues({ values }: Model): Map<CommonProperty, Values> {
  const index = new Map<CommonProperty, Values>();
  for (const value of values) {
    const {
      row,
      property: { target },
    } = value;
    const common = row.value !== undefined && commonProperty(row.name);
    if (!common || target.is !== 'definition') continue;
    const found = obtain(index, common, (): Values => new Map());
    const first = found.get(target);
    if (!first || (row.conditions === '' && first.row.conditions !== '')) found.set(target, value);
  }
  return index;
}

/** Each definition's own row for a common property: the one under no conditions, or else the first. */
export function valuesOf(model: Model, common: CommonProperty): ReadonlyMap<Definition, PropertyValue> {
  if (!indices.has(model)) indices.set(model, commonValues(model));
  return indices.get(model)!.get(common) ?? new Map();
}

/** The definitions, each after its components. Each is visited once, however many assemblies share it. */
export const bottomUp = ({ definitions, usages }: Model): Definition[] =>
  topologicalOrder(
    definitions,
    usages.map(({ assembly, component }) => ({ from: component, to: assembly })),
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
  for (const definition of bottomUp(model)) {
    for (const { component, quantity, unit, makeFrom } of definition.usages) {
      if (makeFrom || component.version.product.kind === 'документ') continue;
      const sum = obtain(sums, definition, () => ({ known: 0, isWhole: true }));
      const [weighed, stated] = [convert(quantity, unit, KILOGRAM), own(component)];
      const each =
        familyOf(unit) !== 'counted'
          ? undefined
          : stated === undefined
            ? sums.get(component)
            : { known: stated, isWhole: true };
      sum.known += weighed ?? (each?.known ?? 0) * quantity;
      sum.isWhole &&= weighed !== undefined || (each?.isWhole ?? false);
    }
  }
  return sums;
}

/** A figure as a person would write it. */
export const rounded = (value: number, digits = 4): number => Number(value.toPrecision(digits));

/** Each definition's value of a common property, in that property's own unit. */
function numbersOf(model: Model, common: CommonProperty): (definition: Definition) => number | undefined {
  const [values, unit] = [valuesOf(model, common), parseUnit(common.unit!)];
  return (definition) => (values.has(definition) ? numberIn(values.get(definition)!, unit) : undefined);
}

/** In kilograms: a part's from its volume and density, and an assembly's from its components' when all of those are known. */
export function computedMasses(model: Model): Map<Definition, number> {
  const [volumeOf, densityOf, massOf] = [numbersOf(model, VOLUME), numbersOf(model, DENSITY), numbersOf(model, MASS)];
  const masses = new Map<Definition, number>();
  for (const definition of model.definitions) {
    const grams = (volumeOf(definition) ?? 0) * (densityOf(definition) ?? 0);
    if (grams > 0) masses.set(definition, grams / 1000);
  }
  for (const [assembly, { known, isWhole }] of componentMasses(model, (each) => massOf(each) ?? masses.get(each)))
    if (isWhole && known > 0 && !masses.has(assembly)) masses.set(assembly, known);
  return masses;
}
