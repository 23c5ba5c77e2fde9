// What a book needs before it is written as a workbook.
import { MAX_CELL_TEXT_LENGTH } from '../grid/grid';
import { problemKind, type Finding } from '../problems/finding';
import { enforceLimit } from '../problems/limits';
import { addRow, cellAt, fieldsOf, longColumns, rowsOf, toScalar, type Book, type Row } from './book';
import { SHEET_IDS } from './sheets';
import { SOURCE_FILE_PARAMETER, TITLE_PARAMETERS, type TitleParameter } from './vocabulary';

const textTooLong = problemKind<{ length: number }>({
  id: 'text-too-long',
  severity: 'warning',
  about: 'Текст не помещается в ячейку и обрезан.',
  message: {
    ru: ({ length }) =>
      `В тексте ${length} знаков, а ячейка вмещает ${MAX_CELL_TEXT_LENGTH}: конец отброшен. Полный текст остался в исходном файле.`,
    en: ({ length }) =>
      `The text has ${length} characters and a cell holds ${MAX_CELL_TEXT_LENGTH}: its end was cut off. The source file has all of it.`,
  },
});

/** The first half of a surrogate pair, which a cut has left at the end of a text. */
const DANGLING_SURROGATE = /[\ud800-\udbff]$/;

function truncateField(row: Row, key: string): Finding {
  const field = fieldsOf(row)[key];
  const text = String(toScalar(field));
  const truncated = text.slice(0, MAX_CELL_TEXT_LENGTH).replace(DANGLING_SURROGATE, '');
  fieldsOf(row)[key] = Array.isArray(field) ? truncated.split('; ') : truncated;
  return textTooLong(cellAt(row, key), { length: text.length });
}

/** Truncates each text that is too long for a cell, and reports it. Refuses a sheet that has too many rows. */
export function truncateToCells(book: Book): Finding[] {
  const findings: Finding[] = [];
  for (const sheet of SHEET_IDS) {
    enforceLimit('sheetRows', book[sheet].length + 1);
    for (const row of rowsOf(book, sheet)) {
      for (const key of longColumns(row, MAX_CELL_TEXT_LENGTH)) findings.push(truncateField(row, key));
    }
  }
  return findings;
}

/** Adds to Титул an empty row for each parameter that a person fills in. */
export function addBlankTitle(book: Book): Book {
  for (const parameter of Object.keys(TITLE_PARAMETERS) as TitleParameter[]) {
    if (parameter !== SOURCE_FILE_PARAMETER) addRow(book, 'title', { parameter });
  }
  return book;
}
