// What can be wrong with a row of Требования itself.
import type { Book, ColumnOf } from '../../sheets/book';
import { isKnownUnit, parseUnit } from '../../units/unit';
import { firstFilledColumn } from '../filled-columns';
import { subjectOf, takesNumbers, type Requirement } from './subject';

export const MAX_PATTERN_LENGTH = 200;

/** A requirement must fill exactly one of these. */
const SUBJECT_COLUMNS = ['property', 'documentKind', 'column'] as const;

export type Fault =
  'notOneSubject' | 'unknownColumn' | 'inapplicableLimits' | 'minAboveMax' | 'unknownUnit' | 'patternTooLong';

/** The first fault of a requirement, and the column to report it in. */
export function findFault(row: Requirement, book: Book): { fault: Fault; column: ColumnOf<Requirement> } | undefined {
  const subjectColumns = SUBJECT_COLUMNS.filter((column) => row[column] !== '');
  if (subjectColumns.length !== 1) return { fault: 'notOneSubject', column: subjectColumns[1] ?? 'property' };

  const subject = subjectOf(row, book);
  if (!subject) return { fault: 'unknownColumn', column: 'column' };

  const numericColumn = firstFilledColumn(row, ['min', 'max', 'unit']);
  if (numericColumn && !takesNumbers(subject)) return { fault: 'inapplicableLimits', column: numericColumn };

  const { min = -Infinity, max = Infinity } = row;
  if (min > max) return { fault: 'minAboveMax', column: 'min' };
  if (row.unit !== '' && !isKnownUnit(parseUnit(row.unit))) return { fault: 'unknownUnit', column: 'unit' };
  if (row.pattern.length > MAX_PATTERN_LENGTH) return { fault: 'patternTooLong', column: 'pattern' };
  return undefined;
}
