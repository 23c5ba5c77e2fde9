// Reads «Значение» of a property, which may be a number, a truth value or text.
import { isBlank, type Cell } from '../grid/grid';
import { shownText } from '../grid/number-format';
import { COMMON_UNITS } from '../units/catalogue';
import { areComparable, parseUnit } from '../units/unit';
import { cellOf, isFaulty, type RowOf } from './book';
import { notATruthValue, numberAsText, quantityAsText } from './cell-problems';
import { commonProperty } from './common-properties';
import { choiceLookup, type CellReader } from './read-cell';
import { SHEETS } from './sheets';
import { spreadQuantity } from './spread-quantity';
import { parseNumber } from './parse-number';
import { parseQuantity } from './parse-quantity';
import { hasLimits, valueTypeOf } from './values';
import { YES_NO, type ValueType } from './vocabulary';

const yesOrNo = choiceLookup(YES_NO);

/** How a spreadsheet writes a truth value to CSV. */
const TRUTH_WORD = /^\s*(true|false|истина|ложь)\s*$/i;

const STARTS_WITH_CYRILLIC = /^[А-я]/;

/** `007` is a code, and so is a run of digits longer than a number can hold. */
const NUMERIC_CODE = /^\s*0\d|\d{16}/;

/** `007 мм` and `12А` are more likely a code and a grade than quantities. */
const CODE_OR_GRADE = /^\s*(0\d|\d+[A-ZА-Я]\s*$)/;

/** What marks limits: `40…45`, `20±1`, `≥ 5`, `12-0,2`, `40..45`, `от 5 до 7`, `не менее 5`. Not `7798-70`. */
const LIMITS_MARK = /[…÷±≥≤]|\d\s*[-+]\s*0[.,]\d|\.\.|^\s*(от|не) /i;

/** Properties whose values only look like quantities: `3 пс` and `20 К` are steels, and `2024 г.` is a year. */
const GRADE_OR_DATE_PROPERTY = /^(материал|марка|сталь|сплав|год|дата|material|grade)(?!\p{L})/iu;

const looksLikeNumber = (text: string) =>
  !STARTS_WITH_CYRILLIC.test(text) && !NUMERIC_CODE.test(text) && parseNumber(text) !== undefined;

/** Whether a text looks like a quantity even where nothing says that a number is expected. */
function looksLikeQuantity(text: string): boolean {
  const quantity = parseQuantity(text);
  if (!quantity || CODE_OR_GRADE.test(text)) return false;
  return quantity.unit !== undefined || LIMITS_MARK.test(text);
}

/**
 * A one-letter or a rare symbol after a number may be part of a name, and not a unit. If the property has a usual unit,
 * the symbol must be comparable with it. Otherwise it must be an everyday unit, or follow limits.
 */
function isSurelyQuantity(text: string, propertyName: string): boolean {
  const { unit, value, min, max } = parseQuantity(text) ?? {};
  if (unit === undefined) return value === undefined || min !== max;
  const usualUnit = commonProperty(propertyName)?.unit;
  if (usualUnit) return areComparable(parseUnit(unit), parseUnit(usualUnit));
  const isEverydayUnit = unit.replace('.', '').length > 1 && COMMON_UNITS.includes(unit);
  return isEverydayUnit || min !== undefined || max !== undefined;
}

/** The type of value that the rest of the row or the property's type calls for. It is `''` if any will do. */
function expectedType(row: RowOf<'properties'>, type: RowOf<'types'> | undefined): ValueType | '' {
  if (row.unit !== '' || hasLimits(row)) return 'число';
  return valueTypeOf(type);
}

function readTruthValue(reader: CellReader, row: RowOf<'properties'>, text: string): boolean | undefined {
  const answer = yesOrNo(text);
  if (!answer) return reader.reject(row, 'value', notATruthValue(cellOf(row, 'value'), { text }));
  return answer === 'да';
}

/** Reads a text where any type of value will do, and reports one that was likely meant as a number. */
function readFreeText(reader: CellReader, row: RowOf<'properties'>, text: string): RowOf<'properties'>['value'] {
  if (reader.isUntyped && TRUTH_WORD.test(text)) return yesOrNo(text) === 'да';
  if (looksLikeNumber(text)) {
    if (reader.isUntyped) return parseNumber(text);
    if (!isFaulty(row, 'unit')) reader.findings.push(numberAsText(cellOf(row, 'value'), { text }));
  } else if (looksLikeQuantity(text) && !GRADE_OR_DATE_PROPERTY.test(row.name)) {
    const edits = spreadQuantity(row, 'value', text);
    const isDoubtful = !isSurelyQuantity(text, row.name);
    reader.findings.push(quantityAsText(cellOf(row, 'value'), { text }, edits, isDoubtful));
  }
  return text;
}

/** The type of the result depends on the cell, on the rest of its row and on the property's type. */
export function readValue(
  reader: CellReader,
  row: RowOf<'properties'>,
  cell: Cell,
  type: RowOf<'types'> | undefined,
): RowOf<'properties'>['value'] {
  if (isBlank(cell)) return undefined;
  const expected = expectedType(row, type);
  const isFormulaErrorOrDate = typeof cell === 'object' && cell.kind !== 'formatted';
  if (isFormulaErrorOrDate) {
    // Where a number is expected, the cell is reported as it would be in a column of numbers.
    const { value: anyValueColumn, min: numberColumn } = SHEETS.properties.columns;
    const column = expected === 'число' ? numberColumn : anyValueColumn;
    return reader.read(row, 'value', column, cell)?.toString();
  }
  if (expected === 'текст') return shownText(cell);
  if (expected === 'логическое') return readTruthValue(reader, row, shownText(cell));
  // The only object that can reach here is a number with a format.
  const isNumberCell = typeof cell === 'number' || typeof cell === 'object';
  if (expected === 'число' || isNumberCell) {
    const hasDefaultUnit = Boolean(type?.unit);
    return reader.readNumber(row, 'value', cell, hasDefaultUnit);
  }
  if (typeof cell === 'boolean') return cell;
  return readFreeText(reader, row, shownText(cell));
}
