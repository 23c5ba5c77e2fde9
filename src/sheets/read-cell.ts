import { codeAt } from '../bytes/bytes';
import { isBlank, isVisible, type Cell } from '../grid/grid';
import { isPercent, shownNumber, shownText } from '../grid/number-format';
import type { Finding } from '../problems/finding';
import type { CellEdit } from '../problems/problem';
import { looseLookup } from '../spelling/look-alikes';
import { nearest } from '../spelling/speller';
import { parseUnit } from '../units/unit';
import { cellAt, fieldsOf, type Cells, type FieldValue, type Row } from './book';
import {
  dateAsText,
  formulaError,
  missingValue,
  notADate,
  notANumber,
  notInList,
  straySpaces,
  turnedIntoDate,
  unitInFormat,
} from './cell-problems';
import type { AnyColumn, ChoiceColumn } from './column';
import { parseNumber, parseQuantity, parseTimestamp } from './typed-text';
import { editsOf, respelling } from './writer/in-place';

export function choiceLookup<Choice extends string>(
  choices: Readonly<Record<Choice, readonly string[]>>,
): (text: string) => Choice | undefined {
  const entries = Object.entries(choices) as [Choice, readonly string[]][];
  const find = looseLookup(
    entries.flatMap(([choice, others]) => [choice, ...others].map((name) => [name, choice] as const)),
  );
  return (text) => (Object.hasOwn(choices, text) ? (text as Choice) : find(text));
}

export const splitList = (text: string): string[] =>
  [...new Set(text.split(';').map((item) => item.trim()))].filter(Boolean);

/** The edits that spread `12,5 кг` or `40…45` over the row's columns, unless one would overwrite something else. */
export function spreadQuantity(row: Row, column: string, text: string): CellEdit[] | undefined {
  const quantity = parseQuantity(text);
  if (!quantity) return undefined;
  // Beside a unit of per cent, `50±10%` may mean either.
  if (!quantity.unit && text.includes('%') && fieldsOf(row).unit === '%') return undefined;
  const { value, ...rest } = quantity;
  if (rest.representation && (column !== 'value' || String(fieldsOf(row).name).includes(rest.representation)))
    delete rest.representation;
  if (column !== 'value' && (rest.min !== undefined || rest.max !== undefined)) return undefined;
  const values: Cells = { [column]: value };
  for (const [key, wanted] of Object.entries(rest)) {
    const present = fieldsOf(row)[key];
    if (present === undefined || present === '') values[key] = wanted;
    else if (
      key === 'unit' ? parseUnit(String(present)).symbol !== parseUnit(String(wanted)).symbol : present !== wanted
    )
      return undefined;
  }
  return editsOf(row, values);
}

/** Turns cells into the fields of rows, and reports those that will not turn. */
export class CellReader {
  private readonly lookups = new Map<ChoiceColumn, (text: string) => string | undefined>();

  constructor(readonly findings: Finding[]) {}

  fault(row: Row, column: string, finding?: Finding): undefined {
    (row.faulty ??= new Set()).add(column);
    if (finding) this.findings.push(finding);
    return undefined;
  }

  /** Nothing for an empty or a faulty cell. */
  read(row: Row, key: string, column: AnyColumn, cell: Cell): FieldValue {
    if (
      typeof cell === 'string' &&
      isVisible(codeAt(cell, 0)) &&
      isVisible(codeAt(cell, cell.length - 1)) &&
      (column.kind === 'key' || (column.kind === 'text' && !column.isDate))
    )
      return cell;
    if (isBlank(cell)) {
      return column.required ? this.fault(row, key, missingValue(cellAt(row, key), column)) : undefined;
    }
    if (typeof cell === 'object' && cell.kind === 'error')
      return this.fault(row, key, formulaError(cellAt(row, key), cell));
    if (column.isDate) return this.day(row, key, shownText(cell));
    if (typeof cell === 'object' && cell.kind === 'date') {
      const isFree = column.kind === 'text' || column.kind === 'value';
      if (!isFree) return this.fault(row, key, turnedIntoDate(cellAt(row, key), cell));
      if (row.layout.sheet !== 'title') this.findings.push(dateAsText(cellAt(row, key), cell));
    }
    switch (column.kind) {
      case 'key':
        return this.key(row, key, shownText(cell));
      case 'list':
        return splitList(shownText(cell));
      case 'choice':
        return this.choice(row, key, column, shownText(cell));
      case 'number':
        return this.number(row, key, cell);
      default:
        return shownText(cell);
    }
  }

  private key(row: Row, key: string, typed: string): string {
    const text = typed.trim();
    if (text.length < typed.length)
      this.findings.push(straySpaces(cellAt(row, key), { text }, respelling(row, key, text)));
    return text;
  }

  private day(row: Row, key: string, text: string): string | undefined {
    const day = parseTimestamp(text)?.slice(0, 10).split('-').reverse().join('.');
    return day ?? this.fault(row, key, notADate(cellAt(row, key), { text }));
  }

  private choice(row: Row, key: string, column: ChoiceColumn, text: string): string | undefined {
    if (!this.lookups.has(column)) this.lookups.set(column, choiceLookup(column.choices));
    const found = this.lookups.get(column)?.(text);
    if (found !== undefined) return found;
    const choices = Object.keys(column.choices);
    return this.fault(row, key, notInList(cellAt(row, key), { text, choices, near: nearest(text.trim(), choices) }));
  }

  /** The row's unit must have been read already: a percent format gives one, or contradicts it. */
  number(row: Row, key: string, cell: Cell, hasDefaultUnit = false): number | undefined {
    if (typeof cell === 'number') return cell;
    const fields = fieldsOf(row);
    if (typeof cell === 'object' && cell.kind === 'formatted') {
      if (!isPercent(cell)) {
        const unit = fields.unit === '' && !hasDefaultUnit ? parseQuantity(shownText(cell))?.unit : undefined;
        // An inline row may have one cell for the number and its unit.
        const changes = row.layout.inline ? { [key]: cell.value, unit } : { unit };
        if (unit) this.findings.push(unitInFormat(cellAt(row, key), { unit }, editsOf(row, changes)));
        return cell.value;
      }
      if (fields.unit === '') fields.unit = '%';
      if (parseUnit(String(fields.unit)).symbol === '%') return shownNumber(cell);
    }
    const text = shownText(cell);
    return (
      parseNumber(text) ?? this.fault(row, key, notANumber(cellAt(row, key), { text }, spreadQuantity(row, key, text)))
    );
  }
}
