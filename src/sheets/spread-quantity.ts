// The fix for a quantity that was typed whole into a cell which takes only a number.
import type { CellEdit } from '../problems/problem';
import { parseUnit } from '../units/unit';
import { fieldsOf, type FieldValues, type FieldValue, type Row } from './book';
import { parseQuantity } from './parse-quantity';
import { inPlaceEdits } from './writer/in-place';

function isSameField(key: string, first: FieldValue, second: FieldValue): boolean {
  if (key === 'unit') return parseUnit(String(first)).symbol === parseUnit(String(second)).symbol;
  return first === second;
}

/** The edits that spread `12,5 кг` or `40…45` over the row's columns, unless one would overwrite something else. */
export function spreadQuantity(row: Row, column: string, text: string): CellEdit[] | undefined {
  const quantity = parseQuantity(text);
  if (!quantity) return undefined;
  const fields = fieldsOf(row);
  // Where the row's unit is per cent, the tolerance in `50±10%` may be either absolute or relative.
  if (!quantity.unit && text.includes('%') && fields.unit === '%') return undefined;

  // Only «Значение» has columns for its limits and its representation.
  const isPropertyValue = column === 'value';
  const { value, ...details } = quantity;
  if (!isPropertyValue && (details.min !== undefined || details.max !== undefined)) return undefined;
  const isInName = details.representation !== undefined && String(fields.name).includes(details.representation);
  if (!isPropertyValue || isInName) delete details.representation;

  const changes: FieldValues = { [column]: value };
  for (const [key, wanted] of Object.entries(details)) {
    const current = fields[key];
    if (current === undefined || current === '') changes[key] = wanted;
    else if (!isSameField(key, current, wanted)) return undefined;
  }
  return inPlaceEdits(row, changes);
}
