// A property's value in one cell of «Изделия». The cell has no columns for a unit or for limits, so where a number is
// due it may hold them itself: `40…45 HRC`.
import type { Cell, Scalar } from '../grid/grid';
import { figure } from '../problems/finding';
import { parseUnit } from '../units/unit';
import type { PropertyColumn } from './book';
import { commonProperty, HARDNESS, MATERIAL } from './common-properties';
import { parseQuantity } from './typed-text';
import { figuresText, hasLimits, isEmptyValue, NO_VALUE, type Value } from './values';

/** All that one cell can say. */
export type InlineValue = Value & { representation: string };

/** A dash is how a table says that there is nothing to say. */
export const isDash = (cell: Cell): boolean => typeof cell === 'string' && /^\s*[-–—]\s*$/.test(cell);

/** A grade may be all figures, as steel 45 is, so such a column is read as text. */
export const holdsGrades = ({ name, type }: PropertyColumn): boolean => !type && commonProperty(name) === MATERIAL;

/** Whether a text such as `40…45` is a quantity for this property. */
export function isNumberDue({ name, unit, type }: PropertyColumn): boolean {
  if (unit !== '') return true;
  if (type) return type.valueType === 'число' || type.unit !== '';
  const common = commonProperty(name);
  return common?.unit !== undefined || common === HARDNESS;
}

/** Nothing unless the text is a quantity, and the column is for such. */
export function readInlineQuantity(text: string, column: PropertyColumn): InlineValue | undefined {
  const typed = isNumberDue(column) ? parseQuantity(text) : undefined;
  if (!typed) return undefined;
  const { representation = '' } = typed;
  const isInName = column.name.includes(representation);
  return { ...NO_VALUE, unit: column.unit, ...typed, representation: isInName ? '' : representation };
}

const isSameUnit = (first: string, second: string) => parseUnit(first).symbol === parseUnit(second).symbol;

/** `20±0,1` or `20+0,2/-0,1`, as a drawing gives a size. */
function drawingText(value: Value): string {
  const { value: nominal, min, max } = value;
  if (typeof nominal !== 'number' || min === undefined || max === undefined) return figuresText(value, 'ru');
  const deviation = (from: number, to: number) => figure(Number((to - from).toPrecision(9)), 'ru');
  const up = deviation(nominal, max);
  const down = deviation(min, nominal);
  return figure(nominal, 'ru') + (up === down ? `±${up}` : `+${up}/-${down}`);
}

function quantityCell(value: InlineValue, column: PropertyColumn): Scalar | undefined {
  const isInColumnUnit = isSameUnit(value.unit, column.unit);
  if (isInColumnUnit && !hasLimits(value) && value.representation === '') {
    const takesNumber = column.unit !== '' || (!holdsGrades(column) && allows(column, 'число'));
    return takesNumber ? value.value : undefined;
  }
  const unit = isInColumnUnit || value.representation !== '' ? '' : value.unit;
  const text = [value.representation, drawingText(value), unit].filter(Boolean).join(' ');
  const read = readInlineQuantity(text, column);
  const readsBack =
    read !== undefined &&
    read.value === value.value &&
    read.min === value.min &&
    read.max === value.max &&
    read.representation === value.representation &&
    isSameUnit(read.unit, value.unit);
  return readsBack ? text : undefined;
}

function allows({ type }: PropertyColumn, valueType: 'число' | 'текст' | 'логическое'): boolean {
  const due = type?.valueType || (type?.unit ? 'число' : valueType);
  return due === valueType;
}

/** The cell that reads back as this very value in that column. Nothing if no cell does. */
export function inlineCell(value: InlineValue, column: PropertyColumn): Scalar | undefined {
  const own = value.value;
  if (isEmptyValue(value)) return undefined;
  if (own === undefined || typeof own === 'number') return quantityCell(value, column);
  if (hasLimits(value) || value.unit !== '' || value.representation !== '' || column.unit !== '') return undefined;
  if (typeof own === 'boolean') return allows(column, 'логическое') && !holdsGrades(column) ? own : undefined;
  return allows(column, 'текст') && !isDash(own) && !readInlineQuantity(own, column) ? own : undefined;
}
