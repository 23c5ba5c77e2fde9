// Whether a value is one that a requirement allows. Neither its unit nor its letter case changes the verdict.
import { obtain } from '../../collections/multimap';
import { materialKey } from '../../model/stated';
import { commonProperty, MATERIAL } from '../../sheets/common-properties';
import { parseNumber } from '../../sheets/typed-text';
import {
  convertValue,
  hasLimits,
  isSameValue,
  NO_VALUE,
  parseValue,
  quantitiesOfValue,
  valueText,
  type Value,
} from '../../sheets/values';
import { skeleton } from '../../spelling/look-alikes';
import { fitsPattern } from '../../spelling/pattern';
import { Quantity } from '../../units/quantity';
import { isKnown, parseUnit, PIECE } from '../../units/unit';
import type { StatedCell } from './statements';
import { takesNumbers, type Requirement, type Subject } from './subject';

export type Objection = 'allowed' | 'pattern' | 'limits';

interface Limits {
  min?: Quantity;
  max?: Quantity;
}

const isNumeric = (value: Value) => typeof value.value === 'number' || hasLimits(value);

const textOf = (value: Value) =>
  typeof value.value === 'string' && !hasLimits(value) ? value.value : valueText(value, 'ru');

export class ValueJudge {
  /** The unit of the requirement's bare numbers. Empty if they are in whatever unit a value has. */
  readonly unit: string;
  /** It has bare numbers, and neither its row nor «Типы свойств» gives their unit. */
  readonly lacksUnit: boolean;
  private readonly isUnitGiven: boolean;
  private readonly allowedValues: (Value & { representation?: string })[];
  private readonly allowedTexts: Set<string>;
  private readonly textKey: (text: string) => string;
  private readonly verdicts = new Map<string, boolean>();
  private readonly limits = new Map<string, Limits | undefined>();

  constructor(
    private readonly requirement: Requirement,
    subject: Subject,
  ) {
    const { allowed, min, max, unit } = requirement;
    const common = subject.is === 'property' ? commonProperty(subject.name) : undefined;
    const implied = subject.is === 'property' ? subject.unit : takesNumbers(subject) && PIECE.symbol;
    const given = unit || implied || '';
    this.isUnitGiven = given !== '';
    this.unit = given || (common?.unit ?? '');
    this.allowedValues = allowed.flatMap((text) => {
      const typed = parseValue(text);
      return typed ? { ...NO_VALUE, ...typed } : [];
    });
    const hasBareNumbers = (min ?? max) !== undefined || this.allowedValues.some((value) => value.unit === '');
    this.lacksUnit = hasBareNumbers && !this.isUnitGiven;
    const key = common === MATERIAL ? materialKey : skeleton;
    this.textKey = (text) => key(text.trim());
    this.allowedTexts = new Set(allowed.flatMap((text) => [text, String(parseNumber(text) ?? text)]).map(this.textKey));
  }

  /** What is wrong with a statement that is not empty. */
  objectionTo({ value, parameter }: StatedCell): Objection | undefined {
    const { allowed, pattern, min, max, unit } = this.requirement;
    if (allowed.length > 0 && !this.isAllowed(value, parameter)) return 'allowed';
    if (pattern !== '' && !this.fitsPattern(value)) return 'pattern';
    const demandsNumber = (min ?? max) !== undefined || unit !== '';
    return demandsNumber && !this.isWithinLimits(value) ? 'limits' : undefined;
  }

  /** Whether an objection to a value rests on the usual unit, which the requirement's author may not have meant. */
  guessesUnit(value: Value): boolean {
    return this.lacksUnit && this.unit !== '' && value.unit !== '';
  }

  /** A value with no unit is taken to be in the usual one, unless the requirement has its own. */
  private unitAgainst(value: Value): string {
    return this.isUnitGiven || (value.unit !== '' && this.unit !== '') ? this.unit : value.unit;
  }

  /** A pattern may show a number in the requirement's unit or in the value's own. */
  private fitsPattern(value: Value): boolean {
    const pattern = this.requirement.pattern.toUpperCase();
    const fits = (each: Value | undefined) => each !== undefined && fitsPattern(textOf(each).toUpperCase(), pattern);
    return fits(value) || (isNumeric(value) && fits(convertValue(value, this.unit)));
  }

  private isAllowed(value: Value, parameter: string | undefined): boolean {
    if (isNumeric(value)) {
      const unit = this.unitAgainst(value);
      const nominal = { ...value, min: undefined, max: undefined };
      const isListed = this.allowedValues.some(
        (each) =>
          (each.representation ?? parameter) === parameter &&
          isSameValue({ ...each, unit: each.unit || unit }, hasLimits(each) ? value : nominal),
      );
      // A number in a unit that is not known, such as `5 слоёв`, can only be compared as a text.
      if (isListed || value.unit === '' || isKnown(parseUnit(value.unit))) return isListed;
    }
    const text = textOf(value);
    return obtain(this.verdicts, text, () => this.allowedTexts.has(this.textKey(text)));
  }

  /** The requirement's limits in the unit of a value. Nothing if that unit measures something else. */
  private limitsFor(value: Value): Limits | undefined {
    return obtain(this.limits, value.unit, () => {
      const own = parseUnit(this.unitAgainst(value));
      const restate = (number: number) => new Quantity(number, own).to(parseUnit(value.unit));
      const { min, max } = this.requirement;
      if (!restate(1)) return undefined;
      return { min: min === undefined ? undefined : restate(min), max: max === undefined ? undefined : restate(max) };
    });
  }

  private isWithinLimits(value: Value): boolean {
    if (value.value !== undefined && typeof value.value !== 'number') return false;
    const limits = this.limitsFor(value);
    if (!limits) return false;
    const { min, max } = limits;
    return quantitiesOfValue(value).every((quantity) => !min?.exceeds(quantity) && !(max && quantity.exceeds(max)));
  }
}
