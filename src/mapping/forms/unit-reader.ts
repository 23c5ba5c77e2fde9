import { getOrCreate } from '../../collections/multimap';
import { Enumeration, numberOf, type Parameter } from '../../part21/values';
import { PREFIXES, SI_UNITS } from '../../units/catalogue';
import { isKnownUnit, parseUnit, compoundSymbol } from '../../units/unit';
import type { Graph, EntityView, Referrers } from '../graph';

/** Matches `SI_FORCE_UNIT` and its like, which are derived and SI units at once. */
const DERIVED_SI_UNIT = /^SI_\w+_UNIT$/;

/** Reads the symbol of a unit instance, and marks all that the unit is made of as imported. */
export class UnitReader {
  private readonly symbols = new Map<number, string>();
  private readonly nameAttributes: Referrers;

  constructor(private readonly graph: Graph) {
    this.nameAttributes = graph.referrersOf('NAME_ATTRIBUTE', 'item');
  }

  symbolOf(id: number): string {
    return getOrCreate(this.symbols, id, () => this.readSymbol(id));
  }

  private readSymbol(id: number): string {
    const partIds = this.graph.markImportedWithParts(id);
    for (const partId of partIds) this.graph.markImported(this.nameAttributeOf(partId));
    const unit = this.graph.get(id);
    if (!unit) return '';
    return namedUnitSymbol(unit) || this.derivedUnitSymbol(unit);
  }

  private nameAttributeOf(id: number): EntityView | undefined {
    return this.nameAttributes.get(id)?.[0];
  }

  /** The unit's name if that is a known symbol, and otherwise the product of its elements. */
  private derivedUnitSymbol(unit: EntityView): string {
    const name = this.nameAttributeOf(unit.id)?.trimmedText('attribute_value') ?? '';
    if (isKnownUnit(parseUnit(name))) return name;
    const factors = unit.refs('elements').map((element) => {
      const base = element.ref('unit');
      return { symbol: base ? namedUnitSymbol(base) : '', exponent: numberOf(element.get('exponent')) ?? 1 };
    });
    return compoundSymbol(factors.filter(({ symbol }) => symbol !== '')) || name;
  }
}

/** The symbol of an SI, a conversion-based or a context-dependent unit. It is blank for any other. */
function namedUnitSymbol(unit: EntityView): string {
  const { prefix, name } = prefixAndNameOf(unit);
  if (name instanceof Enumeration) return siPrefixSymbol(prefix) + siUnitSymbol(name);
  const stated = unit.trimmedText('name');
  const parsed = parseUnit(stated);
  return isKnownUnit(parsed) ? parsed.symbol : stated;
}

function prefixAndNameOf(unit: EntityView): { prefix?: Parameter; name?: Parameter } {
  if (!DERIVED_SI_UNIT.test(unit.entity ?? '')) return { prefix: unit.get('prefix'), name: unit.get('name') };
  // The mapping does not declare these entities, but each ends with the two attributes of `si_unit`.
  const [prefix, name] = unit.instance.parts[0]!.values.slice(-2);
  return { prefix, name };
}

/** `к` for `.KILO.`. The catalogue lists the Russian symbol first. */
function siPrefixSymbol(prefix: Parameter | undefined): string {
  if (!(prefix instanceof Enumeration)) return '';
  return PREFIXES[prefix.name]?.[0] ?? '';
}

/** `г` for `.GRAM.`. A name that the catalogue lacks is returned unchanged. */
function siUnitSymbol({ name }: Enumeration): string {
  const [symbols] = SI_UNITS[name] ?? [];
  return symbols?.[0] ?? name;
}
