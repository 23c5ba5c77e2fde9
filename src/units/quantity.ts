import { formatDecimal } from '../problems/finding';
import type { Lang } from '../problems/problem';
import { convert } from './convert';
import { familyOf, parseUnit, PIECE, type Unit } from './unit';

declare const TIMES: unique symbol;

/** How many times something is taken. Only dividing a quantity by a like one gives it, so grams cannot pass for it. */
export type Times = number & { readonly [TIMES]: true };

export const KILOGRAM = parseUnit('кг');
export const METRE = parseUnit('м');
export const LITRE = parseUnit('л');
const KILOGRAMS_PER_LITRE = parseUnit('кг/л');

/** Totals are given in these, whatever units their terms were typed in. */
const USUAL_UNITS = [KILOGRAM, METRE, parseUnit('м²'), LITRE];

/** Sums and conversions are exact to this many digits. Beyond them is the noise of binary fractions. */
const EXACT_DIGITS = 12;
/** A relative difference this small is such noise. */
const NOISE = 1e-11;
/** A person would write about this many digits. */
const BRIEF_DIGITS = 4;

/** A number with its unit. An operation on quantities that measure different things returns `undefined`. */
export class Quantity {
  constructor(
    readonly number: number,
    readonly unit: Unit,
  ) {}

  /** Whether it is in pieces, sets or the like. */
  get isCounted(): boolean {
    return familyOf(this.unit) === 'counted';
  }

  to(unit: Unit): Quantity | undefined {
    if (unit === this.unit) return this;
    const number = convert(this.number, this.unit, unit);
    return number === undefined ? undefined : new Quantity(number, unit);
  }

  /** A mass in kilograms, a length in metres, an area in square metres, a volume in litres, and any other as it is. */
  inUsualUnit(): Quantity {
    if (this.unit === PIECE) return this;
    for (const unit of USUAL_UNITS) {
      const converted = this.to(unit);
      if (converted) return converted;
    }
    return this;
  }

  /**
   * Returns -1 if this quantity is the lesser, 1 if it is the greater, and 0 if they are equal. Two quantities are equal
   * if they differ by no more than `tolerance`, which is a fraction of the lesser.
   */
  compare(other: Quantity, tolerance = 0): number | undefined {
    const otherNumber = other.to(this.unit)?.number;
    if (otherNumber === undefined) return undefined;
    const difference = this.number - otherNumber;
    const allowedDifference = Math.min(Math.abs(this.number), Math.abs(otherNumber)) * (tolerance + NOISE);
    return Math.abs(difference) <= allowedDifference ? 0 : Math.sign(difference);
  }

  equals(other: Quantity, tolerance = 0): boolean {
    return this.compare(other, tolerance) === 0;
  }

  exceeds(other: Quantity, tolerance = 0): boolean {
    return this.compare(other, tolerance) === 1;
  }

  plus(other: Quantity): Quantity | undefined {
    const term = other.to(this.unit);
    if (!term) return undefined;
    return new Quantity(this.number + term.number, this.unit);
  }

  minus(other: Quantity): Quantity | undefined {
    return this.plus(new Quantity(-other.number, other.unit));
  }

  times(factor: Times): Quantity {
    return new Quantity(this.number * factor, this.unit);
  }

  /** How many times the divisor goes into this quantity. */
  per(divisor: Quantity): Times | undefined {
    const dividend = this.to(divisor.unit);
    if (!dividend) return undefined;
    return (dividend.number / divisor.number) as Times;
  }

  rounded(digits = BRIEF_DIGITS): Quantity {
    return new Quantity(Number(this.number.toPrecision(digits)), this.unit);
  }

  /** This quantity without the noise that arithmetic leaves. */
  withoutNoise(): Quantity {
    return Number.isSafeInteger(this.number) ? this : this.rounded(EXACT_DIGITS);
  }

  /** The quantity as text, such as `12,5 кг`. */
  text(lang: Lang): string {
    return `${formatDecimal(this.withoutNoise().number, lang)} ${this.unit.symbol}`;
  }

  /** The quantity as text, rounded for a message. */
  briefText(lang: Lang): string {
    return this.rounded().text(lang);
  }
}

export const pieces = (count: number): Quantity => new Quantity(count, PIECE);

/** Returns the mass in kilograms, or nothing unless the arguments are a volume and a density. */
export function massOfVolume(volume: Quantity, density: Quantity): Quantity | undefined {
  const litres = volume.to(LITRE);
  const kilogramsPerLitre = density.to(KILOGRAMS_PER_LITRE);
  if (!litres || !kilogramsPerLitre) return undefined;
  return new Quantity(litres.number * kilogramsPerLitre.number, KILOGRAM);
}

/** Adds a term to the sum that measures the same thing. If there is none, the term starts a sum in the usual unit. */
export function addToSums(sums: Quantity[], term: Quantity): void {
  for (const [index, sum] of sums.entries()) {
    const newSum = sum.plus(term);
    if (newSum) {
      sums[index] = newSum;
      return;
    }
  }
  sums.push(term.inUsualUnit());
}
