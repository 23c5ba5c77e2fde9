// Whether a value is one that a requirement allows. Neither its unit nor its letter case changes the verdict.
import { getOrCreate } from '../../collections/multimap';
import { materialKey } from '../../model/stated';
import { commonProperty, MATERIAL } from '../../sheets/common-properties';
import { parseNumber } from '../../sheets/parse-number';
import {
  convertValue,
  hasLimits,
  isSameValue,
  NO_VALUE,
  parseValue,
  quantitiesOfValue,
  valueText,
  type ValueWithLimits,
} from '../../sheets/values';
import { skeleton } from '../../spelling/look-alikes';
import { fitsPattern } from '../../spelling/pattern';
import { Quantity } from '../../units/quantity';
import { isKnownUnit, parseUnit, PIECE } from '../../units/unit';
import type { StatedCell } from './stated-cells';
import { takesNumbers, type Requirement, type Subject } from './subject';

/** The part of a requirement that a value fails: its list of allowed values, its pattern or its limits. */
export type Objection = 'allowed' | 'pattern' | 'limits';

interface Limits {
  min?: Quantity;
  max?: Quantity;
}

const isNumeric = (value: ValueWithLimits) => typeof value.value === 'number' || hasLimits(value);

function textOf(value: ValueWithLimits): string {
  if (typeof value.value === 'string' && !hasLimits(value)) return value.value;
  return valueText(value, 'ru');
}

const hasMinOrMax = ({ min, max }: Requirement) => min !== undefined || max !== undefined;

/** The unit that a requirement's row or its subject gives. It is empty if neither does. */
function givenUnitOf(requirement: Requirement, subject: Subject): string {
  if (requirement.unit !== '') return requirement.unit;
  if (subject.is === 'property') return subject.unit;
  return takesNumbers(subject) ? PIECE.symbol : '';
}

/** For a roughness, `representation` is its parameter: `Ra` or `Rz`. */
type AllowedValue = ValueWithLimits & { representation?: string };

/** The requirement's allowed values that parse as numbers or ranges. */
function allowedNumbersOf({ allowed }: Requirement): AllowedValue[] {
  return allowed
    .map((text) => parseValue(text))
    .filter((parsed) => parsed !== undefined)
    .map((parsed) => ({ ...NO_VALUE, ...parsed }));
}

/** Judges values by one requirement. Many products have the same text or unit, so the work on each is cached. */
export class ValueJudge {
  /** The unit of the requirement's bare numbers. It is empty if they are in whatever unit a value has. */
  readonly unit: string;
  /** The requirement has bare numbers, and neither its row nor «Типы свойств» gives their unit. */
  readonly lacksUnit: boolean;
  private readonly isUnitGiven: boolean;
  private readonly allowedNumbers: AllowedValue[];
  private readonly allowedTextKeys: Set<string>;
  private readonly textKey: (text: string) => string;
  private readonly verdictsByText = new Map<string, boolean>();
  private readonly limitsByUnit = new Map<string, Limits | undefined>();

  constructor(
    private readonly requirement: Requirement,
    subject: Subject,
  ) {
    const common = subject.is === 'property' ? commonProperty(subject.name) : undefined;
    const givenUnit = givenUnitOf(requirement, subject);
    const usualUnit = common?.unit ?? '';
    this.isUnitGiven = givenUnit !== '';
    this.unit = this.isUnitGiven ? givenUnit : usualUnit;

    this.allowedNumbers = allowedNumbersOf(requirement);
    const hasBareNumbers = hasMinOrMax(requirement) || this.allowedNumbers.some(({ unit }) => unit === '');
    this.lacksUnit = hasBareNumbers && !this.isUnitGiven;

    const normalize = common === MATERIAL ? materialKey : skeleton;
    this.textKey = (text) => normalize(text.trim());
    // A number is also allowed in its shortest spelling: `1.5` for `1,50`.
    const allowedTexts = requirement.allowed.flatMap((text) => [text, String(parseNumber(text) ?? text)]);
    this.allowedTextKeys = new Set(allowedTexts.map(this.textKey));
  }

  /** What is wrong with the value of a cell that is not empty. */
  objectionTo({ value, parameter }: StatedCell): Objection | undefined {
    const { allowed, pattern, unit } = this.requirement;
    if (allowed.length > 0 && !this.isAllowed(value, parameter)) return 'allowed';
    if (pattern !== '' && !this.matchesPattern(value)) return 'pattern';
    const demandsNumber = hasMinOrMax(this.requirement) || unit !== '';
    if (demandsNumber && !this.isWithinLimits(value)) return 'limits';
    return undefined;
  }

  /** Whether judging this value assumes the usual unit, which the requirement's author may not have meant. */
  guessesUnit(value: ValueWithLimits): boolean {
    return this.lacksUnit && this.unit !== '' && value.unit !== '';
  }

  /** The unit that the requirement's bare numbers are taken in when they are compared with a value. */
  private bareNumberUnit(value: ValueWithLimits): string {
    if (this.isUnitGiven) return this.unit;
    // A value with no unit is taken to be in the usual one too, so the numbers are compared as they are.
    if (value.unit === '') return '';
    return this.unit || value.unit;
  }

  /** A number matches if it fits the pattern either in its own unit or converted to the requirement's. */
  private matchesPattern(value: ValueWithLimits): boolean {
    const pattern = this.requirement.pattern.toUpperCase();
    const matches = (candidate: ValueWithLimits) => fitsPattern(textOf(candidate).toUpperCase(), pattern);
    if (matches(value)) return true;
    if (!isNumeric(value)) return false;
    const converted = convertValue(value, this.unit);
    return converted !== undefined && matches(converted);
  }

  private isAllowed(value: ValueWithLimits, parameter: string | undefined): boolean {
    if (isNumeric(value)) {
      if (this.isAllowedNumber(value, parameter)) return true;
      // A number in a unit that is not known, such as `5 слоёв`, may still be allowed as a text.
      const hasUnknownUnit = value.unit !== '' && !isKnownUnit(parseUnit(value.unit));
      if (!hasUnknownUnit) return false;
    }
    const text = textOf(value);
    return getOrCreate(this.verdictsByText, text, () => this.allowedTextKeys.has(this.textKey(text)));
  }

  private isAllowedNumber(value: ValueWithLimits, parameter: string | undefined): boolean {
    const unit = this.bareNumberUnit(value);
    const nominal = { ...value, min: undefined, max: undefined };
    return this.allowedNumbers.some((allowed) => {
      if (allowed.representation !== undefined && allowed.representation !== parameter) return false;
      // An allowed number with no limits accepts that nominal figure with any limits.
      const compared = hasLimits(allowed) ? value : nominal;
      return isSameValue({ ...allowed, unit: allowed.unit || unit }, compared);
    });
  }

  /** The requirement's limits in the unit of a value. Returns undefined if that unit measures something else. */
  private limitsFor(value: ValueWithLimits): Limits | undefined {
    return getOrCreate(this.limitsByUnit, value.unit, () => {
      const limitUnit = parseUnit(this.bareNumberUnit(value));
      const convert = (number: number) => new Quantity(number, limitUnit).to(parseUnit(value.unit));
      const isConvertible = convert(1) !== undefined;
      if (!isConvertible) return undefined;
      const { min, max } = this.requirement;
      return {
        min: min === undefined ? undefined : convert(min),
        max: max === undefined ? undefined : convert(max),
      };
    });
  }

  private isWithinLimits(value: ValueWithLimits): boolean {
    if (value.value !== undefined && typeof value.value !== 'number') return false;
    const limits = this.limitsFor(value);
    if (!limits) return false;
    const { min, max } = limits;
    return quantitiesOfValue(value).every((quantity) => {
      const isBelow = min !== undefined && min.exceeds(quantity);
      const isAbove = max !== undefined && quantity.exceeds(max);
      return !isBelow && !isAbove;
    });
  }
}
