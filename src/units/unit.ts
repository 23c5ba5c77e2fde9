// What a unit is, and how its symbol is read and written.
import {
  BASE_DIMENSIONS,
  COMMON_UNITS,
  CONVERTED_UNITS,
  COUNTED_UNITS,
  OKEI,
  PREFIXES,
  SCALES,
  SI_UNITS,
  SYNONYMS,
  type Dimensions,
  type NamedDimensions,
} from './catalogue';

/** A unit that is not a power, product or quotient of others: `мм`, `ч`, `шт`. */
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
  /** A simple unit has its usual symbol. A product or quotient has the one that was typed. */
  symbol: string;
  factors: Factor[];
  dimensions: Dimensions;
  /** Set unless the unit is a power, product or quotient. */
  atom?: Atom;
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';
const PLAIN_DIGITS = '0123456789-';

const MAX_SYMBOL_LENGTH = 60;
const MAX_CACHED_UNITS = 10_000;

const OKEI_CODE = /^\d{1,3}$/;
/** `(м·с2)`. The group is what the brackets hold. */
const IN_BRACKETS = /^\s*\((.*)\)\s*$/;
/** A multiplication sign, or just a space. */
const FACTOR_SEPARATOR = /\s*[·⋅∙•*×]\s*|\s+/;
/** `м`, `м2`, `с-1` or `м^0.5`. The groups are the symbol and its exponent. */
const SYMBOL_AND_EXPONENT = /^(.*?)(?:\^?(-?\d+(?:\.\d+)?))?$/;

const toDimensions = (named: NamedDimensions): Dimensions => BASE_DIMENSIONS.map((name) => named[name] ?? 0);
const DIMENSIONLESS = toDimensions({});

/** Spaces and a final full stop do not count in a symbol: `пог. м.` is `пог.м`. */
const compact = (symbol: string) => symbol.replace(/\s+/g, '').replace(/\.$/, '');
const caselessKey = (symbol: string) => compact(symbol).toLowerCase();
const isRussian = (symbol: string) => /^[а-яА-Я]/.test(symbol);

export const simpleUnit = (atom: Atom): Unit => ({
  symbol: atom.symbol,
  factors: [{ atom, exponent: 1 }],
  dimensions: atom.dimensions,
  atom,
});

const atomsBySymbol = new Map<string, Atom>();
/** The proper symbols of the units that are known in any letter case, by the `caselessKey` of each spelling. */
const caselessSymbols = new Map<string, string>(Object.entries(SYNONYMS));

function defineAtom(symbols: readonly string[], atom: Atom): void {
  for (const symbol of symbols) {
    const key = compact(symbol);
    if (!atomsBySymbol.has(key)) atomsBySymbol.set(key, atom);
    // Letter case tells SI units apart: `s` is the second, and `S` is the siemens.
    if (atom.is !== 'si') caselessSymbols.set(caselessKey(symbol), atom.symbol);
  }
}

// The tables are filled as this module loads. Converted units come after the units that they are defined by.
for (const [name, [symbols, dimensions]] of Object.entries(SI_UNITS)) {
  defineAtom(symbols, { is: 'si', name, symbol: symbols[0]!, dimensions: toDimensions(dimensions) });
}
for (const symbols of COUNTED_UNITS) {
  defineAtom(symbols, { is: 'counted', symbol: symbols[0]!, dimensions: DIMENSIONLESS });
}
for (const symbols of SCALES) {
  defineAtom(symbols, { is: 'scale', symbol: symbols[0]!, dimensions: DIMENSIONLESS });
}
for (const [name, [symbols, factor, baseSymbol]] of Object.entries(CONVERTED_UNITS)) {
  const base = parseSymbol(baseSymbol)!;
  const atom: Atom = { is: 'converted', name, factor, of: base, symbol: symbols[0]!, dimensions: base.dimensions };
  defineAtom([...symbols, name], atom);
}
for (const symbol of COMMON_UNITS) caselessSymbols.set(caselessKey(symbol), symbol);

/** Finds an SI unit with a prefix, such as `кН`. The prefix and the unit must be written in the same alphabet. */
function findPrefixedAtom(symbol: string): Atom | undefined {
  for (const [prefix, spellings] of Object.entries(PREFIXES)) {
    const spelling = spellings.find((candidate) => symbol.startsWith(candidate));
    if (spelling === undefined) continue;
    const baseSymbol = symbol.slice(spelling.length);
    if (isRussian(baseSymbol) !== isRussian(symbol)) continue;
    const base = atomsBySymbol.get(baseSymbol);
    // °C is the one SI unit that is not read with a prefix.
    if (base?.is === 'si' && base.name !== 'DEGREE_CELSIUS') {
      return { ...base, prefix, symbol: spellings[0]! + base.symbol };
    }
  }
  return undefined;
}

function findAtom(symbol: string): Atom | undefined {
  return atomsBySymbol.get(symbol) ?? findPrefixedAtom(symbol);
}

/** Reads multiplied units, such as `Н·м` or `(м·с2)`. `sign` is -1 if they are a denominator. */
function parseMultiplication(text: string, sign: 1 | -1): Factor[] | undefined {
  const terms = text.replace(IN_BRACKETS, '$1').trim().split(FACTOR_SEPARATOR);
  const factors: Factor[] = [];
  for (const term of terms) {
    if (term === '1') continue;
    const [, symbol = '', exponent = '1'] = SYMBOL_AND_EXPONENT.exec(term) ?? [];
    const atom = findAtom(compact(symbol));
    if (!atom || Number(exponent) === 0) return undefined;
    factors.push({ atom, exponent: sign * Number(exponent) });
  }
  return factors;
}

/** `с⁻¹` becomes `с-1`. */
function withPlainExponents(symbol: string): string {
  return symbol
    .replace(/[⁰¹²³⁴-⁹⁻]/g, (superscript) => PLAIN_DIGITS.charAt(SUPERSCRIPTS.indexOf(superscript)))
    .replaceAll('−', '-');
}

/** Reads a product or a quotient. Whatever follows a `/` is a denominator. */
function parseFactors(symbol: string): Factor[] | undefined {
  const products = withPlainExponents(symbol)
    .split('/')
    .map((part, index) => parseMultiplication(part, index === 0 ? 1 : -1));
  return products.every((product) => product !== undefined) ? products.flat() : undefined;
}

function dimensionsOf(factors: readonly Factor[]): Dimensions {
  return BASE_DIMENSIONS.map((_, index) =>
    factors.reduce((sum, { atom, exponent }) => sum + atom.dimensions[index]! * exponent, 0),
  );
}

function parseSymbol(symbol: string): Unit | undefined {
  const atom = findAtom(symbol) ?? atomsBySymbol.get(compact(symbol));
  if (atom) return simpleUnit(atom);
  const factors = parseFactors(symbol);
  if (!factors?.length) return undefined;
  const first = factors[0]!;
  if (factors.length === 1 && first.exponent === 1) return simpleUnit(first.atom);
  return { symbol, factors, dimensions: dimensionsOf(factors) };
}

function parseKnownUnit(text: string): Unit | undefined {
  if (text.length > MAX_SYMBOL_LENGTH) return undefined;
  const symbolByCode = OKEI_CODE.test(text) ? OKEI[text.padStart(3, '0')] : undefined;
  const unit = parseSymbol(symbolByCode ?? text);
  if (unit) return unit;
  const properSymbol = caselessSymbols.get(caselessKey(text));
  return properSymbol === undefined ? undefined : parseSymbol(properSymbol);
}

const cachedUnits = new Map<string, Unit>();

/** Reads a symbol or an ОКЕИ code. An unknown unit is kept as typed. */
export function parseUnit(text: string): Unit {
  const cached = cachedUnits.get(text);
  if (cached) return cached;
  if (cachedUnits.size > MAX_CACHED_UNITS) cachedUnits.clear();
  const unit = parseKnownUnit(text) ?? simpleUnit({ is: 'unknown', symbol: text, dimensions: DIMENSIONLESS });
  cachedUnits.set(text, unit);
  return unit;
}

export const PIECE = parseUnit('шт');

export const isKnownUnit = (unit: Unit): boolean => unit.atom?.is !== 'unknown';

/**
 * A name that tells dimensionless units apart: an angle is not a count, and HRC is not HB. It is empty for a unit that
 * has dimensions or is not simple.
 */
export function familyOf({ atom, dimensions }: Unit): string {
  if (!atom || dimensions.some((exponent) => exponent !== 0)) return '';
  switch (atom.is) {
    case 'converted':
      return familyOf(atom.of);
    case 'si':
      return atom.name;
    case 'counted':
      return 'counted';
    default:
      return atom.symbol;
  }
}

export const areComparable = (a: Unit, b: Unit): boolean =>
  familyOf(a) === familyOf(b) && a.dimensions.every((exponent, index) => exponent === b.dimensions[index]);

/** `м`, `м²` or `м^0.5`. */
function powerSymbol(symbol: string, exponent: number): string {
  if (exponent === 1) return symbol;
  if (!Number.isInteger(exponent)) return `${symbol}^${exponent}`;
  return symbol + String(exponent).replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(Number(digit)));
}

/** Makes a symbol such as `кг/(м·с²)` from its factors. */
export function compoundSymbol(factors: readonly { symbol: string; exponent: number }[]): string {
  const above: string[] = [];
  const below: string[] = [];
  for (const { symbol, exponent } of factors) {
    if (exponent > 0) above.push(powerSymbol(symbol, exponent));
    else if (exponent < 0) below.push(powerSymbol(symbol, -exponent));
  }
  if (below.length === 0) return above.join('·');
  const numerator = above.join('·') || '1';
  const denominator = below.join('·');
  return below.length > 1 ? `${numerator}/(${denominator})` : `${numerator}/${denominator}`;
}
