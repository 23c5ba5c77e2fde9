import { shownText } from '../grid/number-format';
import type { Finding } from '../problems/finding';
import { cellAt, fieldsOf, headerOf, toScalar, type FieldValues, type Row } from '../sheets/book';
import { NO_VALUE, valueText, type ValueWithLimits } from '../sheets/values';
import type { WorkbookEditor } from '../sheets/writer/editor';
import { conflict } from './problems';

/** A cell on which two files disagree. The workbook's value stays, and the other is offered. */
export interface Conflict {
  row: Row;
  column: string;
  /** The other file's field, with those that go with it: a value has its limits and its unit. */
  theirs: FieldValues;
}

function fieldText(cells: FieldValues, column: string): string {
  if (column === 'value' && 'unit' in cells) return valueText(cells as ValueWithLimits, 'ru');
  if (column !== 'quantity') return shownText(toScalar(cells[column]));
  return valueText({ ...NO_VALUE, value: cells.quantity as number, unit: cells.unit as string }, 'ru');
}

/** `editor` has made the merge's own edits, so that what is offered can be written on top of them. */
export function reportConflicts(conflicts: readonly Conflict[], editor: WorkbookEditor): Finding[] {
  return conflicts.map(({ row, column, theirs }) => {
    const ours = fieldsOf(row);
    const product = ours.product ?? ours.component ?? ours.id;
    const subject = column === 'value' ? ours.name : headerOf(row, column);
    const facts = {
      what: [product, subject].filter(Boolean).join(', '),
      ours: fieldText(ours, column),
      theirs: fieldText(theirs, column),
    };
    const edits = editor.planFix(() => editor.set(row, theirs));
    return conflict(cellAt(row, column), facts, edits, true);
  });
}
