import { figure } from '../problems/finding';
import type { Lang } from '../problems/problem';
import { convert, familyOf, parseUnit, PIECE, type Unit } from './unit';

declare const TIMES: unique symbol;

/** How many times something is taken. Only dividing a quantity by a like one gives it, so grams cannot pass for it. */
export type Times = number & { readonly [TIMES]: true };

export const KILOGRAM = parseUnit('кг');
export const METRE = parseUnit('м');
export const LITRE = parseUnit('л');
const KILOGRAMS_A_LITRE = parseUnit('кг/л');

/** Totals are given in these, whatever units their terms were typed in. */
const USUAL_UNITS = [KILOGRAM, METRE, parseUnit('м²'), LITRE];

/** Sums and conversions are exact to this many digits. Beyond them is the noise of binary fractions. */
const EXACT_DIGITS = 12;
const NOISE = 1e-11;
/** As many digits as a person would write. */
const BRIEF_DIGITS = 4;

/** A number with its unit. An operation on quantities that measure different things gives nothing. */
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

  /** Below zero if this is the lesser. Two that differ by no more than the share `tolerance` of the lesser are equal. */
  compare(other: Quantity, tolerance = 0): number | undefined {
    const theirs = other.to(this.unit)?.number;
    if (theirs === undefined) return undefined;
    const slack = Math.min(Math.abs(this.number), Math.abs(theirs)) * (tolerance + NOISE);
    return Math.abs(this.number - theirs) <= slack ? 0 : Math.sign(this.number - theirs);
  }

  equals(other: Quantity, tolerance = 0): boolean {
    return this.compare(other, tolerance) === 0;
  }

  exceeds(other: Quantity, tolerance = 0): boolean {
    return this.compare(other, tolerance) === 1;
  }

  plus(other: Quantity): Quantity | undefined {
    const term = other.to(this.unit);
    return term && new Quantity(this.number + term.number, this.unit);
  }

  minus(other: Quantity): Quantity | undefined {
    return this.plus(new Quantity(-other.number, other.unit));
  }

  times(times: Times): Quantity {
    return new Quantity(this.number * times, this.unit);
  }

  /** How many of `one` it holds. */
  per(one: Quantity): Times | undefined {
    const converted = this.to(one.unit);
    return converted && ((converted.number / one.number) as Times);
  }

  rounded(digits = BRIEF_DIGITS): Quantity {
    return new Quantity(Number(this.number.toPrecision(digits)), this.unit);
  }

  /** The same without the noise that arithmetic leaves. */
  tidy(): Quantity {
    return Number.isSafeInteger(this.number) ? this : this.rounded(EXACT_DIGITS);
  }

  /** `12,5 кг`. */
  text(lang: Lang): string {
    return `${figure(this.tidy().number, lang)} ${this.unit.symbol}`;
  }

  /** The same, rounded for a message. */
  brief(lang: Lang): string {
    return this.rounded().text(lang);
  }
}

export const pieces = (count: number): Quantity => new Quantity(count, PIECE);

/** In kilograms. Nothing unless the two are a volume and a density. */
export function massOfVolume(volume: Quantity, density: Quantity): Quantity | undefined {
  const litres = volume.to(LITRE);
  const kilogramsALitre = density.to(KILOGRAMS_A_LITRE);
  return litres && kilogramsALitre && new Quantity(litres.number * kilogramsALitre.number, KILOGRAM);
}

/** Adds a term to sums that are kept one for each kind of unit, and in the usual units. */
export function addToSums(sums: Quantity[], term: Quantity): void {
  for (const [at, sum] of sums.entries()) {
    const grown = sum.plus(term);
    if (!grown) continue;
    sums[at] = grown;
    return;
  }
  sums.push(term.inUsualUnit());
}
