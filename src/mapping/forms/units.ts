import { obtain } from '../../collections/multimap';
import { DERIVED, Enumeration, numberOf, Typed, type Ref, type Parameter } from '../../part21/values';
import { PREFIX_POWERS, PREFIXES, SI_UNITS, type Dimensions } from '../../units/catalogue';
import { familyOf, isKnown, parseUnit, productSymbol, simpleUnit, type Atom, type Unit } from '../../units/unit';
import { ENTITIES, type EntityName, type EntityRecord } from '../entities';
import type { Graph, EntityView, Referrers } from '../graph';
import type { Writer } from '../topic';

/** A number with no unit. */
const NO_UNIT = simpleUnit({ is: 'unknown', symbol: '', dimensions: [0, 0, 0, 0, 0, 0, 0] });

const signature = (unit: Unit) => familyOf(unit) || unit.dimensions.join();
const bySignature = (quantities: Record<string, string>) =>
  new Map(Object.entries(quantities).map(([symbol, name]) => [signature(parseUnit(symbol)), name]));

/** Quantities that have both a measure type and a subtype of `named_unit`. */
const BASE_QUANTITIES = bySignature({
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
const OTHER_QUANTITIES = bySignature({ м2: 'AREA', м3: 'VOLUME', шт: 'COUNT' });

/** Open CASCADE 7.9 reads a number of any other type as 0: a pressure, a hardness, a current, degrees Celsius. */
export const TYPES_THAT_ARRIVE: ReadonlySet<string> = new Set([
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
export const ANY_MEASURE = 'NUMERIC_MEASURE';

function measureType(unit: Unit): string {
  if (unit.atom?.is === 'si' && unit.atom.name === 'DEGREE_CELSIUS') return ANY_MEASURE;
  const key = signature(unit);
  const type = `${BASE_QUANTITIES.get(key) ?? OTHER_QUANTITIES.get(key) ?? 'NUMERIC'}_MEASURE`;
  return TYPES_THAT_ARRIVE.has(type) ? type : ANY_MEASURE;
}

export function dimensionsRef(dimensions: Dimensions, writer: Writer): Ref {
  return writer.shared('dimensions', dimensions.join(), () => ({
    entity: 'DIMENSIONAL_EXPONENTS',
    ...Object.fromEntries(ENTITIES.get('DIMENSIONAL_EXPONENTS')!.own.map((name, at) => [name, dimensions[at]])),
  }));
}

function atomRecord(atom: Atom, writer: Writer): EntityRecord {
  const quantity =
    atom.is === 'si' && atom.name === 'LUMEN' ? undefined : BASE_QUANTITIES.get(signature(simpleUnit(atom)));
  const kinds = quantity ? [`${quantity}_UNIT` as EntityName] : [];
  if (atom.is === 'si') {
    return {
      entity: ['SI_UNIT', ...kinds],
      dimensions: DERIVED,
      prefix: atom.prefix && new Enumeration(atom.prefix),
      name: new Enumeration(atom.name),
    };
  }
  if (atom.is !== 'converted')
    return {
      entity: ['CONTEXT_DEPENDENT_UNIT', ...kinds],
      dimensions: dimensionsRef(atom.dimensions, writer),
      name: atom.symbol,
    };
  return {
    entity: ['CONVERSION_BASED_UNIT', ...kinds],
    dimensions: writer.protocol.name === 'ap214' ? DERIVED : dimensionsRef(atom.dimensions, writer),
    name: atom.name,
    conversion_factor: measureRef(atom.factor, atom.of, writer),
  };
}

/** si_unit.WR1: inside a derived unit the only SI mass is the kilogram, so a gram there is converted from it. */
function asElement(atom: Atom): Atom {
  if (atom.is !== 'si' || atom.name !== 'GRAM' || atom.prefix === 'KILO') return atom;
  const factor = Number(`1e${(PREFIX_POWERS[atom.prefix ?? ''] ?? 0) - 3}`);
  return { ...atom, is: 'converted', name: `${atom.prefix ?? ''}GRAM`, factor, of: parseUnit('кг') };
}

const atomRef = (atom: Atom, writer: Writer) =>
  writer.shared(`${atom.is} unit`, atom.symbol, () => atomRecord(atom, writer));

export function unitRef(unit: Unit, writer: Writer): Ref {
  if (unit.atom) return atomRef(unit.atom, writer);
  return writer.shared('derived unit', unit.symbol, () => {
    const elements = unit.factors.map(({ atom, exponent }) =>
      writer.add({ entity: 'DERIVED_UNIT_ELEMENT', unit: atomRef(asElement(atom), writer), exponent }),
    );
    return writer.add({ entity: 'DERIVED_UNIT', elements }, (item) => [
      { entity: 'NAME_ATTRIBUTE', attribute_value: unit.symbol, item },
    ]);
  });
}

const written = new WeakMap<Writer, Map<Unit, { type: string; ref: Ref }>>();

/** The two attributes of any measure. */
export function measure(
  value: number,
  unit: Unit = NO_UNIT,
  writer: Writer,
): { value_component: Parameter; unit_component: Parameter } {
  let known = written.get(writer)?.get(unit);
  if (!known) {
    known = { type: measureType(unit), ref: unitRef(unit, writer) };
    written.set(writer, (written.get(writer) ?? new Map<Unit, typeof known>()).set(unit, known));
  }
  return { value_component: new Typed(known.type, value), unit_component: known.ref };
}

const measureRef = (value: number, unit: Unit, writer: Writer): Ref =>
  writer.shared(unit, value, () => ({
    entity: 'MEASURE_WITH_UNIT',
    ...measure(value, unit, writer),
  }));

/** A quantity that a row leaves blank. The schemas want one above zero only if it is a number. */
export const NOT_SPECIFIED = 'not specified';

/** The quantity of a usage or of a substitute. */
export function amountRef(value: number | undefined, unit: Unit, writer: Writer): Ref {
  if (value !== undefined) return measureRef(value, unit, writer);
  return writer.shared(unit, NOT_SPECIFIED, () => ({
    entity: 'MEASURE_WITH_UNIT',
    value_component: new Typed('DESCRIPTIVE_MEASURE', NOT_SPECIFIED),
    unit_component: unitRef(unit, writer),
  }));
}

/** Gives the symbol of a unit instance, and takes all that the unit is made of. */
export class UnitReader {
  private readonly symbols = new Map<number, string>();
  private readonly names: Referrers;

  constructor(private readonly graph: Graph) {
    this.names = graph.referring('NAME_ATTRIBUTE', 'item');
  }

  symbolOf(id: number): string {
    return obtain(this.symbols, id, () => {
      for (const part of this.graph.takeWhole(id)) this.graph.take(this.names.get(part)?.[0]);
      const unit = this.graph.get(id);
      return unit ? this.namedSymbol(unit) || this.derivedSymbol(unit) : '';
    });
  }

  private namedSymbol(unit: EntityView): string {
    const [first] = unit.instance.parts;
    // SI_FORCE_UNIT and its like are derived and SI units at once, and end with the prefix and the name.
    const [prefix, name] = /^SI_\w+_UNIT$/.test(unit.entity ?? '')
      ? first!.values.slice(-2)
      : [unit.get('prefix'), unit.get('name')];
    if (name instanceof Enumeration) {
      return (
        (prefix instanceof Enumeration ? (PREFIXES[prefix.name]?.[0] ?? '') : '') +
        (SI_UNITS[name.name]?.[0][0] ?? name.name)
      );
    }
    const known = parseUnit(unit.key('name'));
    return isKnown(known) ? known.symbol : unit.key('name');
  }

  private derivedSymbol(unit: EntityView): string {
    const name = this.names.get(unit.id)?.[0]?.key('attribute_value') ?? '';
    if (isKnown(parseUnit(name))) return name;
    const factors = unit.refs('elements').map((element) => {
      const base = element.ref('unit');
      return { symbol: base ? this.namedSymbol(base) : '', exponent: numberOf(element.get('exponent')) ?? 1 };
    });
    return productSymbol(factors.filter(({ symbol }) => symbol !== '')) || name;
  }
}
