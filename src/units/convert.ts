import { PREFIX_POWERS } from './catalogue';
import { areComparable, familyOf, simpleUnit, type Atom, type Unit } from './unit';

const ZERO_CELSIUS_IN_KELVINS = 273.15;
/** A converted number is rounded to this many digits, which removes the noise of binary fractions. */
const SIGNIFICANT_DIGITS = 13;

const powersOfTen: Record<number, number> = {};

/** The power is parsed from text, since `10 ** power` is not always exact. */
function powerOfTen(power: number): number {
  powersOfTen[power] ??= Number(`1e${power}`);
  return powersOfTen[power];
}

function scaleOfAtom(atom: Atom): number {
  if (atom.is === 'converted') return atom.factor * scaleOf(atom.of);
  if (atom.is !== 'si') return 1;
  const prefixPower = PREFIX_POWERS[atom.prefix ?? ''] ?? 0;
  // The coherent unit of mass is the kilogram, not the gram.
  return powerOfTen(atom.name === 'GRAM' ? prefixPower - 3 : prefixPower);
}

/** The size of a unit in coherent SI units: 0.001 for the millimetre, 1 for the kilogram. */
function scaleOf({ factors }: Unit): number {
  let scale = 1;
  for (const { atom, exponent } of factors) scale *= scaleOfAtom(atom) ** exponent;
  return scale;
}

/** Where a unit's zero lies, in coherent SI units. */
function zeroOf({ atom }: Unit): number {
  const isCelsius = atom?.is === 'si' && atom.name === 'DEGREE_CELSIUS';
  return isCelsius ? ZERO_CELSIUS_IN_KELVINS : 0;
}

/**
 * The angles and scales among a unit's factors, except revolutions. `об/мин` and `рад/с` have the same dimensions, and
 * only this list tells them apart.
 */
function familiesIn({ factors }: Unit): string {
  const families = factors.map(({ atom }) => familyOf(simpleUnit(atom)));
  return families.filter((family) => !['', 'counted', 'об'].includes(family)).join();
}

function areConvertible(from: Unit, to: Unit): boolean {
  if (!areComparable(from, to) || familyOf(from) === 'counted') return false;
  const areSimple = from.atom !== undefined && to.atom !== undefined;
  return areSimple || familiesIn(from) === familiesIn(to);
}

/** Returns a number in another unit, or undefined if the units measure different things. See `Quantity.to`. */
export function convert(value: number, from: Unit, to: Unit): number | undefined {
  if (from.symbol === to.symbol) return value;
  if (!areConvertible(from, to)) return undefined;
  const converted = (value * scaleOf(from) + zeroOf(from) - zeroOf(to)) / scaleOf(to);
  // A 32-bit whole number has no noise, and rounding through text is slow.
  const isUint32 = converted >>> 0 === converted;
  if (isUint32) return converted;
  const rounded = Number(converted.toPrecision(SIGNIFICANT_DIGITS));
  return Number.isFinite(rounded) ? rounded : undefined;
}
