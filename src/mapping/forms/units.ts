// Writes units and measures. unit-reader.ts reads units back.
import { DERIVED, Enumeration, TypedParameter, type Ref, type Parameter } from '../../part21/values';
import { PREFIX_POWERS, type Dimensions } from '../../units/catalogue';
import { familyOf, parseUnit, simpleUnit, type Atom, type Unit } from '../../units/unit';
import { ENTITIES, type EntityName, type EntityRecord } from '../entities';
import type { Writer } from '../topic';

/** The unit of a number that has none. */
const NO_UNIT = simpleUnit({ is: 'unknown', symbol: '', dimensions: [0, 0, 0, 0, 0, 0, 0] });

/** A key that is the same for all units of one physical quantity, such as length. */
const quantityKey = (unit: Unit) => familyOf(unit) || unit.dimensions.join();

function byQuantityKey(namesBySymbol: Record<string, string>): Map<string, string> {
  return new Map(Object.entries(namesBySymbol).map(([symbol, name]) => [quantityKey(parseUnit(symbol)), name]));
}

/** Quantities that have both a measure type and a subtype of `named_unit`. */
const BASE_QUANTITIES = byQuantityKey({
  м: 'LENGTH',
  кг: 'MASS',
  с: 'TIME',
  А: 'ELECTRIC_CURRENT',
  К: 'THERMODYNAMIC_TEMPERATURE',
  моль: 'AMOUNT_OF_SUBSTANCE',
  кд: 'LUMINOUS_INTENSITY',
  рад: 'PLANE_ANGLE',
  ср: 'SOLID_ANGLE',
  '%': 'RATIO',
});

/** Quantities that are written with a measure type, but with no subtype of `named_unit`. */
const OTHER_QUANTITIES = byQuantityKey({ м2: 'AREA', м3: 'VOLUME', шт: 'COUNT' });

/** Open CASCADE 7.9 reads a number of any other type as 0: a pressure, a hardness, a current, degrees Celsius. */
export const READABLE_MEASURE_TYPES: ReadonlySet<string> = new Set([
  'LENGTH_MEASURE',
  'POSITIVE_LENGTH_MEASURE',
  'AREA_MEASURE',
  'VOLUME_MEASURE',
  'MASS_MEASURE',
  'TIME_MEASURE',
  'THERMODYNAMIC_TEMPERATURE_MEASURE',
  'PLANE_ANGLE_MEASURE',
  'POSITIVE_PLANE_ANGLE_MEASURE',
  'SOLID_ANGLE_MEASURE',
  'RATIO_MEASURE',
  'POSITIVE_RATIO_MEASURE',
  'COUNT_MEASURE',
  'NUMERIC_MEASURE',
  'PARAMETER_VALUE',
]);

/** Both protocols allow this type with any unit. */
export const GENERIC_MEASURE_TYPE = 'NUMERIC_MEASURE';

const isSiUnit = (atom: Atom | undefined, name: string) => atom?.is === 'si' && atom.name === name;

function measureTypeOf(unit: Unit): string {
  if (isSiUnit(unit.atom, 'DEGREE_CELSIUS')) return GENERIC_MEASURE_TYPE;
  const key = quantityKey(unit);
  const quantity = BASE_QUANTITIES.get(key) ?? OTHER_QUANTITIES.get(key);
  if (quantity === undefined) return GENERIC_MEASURE_TYPE;
  const type = `${quantity}_MEASURE`;
  return READABLE_MEASURE_TYPES.has(type) ? type : GENERIC_MEASURE_TYPE;
}

export function dimensionsRef(dimensions: Dimensions, writer: Writer): Ref {
  return writer.shared('dimensions', dimensions.join(), () => {
    const { attributes } = ENTITIES.get('DIMENSIONAL_EXPONENTS')!;
    const exponents = Object.fromEntries(attributes.map((name, index) => [name, dimensions[index]]));
    return { entity: 'DIMENSIONAL_EXPONENTS', ...exponents };
  });
}

/** The subtype of `named_unit` for the atom's quantity, such as `LENGTH_UNIT`, if there is one. */
function quantitySubtypesOf(atom: Atom): EntityName[] {
  // The lumen has the dimensions of the candela, but it measures another quantity.
  if (isSiUnit(atom, 'LUMEN')) return [];
  const quantity = BASE_QUANTITIES.get(quantityKey(simpleUnit(atom)));
  return quantity ? [`${quantity}_UNIT` as EntityName] : [];
}

function atomRecord(atom: Atom, writer: Writer): EntityRecord {
  const subtypes = quantitySubtypesOf(atom);
  if (atom.is === 'si') {
    return {
      entity: ['SI_UNIT', ...subtypes],
      dimensions: DERIVED,
      prefix: atom.prefix && new Enumeration(atom.prefix),
      name: new Enumeration(atom.name),
    };
  }
  if (atom.is === 'converted') {
    return {
      entity: ['CONVERSION_BASED_UNIT', ...subtypes],
      dimensions: writer.protocol.name === 'ap214' ? DERIVED : dimensionsRef(atom.dimensions, writer),
      name: atom.name,
      conversion_factor: measureRef(atom.factor, atom.of, writer),
    };
  }
  return {
    entity: ['CONTEXT_DEPENDENT_UNIT', ...subtypes],
    dimensions: dimensionsRef(atom.dimensions, writer),
    name: atom.symbol,
  };
}

const KILO_POWER = 3;

/** si_unit.WR1: inside a derived unit the only SI mass is the kilogram, so a gram there is converted from it. */
function asDerivedUnitElement(atom: Atom): Atom {
  if (atom.is !== 'si' || atom.name !== 'GRAM' || atom.prefix === 'KILO') return atom;
  const prefix = atom.prefix ?? '';
  const power = (PREFIX_POWERS[prefix] ?? 0) - KILO_POWER;
  // The factor is parsed, since `10 ** power` is not always exact.
  return { ...atom, is: 'converted', name: `${prefix}GRAM`, factor: Number(`1e${power}`), of: parseUnit('кг') };
}

const atomRef = (atom: Atom, writer: Writer) =>
  writer.shared(`${atom.is} unit`, atom.symbol, () => atomRecord(atom, writer));

export function unitRef(unit: Unit, writer: Writer): Ref {
  if (unit.atom) return atomRef(unit.atom, writer);
  return writer.shared('derived unit', unit.symbol, () => {
    const elements = unit.factors.map(({ atom, exponent }) =>
      writer.add({ entity: 'DERIVED_UNIT_ELEMENT', unit: atomRef(asDerivedUnitElement(atom), writer), exponent }),
    );
    return writer.add({ entity: 'DERIVED_UNIT', elements }, (item) => [
      { entity: 'NAME_ATTRIBUTE', attribute_value: unit.symbol, item },
    ]);
  });
}

interface WrittenUnit {
  measureType: string;
  ref: Ref;
}

/** Every number of a workbook needs its unit's measure type and instance, so each writer works them out once. */
const writtenUnits = new WeakMap<Writer, Map<Unit, WrittenUnit>>();

function writtenUnitsOf(writer: Writer): Map<Unit, WrittenUnit> {
  let units = writtenUnits.get(writer);
  if (!units) {
    units = new Map();
    writtenUnits.set(writer, units);
  }
  return units;
}

/** The two attributes of `measure_with_unit` and its subtypes. */
export function measureAttributes(
  value: number,
  unit: Unit = NO_UNIT,
  writer: Writer,
): { value_component: Parameter; unit_component: Parameter } {
  const units = writtenUnitsOf(writer);
  let written = units.get(unit);
  if (!written) {
    written = { measureType: measureTypeOf(unit), ref: unitRef(unit, writer) };
    units.set(unit, written);
  }
  return { value_component: new TypedParameter(written.measureType, value), unit_component: written.ref };
}

const measureRef = (value: number, unit: Unit, writer: Writer): Ref =>
  writer.shared(unit, value, () => ({
    entity: 'MEASURE_WITH_UNIT',
    ...measureAttributes(value, unit, writer),
  }));

/** Stands for a quantity that a row leaves blank. The schemas' rule that it exceed 0 applies only to numbers. */
export const NOT_SPECIFIED = 'not specified';

/** The quantity of a usage or of a substitute. */
export function quantityRef(value: number | undefined, unit: Unit, writer: Writer): Ref {
  if (value !== undefined) return measureRef(value, unit, writer);
  return writer.shared(unit, NOT_SPECIFIED, () => ({
    entity: 'MEASURE_WITH_UNIT',
    value_component: new TypedParameter('DESCRIPTIVE_MEASURE', NOT_SPECIFIED),
    unit_component: unitRef(unit, writer),
  }));
}
