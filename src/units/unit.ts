import {
  COMMON_UNITS,
  CONVERTED_UNITS,
  COUNTED_UNITS,
  OKEI,
  PREFIX_POWERS,
  PREFIXES,
  SCALES,
  SI_UNITS,
  SYNONYMS,
  type Dimensions,
} from './catalogue';

/** A unit that is no product of others. */
export type Atom = { symbol: string; dimensions: Dimensions } & (
  | { is: 'si'; name: string; prefix?: string }
  | { is: 'converted'; name: string; factor: number; of: Unit }
  | { is: 'counted' | 'scale' | 'unknown' }
);

export interface Factor {
  atom: Atom;
  exponent: number;
}

export interface Unit {
  /** The usual symbol of a simple unit; a product or quotient as it was typed. */
  symbol: string;
  factors: Factor[];
  dimensions: Dimensions;
  /** Set unless the unit is a power, product or quotient. */
  atom?: Atom;
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';
const PLAIN = '0123456789-';

const complete = (dimensions: Dimensions) => Array.from({ length: 7 }, (_, at) => dimensions[at] ?? 0);
const compact = (text: string) => text.replace(/\s+/g, '').replace(/\.$/, '');

export const simpleUnit = (atom: Atom): Unit => ({
  symbol: atom.symbol,
  factors: [{ atom, exponent: 1 }],
  dimensions: atom.dimensions,
  atom,
});

const atoms = new Map<string, Atom>();
/** Units whose symbols no letter case could confuse, by symbol in lower case. */
const anyCase = new Map<string, string>(Object.entries(SYNONYMS));

function define(symbols: readonly string[], atom: Atom): void {
  for (const symbol of symbols) {
    if (!atoms.has(compact(symbol))) atoms.set(compact(symbol), atom);
    if (atom.is !== 'si') anyCase.set(compact(symbol).toLowerCase(), atom.symbol);
  }
}

for (const [name, [symbols, dimensions]] of Object.entries(SI_UNITS)) {
  define(symbols, { is: 'si', name, symbol: symbols[0]!, dimensions: complete(dimensions) });
}
for (const [is, units] of [
  ['counted', COUNTED_UNITS],
  ['scale', SCALES],
] as const) {
  for (const symbols of units) define(symbols, { is, symbol: symbols[0]!, dimensions: complete([]) });
}
for (const [name, [symbols, factor, base]] of Object.entries(CONVERTED_UNITS)) {
  const of = compose(base)!;
  define([...symbols, name], { is: 'converted', name, factor, of, symbol: symbols[0]!, dimensions: of.dimensions });
}
for (const symbol of COMMON_UNITS) anyCase.set(compact(symbol).toLowerCase(), symbol);

function findAtom(symbol: string): Atom | undefined {
  const exact = atoms.get(symbol);
  if (exact) return exact;
  const isRussian = /^[а-яА-Я]/.test(symbol);
  for (const [prefix, signs] of Object.entries(PREFIXES)) {
    const rest = signs.filter((sign) => symbol.startsWith(sign)).map((sign) => symbol.slice(sign.length))[0];
    const base = rest !== undefined && /^[а-яА-Я]/.test(rest) === isRussian ? atoms.get(rest) : undefined;
    if (base?.is === 'si' && base.name !== 'DEGREE_CELSIUS')
      return { ...base, prefix, symbol: signs[0]! + base.symbol };
  }
  return undefined;
}

function parseFactors(text: string, sign: number): Factor[] | undefined {
  const factors: Factor[] = [];
  for (const term of text
    .replace(/^\s*\((.*)\)\s*$/, '$1')
    .trim()
    .split(/\s*[·⋅∙•*×]\s*|\s+/)) {
    if (term === '1') continue;
    const [, symbol = '', exponent = '1'] = /^(.*?)(?:\^?(-?\d+(?:\.\d+)?))?$/.exec(term) ?? [];
    const atom = findAtom(compact(symbol));
    if (!atom || Number(exponent) === 0) return undefined;
    factors.push({ atom, exponent: sign * Number(exponent) });
  }
  return factors;
}

function compose(typed: string): Unit | undefined {
  const whole = findAtom(typed) ?? atoms.get(compact(typed));
  if (whole) return simpleUnit(whole);
  const text = typed.replace(/[⁰¹²³⁴-⁹⁻]/g, (sign) => PLAIN.charAt(SUPERSCRIPTS.indexOf(sign))).replaceAll('−', '-');
  const sides = text.split('/').map((side, at) => parseFactors(side, at === 0 ? 1 : -1));
  if (!sides.every((side) => side !== undefined)) return undefined;
  const factors = sides.flat();
  const [first, second] = factors;
  if (!first) return undefined;
  if (!second && first.exponent === 1) return simpleUnit(first.atom);
  const dimensions = complete([]).map((_, at) =>
    factors.reduce((sum, { atom, exponent }) => sum + atom.dimensions[at]! * exponent, 0),
  );
  return { symbol: typed, factors, dimensions };
}

function recognise(text: string): Unit | undefined {
  if (text.length > 60) return undefined;
  const coded = /^\d{1,3}$/.test(text) ? OKEI[text.padStart(3, '0')] : undefined;
  const other = anyCase.get(compact(text).toLowerCase());
  return compose(coded ?? text) ?? (other === undefined ? undefined : compose(other));
}

const parsed = new Map<string, Unit>();

/** Reads a symbol or an ОКЕИ code. An unknown unit is kept as typed. */
export function parseUnit(text: string): Unit {
  let unit = parsed.get(text);
  if (!unit) {
    if (parsed.size > 10_000) parsed.clear();
    unit = recognise(text) ?? simpleUnit({ is: 'unknown', symbol: text, dimensions: complete([]) });
    parsed.set(text, unit);
  }
  return unit;
}

export const PIECE = parseUnit('шт');

export const isKnown = (unit: Unit): boolean => unit.atom?.is !== 'unknown';

/** What tells units without dimension apart: an angle is not a count, and HRC is not HB. */
export function familyOf({ atom, dimensions }: Unit): string {
  if (!atom || dimensions.some((exponent) => exponent !== 0)) return '';
  if (atom.is === 'converted') return familyOf(atom.of);
  return atom.is === 'si' ? atom.name : atom.is === 'counted' ? 'counted' : atom.symbol;
}

export const areComparable = (a: Unit, b: Unit): boolean =>
  familyOf(a) === familyOf(b) && a.dimensions.every((exponent, at) => exponent === b.dimensions[at]);

/** `кг/(м·с²)` from its factors. */
export function productSymbol(factors: readonly { symbol: string; exponent: number }[]): string {
  const raised = (exponent: number) =>
    Number.isInteger(exponent)
      ? String(exponent).replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(Number(digit)))
      : `^${exponent}`;
  const side = (sign: number) =>
    factors
      .filter(({ exponent }) => exponent * sign > 0)
      .map(({ symbol, exponent }) => symbol + (exponent === sign ? '' : raised(exponent * sign)));
  const [above, below] = [side(1), side(-1)];
  if (below.length === 0) return above.join('·');
  return `${above.join('·') || '1'}/${below.length > 1 ? `(${below.join('·')})` : below.join('')}`;
}

/** Parsed, since `10 ** power` is not always exact. */
const POWERS_OF_TEN: Record<number, number> = {};

/** How many coherent SI units one of this is. The kilogram is 1. */
function scaleOf({ factors }: Unit): number {
  let scale = 1;
  for (const { atom, exponent } of factors) {
    const power = atom.is === 'si' ? (PREFIX_POWERS[atom.prefix ?? ''] ?? 0) - (atom.name === 'GRAM' ? 3 : 0) : 0;
    scale *=
      (atom.is === 'converted' ? atom.factor * scaleOf(atom.of) : (POWERS_OF_TEN[power] ??= Number(`1e${power}`))) **
      exponent;
  }
  return scale;
}

const zeroOf = ({ atom }: Unit) => (atom?.is === 'si' && atom.name === 'DEGREE_CELSIUS' ? 273.15 : 0);

/** The angles and scales among a unit's factors. `об/мин` and `рад/с` have one dimension, and differ in these. */
function familiesIn({ factors }: Unit): string {
  const families = factors.map(({ atom }) => familyOf(simpleUnit(atom)));
  return families.filter((family) => !['', 'counted', 'об'].includes(family)).join();
}

/** A number in another unit, without binary noise. Nothing if the units measure different things. See `Quantity`. */
export function convert(value: number, from: Unit, to: Unit): number | undefined {
  if (from.symbol === to.symbol) return value;
  if (!areComparable(from, to) || familyOf(from) === 'counted') return undefined;
  if (!(from.atom && to.atom) && familiesIn(from) !== familiesIn(to)) return undefined;
  const noisy = (value * scaleOf(from) + zeroOf(from) - zeroOf(to)) / scaleOf(to);
  const converted = noisy >>> 0 === noisy ? noisy : Number(noisy.toPrecision(13));
  return Number.isFinite(converted) ? converted : undefined;
}
