// What a row's number, limits and unit say together, whichever unit they were typed in.
import { shownText } from '../grid/number-format';
import { figure } from '../problems/finding';
import type { Lang } from '../problems/problem';
import { Quantity } from '../units/quantity';
import { parseUnit, PIECE, type Unit } from '../units/unit';
import { fieldsOf, type Fields, type Row } from './book';
import type { SheetId } from './sheets';
import { parseNumber, parseQuantity, type TypedQuantity } from './typed-text';
import type { ValueType } from './vocabulary';

/** The cells of «Свойства» that make up one value. They are compared, converted and written only together. */
export type Value = Pick<Fields<'properties'>, 'value' | 'min' | 'max' | 'unit'>;

export const NO_VALUE: Value = { value: undefined, min: undefined, max: undefined, unit: '' };

const FIGURES = ['value', 'min', 'max'] as const;

/** The columns of a sheet that mean something only together: the figures and their unit. */
export function measureColumns(sheet: SheetId): readonly string[] {
  if (sheet === 'properties') return [...FIGURES, 'unit'];
  return sheet === 'usages' || sheet === 'substitutes' ? ['quantity', 'unit'] : [];
}

export const valueIn = ({ value, min, max, unit }: Value): Value => ({ value, min, max, unit });

export const hasLimits = ({ min, max }: Value): boolean => min !== undefined || max !== undefined;

export const isEmptyValue = (value: Value): boolean => (value.value ?? '') === '' && !hasLimits(value);

/** The type of value that a row of «Типы свойств» calls for. A unit implies a number. It is `''` if any will do. */
export function valueTypeOf(type: Fields<'types'> | undefined): ValueType | '' {
  if (!type) return '';
  if (type.valueType !== '') return type.valueType;
  return type.unit === '' ? '' : 'число';
}

export const valueOfQuantity = ({ number, unit }: Quantity): Value => ({
  ...NO_VALUE,
  value: number,
  unit: unit.symbol,
});

/** The nominal figure. Nothing for a text, for limits alone, or for a number with no unit. */
export function quantityOfValue({ value, unit }: Value): Quantity | undefined {
  return typeof value === 'number' && unit !== '' ? new Quantity(value, parseUnit(unit)) : undefined;
}

/** The nominal figure and the limits, without those that are blank or not numbers. */
export function quantitiesOfValue(value: Value): Quantity[] {
  const numbers = FIGURES.map((key) => value[key]).filter((field) => typeof field === 'number');
  return numbers.map((number) => new Quantity(number, parseUnit(value.unit)));
}

/** The value with its limits in another unit. Nothing if it is not a quantity that converts to that unit. */
export function convertValue(value: Value, unit: string): Value | undefined {
  if (value.unit === unit) return valueIn(value);
  if (value.unit === '' || unit === '') return undefined;
  const converted: Value = { ...NO_VALUE, unit };
  for (const key of FIGURES) {
    const number = value[key];
    if (number === undefined) continue;
    if (typeof number !== 'number') return undefined;
    converted[key] = new Quantity(number, parseUnit(value.unit)).to(parseUnit(unit))?.number;
    if (converted[key] === undefined) return undefined;
  }
  return converted;
}

/** Whether two values say the same: `8 кг` and `8000 г` do. */
export function isSameValue(first: Value, second: Value): boolean {
  return FIGURES.every((key) => {
    const a = first[key];
    const b = second[key];
    if (typeof a !== 'number' || typeof b !== 'number') return a === b;
    return new Quantity(a, parseUnit(first.unit)).equals(new Quantity(b, parseUnit(second.unit)));
  });
}

/** A row's `measureColumns` as a value. */
function measureIn(row: Row): Value {
  const { value, quantity, min, max, unit = '' } = fieldsOf(row);
  return { value: value ?? quantity, min, max, unit } as Value;
}

/** Whether two rows of one sheet say the same in their `measureColumns`. */
export function isSameMeasure(first: Row, second: Row): boolean {
  return isSameValue(measureIn(first), measureIn(second));
}

function limitsText({ min, max }: Value, lang: Lang): string {
  if (min === undefined && max === undefined) return '';
  if (min === undefined) return `≤ ${figure(max, lang)}`;
  if (max === undefined) return `≥ ${figure(min, lang)}`;
  return `${figure(min, lang)}…${figure(max, lang)}`;
}

/** `12,5`, `40…45` or `22 (20…24)`. */
export function figuresText(value: Value, lang: Lang): string {
  const nominal = typeof value.value === 'number' ? figure(value.value, lang) : shownText(value.value);
  const limits = limitsText(value, lang);
  return nominal !== '' && limits !== '' ? `${nominal} (${limits})` : nominal + limits;
}

/** `22 (20…24) Н·м`. */
export function valueText(value: Value, lang: Lang): string {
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
