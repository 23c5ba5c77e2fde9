// What a row's number, limits and unit say together, whichever unit they were typed in.
import { shownText } from '../grid/number-format';
import { formatDecimal } from '../problems/finding';
import type { Lang } from '../problems/problem';
import { Quantity } from '../units/quantity';
import { parseUnit, PIECE, type Unit } from '../units/unit';
import { fieldsOf, type Fields, type Row } from './book';
import type { SheetId } from './sheets';
import { parseNumber } from './parse-number';
import { parseQuantity, type TypedQuantity } from './parse-quantity';
import type { ValueType } from './vocabulary';

/** The cells of «Свойства» that make up one value. They are compared, converted and written only together. */
export type ValueWithLimits = Pick<Fields<'properties'>, 'value' | 'min' | 'max' | 'unit'>;

export const NO_VALUE: ValueWithLimits = { value: undefined, min: undefined, max: undefined, unit: '' };

export const VALUE_COLUMNS = ['value', 'min', 'max'] as const;

/** The columns of a sheet that mean something only together: the figures and their unit. */
export function measureColumns(sheet: SheetId): readonly string[] {
  if (sheet === 'properties') return [...VALUE_COLUMNS, 'unit'];
  return sheet === 'usages' || sheet === 'substitutes' ? ['quantity', 'unit'] : [];
}

export const pickValue = ({ value, min, max, unit }: ValueWithLimits): ValueWithLimits => ({ value, min, max, unit });

export const hasLimits = ({ min, max }: ValueWithLimits): boolean => min !== undefined || max !== undefined;

export const isEmptyValue = (value: ValueWithLimits): boolean => (value.value ?? '') === '' && !hasLimits(value);

/** The type of value that a row of «Типы свойств» calls for. A unit implies a number. It is `''` if any will do. */
export function valueTypeOf(type: Fields<'types'> | undefined): ValueType | '' {
  if (!type) return '';
  if (type.valueType !== '') return type.valueType;
  return type.unit === '' ? '' : 'число';
}

export const valueOfQuantity = ({ number, unit }: Quantity): ValueWithLimits => ({
  ...NO_VALUE,
  value: number,
  unit: unit.symbol,
});

/** The nominal figure. Returns undefined for a text, for limits alone, or for a number with no unit. */
export function quantityOfValue({ value, unit }: ValueWithLimits): Quantity | undefined {
  return typeof value === 'number' && unit !== '' ? new Quantity(value, parseUnit(unit)) : undefined;
}

/** The nominal figure and the limits, without those that are blank or not numbers. */
export function quantitiesOfValue(value: ValueWithLimits): Quantity[] {
  const numbers = VALUE_COLUMNS.map((key) => value[key]).filter((field) => typeof field === 'number');
  return numbers.map((number) => new Quantity(number, parseUnit(value.unit)));
}

/** The value with its limits in another unit, or undefined if it is not a quantity that converts to that unit. */
export function convertValue(value: ValueWithLimits, unit: string): ValueWithLimits | undefined {
  if (value.unit === unit) return pickValue(value);
  if (value.unit === '' || unit === '') return undefined;
  const converted: ValueWithLimits = { ...NO_VALUE, unit };
  for (const key of VALUE_COLUMNS) {
    const number = value[key];
    if (number === undefined) continue;
    if (typeof number !== 'number') return undefined;
    converted[key] = new Quantity(number, parseUnit(value.unit)).to(parseUnit(unit))?.number;
    if (converted[key] === undefined) return undefined;
  }
  return converted;
}

/** Whether two values say the same: `8 кг` and `8000 г` do. */
export function isSameValue(first: ValueWithLimits, second: ValueWithLimits): boolean {
  return VALUE_COLUMNS.every((key) => {
    const a = first[key];
    const b = second[key];
    if (typeof a !== 'number' || typeof b !== 'number') return a === b;
    return new Quantity(a, parseUnit(first.unit)).equals(new Quantity(b, parseUnit(second.unit)));
  });
}

/** A row's `measureColumns` as a value. */
function measureIn(row: Row): ValueWithLimits {
  const { value, quantity, min, max, unit = '' } = fieldsOf(row);
  return { value: value ?? quantity, min, max, unit } as ValueWithLimits;
}

/** Whether two rows of one sheet say the same in their `measureColumns`. */
export function isSameMeasure(first: Row, second: Row): boolean {
  return isSameValue(measureIn(first), measureIn(second));
}

function limitsText({ min, max }: ValueWithLimits, lang: Lang): string {
  if (min === undefined && max === undefined) return '';
  if (min === undefined) return `≤ ${formatDecimal(max, lang)}`;
  if (max === undefined) return `≥ ${formatDecimal(min, lang)}`;
  return `${formatDecimal(min, lang)}…${formatDecimal(max, lang)}`;
}

/** `12,5`, `40…45` or `22 (20…24)`. */
export function figuresText(value: ValueWithLimits, lang: Lang): string {
  const nominal = typeof value.value === 'number' ? formatDecimal(value.value, lang) : shownText(value.value);
  const limits = limitsText(value, lang);
  return nominal !== '' && limits !== '' ? `${nominal} (${limits})` : nominal + limits;
}

/** `22 (20…24) Н·м`. */
export function valueText(value: ValueWithLimits, lang: Lang): string {
  const figures = figuresText(value, lang);
  return figures !== '' && value.unit !== '' ? `${figures} ${value.unit}` : figures;
}

/** In `22 (20…24) Н·м` the groups are the nominal figure, the limits and the unit. */
const NOMINAL_WITH_LIMITS = /^([^()]+)\(([^()]+)\)([^()]*)$/;

/** Reads what `valueText` gives, and all that `parseQuantity` reads. */
export function parseValue(text: string): TypedQuantity | undefined {
  const number = parseNumber(text);
  if (number !== undefined) return { value: number };
  const [, nominal = '', limits, unit = ''] = NOMINAL_WITH_LIMITS.exec(text) ?? [];
  const value = parseNumber(nominal);
  if (limits === undefined || value === undefined) return parseQuantity(text);
  const range = parseQuantity(`${limits} ${unit}`);
  if (!range || range.value !== undefined) return undefined;
  return { ...range, value };
}

/** The unit of a row of «Состав». */
export const usageUnit = ({ unit }: Pick<Fields<'usages'>, 'unit'>): Unit => (unit === '' ? PIECE : parseUnit(unit));

/** The quantity in a row of «Состав». A blank means 1 for a component, but a blank норма расхода is unknown. */
export function usageQuantity(row: Pick<Fields<'usages'>, 'quantity' | 'unit' | 'type'>): Quantity | undefined {
  if (row.quantity === undefined && row.type === 'изготавливается из') return undefined;
  return new Quantity(row.quantity ?? 1, usageUnit(row));
}
