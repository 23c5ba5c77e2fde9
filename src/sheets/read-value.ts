import { isBlank, type Cell } from '../grid/grid';
import { shownText } from '../grid/number-format';
import { COMMON_UNITS } from '../units/catalogue';
import { areComparable, parseUnit } from '../units/unit';
import { cellOf, isFaulty, type RowOf } from './book';
import { notATruthValue, numberAsText, quantityAsText } from './cell-problems';
import { commonProperty } from './common-properties';
import { choiceLookup, spreadQuantity, type CellReader } from './read-cell';
import { SHEETS } from './sheets';
import { parseNumber, parseQuantity } from './typed-text';
import { YES_NO } from './vocabulary';

const yesOrNo = choiceLookup(YES_NO);

/** `007` is a code, and so is a run of digits longer than a number can hold. */
const looksNumeric = (text: string) =>
  !/^[А-я]/.test(text) && !/^\s*0\d|\d{16}/.test(text) && parseNumber(text) !== undefined;

function expectedKind(row: RowOf<'properties'>, type: RowOf<'types'> | undefined): RowOf<'types'>['valueType'] {
  if (row.unit !== '' || row.min !== undefined || row.max !== undefined) return 'число';
  return type?.valueType || (type?.unit ? 'число' : '');
}

/** Reads Значение, whose kind depends on the cell, on the rest of its row and on the property's type. */
export function readValue(
  reader: CellReader,
  row: RowOf<'properties'>,
  cell: Cell,
  type: RowOf<'types'> | undefined,
  untyped: boolean,
): RowOf<'properties'>['value'] {
  if (isBlank(cell)) return undefined;
  const expected = expectedKind(row, type);
  if (typeof cell === 'object' && cell.kind !== 'formatted') {
    const { value, min } = SHEETS.properties.columns;
    return reader.read(row, 'value', expected === 'число' ? min : value, cell)?.toString();
  }
  const text = typeof cell === 'number' && expected !== 'текст' && expected !== 'логическое' ? '' : shownText(cell);
  if (expected === 'текст') return text;
  if (expected === 'логическое') {
    const answer = yesOrNo(text);
    return answer ? answer === 'да' : reader.fault(row, 'value', notATruthValue(cellOf(row, 'value'), { text }));
  }
  if (expected === 'число' || typeof cell === 'number' || typeof cell === 'object')
    return reader.number(row, 'value', cell, Boolean(type?.unit));
  if (typeof cell === 'boolean') return cell;
  if (untyped && /^\s*(true|false|истина|ложь)\s*$/i.test(text)) return yesOrNo(text) === 'да';
  if (looksNumeric(text)) {
    if (untyped) return parseNumber(text);
    if (!isFaulty(row, 'unit')) reader.findings.push(numberAsText(cellOf(row, 'value'), { text }));
  } else if (isPlainlyQuantity(text) && !NAMES_A_GRADE.test(row.name)) {
    const edits = spreadQuantity(row, 'value', text);
    reader.findings.push(quantityAsText(cellOf(row, 'value'), { text }, edits, !isSurelyQuantity(text, row.name)));
  }
  return text;
}

/** `3 пс` and `20 К` are steels, and `2024 г.` is a year. */
const NAMES_A_GRADE = /^(материал|марка|сталь|сплав|год|дата|material|grade)(?!\p{L})/iu;

/** A short or a rare symbol after a number may be part of a name. An everyday unit is not, nor one that fits the property. */
function isSurelyQuantity(text: string, name: string): boolean {
  const { unit, value, min, max } = parseQuantity(text) ?? {};
  if (unit === undefined) return value === undefined || min !== max;
  const due = commonProperty(name)?.unit;
  if (due) return areComparable(parseUnit(unit), parseUnit(due));
  return (unit.replace('.', '').length > 1 && COMMON_UNITS.includes(unit)) || (min ?? max) !== undefined;
}

/** With nothing to say that a number is due, `7798-70` and `12А` are more likely a code and a grade. */
function isPlainlyQuantity(text: string): boolean {
  const quantity = parseQuantity(text);
  if (!quantity || /^\s*(0\d|\d+[A-ZА-Я]\s*$)/.test(text)) return false;
  return quantity.unit !== undefined || /[…÷±≥≤]|\d\s*[-+]\s*0[.,]\d|\.\.|^\s*(от|не) /i.test(text);
}
